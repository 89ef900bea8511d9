package atomicfile

import (
	"bytes"
	"errors"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/rogpeppe/go-internal/lockedfile"
)

// Update replaces a file, which need not exist, by what change makes of it.
// Updates of one file take turns, from any number of processes.
func Update(path string, change func(old []byte) ([]byte, error)) error {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	// A lock on the file itself would stay with the old one when that is replaced.
	unlock, err := lock(hiddenBeside(path, "lock"))
	if err != nil {
		return err
	}
	defer unlock()
	old, err := os.ReadFile(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	exists := err == nil
	data, err := change(old)
	if err != nil || exists && bytes.Equal(data, old) {
		return err
	}
	return Write(path, data)
}

// lock holds a file that unlock removes. So whoever has waited for it must see that it is still there.
func lock(path string) (unlock func(), err error) {
	for {
		f, err := lockedfile.OpenFile(path, os.O_RDWR|os.O_CREATE, 0o666)
		if err != nil {
			return nil, err
		}
		held, err := f.Stat()
		if named, gone := os.Stat(path); err == nil && gone == nil && os.SameFile(held, named) {
			return func() {
				removal := os.Remove(path)
				if _ = f.Close(); removal != nil { // Windows removes only a file that nobody has open
					_ = os.Remove(path)
				}
			}, nil
		}
		if err := errors.Join(err, f.Close()); err != nil {
			return nil, err
		}
	}
}
