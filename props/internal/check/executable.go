package check

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"

	"github.com/unwind-lang/unwind/compiler"
	"github.com/unwind-lang/unwind/internal/engines"
	"github.com/unwind-lang/unwind/semantics"
)

// The native engine hands its result to Go to be printed, but what `build` makes prints it in C. The
// assembler and the linker take as long as a hundred programs, so most results go through the C alone.
const (
	builtOneIn   = 1499
	printedOneIn = 5
)

func (x *examination) hasNative() bool {
	return !x.WithoutNative && slices.Contains(x.engineNames(), engines.Native)
}

func unsupported(err error) bool { return errors.Is(err, errors.ErrUnsupported) }

// printable reports whether C can print the trial's result. It has no text for a function.
func (t *trial) printable() bool {
	return t.broken == nil && t.leftOut == "" && !t.limited && !t.showsFunction()
}

func (x *examination) executableAgrees(ctx context.Context, t *trial) error {
	if !x.hasNative() || !t.printable() || !t.fromFile && !x.samples(t, builtOneIn) {
		return nil
	}
	want := x.report(ctx, t, t.Outcome)
	if reportsRunningOut(want) {
		return nil
	}
	want.Stdout, want.Stderr = t.Outcome.Output+want.Stdout, t.Outcome.Log+want.Stderr
	got, err := buildAndRun(ctx, x.job(t), t.Options.Arguments)
	switch {
	case ctx.Err() != nil || unsupported(err):
		return nil
	case err == nil && got != want:
		return fmt.Errorf("on the reference it %s\nbut once built it %s", told(want), told(got))
	}
	return err
}

// buildAndRun gives an unsupported error where the machine has no place to run an executable from.
func buildAndRun(ctx context.Context, job Job, arguments []string) (report semantics.Report, err error) {
	folder, err := os.MkdirTemp("", "unwind-check-")
	if err != nil {
		return report, errors.ErrUnsupported
	}
	defer func() { err = errors.Join(err, os.RemoveAll(folder)) }()
	path := filepath.Join(folder, "program")
	if err := compiler.Build(ctx, []*semantics.Program{job.Program}, job.Limits, compiler.Options{}, path); err != nil {
		return report, err
	}
	var stdout, stderr bytes.Buffer
	command := exec.CommandContext(ctx, path, arguments...)
	command.Stdin, command.Stdout, command.Stderr = bytes.NewReader(job.Input), &stdout, &stderr
	if command.Start() != nil {
		return report, errors.ErrUnsupported
	}
	_ = command.Wait() // the state says all that matters
	return semantics.Report{Stdout: stdout.String(), Stderr: stderr.String(), Exit: command.ProcessState.ExitCode()}, nil
}

// resultsPrintAlike has some programs print their own results, all in one process of native code.
func (x *examination) resultsPrintAlike(ctx context.Context, trials []*trial) {
	if !x.hasNative() || !x.tests(Printing) {
		return
	}
	var chosen []*trial
	var jobs []compiler.Job
	for _, t := range trials {
		if p := selfPrinting(t); p != nil && t.printable() && t.rules+len(t.text) < briefRun && x.samples(t, printedOneIn) {
			chosen = append(chosen, t)
			jobs = append(jobs, compiler.Job{Program: p, Input: t.Input, Limits: x.job(t).Limits, Options: compiler.Options{Unoptimised: true}})
		}
	}
	if len(chosen) == 0 {
		return
	}
	x.begin("the test that "+Printing, chosen...)
	outcomes, err := compiler.RunBatch(ctx, jobs)
	switch {
	case ctx.Err() != nil || unsupported(err):
	case err != nil && len(chosen) == 1:
		chosen[0].fail(Printing, err.Error())
	case err != nil:
		for i := range chosen {
			x.resultsPrintAlike(ctx, chosen[i:i+1])
		}
	default:
		for i, got := range outcomes {
			if want := chosen[i].Run(jobs[i].Program); want.End != semantics.Limited && got.Output != want.Output {
				chosen[i].fail(Printing, fmt.Sprintf("in Go it prints %.400q\nbut in C %.400q", want.Output, got.Output))
			}
		}
	}
}

// selfPrinting returns a program that writes what the trial's verdict would, or nil if there is none to write.
func selfPrinting(t *trial) *semantics.Program {
	const name = "the result"
	var verdict semantics.Verdict
	switch t.Outcome.End {
	case semantics.Normal:
		verdict = t.Program.OnValue
	case semantics.Raised:
		verdict = t.Program.OnRaise
	case semantics.Returned:
		verdict = t.Program.OnReturn
	}
	var printing semantics.Term
	for _, routine := range []*semantics.Routine{verdict.Explain, verdict.Print} {
		if routine == nil {
			continue
		}
		operands := []semantics.Term{&semantics.Var{Name: name}, &semantics.Lit{Value: semantics.Int(t.Outcome.Returns)}}
		text := &semantics.Primitive{Prim: &semantics.Prim{Op: semantics.CallRoutine, Routine: routine}, Args: operands}
		write := &semantics.Primitive{Prim: &semantics.Prim{Op: semantics.Write}, Args: []semantics.Term{text}}
		if printing == nil {
			printing = write
		} else {
			printing = &semantics.Seq{First: write, Second: printing}
		}
	}
	switch {
	case printing == nil:
		return nil
	case t.Outcome.End == semantics.Raised:
		return t.Program.WithBody(&semantics.Try{Body: t.Program.Body, Name: name, Handler: printing})
	}
	body := t.Program.Body
	for range t.Outcome.Returns { // each call stops one level of Return
		body = &semantics.Apply{Fun: &semantics.Fun{Body: body}}
	}
	return t.Program.WithBody(&semantics.Let{Name: name, Bound: body, Body: printing})
}
