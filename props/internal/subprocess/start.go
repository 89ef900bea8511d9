package subprocess

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
)

// Start starts cmd. Its error names the faults of a script that the system reports obscurely.
func Start(cmd *exec.Cmd) error {
	line := firstLine(cmd.Dir, cmd.Path)
	interpreter := strings.Fields(strings.TrimPrefix(line, "#!"))
	isScript := strings.HasPrefix(line, "#!") && len(interpreter) > 0
	// Perl reads its own first line. With others the start may even succeed, and every run then looks like an error of the program.
	if isScript && strings.HasSuffix(line, "\r") && !strings.Contains(line, "perl -") {
		return errCRLF(cmd.Args[0])
	}
	isShell := slices.Contains([]string{"sh", "bash", "dash"}, filepath.Base(cmd.Path))
	if isShell && len(cmd.Args) > 1 && strings.HasSuffix(firstLine(cmd.Dir, cmd.Args[1]), "\r") {
		return errCRLF(cmd.Args[1])
	}
	err := cmd.Start()
	advice := ""
	switch {
	case err == nil:
		return nil
	case errors.Is(err, syscall.ENOEXEC) && strings.HasPrefix(line, "\ufeff"):
		advice = "; save it with no byte-order mark"
	case errors.Is(err, syscall.ENOEXEC):
		advice = "; a script must start with a line such as #!/bin/sh"
	case errors.Is(err, fs.ErrNotExist) && isScript:
		advice = "; its first line names " + interpreter[0] + ", which is not there"
	case errors.Is(err, fs.ErrPermission) && line != "":
		advice = "; it may need chmod +x"
	}
	return fmt.Errorf("cannot start the command: %w%s", err, advice)
}

func errCRLF(script string) error {
	return fmt.Errorf("cannot start the command: %s was saved with Windows line ends (CRLF); save it with LF, as dos2unix does", script)
}

// firstLine returns "" for what is not a readable file. A relative path starts from the folder.
func firstLine(folder, path string) string {
	if !filepath.IsAbs(path) {
		path = filepath.Join(folder, path)
	}
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return ""
	}
	f, err := os.Open(path)
	if err != nil {
		return ""
	}
	defer func() { _ = f.Close() }()
	const longest = 256
	start, _ := io.ReadAll(io.LimitReader(f, longest))
	line, _, _ := strings.Cut(string(start), "\n")
	return line
}

// Crashed reports whether an exit code stands for a crash. A signal gives -1,
// and Windows, which has no signals, gives a status from 0xC0000000 up.
func Crashed(code int) bool { return uint32(code) >= 0xC0000000 }
