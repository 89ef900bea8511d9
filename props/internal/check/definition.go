package check

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"github.com/unwind-lang/unwind/internal/trace"
	"github.com/unwind-lang/unwind/semantics"
)

const limitReached = 3 // the exit status

// vastText is so many bytes that printing them may reach a limit.
const vastText = 1 << 20

// keepsToItsDefinition holds the engines, and so the lowering that they share, to the language's own evaluator.
func (x *examination) keepsToItsDefinition(ctx context.Context, t *trial) error {
	if x.Dialect.Language.Evaluate == nil || t.several {
		return nil
	}
	want, err := x.evaluate(t)
	if err != nil {
		return fmt.Errorf("the lowering accepts the program, but the evaluator refuses it: %w", err)
	}
	got := x.report(ctx, t, t.Outcome)
	if reportsRunningOut(want) || reportsRunningOut(got) && len(want.Stdout)+len(want.Stderr) > vastText {
		t.limited = t.limited || !t.fromFile // a user's value may be too vast to print, and yet the engines agree on it
		return nil
	}
	got.Stdout, got.Stderr = t.Outcome.Output+got.Stdout, t.Outcome.Log+got.Stderr
	if got != want {
		return fmt.Errorf("by the language's own rules it %s\nbut once lowered it %s", told(want), told(got))
	}
	return nil
}

// evaluate runs a trial by the language's own rules, and counts them if they have names.
func (x *examination) evaluate(t *trial) (semantics.Report, error) {
	language, fuel := x.Dialect.Language, x.job(t).Limits.Fuel
	if language.Trace == nil {
		return language.Evaluate(t.Source, t.Options, t.Input, fuel)
	}
	tracer := trace.Count()
	report, err := language.Trace(t.Source, t.Options, t.Input, fuel, tracer)
	t.ownFired = tracer.Counts()
	return report, err
}

func told(r semantics.Report) string {
	return fmt.Sprintf("prints %.400q, says %.400q, and exits with %d", r.Stdout, r.Stderr, r.Exit)
}

func reportsRunningOut(r semantics.Report) bool { return ranOut(strings.TrimSuffix(r.Stderr, "\n")) }

// requireEndless fails a trial on which the reference ran out of fuel, if the language's own rules end at once.
func (x *examination) requireEndless(t *trial, outcome semantics.Outcome) {
	evaluate, fuel := x.Dialect.Language.Evaluate, cmp.Or(x.Fuel, x.Limits.Fuel)/fuelAllowance/farBelow
	if evaluate == nil || t.fromFile || outcome.Reason != semantics.OutOfFuel || fuel == 0 {
		return
	}
	if want, err := evaluate(t.Source, t.Options, t.Input, fuel); err == nil && !reportsRunningOut(want) {
		t.fail(Definition, fmt.Sprintf("by the language's own rules it ends within %d steps, but once lowered it does not end", fuel))
	}
}
