package oracle

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/unwind-lang/unwind/bigstep"
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/semantics"
)

// An Answer is what an implementation made of a program.
type Answer struct {
	Stdout, Stderr string
	Exit           int
	// Trouble says that it hung, flooded its output or died by a signal. That is never right.
	Trouble string
}

// String puts the answer on one line.
func (a Answer) String() string {
	line := fmt.Sprintf("prints %.400q, ", a.Stdout)
	if a.Trouble != "" {
		return line + "and " + a.Trouble
	}
	line += fmt.Sprintf("exit %d", a.Exit)
	if complaint, _, _ := strings.Cut(strings.TrimSpace(a.Stderr), "\n"); complaint != "" && a.Exit != 0 {
		line += fmt.Sprintf(", says %.200q", complaint)
	}
	return line
}

// An Implementation runs a program. The error is for one that cannot be started.
type Implementation func(ctx context.Context, source string, input []byte) (Answer, error)

// An Expectation is the reference's answer.
type Expectation struct {
	Answer
	// Written is the start of Stdout that the program wrote itself.
	Written string
	// HasFunction says that the result holds a function.
	HasFunction bool

	stuck *semantics.Span // where no rule applies, if that is how the run ends
	fired map[string]int
	rules []string // in the order in which they first fired
}

// The exit statuses of the reference that the oracle tells apart.
const (
	exitRefused = 2
	exitLimit   = 3
)

// lower reads one program. It returns nil and the expected refusal if there is none.
func lower(language *lang.Language, text string) (*semantics.Program, Expectation) {
	programs, err := language.Compile("program"+language.Extensions[0], []byte(text), lang.Options{})
	var refusal lang.Diagnostics
	if errors.As(err, &refusal) {
		return nil, Expectation{Answer: Answer{Stderr: refusal.Error(), Exit: refusal.Exit()}}
	}
	if len(programs) != 1 {
		return nil, Expectation{Answer: Answer{Exit: exitLimit}}
	}
	return programs[0], Expectation{}
}

// expect runs a program on the reference. If the program is a mistake's rewrite, an
// operation may meet operands that it cannot take. Like a limit, that gives no answer.
func expect(ctx context.Context, p *semantics.Program, input []byte, limits semantics.Limits) (e Expectation) {
	e.fired = map[string]int{}
	config := semantics.Config{Input: bytes.NewReader(input), Limits: limits}
	outcome, err := bigstep.RunCounting(ctx, p, config, func(rule string) {
		if e.fired[rule]++; e.fired[rule] == 1 {
			e.rules = append(e.rules, rule)
		}
	})
	if err != nil {
		return Expectation{Answer: Answer{Stderr: err.Error(), Exit: exitLimit}}
	}
	ctx, cancel := context.WithTimeout(ctx, time.Second) // shared parts can make a value's text vast
	defer cancel()
	defer func() {
		if p := recover(); p != nil {
			e.Answer = Answer{Stderr: fmt.Sprint(p), Exit: exitLimit}
		}
	}()
	report := p.Report(ctx, outcome, limits)
	e.Answer = Answer{Stdout: outcome.Output + report.Stdout, Stderr: outcome.Log + report.Stderr, Exit: report.Exit}
	if e.Written = outcome.Output; outcome.End == semantics.Stuck {
		e.stuck = &outcome.Where
	}
	e.HasFunction = slices.ContainsFunc(outcome.Canonical().Values, func(v string) bool { return strings.HasPrefix(v, "function") })
	return e
}

// errorMessage matches the start of a complaint that a failing implementation may put on standard output.
var errorMessage = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`'?(?i:err|exception|fatal|uncaught)`) })

// Accepts reports whether an implementation's answer is as good as the reference's.
func (e Expectation) Accepts(got Answer, manner family.Oracle) bool {
	same := func(expected, actual string) bool {
		return expected == actual || manner.Same != nil && manner.Same(expected, actual)
	}
	switch {
	case got.Trouble != "":
		return false
	case e.Exit == 0:
		return got.Exit == 0 && same(e.Stdout, got.Stdout)
	case got.Exit == 0:
		return manner.ErrorAnswer != "" && strings.TrimSuffix(got.Stdout, "\n") == e.Written+manner.ErrorAnswer
	case manner.Silent || e.Exit == exitRefused || same(e.Written, got.Stdout) || same(e.Stdout, got.Stdout):
		return true
	}
	const mostMessages = 100
	return slices.ContainsFunc(errorMessage().FindAllStringIndex(got.Stdout, mostMessages), func(at []int) bool {
		return same(e.Written, got.Stdout[:at[0]])
	})
}
