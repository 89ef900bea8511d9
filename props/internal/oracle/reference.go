package oracle

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/unwind-lang/unwind/bigstep"
	"github.com/unwind-lang/unwind/interp"
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/semantics"
)

// An Expectation is the reference's answer.
type Expectation struct {
	Answer
	// Written is the start of Stdout that the program wrote itself.
	Written string
	// HasFunction says that the result holds a function.
	HasFunction bool

	end   semantics.End
	stuck *semantics.Span // where no rule applies, if that is how the run ends
	// refusedBy is the typing rule that does not apply, if there is no type.
	refusedBy string
	consumed  int // bytes of input
	fired     map[string]int
	rules     []string // in the order in which they first fired
}

// The exit statuses of the reference that the oracle tells apart.
const (
	exitRefused = 2
	exitLimit   = 3
)

var noAnswer = Expectation{Answer: Answer{Exit: exitLimit}}

func fileName(language *lang.Language) string { return "program" + language.Extensions[0] }

// lower reads one program. It returns nil and the expected refusal if there is none.
func lower(language *lang.Language, text string) (*semantics.Program, Expectation) {
	return lowerWith(language, text, lang.Options{})
}

func lowerWith(language *lang.Language, text string, o lang.Options) (*semantics.Program, Expectation) {
	programs, err := language.Compile(fileName(language), []byte(text), o)
	var refusal lang.Diagnostics
	if errors.As(err, &refusal) {
		return nil, Expectation{Answer: Answer{Stderr: refusal.Error(), Exit: refusal.Exit()}}
	}
	if len(programs) != 1 {
		return nil, noAnswer
	}
	return programs[0], Expectation{}
}

// A reference runs programs for their right answers.
type reference struct {
	limits semantics.Limits
	// fast chooses interp, which counts no rules, for runs that bigstep would take long over.
	fast bool
}

// forLongRuns has room for every strained probe.
var forLongRuns = reference{semantics.Limits{Fuel: 20_000_000}, true}

// forRewritesOf has room for the steps that a rewrite adds, and soon stops one that never ends.
func (r reference) forRewritesOf(e Expectation) reference {
	const spare, stretch = 5000, 16
	if !r.fast {
		r.limits.Fuel = spare
		for _, times := range e.fired {
			r.limits.Fuel += stretch * int64(times)
		}
	}
	return r
}

// expect runs a program. If it is a mistake's rewrite, an operation may
// meet operands that it cannot take. Like a limit, that gives no answer.
func (r reference) expect(ctx context.Context, p *semantics.Program, input []byte) (e Expectation) {
	e.fired = map[string]int{}
	config := semantics.Config{Input: bytes.NewReader(input), Limits: r.limits}
	var outcome semantics.Outcome
	var err error
	if r.fast {
		outcome, err = interp.Run(ctx, p, config)
	} else {
		outcome, err = bigstep.RunCounting(ctx, p, config, func(rule string) {
			if e.fired[rule]++; e.fired[rule] == 1 {
				e.rules = append(e.rules, rule)
			}
		})
	}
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
	report := p.Report(ctx, outcome, r.limits)
	e.Answer = Answer{Stdout: outcome.Output + report.Stdout, Stderr: outcome.Log + report.Stderr, Exit: report.Exit}
	e.Written, e.end, e.consumed = outcome.Output, outcome.End, outcome.Consumed
	if outcome.End == semantics.Stuck {
		e.stuck = &outcome.Where
	}
	e.HasFunction = slices.ContainsFunc(outcome.Canonical().Values, func(v string) bool { return strings.HasPrefix(v, "function") })
	return e
}
