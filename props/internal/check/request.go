package check

import (
	"context"
	"encoding/hex"
	"time"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/props/internal/family"
)

// A subject is a generated program as text. It and the other types here can be sent to a worker.
type subject struct {
	Text      string
	Input     []byte
	Options   lang.Options
	WellTyped bool
}

func subjectOf(p family.Program) subject {
	return subject{p.Tree.String(), p.Input, p.Options, p.WellTyped}
}

// A manner says how to examine programs.
type manner struct {
	// Thorough asks for every property, and for more machine states than a campaign has time for.
	Thorough bool
	// Hasty gives up early on an engine that seems to hang.
	Hasty bool
	// WithoutNative leaves out native code, which costs a process.
	WithoutNative bool
	// Only, unless it is empty, names the one property to test besides the agreement of the engines.
	Only string
	// Fuel, unless it is 0, stands in for the checker's own.
	Fuel int64
}

func (m manner) tests(property string) bool { return m.Only == "" || m.Only == property }

func (m manner) patience() time.Duration {
	if m.Hasty {
		return 300 * time.Millisecond
	}
	return 6 * time.Second // enough for the C compiler to build a language's routines
}

// A verdict is what became of one program.
type verdict struct {
	Limited     bool
	Fired       map[string]int
	OwnFired    map[string]int
	TypingFired map[string]int
	LeftOut     string
	Failure     *Failure
	// SparesNative says that the failure shows without native code.
	SparesNative bool
	// Reached is for the whole batch, whose programs share a process. Only the first verdict has it.
	Reached Coverage
}

// A response holds a verdict for each subject, unless there was trouble.
type response struct {
	Verdicts []verdict
	Trouble  *trouble
}

// respond examines some programs in this process.
func (c *Checker) respond(ctx context.Context, subjects []subject, m manner) response {
	return c.supervised(ctx, m, func(x *examination) []*trial {
		trials := make([]*trial, len(subjects))
		for i, s := range subjects {
			trials[i] = x.prepare(s)
		}
		return trials
	})
}

func (c *Checker) supervised(ctx context.Context, m manner, trialsOf func(*examination) []*trial) response {
	// An engine's own meter stops it well short of this.
	mostGrowth := 2 * max(c.Limits.OrDefaults().MaxMemory, DefaultMemory)
	r, trouble := supervise(ctx, m.patience(), mostGrowth, func(ctx context.Context, w *watch) (r response) {
		x := &examination{c, m, w, c.newCoverage()}
		trials := trialsOf(x)
		x.examine(ctx, trials)
		for _, t := range trials {
			r.Verdicts = append(r.Verdicts, x.verdictOn(ctx, t))
		}
		if len(trials) > 0 {
			r.Verdicts[0].Reached = x.reached
		}
		return r
	})
	r.Trouble = trouble
	return r
}

// ask has a worker examine some programs, if there are workers.
func (c *Checker) ask(ctx context.Context, subjects []subject, m manner) response {
	if c.Workers != nil {
		if r, started := c.Workers.ask(ctx, c.request(subjects, m)); started {
			return r
		}
	}
	r := c.respond(ctx, subjects, m)
	if r.Trouble != nil && r.Trouble.Lingers {
		c.lingering.Add(1)
	}
	return r
}

// judge returns a verdict on each program, up to the first that fails at least.
//
// If the batch meets trouble, the programs go one by one, in haste. One is blamed only if it
// meets trouble again with all the time allowed, so that a busy machine accuses nothing.
func (c *Checker) judge(ctx context.Context, subjects []subject, m manner) (r response) {
	if r = c.ask(ctx, subjects, m); r.Trouble == nil || ctx.Err() != nil {
		return r
	}
	hasty := m
	hasty.Hasty = true
	for _, s := range subjects {
		alone := c.ask(ctx, []subject{s}, hasty)
		if alone.Trouble != nil {
			alone = c.ask(ctx, []subject{s}, m)
		}
		v := c.onlyVerdict(s, alone)
		if r.Verdicts = append(r.Verdicts, v); v.Failure != nil || ctx.Err() != nil {
			break
		}
	}
	return r
}

// onlyVerdict returns the verdict on a program that was examined by itself. Trouble is then its failure.
func (c *Checker) onlyVerdict(s subject, r response) verdict {
	if r.Trouble == nil {
		return r.Verdicts[0]
	}
	return verdict{Failure: &Failure{
		Language: c.Dialect.Language.Name, Property: Termination, Detail: r.Trouble.Reason, Actual: r.Trouble.Reason, Expected: "an outcome",
		Source: s.Text, StdinHex: hex.EncodeToString(s.Input), NestedReturn: s.Options.NestedReturn,
	}}
}
