//go:build !unix

package main

import "os/exec"

// ownGroup has nothing to do where there are no process groups. Cancelling c kills it.
func ownGroup(*exec.Cmd) (kill func()) { return func() {} }
