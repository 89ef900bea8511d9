package command

import (
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/unwind-lang/unwind/internal/cli"
)

type newFile struct{ path, text string }

// createAll writes every file or, if another of the same name is in the way, none.
func createAll(files []newFile) error {
	var missing []newFile
	var inTheWay []string
	for _, f := range files {
		if _, err := os.Lstat(f.path); err != nil {
			missing = append(missing, f)
		} else if !f.isWritten() {
			inTheWay = append(inTheWay, f.path)
		}
	}
	if len(inTheWay) > 0 {
		return fmt.Errorf("nothing was written, because that would overwrite %s; to start afresh, move or remove what is there", strings.Join(inTheWay, " and "))
	}
	for _, f := range missing {
		if err := f.create(); err != nil {
			return err
		}
		cli.Warn("wrote " + f.path + "\n")
	}
	return nil
}

func (f newFile) isWritten() bool {
	if info, err := os.Stat(f.path); err != nil || info.Size() != int64(len(f.text)) {
		return false
	}
	old, err := os.ReadFile(f.path)
	return err == nil && string(old) == f.text
}

func (f newFile) create() error {
	mode := os.FileMode(0o666)
	if strings.HasPrefix(f.text, "#!") {
		mode = 0o777
	}
	out, err := os.OpenFile(f.path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return err
	}
	_, err = out.WriteString(f.text)
	if err = errors.Join(err, out.Close()); err != nil {
		_ = os.Remove(f.path)
	}
	return err
}
