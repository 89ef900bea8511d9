package optimise

import (
	"slices"

	"github.com/unwind-lang/unwind/compiler/internal/ir"
	"github.com/unwind-lang/unwind/semantics"
)

var (
	floatCaptured     = ir.Point("floats: held back by a use in another function")
	floatCallsUnknown = ir.Point("floats: held back by unknown callers")
	floatResultsMixed = ir.Point("floats: result held back by a tail call")
	rawParameter      = ir.Point("floats: raw parameter of a function")
	rawAtLabel        = ir.Point("floats: raw parameter of a label")
	rawResult         = ir.Point("floats: raw result of a function")
	floatBoxed        = ir.Point("floats: object made for a raw float")
	boxReused         = ir.Point("floats: object used again")
	floatOpened       = ir.Point("floats: object opened for a raw parameter or result")
)

// Floats keeps out of the heap what arithmetic on floats gives, and each parameter or result that is
// always a float and can come from there. It adds a step wherever an object is wanted for such a raw
// float, or a raw float for an object. Afterwards no pass may change who calls a function.
func Floats(p *ir.Program) {
	f := floats{program: p, vars: make([]floatVar, p.Vars())}
	if f.survey(p.Main); len(f.computed) == 0 {
		return
	}
	for _, fn := range f.funcs {
		f.connect(fn)
	}
	for _, fn := range f.funcs {
		f.barIfOpen(fn)
	}
	for _, v := range f.computed {
		f.makeRaw(v)
	}
	f.rewrite(p.Main)
}

type floats struct {
	program *ir.Program
	vars    []floatVar
	funcs   []*ir.Func
	// computed holds the results of arithmetic.
	computed []*ir.Var
}

type floatVar struct {
	owner *ir.Func
	// barred says that it must hold an object, and passed that it is a function with unknown callers.
	barred, passed bool
	// feeds has the parameters and results that it goes to, and twins the results that must be as it is.
	feeds, twins []*ir.Var
	// box holds its object, in the block at hand.
	box *ir.Var
}

func (f *floats) of(v *ir.Var) *floatVar { return &f.vars[v.ID] }

func (f *floats) survey(in *ir.Func) {
	f.funcs = append(f.funcs, in)
	if in.Result == nil {
		in.Result = f.program.NewVar(semantics.AnyKind)
		f.vars = append(f.vars, floatVar{})
	}
	f.define(in, in.Params...)
	ir.Walk(in.Body, func(s *ir.Step) {
		for i, a := range s.Args {
			about := f.of(a)
			about.passed = about.passed || i > 0 || s.Callee == nil || directCallee(s) == nil
			if about.owner != in {
				f.program.CountIf(a.Const == nil && a.Kinds == semantics.FloatKind, floatCaptured)
				about.barred = true
			}
		}
		if s.Dest != nil {
			f.define(in, s.Dest)
		}
		if s.Does(semantics.IntToFloat) || s.Op == ir.Prim && s.ReadsFloats() && !s.Does(semantics.FloatToInt) {
			f.computed = append(f.computed, s.Dest)
		}
		if s.Label != nil && s.Op != ir.Jump {
			f.define(in, s.Label.Params...)
		}
		for _, inner := range s.Funcs {
			f.define(in, inner.Bound)
			f.survey(inner)
		}
	})
}

func (f *floats) define(owner *ir.Func, vars ...*ir.Var) {
	for _, v := range vars {
		f.of(v).owner = owner
	}
}

// connect notes where the variables of a function go.
func (f *floats) connect(in *ir.Func) {
	feed := func(args, params []*ir.Var) {
		for i, a := range args {
			if params[i].Kinds == semantics.FloatKind {
				f.of(a).feeds = append(f.of(a).feeds, params[i])
			}
		}
	}
	ir.Walk(in.Body, func(s *ir.Step) {
		switch {
		case s.Op == ir.Try:
			f.of(s.Label.Params[0]).barred = true
		case s.Op == ir.Jump || s.Op == ir.Loop:
			feed(s.Args, s.Label.Params)
		case s.Op == ir.Return:
			feed(s.Args, []*ir.Var{in.Result})
		case s.Op == ir.TailCall && !f.isKnown(s.Callee):
			f.of(in.Result).barred = true
		case f.isKnown(s.Callee):
			feed(s.Args[1:], s.Callee.Params)
			given := in.Result
			if s.Op == ir.Call {
				given = s.Dest
			}
			f.of(given).twins = append(f.of(given).twins, s.Callee.Result)
			f.of(s.Callee.Result).twins = append(f.of(s.Callee.Result).twins, given)
		}
	})
}

