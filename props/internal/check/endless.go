package check

import (
	"context"
	"fmt"
	"slices"

	"github.com/unwind-lang/unwind/bigstep"
	"github.com/unwind-lang/unwind/internal/engines"
	s "github.com/unwind-lang/unwind/semantics"
)

const endlessOneIn = 101

// A runaway is a term that goes on until it reaches one limit.
type runaway struct {
	what, reason string
	term         s.Term
	limit        func(l *s.Limits, rules int)
	// nativeOnly is for a limit that would take the Go engines too long to reach.
	nativeOnly bool
}

func runaways() []runaway {
	f, x, one := &s.Var{Name: "f"}, &s.Var{Name: "x"}, &s.Lit{Value: s.Int(1)}
	call := func(arg s.Term) s.Term { return &s.Apply{Fun: f, Args: []s.Term{arg}} }
	pair := func(a, b s.Term) s.Term {
		return &s.Primitive{Prim: &s.Prim{Op: s.MakeData, Tag: "pair"}, Args: []s.Term{a, b}}
	}
	recurring := func(body s.Term) s.Term {
		return &s.LetRec{Names: []string{f.Name}, Funs: []*s.Fun{{Params: []string{x.Name}, Body: body}}, Body: call(one)}
	}
	deepening := recurring(pair(x, call(x)))
	fuel := func(l *s.Limits, rules int) { l.Fuel = int64(1000 + farBelow*rules) }
	return []runaway{
		{"a loop", s.OutOfFuel, &s.While{Cond: &s.Lit{Value: s.Bool(true)}, Body: one}, fuel, false},
		{"a loop of tail calls", s.OutOfFuel, recurring(call(x)), fuel, false},
		{"a recursion", s.OutOfFuel, deepening, fuel, false},
		{"a recursion", s.OutOfDepth, deepening, func(l *s.Limits, rules int) { l.Fuel, l.MaxDepth = 0, 100+rules }, false},
		// The stack has room for the default depth of the largest frame, which may be more memory than a generated program gets.
		{"a recursion", s.OutOfDepth, deepening, func(l *s.Limits, _ int) { *l = s.Limits{} }, true},
		{"a growing list", s.OutOfMemory, recurring(call(pair(x, x))), func(l *s.Limits, _ int) { l.Fuel, l.MaxMemory = 0, 4<<20 }, true},
	}
}

// limitsStopARunaway puts a runaway before one of a program's operations. If that place is
// reached, no handler may see the limit, and what was written before must be kept.
func (x *examination) limitsStopARunaway(ctx context.Context, t *trial) error {
	if !x.samples(t, endlessOneIn) || t.rules > briefRun {
		return nil
	}
	all := runaways()
	if !x.Thorough {
		all = all[t.hash()/endlessOneIn%len(all):][:1]
	}
	for _, r := range all {
		job := Job{Program: interrupted(t, r.term), Input: t.Input, Limits: x.Limits}
		job.Limits.Fuel = int64(100 + farBelow*t.rules)
		want, err := bigstep.Run(ctx, job.Program, job.config())
		if err != nil || want.Reason != s.OutOfFuel {
			return err
		}
		r.limit(&job.Limits, t.rules)
		if err := x.allStop(ctx, job, r, want.Output); err != nil {
			return err
		}
	}
	return nil
}

// interrupted returns the program with a term before one of its primitives, which its text decides.
func interrupted(t *trial, runaway s.Term) *s.Program {
	var places []s.Term
	s.Walk(t.Program.Body, func(e s.Term) bool {
		if _, ok := e.(*s.Primitive); ok {
			places = append(places, e)
		}
		return true
	})
	left := t.hash() % (len(places) + 1)
	return t.Program.WithBody(s.Rewrite(t.Program.Body, func(e s.Term) s.Term {
		if _, ok := e.(*s.Primitive); ok {
			if left--; left == -1 {
				return &s.Seq{First: runaway, Second: e}
			}
		}
		return e
	}))
}

// allStop holds only unwind's own engines to the limit. Someone else's need not count at all.
func (x *examination) allStop(ctx context.Context, job Job, r runaway, output string) error {
	for _, name := range x.engineNames() {
		if !slices.Contains(engines.Names, name) || name == engines.Native && !x.hasNative() || name != engines.Native && r.nativeOnly {
			continue
		}
		run, _ := engines.Find(name)
		got, err := guarded(ctx, run, job)
		if err != nil && !unsupported(err) {
			return fmt.Errorf("with %s that never ends put in, %s fails: %w", r.what, name, err)
		}
		if err == nil && ctx.Err() == nil && (got.Reason != r.reason || got.Output != output) {
			return fmt.Errorf("with %s that never ends put in, %s should print %.200q and say %q\nbut it prints %.200q and ends with a %s: %q",
				r.what, name, output, r.reason, got.Output, got.End, got.Reason)
		}
	}
	return nil
}
