//go:build !unix

package subprocess

import (
	"errors"
	"os/exec"
)

// A User is always nil here, which stands for the account of this process.
type User struct{}

// LookupUser refuses every name but "".
func LookupUser(name string) (*User, error) {
	if name != "" {
		return nil, errors.New("this system cannot run a command as another user")
	}
	return nil, nil
}

// Adopt leaves a command as it is.
func (*User) Adopt(*exec.Cmd) {}

// Receive leaves a folder as it is.
func (*User) Receive(string) error { return nil }
