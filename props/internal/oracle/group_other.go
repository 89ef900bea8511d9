//go:build !unix

package oracle

import "os/exec"

// ownGroup does nothing where there are no process groups: only the command itself is ended.
func ownGroup(*exec.Cmd) (end func()) { return func() {} }
