// Package compiler is the native engine. It takes a core program through
// A-normal form, optimisation, closure conversion and register allocation to
// x86-64 assembly, and links that against a C runtime with the system's cc.
//
// [Build] makes an executable that stands alone. [Run] and [RunBatch] make one
// that reports back, run it, and read its outcomes.
package compiler

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/compiler/internal/amd64"
	"github.com/unwind-lang/unwind/compiler/runtime"
	"github.com/unwind-lang/unwind/semantics"
)

// Options change how a program is compiled, never what it means.
type Options struct {
	// Unoptimised leaves out the optimising passes.
	Unoptimised bool
	// HideLiterals keeps the optimiser from folding a closed program to its answer.
	HideLiterals bool
	// CollectAlways collects at every allocation, until 16 MB have been copied or scanned.
	CollectAlways bool
}

// Available returns why the engine cannot run here, or nil if it can.
func Available() error { return runtime.Available() }

// Emit returns the programs as they are after one of [Passes].
func Emit(programs []*semantics.Program, limits semantics.Limits, o Options, pass string) (text string, err error) {
	defer recoverFault(&err)
	if !slices.Contains(Passes(), pass) {
		return "", fmt.Errorf("unknown pass %q; the passes are %s", pass, strings.Join(Passes(), ", "))
	}
	if pass == assemblyPass {
		unit := amd64.Unit{Commented: true}
		if err := assemble(&unit, jobsOf(programs, limits, o)); err != nil {
			return "", err
		}
		return string(unit.Assembly()), nil
	}
	var texts []string
	for _, p := range programs {
		code, err := lower(p, o, pass)
		if err != nil {
			return "", err
		}
		texts = append(texts, code.String())
	}
	return strings.Join(texts, "\n"), nil
}

// Build writes an executable that runs the programs in turn. It prints as
// [semantics.Program.Report] does, and stops at the first exit status other than 0.
func Build(ctx context.Context, programs []*semantics.Program, limits semantics.Limits, o Options, outPath string) error {
	return withExecutable(ctx, &amd64.Unit{}, jobsOf(programs, limits, o), func(path string) error {
		executable, err := os.ReadFile(path)
		if err != nil {
			return err
		}
		return install(executable, outPath)
	})
}

func jobsOf(programs []*semantics.Program, limits semantics.Limits, o Options) []Job {
	jobs := make([]Job, len(programs))
	for i, p := range programs {
		jobs[i] = Job{Program: p, Limits: limits, Options: o}
	}
	return jobs
}

// withExecutable compiles jobs into unit and links it, in a folder that lasts until use returns.
func withExecutable(ctx context.Context, unit *amd64.Unit, jobs []Job, use func(path string) error) (err error) {
	defer recoverFault(&err)
	if err := assemble(unit, jobs); err != nil {
		return err
	}
	dir, err := os.MkdirTemp("", "unwind-")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(dir)) }()
	path, err := runtime.Link(ctx, dir, unit.Assembly(), unit.Libraries)
	if err != nil {
		return err
	}
	return use(path)
}

// install replaces the file at path whole, even if it is running. It writes straight to a device or a pipe.
func install(executable []byte, path string) error {
	const mode = 0o777 // less the umask
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	if old, err := os.Stat(path); err == nil && !old.Mode().IsRegular() {
		return os.WriteFile(path, executable, mode)
	}
	dir, err := os.MkdirTemp(filepath.Dir(path), ".unwind-")
	if err != nil {
		return &os.PathError{Op: "write", Path: path, Err: errors.Unwrap(err)}
	}
	partial := filepath.Join(dir, "executable")
	if err = os.WriteFile(partial, executable, mode); err == nil {
		err = os.Rename(partial, path)
	}
	return errors.Join(err, os.RemoveAll(dir))
}

func recoverFault(err *error) {
	if fault := recover(); fault != nil {
		*err = fmt.Errorf("internal error in the compiler: %v", fault)
	}
}
