// Package atomicfile replaces a file whole, or not at all.
package atomicfile

import (
	"crypto/rand"
	"errors"
	"os"
	"path/filepath"
)

// Write puts data in the file at path. It keeps the permissions of a file that it replaces,
// honours the umask for a new one, follows a symbolic link, and writes straight to a device or a pipe.
func Write(path string, data []byte) error {
	mode := os.FileMode(0o666)
	old, err := os.Stat(path)
	replaces := err == nil
	if replaces {
		if !old.Mode().IsRegular() {
			return os.WriteFile(path, data, mode)
		}
		mode = old.Mode().Perm()
		if path, err = filepath.EvalSymlinks(path); err != nil {
			return err
		}
	}
	f, err := os.OpenFile(hiddenBeside(path, rand.Text()[:10]), os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return &os.PathError{Op: "write", Path: path, Err: errors.Unwrap(err)}
	}
	if _, err = f.Write(data); err == nil && replaces {
		err = f.Chmod(mode)
	}
	if err = errors.Join(err, f.Sync(), f.Close()); err == nil {
		err = os.Rename(f.Name(), path)
	}
	if err != nil {
		_ = os.Remove(f.Name())
	}
	return err
}

func hiddenBeside(path, suffix string) string {
	return filepath.Join(filepath.Dir(path), "."+filepath.Base(path)+"."+suffix)
}
