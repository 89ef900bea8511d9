//go:build unix

package subprocess

import (
	"os/exec"
	"syscall"
)

// OwnGroup makes cmd lead a process group, and returns what ends all of that group.
func OwnGroup(cmd *exec.Cmd) (end func()) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }
	return func() { _ = cmd.Cancel() } // it fails if none is left
}
