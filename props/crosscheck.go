package props

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/compiler"
	"github.com/unwind-lang/unwind/internal/engines"
	"github.com/unwind-lang/unwind/props/internal/check"
	"github.com/unwind-lang/unwind/semantics"
)

// A Summary says how much a check that passed has shown.
type Summary struct {
	// Compared counts the programs that were held to every property, and Inconclusive those that reached a limit.
	Compared, Inconclusive int
	// Engines names the engines that ran, the reference first.
	Engines []string
	// LeftOut says why native code did not run, on some programs or on all. Otherwise it is empty.
	LeftOut string
}

// CrossCheck holds generated programs to the agreement of unwind's engines, to the
// properties that every language has, and to l's own laws. It is the library form
// of `unwind check`. The error wraps a *[Failure] if a property does not hold.
func (l *Language) CrossCheck(ctx context.Context, o Options) (Summary, error) {
	ours, unavailable := ourEngines()
	summary, err := l.run(ctx, o, ours)
	if unavailable != nil {
		summary.LeftOut = engines.Native + " was left out: " + unavailable.Error()
	}
	return summary, err
}

// CrossCheckProgram is [Language.CrossCheck] for one program, which it does not reduce.
// Inside [pgregory.net/rapid.Check], rapid does that. A program that reaches a limit passes.
func (l *Language) CrossCheckProgram(ctx context.Context, p Program) error {
	ours, _ := ourEngines()
	if failure := l.checker(ours).Program(ctx, p.drawn()); failure != nil {
		return breach(*failure)
	}
	return ctx.Err()
}

// CheckEngine holds your own engine to the reference on l's programs. The engine is
// called from several goroutines at once, and should stop when its context ends.
// The error wraps a *[Failure] if its outcome differs, if it fails, panics or hangs,
// or if it reaches a limit that the reference stays far below.
func (l *Language) CheckEngine(ctx context.Context, engine semantics.Engine, o Options) (Summary, error) {
	return l.run(ctx, o, []check.Engine{check.OneByOne("your engine", engine)})
}

// ourEngines returns the engines that can be compared with the reference here, and why native is not among them.
func ourEngines() (usable []check.Engine, unavailable error) {
	unavailable = compiler.Available()
	names := slices.DeleteFunc(slices.Clone(engines.Names), func(name string) bool { return name == engines.Native && unavailable != nil })
	c, _ := check.New(nil, semantics.Limits{}, names...) // the names are the engines' own
	return c.Engines, unavailable
}

func (l *Language) checker(compared []check.Engine) *check.Checker {
	return &check.Checker{Dialect: l.dialect(), Engines: compared, Limits: check.DefaultLimits()}
}

func (l *Language) run(ctx context.Context, o Options, compared []check.Engine) (Summary, error) {
	campaign, err := l.campaign(o)
	if err != nil {
		return Summary{}, err
	}
	report := l.checker(compared).Run(ctx, campaign)
	summary := Summary{report.Programs, report.Inconclusive, report.Engines, report.LeftOut}
	switch {
	case len(report.Failures) > 0:
		return summary, breach(report.Failures[0])
	case ctx.Err() == nil && report.Programs == 0:
		return summary, errors.New("nothing could be compared: every program reached a limit")
	}
	return summary, ctx.Err()
}

func breach(f check.Failure) error {
	failure := failureOf(f)
	failure.Source = strings.TrimSuffix(f.Source, "\n") + "\n"
	if f.Detail == f.Actual {
		f.Detail = ""
	}
	return fmt.Errorf("this does not hold: %s\n%w%s", f.Property, failure, f.Detail)
}
