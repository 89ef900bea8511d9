package oracle

import (
	"cmp"
	"errors"
	"os"
	"path/filepath"

	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/subprocess"
)

// privateCopy puts a job's files in a new folder, and returns the program's path and what removes them all.
func privateCopy(job Job, d *family.Dialect, user *subprocess.User) (path string, remove func(), err error) {
	folder, err := os.MkdirTemp("", "unwind-oracle-")
	if err != nil {
		return "", nil, err
	}
	if absolute, err := filepath.Abs(folder); err == nil { // the command may run elsewhere
		folder = absolute
	}
	remove = func() { _ = os.RemoveAll(folder) }
	write := func(name, text string) error {
		file := filepath.Join(folder, name)
		return errors.Join(os.MkdirAll(filepath.Dir(file), 0o700), os.WriteFile(file, []byte(text), 0o600))
	}
	name := cmp.Or(job.Name, d.FileName())
	err = write(name, job.Source)
	for other, text := range job.Files {
		err = errors.Join(err, write(other, text))
	}
	if err = errors.Join(err, user.Receive(folder)); err != nil {
		remove()
		return "", nil, err
	}
	return filepath.Join(folder, name), remove, nil
}
