//go:build unix

package subprocess

import (
	"errors"
	"io/fs"
	"os"
	"os/exec"
	"os/user"
	"path/filepath"
	"slices"
	"strconv"
	"syscall"
)

// A User is an account under which commands run. A nil one is that of this process.
type User struct {
	credential syscall.Credential
	name, home string
}

// LookupUser returns the account of that name, or nil for "".
func LookupUser(name string) (*User, error) {
	if name == "" {
		return nil, nil
	}
	account, err := user.Lookup(name)
	if err != nil {
		return nil, err
	}
	if os.Geteuid() != 0 {
		return nil, errors.New("only root can run a command as another user")
	}
	uid, errUser := strconv.ParseUint(account.Uid, 10, 32)
	gid, errGroup := strconv.ParseUint(account.Gid, 10, 32)
	return &User{syscall.Credential{Uid: uint32(uid), Gid: uint32(gid)}, name, account.HomeDir}, errors.Join(errUser, errGroup)
}

// Adopt makes cmd run as u. It comes after [OwnGroup].
func (u *User) Adopt(cmd *exec.Cmd) {
	if u != nil {
		cmd.SysProcAttr.Credential = &u.credential
		cmd.Env = append(cmd.Environ(), "HOME="+u.home, "USER="+u.name, "LOGNAME="+u.name)
	}
}

// Receive gives u a new folder and all that is in it.
func (u *User) Receive(folder string) error {
	if u == nil {
		return nil
	}
	var paths []string
	err := filepath.WalkDir(folder, func(path string, _ fs.DirEntry, err error) error {
		paths = append(paths, path)
		return err
	})
	for _, path := range slices.Backward(paths) { // the folder comes last, so that u can change nothing meanwhile
		err = errors.Join(err, os.Lchown(path, int(u.credential.Uid), int(u.credential.Gid)))
	}
	return err
}
