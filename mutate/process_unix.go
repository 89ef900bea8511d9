//go:build unix

package main

import (
	"os/exec"
	"syscall"
)

// ownGroup makes c lead a process group, and returns what kills all of that group.
// Cancelling c asks it to stop first: check's workers lead groups of their own, which only check can end.
func ownGroup(c *exec.Cmd) (kill func()) {
	c.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	c.Cancel = func() error { return syscall.Kill(-c.Process.Pid, syscall.SIGTERM) }
	return func() { _ = syscall.Kill(-c.Process.Pid, syscall.SIGKILL) } // it fails if none is left
}
