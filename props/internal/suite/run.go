package suite

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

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
	Strict []string
	// PassesArgs says that the command is given the arguments of a case.
	PassesArgs bool
	Engines    []string
	Limits     semantics.Limits
	Options    lang.Options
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
	// Suite is the JSON Lines file that the case is in, or is empty.
	Suite  string  `json:"suite,omitempty"`
	Weight float64 `json:"weight"`

	visibility string
	// untried says that the command gave no answer at all.
	untried bool
}

func (c Case) result(status Status, output string) Result {
	return Result{c.ID, status, output, filepath.ToSlash(c.suite), c.points(), c.visibility, false}
}

func (c Case) untried(reason error) Result {
	r := c.result(Failed, reason.Error())
	r.untried = true
	return r
}

// Run runs the cases on every core. If ctx ends, the rest are reported as not run.
// There is a result for each case even with an error, which is the first that kept the command from answering.
func (r Runner) Run(ctx context.Context, cases []Case) (results []Result, err error) {
	type verdict struct {
		Result
		index int
		err   error
	}
	for _, c := range cases {
		results = append(results, c.result(NotRun, "The run was interrupted before this test."))
	}
	// A command with a memory could tell from a fixed order which tests must fail.
	order := rand.Perm(len(cases))
	if r.Subject == nil {
		slices.Sort(order)
	}
	for v := range ordered.Map(ctx, slices.Values(order), func(ctx context.Context, i int) verdict {
		result, err := r.runCase(ctx, cases[i])
		return verdict{result, i, err}
	}) {
		results[v.index], err = v.Result, cmp.Or(err, v.err)
	}
	demandTwins(cases, results)
	return results, err
}

// FailAll returns the results of cases that cannot be tried at all.
func FailAll(cases []Case, reason error) (results []Result) {
	for _, c := range cases {
		results = append(results, c.untried(reason))
	}
	return results
}

func (r Runner) runCase(ctx context.Context, c Case) (Result, error) {
	if reason := r.obstacle(ctx, c); reason != "" {
		return c.result(Skipped, reason), nil
	}
	var complaints []string
	ran := r.Subject != nil
	if ran {
		got, err := r.Subject(c.dialect).Run(ctx, r.job(c))
		if err != nil {
			return c.untried(err), err
		}
		if got = oracle.Understood(c.judged(), got); !r.accepts(ctx, c, got) {
			complaints = append(complaints, "actual:   "+got.String())
		}
	} else if c.AsksType { // no engine has a part in it
		ran = true
		if got := r.typeOf(c); !c.matches(got) || !c.saysAll(got, c.phrases()) {
			complaints = append(complaints, "type:     "+got.String())
		}
	} else {
		for _, engine := range r.Engines {
			if slices.Contains(c.Skip, engine) {
				continue
			}
			ran = true
			if got, _ := r.onEngine(ctx, c, engine); !c.matches(got) || !c.saysAll(got, c.phrases()) {
				complaints = append(complaints, fmt.Sprintf("%-9s %s", engine+":", got))
			}
		}
	}
	switch {
	case !ran:
		return c.result(Skipped, ""), nil
	case complaints == nil:
		return c.result(Passed, ""), nil
	case c.knownFailure:
		return c.result(Skipped, "This is a known failure.\n"+strings.Join(complaints, "\n")), nil
	}
	return c.result(Failed, c.describe()+strings.Join(complaints, "\n")), nil
}

// obstacle returns why it would not be fair to run a case, or "".
func (r Runner) obstacle(ctx context.Context, c Case) string {
	if r.Subject != nil && len(c.Input) > 0 && !r.Subject(c.dialect).TakesInput() {
		return "This test has input, so the command needs {} for the program's file."
	}
	if len(c.setup) > 0 && c.Exit != 0 && !r.PassesArgs {
		if ours, _ := r.onEngine(ctx, c, engines.Interp); ours.Exit == 0 {
			return "This program fails only with its .options or .args, so it needs a command with " + oracle.ArgsWord + "."
		}
	}
	return ""
}

func (c Case) describe() string {
	const longestSource = 2000
	text := shorten(strings.TrimRight(textfile.Decode([]byte(c.Source)), "\n"), longestSource) + "\n"
	if len(c.Input) > 0 {
		text += fmt.Sprintf("input:    %.400q\n", c.Input)
	}
	if len(c.args) > 0 {
		text += fmt.Sprintf("args:     %.100q\n", c.args)
	}
	text += "expected: "
	if !c.anyStdout && c.partial {
		text += fmt.Sprintf("prints %.400q somewhere, ", c.essence(c.Stdout))
	} else if !c.anyStdout {
		text += fmt.Sprintf("prints %.400q, ", c.Stdout)
	}
	if c.path != "" && c.Exit != 0 {
		text += "fails"
	} else {
		text += fmt.Sprintf("exit %d", c.Exit)
	}
	for _, phrase := range c.StderrHas {
		text += fmt.Sprintf(", says %.400q", phrase)
	}
	return text + "\n"
}

// onEngine does what `unwind run` would, or `unwind type` if the case asks for that. written is what the program itself wrote.
func (r Runner) onEngine(ctx context.Context, c Case, engineName string) (answer oracle.Answer, written string) {
	if c.AsksType {
		return r.typeOf(c), ""
	}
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
