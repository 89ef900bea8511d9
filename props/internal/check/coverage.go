package check

import (
	"context"
	"slices"

	"github.com/unwind-lang/unwind/internal/engines"
	"github.com/unwind-lang/unwind/interp"
	"github.com/unwind-lang/unwind/semantics"
)

// Coverage says how often each point inside the engines was reached. A point is named "group: what happens there".
type Coverage map[string]int

func (c *Coverage) add(other Coverage) {
	if *c == nil && other != nil {
		*c = Coverage{}
	}
	for point, times := range other {
		(*c)[point] += times
	}
}

// MeasureCoverage has c's reports count what is reached inside the interpreter and the native engine.
func (c *Checker) MeasureCoverage() {
	for i, engine := range c.Engines {
		switch engine.Name {
		case engines.Interp:
			c.Engines[i].counting = countInInterp
		case engines.Native:
			c.Engines[i].counting = runNative
		}
	}
}

func (c *Checker) measuresCoverage() bool {
	return slices.ContainsFunc(c.Engines, func(e Engine) bool { return e.counting != nil })
}

// newCoverage returns nil unless c measures it.
func (c *Checker) newCoverage() Coverage {
	if !c.measuresCoverage() {
		return nil
	}
	return Coverage{}
}

func countInInterp(ctx context.Context, jobs []Job, reached Coverage) ([]semantics.Outcome, error) {
	return OneByOne(engines.Interp, func(ctx context.Context, p *semantics.Program, c semantics.Config) (semantics.Outcome, error) {
		return interp.RunCounting(ctx, p, c, reached)
	}).Run(ctx, jobs)
}

func (x *examination) run(ctx context.Context, engine Engine, jobs []Job) ([]semantics.Outcome, error) {
	if engine.counting == nil {
		return engine.Run(ctx, jobs)
	}
	return engine.counting(ctx, jobs, x.reached)
}
