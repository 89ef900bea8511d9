package check

import (
	"context"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/unwind-lang/unwind/bigstep"
	"github.com/unwind-lang/unwind/internal/engines"
	"github.com/unwind-lang/unwind/internal/typing"
	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/semantics"
)

// An examination is the checking of one batch of programs.
type examination struct {
	*Checker
	manner
	*watch
	reached Coverage
}

// A trial is one program on its way through the checks.
type trial struct {
	family.Trial
	text     string
	expected semantics.Canonical
	fired    map[string]int
	rules    int
	// ownFired is fired for the rules of the language's own evaluator, and typingFired for its typing rules.
	ownFired, typingFired map[string]int
	// took is the time that the reference took.
	took time.Duration
	// fromFile marks a program that a user wrote: it may import files, or be one of several.
	fromFile, several bool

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

// prepare lowers a generated program.
func (x *examination) prepare(s subject) *trial {
	t := &trial{Trial: family.Trial{Input: s.Input, Options: s.Options, WellTyped: s.WellTyped}, text: s.Text}
	x.begin("the lowering", t)
	var err error
	if t.Source, t.Program, err = x.Dialect.Lower(s.Text, s.Options); err != nil {
		t.fail(Accepted, err.Error())
	} else if system := x.Dialect.Language.Types; system != nil {
		t.typingFired, _ = system.Check(t.Program.Body, typing.Setting{Variations: system.Variants[s.Options.Typing]}).Fired()
	}
	return t
}

// examine runs the trials on every engine, and tests every property.
func (x *examination) examine(ctx context.Context, trials []*trial) {
	x.begin(engines.Bigstep) // fuel bounds its time
	trials = x.runReference(ctx, trials)
	for _, engine := range x.Engines {
		switch {
		case engine.Name != engines.Native:
			for i := range trials {
				x.compare(ctx, engine, trials[i:i+1])
			}
		case len(trials) > 0 && !x.WithoutNative:
			x.compare(ctx, engine, trials)
		}
	}
	for _, t := range trials {
		x.testProperties(ctx, t)
	}
	x.resultsPrintAlike(ctx, trials)
}

// runReference returns the trials on which the reference ends. That may be at a limit of the
// language, such as the size of an integer, which every engine must meet at the same point.
func (x *examination) runReference(ctx context.Context, trials []*trial) (ended []*trial) {
	for _, t := range trials {
		if t.broken != nil {
			continue
		}
		t.fired = map[string]int{}
		start := time.Now()
		job := Job{Program: t.Program, Input: t.Input, Limits: x.Limits}
		if x.Fuel > 0 {
			job.Limits.Fuel = x.Fuel
		}
		outcome, err := bigstep.RunCounting(ctx, t.Program, job.config(), func(rule string) { t.fired[rule]++; t.rules++ })
		t.took, t.answers = time.Since(start), []answer{{engine: engines.Bigstep, outcome: outcome, err: err}}
		if err != nil {
			t.fail(Agreement, err.Error())
			continue
		}
		if t.limited = outcome.End == semantics.Limited; t.limited && ranOut(outcome.Reason) {
			x.requireEndless(t, outcome)
			continue
		}
		t.Outcome, t.expected = outcome, outcome.Canonical()
		t.Run = func(p *semantics.Program) semantics.Outcome {
			outcome, err := bigstep.Run(ctx, p, x.job(t).config())
			if err != nil {
				t.fail(Agreement, err.Error())
			}
			return outcome
		}
		ended = append(ended, t)
	}
	return ended
}

func (x *examination) compare(ctx context.Context, engine Engine, trials []*trial) {
	jobs := make([]Job, len(trials))
	for i, t := range trials {
		jobs[i] = x.job(t)
	}
	x.begin(engine.Name, trials...)
	outcomes, err := x.run(ctx, engine, jobs)
	switch {
	case ctx.Err() != nil: // the verdicts will not be read
	case err == nil:
		for i, outcome := range outcomes {
			label := engine.Name
			if mode := engine.Modes[i%len(engine.Modes)]; mode != "" {
				label += " (" + mode + ")"
			}
			x.weigh(ctx, trials[i/len(engine.Modes)], label, outcome)
		}
	case unsupported(err) && len(trials) == 1:
		trials[0].leftOut = engine.Name + " was left out: " + withoutPlace(err)
	case len(trials) == 1:
		trials[0].answers = append(trials[0].answers, answer{engine: engine.Name, err: err, differs: true})
		trials[0].fail(Agreement, engine.Name+" failed: "+err.Error())
	default: // find the first program to blame
		failed := func(t *trial) bool { return t.broken != nil }
		if x.compare(ctx, engine, trials[:len(trials)/2]); !slices.ContainsFunc(trials[:len(trials)/2], failed) {
			x.compare(ctx, engine, trials[len(trials)/2:])
		}
		if !slices.ContainsFunc(trials, failed) && !unsupported(err) {
			trials[0].fail(Agreement, engine.Name+" failed on a batch that starts here, but not on its halves: "+err.Error())
		}
	}
}

// withoutPlace returns the first line of an error, less the place in one generated program that it may start with.
func withoutPlace(err error) string {
	line, _, _ := strings.Cut(err.Error(), "\n")
	return regexp.MustCompile(`^\S+:\d+:\d+: `).ReplaceAllString(line, "")
}

// weigh holds one engine's outcome to the reference's.
func (x *examination) weigh(ctx context.Context, t *trial, engine string, outcome semantics.Outcome) {
	a := answer{engine: engine, outcome: outcome}
	if outcome.End != semantics.Limited || !ranOut(outcome.Reason) {
		diff := t.difference(outcome.Canonical())
		if a.differs = diff != ""; a.differs {
			t.fail(Agreement, engine+" differs from "+engines.Bigstep+":\n"+diff)
		}
	} else if a.differs = x.needless(ctx, t, outcome.Reason); a.differs {
		t.fail(Termination, engine+" reached a limit that "+engines.Bigstep+" stays far below: "+outcome.Reason)
	} else {
		t.limited = true
	}
	t.answers = append(t.answers, a)
}
