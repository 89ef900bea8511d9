// Package runtime holds the C runtime of native code, and links assembly against
// it with the system's cc. The runtime's text is in the folder c; a language's
// routines are written against c/unwind.h.
package runtime

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	goruntime "runtime"
	"time"

	"github.com/unwind-lang/unwind/semantics"
)

// Available returns why native code cannot be made here, or nil if it can.
func Available() error {
	_, err := findCC()
	return err
}

func findCC() (string, error) {
	if goruntime.GOOS != "linux" || goruntime.GOARCH != "amd64" {
		return "", errors.New("the native engine needs x86-64 Linux")
	}
	cc, err := exec.LookPath("cc")
	if err != nil {
		return "", errors.New("the native engine needs a C compiler, and there is no cc on the PATH")
	}
	return cc, nil
}

// Link makes an executable in dir, a scratch folder that the caller removes, and returns its path.
func Link(ctx context.Context, dir string, assembly []byte, libraries []*semantics.Library) (string, error) {
	cc, err := findCC()
	if err != nil {
		return "", err
	}
	t := toolchain{cc: cc, scratch: dir}
	objects, err := t.objects(ctx, libraries)
	if err != nil {
		return "", err
	}
	source, executable := filepath.Join(dir, "program.s"), filepath.Join(dir, "program")
	if err := os.WriteFile(source, assembly, 0o600); err != nil {
		return "", err
	}
	arguments := append([]string{"-no-pie", "-o", executable, source}, objects...)
	return executable, t.run(ctx, append(arguments, "-lm")...)
}

// A toolchain is a C compiler, and a folder for it to work in.
type toolchain struct{ cc, scratch string }

func (t toolchain) run(ctx context.Context, arguments ...string) error {
	command := exec.CommandContext(ctx, t.cc, arguments...)
	command.Env = append(os.Environ(), "TMPDIR="+t.scratch) // so that an interrupted cc leaves nothing behind
	command.WaitDelay = 100 * time.Millisecond
	output, err := command.CombinedOutput()
	if err == nil || errors.Is(err, exec.ErrWaitDelay) {
		return nil
	}
	const shown = 2000
	return fmt.Errorf("cc failed: %w\n%s", err, bytes.TrimSpace(output[:min(len(output), shown)]))
}