// isKnown reports whether every call of a function names it. A dead call may name one that has been dropped.
func (f *floats) isKnown(fn *ir.Func) bool {
	return fn != nil && fn != f.program.Main && f.of(fn.Bound).owner != nil && !f.of(fn.Bound).passed
}

// barIfOpen keeps to objects what a function takes and gives, where some caller or callee expects them.
func (f *floats) barIfOpen(fn *ir.Func) {
	known, room := f.isKnown(fn), ir.FloatRegisters
	for _, param := range fn.Params {
		if param.Kinds == semantics.FloatKind {
			room--
			f.of(param).barred = f.program.CountIf(!known, floatCallsUnknown) || room < 0 || f.of(param).barred
		}
	}
	f.of(fn.Result).barred = f.of(fn.Result).barred || !known
}

// makeRaw makes v raw, with its twins, if all of them can be. It goes on to what they feed.
func (f *floats) makeRaw(first *ir.Var) {
	for waiting := []*ir.Var{first}; len(waiting) > 0; {
		v := waiting[len(waiting)-1]
		waiting = waiting[:len(waiting)-1]
		if v.Raw || f.of(v).barred {
			continue
		}
		group, possible := f.twinsOf(v)
		f.program.CountIf(!possible && len(group) > 1, floatResultsMixed)
		for _, twin := range group {
			if twin.Raw, f.of(twin).barred = possible, !possible; possible {
				waiting = append(waiting, f.of(twin).feeds...)
			}
		}
	}
}

// twinsOf returns v and all that must be as it is, and whether they can be raw.
func (f *floats) twinsOf(v *ir.Var) (group []*ir.Var, possible bool) {
	group, possible = []*ir.Var{v}, true
	for i := 0; i < len(group); i++ {
		about := f.of(group[i])
		possible = possible && !about.barred && group[i].Kinds&^semantics.FloatKind == 0
		group, about.twins = append(group, about.twins...), nil
	}
	return group, possible
}

func (f *floats) rewrite(in *ir.Func) {
	f.program.CountIf(in.GivesRaw(), rawResult)
	for _, param := range in.Params {
		f.program.CountIf(param.Raw, rawParameter)
	}
	in.Body = f.block(in.Body, in)
}

func (f *floats) block(block []*ir.Step, in *ir.Func) []*ir.Step {
	out := make([]*ir.Step, 0, len(block))
	var boxed []*ir.Var
	for _, s := range block {
		s.Args = slices.Clone(s.Args) // steps may share them
		for i, a := range s.Args {
			switch wanted := s.WantsRaw(i, in); {
			case s.ReadsFloats() || a.Raw == wanted:
				f.program.CountIf(wanted && s.Label != nil, rawAtLabel)
			case f.program.CountIf(wanted, floatOpened):
				out = append(out, f.convert(ir.Unbox, a, s))
				s.Args[i] = ir.Last(out).Dest
			default:
				if about := f.of(a); !f.program.CountIf(about.box != nil, boxReused) {
					f.program.Count(floatBoxed)
					out = append(out, f.convert(ir.Box, a, s))
					about.box, boxed = ir.Last(out).Dest, append(boxed, a)
				}
				s.Args[i] = f.of(a).box
			}
		}
		for _, inner := range s.Funcs {
			f.rewrite(inner)
		}
		if s.Body != nil {
			s.Body = f.block(s.Body, in)
		}
		out = append(out, s)
	}
	for _, v := range boxed {
		f.of(v).box = nil
	}
	return out
}

func (f *floats) convert(op ir.Op, v *ir.Var, user *ir.Step) *ir.Step {
	s := f.program.Named(&ir.Step{Op: op, Span: user.Span, Args: []*ir.Var{v}}, semantics.FloatKind)
	s.Dest.Raw = op == ir.Unbox
	return s
}
