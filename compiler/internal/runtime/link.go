// Package runtime holds the C runtime of native code, and links it with the system's cc:
// with assembly, to make an executable, or alone, to make a host for machine code. The
// runtime's text is in the folder c; a language's routines are written against c/unwind.h.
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
	"slices"
	"strings"
	"time"
)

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

// Link returns the executable of some assembly.
func Link(ctx context.Context, assembly []byte, routines Routines) (executable []byte, err error) {
	if err := routines.RequireLibraries(); err != nil {
		return nil, err
	}
	err = withToolchain(func(t toolchain) error {
		source := filepath.Join(t.scratch, "program.s")
		if err := os.WriteFile(source, assembly, 0o600); err != nil {
			return err
		}
		// To load the C library of mathematics takes a third of a small program's memory, so try to do without.
		texts := routines.texts(false)
		if !slices.ContainsFunc(texts, func(text string) bool { return strings.Contains(text, "<math.h>") }) {
			if executable, err = t.link(ctx, routines, texts, "-Wl,--gc-sections", source); err == nil {
				return nil
			}
		}
		executable, err = t.link(ctx, routines, texts, "-lm", source)
		return err
	})
	return executable, err
}

// A toolchain is a C compiler, and a folder for it to work in.
type toolchain struct{ cc, scratch string }

func withToolchain(use func(toolchain) error) (err error) {
	cc, err := findCC()
	if err != nil {
		return err
	}
	scratch, err := os.MkdirTemp("", "unwind-")
	if err != nil {
		return fmt.Errorf("the native engine needs a temporary folder; set TMPDIR to one: %w", err)
	}
	defer func() { err = errors.Join(err, os.RemoveAll(scratch)) }()
	return use(toolchain{cc, scratch})
}

var cFlags = []string{
	"-std=gnu11", "-O2", "-mpopcnt", "-fno-strict-aliasing", "-ffp-contract=off", "-fcf-protection=none", "-ffunction-sections",
	"-Wall", "-Wextra", "-Werror",
}

// link ends its command line with a flag.
func (t toolchain) link(ctx context.Context, routines Routines, texts []string, flag string, inputs ...string) ([]byte, error) {
	defined := map[string]uint32{}
	for i, text := range texts {
		object, err := t.cached([]string{text}, ".o", func() ([]byte, error) { return t.compile(ctx, text) })
		if err != nil {
			return nil, err
		}
		if err := addSymbols(defined, object); err != nil {
			return nil, err
		}
		inputs = append(inputs, filepath.Join(t.scratch, fmt.Sprintf("%d.o", i)))
		if err := os.WriteFile(inputs[len(inputs)-1], object, 0o600); err != nil {
			return nil, err
		}
	}
	// The linker would take a function of the C library for a routine of the same name.
	if err := routines.requireSymbols(defined); err != nil {
		return nil, err
	}
	return t.run(ctx, slices.Concat([]string{"-no-pie"}, inputs, []string{flag})...)
}

func (t toolchain) compile(ctx context.Context, text string) ([]byte, error) {
	dir, err := os.MkdirTemp(t.scratch, "c")
	if err != nil {
		return nil, err
	}
	if err := os.CopyFS(dir, sources); err != nil {
		return nil, err
	}
	source := filepath.Join(dir, "c", "unit.c")
	if err := os.WriteFile(source, []byte(text+"\n"), 0o600); err != nil {
		return nil, err
	}
	return t.run(ctx, append(slices.Clone(cFlags), "-c", source)...)
}

// run returns the file that cc makes.
func (t toolchain) run(ctx context.Context, arguments ...string) ([]byte, error) {
	made := filepath.Join(t.scratch, "made")
	command := exec.CommandContext(ctx, t.cc, append(arguments, "-o", made)...)
	command.Env = append(os.Environ(), "TMPDIR="+t.scratch) // so that an interrupted cc leaves nothing behind
	command.WaitDelay = 100 * time.Millisecond
	if output, err := command.CombinedOutput(); err != nil && !errors.Is(err, exec.ErrWaitDelay) {
		const shown = 2000
		return nil, fmt.Errorf("cc failed: %w\n%s", err, bytes.TrimSpace(output[:min(len(output), shown)]))
	}
	return os.ReadFile(made)
}
