package suite

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"time"
	"unicode"

	"github.com/unwind-lang/unwind/internal/engines"
	"github.com/unwind-lang/unwind/internal/textfile"
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/oracle"
	"github.com/unwind-lang/unwind/props/internal/ordered"
	"github.com/unwind-lang/unwind/semantics"
)

// A Runner runs cases on a command or, if it has none, on engines.
type Runner struct {
	// Subject gives the command, ready for the programs of a language.
	Subject func(*family.Dialect) oracle.Implementation
	// Strict names the open points on which the command must take unwind's side.
	Strict  []string
	Engines []string
	Limits  semantics.Limits
	Options lang.Options
	// Timeout bounds each run.
	Timeout time.Duration
}

// A Status is how a case fared.
type Status string

// The statuses.
const (
	Passed  Status = "passed"
	Failed  Status = "failed"
	Skipped Status = "skipped" // it applies to none of the engines, or has input that the command cannot be given
	NotRun  Status = "not run" // the run was interrupted first
)

// A Result is how one case fared.
type Result struct {
	Name   string `json:"name"`
	Status Status `json:"status"`
	// Output says what was wrong.
	Output string `json:"output"`
}

// Run runs the cases on every core. If ctx ends, the rest are reported as not run.
func (r Runner) Run(ctx context.Context, cases []Case) ([]Result, error) {
	type verdict struct {
		Result
		err error
	}
	var results []Result
	for v := range ordered.Map(ctx, slices.Values(cases), func(ctx context.Context, c Case) (v verdict) {
		v.Result, v.err = r.runCase(ctx, c)
		return v
	}) {
		if v.err != nil {
			return nil, v.err
		}
		results = append(results, v.Result)
	}
	for _, c := range cases[len(results):] {
		results = append(results, Result{c.ID, NotRun, "The run was interrupted before this test."})
	}
	return results, nil
}

func (r Runner) runCase(ctx context.Context, c Case) (Result, error) {
	var complaints []string
	ran := r.Subject != nil
	if ran && len(c.Input) > 0 && !r.Subject(c.dialect).TakesInput() {
		return Result{c.ID, Skipped, "This test has input, so the command needs {} for the program's file."}, nil
	}
	if ran {
		got, right, err := r.onCommand(ctx, c)
		if err != nil {
			return Result{}, err
		}
		if !right {
			complaints = append(complaints, "actual:   "+got.String())
		}
	} else {
		for _, engine := range r.Engines {
			if slices.Contains(c.Skip, engine) {
				continue
			}
			ran = true
			if got, _ := r.onEngine(ctx, c, engine); !c.matches(got) || !c.saidBy(got) {
				complaints = append(complaints, fmt.Sprintf("%-9s %s", engine+":", got))
			}
		}
	}
	switch {
	case !ran:
		return Result{Name: c.ID, Status: Skipped}, nil
	case complaints == nil:
		return Result{Name: c.ID, Status: Passed}, nil
	}
	return Result{c.ID, Failed, c.describe() + strings.Join(complaints, "\n")}, nil
}

func (c Case) describe() string {
	text := strings.TrimRight(textfile.Decode([]byte(c.Source)), "\n") + "\n"
	if len(c.Input) > 0 {
		text += fmt.Sprintf("input:    %.400q\n", c.Input)
	}
	text += "expected: "
	if !c.anyStdout {
		text += fmt.Sprintf("prints %.400q, ", c.Stdout)
	}
	if c.path != "" && c.Exit != 0 {
		text += "fails"
	} else {
		text += fmt.Sprintf("exit %d", c.Exit)
	}
	for _, phrase := range c.StderrHas {
		text += fmt.Sprintf(", says %q", phrase)
	}
	return text + "\n"
}

// onEngine does what `unwind run` would. written is what the program itself wrote.
func (r Runner) onEngine(ctx context.Context, c Case, engineName string) (answer oracle.Answer, written string) {
	engine, err := engines.Find(engineName)
	if err != nil {
		return oracle.Answer{Trouble: "cannot start: " + err.Error()}, ""
	}
	name, options := "case", r.Options
	if c.path != "" {
		name, options.ReadFile = c.path, os.ReadFile
	}
	programs, err := c.dialect.Language.Compile(name, []byte(c.Source), options)
	if refusal := (lang.Diagnostics{}); errors.As(err, &refusal) {
		return oracle.Answer{Stderr: refusal.Error(), Exit: refusal.Exit()}, ""
	}
	if r.Timeout > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, r.Timeout)
		defer cancel()
	}
	for _, p := range programs {
		outcome, err := engine(ctx, p, semantics.Config{Input: bytes.NewReader(c.Input), Limits: r.Limits})
		if err != nil {
			return oracle.Answer{Trouble: "has a fault: " + err.Error()}, ""
		}
		report := p.Report(ctx, outcome, r.Limits)
		written = answer.Stdout + outcome.Output
		answer = oracle.Answer{Stdout: written + report.Stdout, Stderr: answer.Stderr + outcome.Log + report.Stderr, Exit: report.Exit}
		if answer.Exit != 0 {
			break
		}
	}
	return answer, written
}

// onCommand allows the command all that the oracle allows.
func (r Runner) onCommand(ctx context.Context, c Case) (got oracle.Answer, right bool, err error) {
	job := oracle.Job{Source: c.Source, Input: c.Input, Path: c.path}
	got, err = r.Subject(c.dialect).Run(ctx, job)
	if err != nil || !c.saidBy(got) {
		return got, false, err
	}
	if c.matches(got) {
		return got, true, nil
	}
	return got, oracle.NewJudge(c.dialect, r.Strict).AcceptsStored(ctx, job, r.recorded(ctx, c), got), nil
}

// recorded returns a case's answer, with what only running it can tell: where the program's own output ends.
func (r Runner) recorded(ctx context.Context, c Case) oracle.Expectation {
	expected := oracle.Expectation{Answer: oracle.Answer{Stdout: c.Stdout, Exit: c.Exit}, Written: c.Stdout}
	ours, written := r.onEngine(ctx, c, engines.Interp)
	if c.matches(ours) {
		expected.Answer, expected.Written = oracle.Answer{Stdout: ours.Stdout, Exit: ours.Exit}, written
	} else if c.Exit == 0 {
		expected.Written = ""
	}
	return expected
}

func (c Case) matches(got oracle.Answer) bool {
	sameEnd := got.Exit == c.Exit
	if c.path != "" {
		sameEnd = (got.Exit == 0) == (c.Exit == 0)
	}
	sameOutput := c.anyStdout || c.essence(got.Stdout) == c.essence(c.Stdout) || c.path != "" && got.Stdout == c.savedStdout
	return got.Trouble == "" && sameEnd && sameOutput
}

func (c Case) saidBy(got oracle.Answer) bool {
	return !slices.ContainsFunc(c.StderrHas, func(phrase string) bool { return !strings.Contains(got.Stderr, phrase) })
}

// essence returns the part of an output that the case compares.
func (c Case) essence(stdout string) string {
	switch {
	case c.Tokens:
		return strings.Join(strings.FieldsFunc(stdout, func(r rune) bool { return unicode.IsSpace(r) || r == '(' || r == ')' }), "")
	case c.path != "":
		return strings.TrimRight(strings.ReplaceAll(stdout, "\r\n", "\n"), "\n")
	}
	return stdout
}
