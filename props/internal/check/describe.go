package check

import (
	"context"
	"encoding/hex"
	"fmt"
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/internal/engines"
)

func (x *examination) verdictOn(ctx context.Context, t *trial) verdict {
	v := verdict{Limited: t.limited, Fired: t.fired, OwnFired: t.ownFired, TypingFired: t.typingFired, LeftOut: t.leftOut}
	if t.broken != nil {
		x.begin("the printing of an outcome", t)
		v.Failure, v.SparesNative = new(x.describe(ctx, t)), !t.blamesNative()
	}
	return v
}

func (t *trial) blamesNative() bool {
	if a := t.firstToDiffer(); a != nil {
		return strings.HasPrefix(a.engine, engines.Native)
	}
	return slices.Contains([]string{Endless, Printing, Executable}, t.broken.property)
}

func (t *trial) firstToDiffer() *answer {
	for i := range t.answers {
		if t.answers[i].differs {
			return &t.answers[i]
		}
	}
	return nil
}

func (x *examination) describe(ctx context.Context, t *trial) Failure {
	f := Failure{
		Language: x.Dialect.Language.Name, Property: t.broken.property, Detail: t.broken.detail, Actual: t.broken.detail,
		Source: t.text, StdinHex: hex.EncodeToString(t.Input), NestedReturn: t.Options.NestedReturn,
	}
	for _, a := range t.answers {
		f.Outcomes = append(f.Outcomes, EngineOutcome{a.engine, x.summarise(ctx, t, a)})
	}
	if len(f.Outcomes) > 0 {
		f.Expected = f.Outcomes[0].Outcome
	}
	if a := t.firstToDiffer(); a != nil {
		f.Actual = x.summarise(ctx, t, *a)
	}
	return f
}

// summarise puts an answer on one line.
func (x *examination) summarise(ctx context.Context, t *trial, a answer) (line string) {
	if a.err != nil {
		return "fault: " + a.err.Error()
	}
	defer func() { // a wrong engine may give a value that the language cannot print
		if recover() != nil {
			line = fmt.Sprintf("%s: %q", a.outcome.End, a.outcome.Canonical().Values)
		}
	}()
	report := x.report(ctx, t, a.outcome)
	line = fmt.Sprintf("%s: prints %.400q", a.outcome.End, a.outcome.Output+report.Stdout)
	if complaint, _, _ := strings.Cut(report.Stderr, "\n"); complaint != "" {
		line += fmt.Sprintf(", says %.400q", complaint)
	}
	return line
}
