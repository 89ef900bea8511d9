//go:build !unix

package subprocess

import "os/exec"

// OwnGroup returns what ends just the command, where there are no process groups.
func OwnGroup(cmd *exec.Cmd) (end func()) {
	return func() { _ = cmd.Process.Kill() } // it fails if the command has ended
}
