// Package check cross-checks the engines, on files or on generated programs.
//
// The big-step engine is the reference. A program on which it ends is run on
// every other engine and held to each property. One on which any engine reaches
// a limit is inconclusive, unless it also shows a disagreement.
package check

import (
	"context"
	"errors"
	"reflect"
	"regexp"
	"slices"
	"strings"

	"github.com/google/go-cmp/cmp"

	"github.com/unwind-lang/unwind/bigstep"
	"github.com/unwind-lang/unwind/internal/engines"
	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/semantics"
)

// The names of the properties that every language has.
const (
	Accepted     = "a generated program is accepted"
	Agreement    = "all engines give the same outcome"
	Environments = "substitution and environments agree"
	RoundTrip    = "printing and parsing round-trip"
	PlugBack     = "a machine state, plugged back into a term, has the same outcome"
	Derivation   = "every judgement of a derivation is an instance of its rule"
	Collection   = "collecting garbage changes nothing"
)

// A Checker holds the programs of one language to the properties.
type Checker struct {
	Dialect *family.Dialect
	// Engines are compared with the reference.
	Engines []Engine
	// Limits are those of the reference.
	Limits semantics.Limits
}

// DefaultFuel bounds the reference on a generated program, where the caller has no other wish.
const DefaultFuel = 100_000

// The engines count steps differently, so the others get this many times the reference's fuel.
const fuelAllowance = 50

// longRun is the number of rules beyond which a run is not slowed by a collection at every step.
const longRun = 200_000

// A trial is one program on its way through the checks.
type trial struct {
	family.Trial
	expected semantics.Canonical
	fired    map[string]int
	rules    int
	// thorough asks for more machine states than a campaign has time for.
	thorough bool
	// fromFile marks a program that a user wrote: it may import files, or be one of several.
	fromFile bool

	answers []answer
	limited bool
	// leftOut says why an engine could not run the program.
	leftOut string
	broken  *breach
}

// An answer is what one engine, in one mode, made of a program.
type answer struct {
	engine  string
	outcome semantics.Outcome
	err     error
	differs bool
}

// A breach is a property that does not hold.
type breach struct{ property, detail string }

func (t *trial) fail(property, detail string) {
	if t.broken == nil {
		t.broken = &breach{property, detail}
	}
}

// prepare lowers a generated program, given as text.
func (c *Checker) prepare(text string, p family.Program) *trial {
	t := &trial{Trial: family.Trial{Input: p.Input, Options: p.Options, WellTyped: p.WellTyped}}
	var err error
	if t.Source, t.Program, err = c.Dialect.Lower(text, p.Options); err != nil {
		t.fail(Accepted, err.Error())
	}
	return t
}

// examine runs the trials on every engine, and tests every property.
func (c *Checker) examine(ctx context.Context, trials []*trial) {
	trials = c.runReference(ctx, trials)
	for _, engine := range c.Engines {
		c.compare(ctx, engine, trials)
	}
	for _, t := range trials {
		c.testProperties(ctx, t)
	}
}

// runReference returns the trials on which the reference ends.
func (c *Checker) runReference(ctx context.Context, trials []*trial) (ended []*trial) {
	for _, t := range trials {
		if t.broken != nil {
			continue
		}
		t.fired = map[string]int{}
		job := Job{Program: t.Program, Input: t.Input, Limits: c.Limits}
		outcome, err := bigstep.RunCounting(ctx, t.Program, job.config(), func(rule string) { t.fired[rule]++; t.rules++ })
		t.answers = []answer{{engine: engines.Bigstep, outcome: outcome, err: err}}
		if err != nil {
			t.fail(Agreement, err.Error())
			continue
		}
		if t.limited = outcome.End == semantics.Limited; t.limited {
			continue
		}
		t.Outcome, t.expected = outcome, outcome.Canonical()
		t.Run = func(p *semantics.Program) semantics.Outcome {
			outcome, err := bigstep.Run(ctx, p, c.job(t).config())
			if err != nil {
				t.fail(Agreement, err.Error())
			}
			return outcome
		}
		ended = append(ended, t)
	}
	return ended
}

func (c *Checker) job(t *trial) Job {
	limits := c.Limits
	limits.Fuel = min(limits.Fuel, 1<<50) * fuelAllowance
	return Job{t.Program, t.Input, limits, t.rules > longRun}
}

func (c *Checker) compare(ctx context.Context, engine Engine, trials []*trial) {
	if len(trials) == 0 {
		return
	}
	jobs := make([]Job, len(trials))
	for i, t := range trials {
		jobs[i] = c.job(t)
	}
	outcomes, err := engine.Run(ctx, jobs)
	switch {
	case ctx.Err() != nil:
		for _, t := range trials {
			t.limited = true
		}
	case err == nil:
		for i, outcome := range outcomes {
			label := engine.Name
			if mode := engine.Modes[i%len(engine.Modes)]; mode != "" {
				label += " (" + mode + ")"
			}
			trials[i/len(engine.Modes)].judge(label, outcome)
		}
	case errors.Is(err, errors.ErrUnsupported) && len(trials) == 1:
		trials[0].leftOut = engine.Name + " was left out: " + withoutPlace(err)
	case len(trials) == 1:
		trials[0].answers = append(trials[0].answers, answer{engine: engine.Name, err: err, differs: true})
		trials[0].fail(Agreement, engine.Name+" failed: "+err.Error())
	default: // find the programs to blame
		c.compare(ctx, engine, trials[:len(trials)/2])
		c.compare(ctx, engine, trials[len(trials)/2:])
		if !slices.ContainsFunc(trials, func(t *trial) bool { return t.broken != nil || t.leftOut != "" }) {
			trials[0].fail(Agreement, engine.Name+" failed on a batch that starts here, but not on its halves: "+err.Error())
		}
	}
}

// withoutPlace returns the first line of an error, less the place in one generated program that it may start with.
func withoutPlace(err error) string {
	line, _, _ := strings.Cut(err.Error(), "\n")
	return regexp.MustCompile(`^\S+:\d+:\d+: `).ReplaceAllString(line, "")
}

func (t *trial) judge(engine string, outcome semantics.Outcome) {
	a := answer{engine: engine, outcome: outcome}
	if outcome.End == semantics.Limited {
		t.limited = true
	} else if diff := t.difference(outcome.Canonical()); diff != "" {
		a.differs = true
		t.fail(Agreement, engine+" differs from "+engines.Bigstep+":\n"+diff)
	}
	t.answers = append(t.answers, a)
}

// difference says how an outcome differs from the reference's, or is empty.
func (t *trial) difference(got semantics.Canonical) string {
	if reflect.DeepEqual(t.expected, got) { // what cmp.Equal would say, many times faster
		return ""
	}
	return cmp.Diff(t.expected, got)
}

// Program checks one generated program, and returns its failure, unreduced, or nil.
func (c *Checker) Program(ctx context.Context, p family.Program) *Failure {
	text := p.Tree.String()
	t := c.prepare(text, p)
	if c.examine(ctx, []*trial{t}); t.broken == nil {
		return nil
	}
	failure := c.describe(ctx, text, t)
	return &failure
}
