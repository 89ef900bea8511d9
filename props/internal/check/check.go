// Package check cross-checks the engines, on files or on generated programs.
//
// The big-step engine is the reference. A program on which it reaches a limit is
// inconclusive. Any other is run on every engine and held to each property. An engine
// fails if its outcome differs, if it reaches a limit that the reference stays far
// below, or if it hangs, crashes or grows without bound.
package check

import (
	"context"
	"slices"
	"sync/atomic"

	"github.com/unwind-lang/unwind/internal/engines"
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/semantics"
)

// The names of the properties that every language has.
const (
	Accepted     = "a generated program is accepted"
	Agreement    = "all engines give the same outcome"
	Termination  = "every engine ends where the reference does"
	Definition   = "the lowered program does what the language's own rules say"
	Environments = "substitution and environments agree"
	RoundTrip    = "printing and parsing round-trip"
	PlugBack     = "a machine state, plugged back into a term, has the same outcome"
	Derivation   = "every judgement of a derivation is an instance of its rule"
	Collection   = "collecting garbage changes nothing"
	Endless      = "a run that never ends stops at its limit"
	Printing     = "a result prints alike in Go and in C"
	Executable   = "a built executable does what the reference does"
)

// A Checker holds the programs of one language to the properties.
type Checker struct {
	Dialect *family.Dialect
	// Engines are compared with the reference.
	Engines []Engine
	// Limits are those of the reference.
	Limits semantics.Limits
	// Workers, unless it is nil, examine generated programs. Engines must then be unwind's own.
	Workers *Workers

	// alone says that nothing else runs in this process.
	alone bool
	// lingering counts the goroutines that would not stop.
	lingering atomic.Int32
}

// New returns a checker that compares some of unwind's own engines with the reference.
func New(d *family.Dialect, limits semantics.Limits, engineNames ...string) (*Checker, error) {
	c := &Checker{Dialect: d, Limits: limits}
	for _, name := range engineNames {
		engine, err := named(name)
		if err != nil {
			return nil, err
		}
		if name != engines.Bigstep {
			c.Engines = append(c.Engines, engine)
		}
	}
	return c, nil
}

func (c *Checker) engineNames() []string {
	names := []string{engines.Bigstep}
	for _, engine := range c.Engines {
		names = append(names, engine.Name)
	}
	return names
}

// Program checks one generated program, and returns its failure, unreduced, or nil.
func (c *Checker) Program(ctx context.Context, p family.Program) *Failure {
	c.warmUp(ctx)
	if r := c.judge(ctx, []subject{subjectOf(p)}, manner{}); ctx.Err() == nil {
		return r.Verdicts[0].Failure
	}
	return nil
}

// File checks the programs of a user's file, in this process. A failure is not reduced.
func (c *Checker) File(ctx context.Context, src *semantics.Source, o lang.Options, programs []*semantics.Program, input []byte) *Report {
	c.warmUp(ctx)
	r := c.supervised(ctx, manner{}, func(*examination) (trials []*trial) {
		for _, p := range programs {
			trials = append(trials, &trial{
				Trial: family.Trial{Source: src, Program: p, Input: input, Options: o},
				text:  src.Text, fromFile: true, several: len(programs) > 1,
			})
		}
		return trials
	})
	if ctx.Err() != nil {
		r.Verdicts = slices.Repeat([]verdict{{Limited: true}}, len(programs))
	} else if r.Trouble != nil {
		r.Verdicts = []verdict{c.onlyVerdict(subject{Text: src.Text, Input: input, Options: o}, r)}
	}
	report := c.newReport(family.Options{})
	for _, v := range r.Verdicts {
		if report.count(v); v.Failure != nil {
			report.Failures = append(report.Failures, *v.Failure)
		}
	}
	return report
}
