// Package compiler is the native engine. It takes a core program through
// A-normal form, optimisation, closure conversion and register allocation to
// x86-64 instructions, which run with a C runtime that the system's cc compiles.
//
// [Build] assembles and links an executable that stands alone. [Run] and
// [RunBatch] encode the same instructions themselves, and send them to a process
// that holds the runtime and reports back.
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
	"github.com/unwind-lang/unwind/compiler/internal/runtime"
	"github.com/unwind-lang/unwind/semantics"
)

// Options change how a program is compiled, never what it means.
type Options struct {
	// Unoptimised leaves out the optimising passes.
	Unoptimised bool
	// HideLiterals keeps the optimiser from folding a closed program to its answer.
	HideLiterals bool
	// CollectAlways collects at most allocations, and less often in a long run. It checks the heap
	// each time, and a run whose heap is broken gives an error.
	CollectAlways bool
	// Without names some of [OptionalPasses] to leave out, with commas between them.
	Without string
	// Verify checks the intermediate form after each pass, and what that pass promises.
	Verify bool
}

// Available returns why the engine cannot run here, or nil if it can. It tries the C compiler
// and the temporary folder, which takes a few milliseconds once the user's cache is filled.
func Available() error { return runtime.Available() }

// Supports says, without compiling p, whether [Run] can run it. The error is that
// of [semantics.Validate], or else names a routine that p calls and that has no
// Library, and is then an [errors.ErrUnsupported].
//
// Run and [Build] give that sort of error too, also for a routine that its library's C
// does not define. Only Build needs the C of the routines in p's verdicts.
func Supports(p *semantics.Program) error {
	if err := semantics.Validate(p); err != nil {
		return err
	}
	routines := runtime.Routines{}
	semantics.Walk(p.Body, func(e semantics.Term) bool {
		if call, ok := e.(*semantics.Primitive); ok && call.Prim.Op == semantics.CallRoutine {
			if _, known := routines[call.Prim.Routine]; !known {
				routines[call.Prim.Routine] = call.Span
			}
		}
		return true
	})
	return routines.RequireLibraries()
}

// Emit returns the programs as they are after one of [Passes].
func Emit(programs []*semantics.Program, limits semantics.Limits, o Options, pass string) (text string, err error) {
	defer recoverFault(&err)
	if !slices.Contains(Passes(), pass) {
		return "", fmt.Errorf("unknown pass %q; the passes are %s", pass, strings.Join(Passes(), ", "))
	}
	if pass == assemblyPass {
		unit, err := assemble(amd64.Listing, jobsOf(programs, limits, o), nil)
		if err != nil {
			return "", err
		}
		return string(assembly(unit)), nil
	}
	var texts []string
	for _, job := range jobsOf(programs, limits, o) {
		code, err := lower(job, pass, nil)
		if err != nil {
			return "", err
		}
		texts = append(texts, code.String())
	}
	return strings.Join(texts, "\n"), nil
}

// Build writes an executable that runs the programs in turn. It prints as
// [semantics.Program.Report] does, and stops at the first exit status other than 0.
func Build(ctx context.Context, programs []*semantics.Program, limits semantics.Limits, o Options, outPath string) (err error) {
	defer recoverFault(&err)
	unit, err := assemble(amd64.Assembly, jobsOf(programs, limits, o), nil)
	if err != nil {
		return err
	}
	executable, err := runtime.Link(ctx, assembly(unit), unit.Routines)
	if err != nil {
		return err
	}
	return install(executable, outPath)
}

func jobsOf(programs []*semantics.Program, limits semantics.Limits, o Options) []Job {
	jobs := make([]Job, len(programs))
	for i, p := range programs {
		jobs[i] = Job{Program: p, Limits: limits, Options: o}
	}
	return jobs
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
