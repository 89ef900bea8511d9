package check

import (
	"context"
	"slices"

	"github.com/unwind-lang/unwind/bigstep"
	"github.com/unwind-lang/unwind/semantics"
)

// The limits of the reference on a generated program, where the caller has no other wish.
const (
	DefaultFuel   = 2_000_000
	DefaultMemory = 256 << 20
)

// DefaultLimits returns those limits.
func DefaultLimits() semantics.Limits {
	return semantics.Limits{Fuel: DefaultFuel, MaxMemory: DefaultMemory}
}

// The engines count steps differently, so the others get this many times the steps that the
// reference took, and some to spare. That is little enough to stop an endless loop at once.
const (
	fuelAllowance = 50
	spareFuel     = 100_000
)

func (x *examination) job(t *trial) Job {
	limits := x.Limits
	if t.fromFile { // it may spend fuel on its input, for which no rule fires
		limits.Fuel = min(limits.Fuel, 1<<50) * fuelAllowance
	} else {
		limits.Fuel = int64(t.rules)*fuelAllowance + spareFuel
	}
	return Job{Program: t.Program, Input: t.Input, Limits: limits}
}

// A run is far below a limit if it would end under one that is this many times lower.
const farBelow = 10

// Below these, a limit says more of how an engine starts up than of the program.
const (
	leastTellingDepth  = 100
	leastTellingMemory = 64 << 20
)

// needless reports whether an engine reached a limit that the reference stays far below.
func (x *examination) needless(ctx context.Context, t *trial, reason string) bool {
	job := x.job(t)
	limits := job.Limits.OrDefaults()
	switch reason {
	case semantics.OutOfFuel:
		limits.Fuel /= farBelow
	case semantics.OutOfDepth:
		if limits.MaxDepth < leastTellingDepth {
			return false
		}
		limits.MaxDepth /= farBelow
	case semantics.OutOfMemory:
		// The Go engines measure the whole process, so only a worker, which runs one thing at a time, can tell.
		if limits.MaxMemory < leastTellingMemory || !x.alone {
			return false
		}
		limits.MaxMemory /= farBelow / 2
	}
	job.Limits = limits
	outcome, err := bigstep.Run(ctx, t.Program, job.config())
	return err == nil && outcome.End != semantics.Limited && ctx.Err() == nil
}

// ranOut tells the limits that each engine counts in its own way from those that a language sets.
func ranOut(reason string) bool {
	return slices.Contains([]string{semantics.OutOfFuel, semantics.OutOfDepth, semantics.OutOfMemory, semantics.OutOfTime, semantics.Interrupted}, reason)
}
