package interp

import (
	"slices"

	"github.com/unwind-lang/unwind/semantics"
)

// A callSite is one Apply, or a run of one-argument Applies such as f a b c.
type callSite struct {
	m      *machine
	terms  []*semantics.Apply // in the order of their calls
	callee *operand
	args   row
	base   int   // the slot where the callee's frame starts
	wanted int64 // the word of a function that takes just these arguments
	tail   bool
}

// arguments translates the arguments of a call, and places the callee's frame.
func (t *translator) arguments(terms []semantics.Term) (base int, args row) {
	top := t.top
	t.reserve(t.nesting / nestingPerSlot)
	base = t.reserve(1)
	// Calls among the arguments start above the spare slots, and need none again.
	nesting := t.nesting
	t.nesting %= nestingPerSlot
	args = t.row(terms)
	t.top, t.nesting = top, nesting
	return base, args
}

func (t *translator) apply(e *semantics.Apply, tail bool) code {
	s := &callSite{m: t.m, terms: []*semantics.Apply{e}, tail: tail}
	args := e.Args
	for len(e.Args) == 1 && len(s.terms) < longestChain {
		inner, ok := s.terms[0].Fun.(*semantics.Apply)
		if !ok || len(inner.Args) != 1 {
			break
		}
		s.terms, args = slices.Insert(s.terms, 0, inner), slices.Concat(inner.Args, args)
	}
	s.callee, s.wanted = t.operand(s.terms[0].Fun), header(functionTag, len(e.Args), len(s.terms))
	s.base, s.args = t.arguments(args)
	if tail {
		return s.tailCall()
	}
	return s.nestedCall()
}

// nestedCall repeats the text of [machine.call], which Go will not inline.
func (s *callSite) nestedCall() code {
	m, callee, box, wanted, base, count := s.m, s.callee, s.callee.box, s.wanted, s.base, len(s.args.operands)
	if count == 1 {
		arg := s.args.operands[0]
		return func(f frame) value {
			var fn value
			if box != nil {
				fn = *box
			} else {
				fn = callee.get(f)
			}
			if fn.n != wanted {
				return s.stepwise(f, fn)
			}
			a := arg.get(f)
			if a.isSignal() {
				return a
			}
			g := f.above(base)
			if *g.slot(1) = a; !m.admit(f, g, fn.p) {
				return m.callSlowly(g, 1)
			}
			result := functionOf(fn.p).body(g)
			if result.stopsCall() {
				return m.finish(g, result)
			}
			return result
		}
	}
	args := s.args.operands
	return func(f frame) value {
		var fn value
		if box != nil {
			fn = *box
		} else {
			fn = callee.get(f)
		}
		if fn.n != wanted {
			return s.stepwise(f, fn)
		}
		g := f.above(base)
		for i, arg := range args {
			a := arg.get(f)
			if a.isSignal() {
				return a
			}
			*g.slot(1 + i) = a
		}
		if !m.admit(f, g, fn.p) {
			return m.callSlowly(g, count)
		}
		result := functionOf(fn.p).body(g)
		if result.stopsCall() {
			return m.finish(g, result)
		}
		return result
	}
}

// tailCall keeps up to three arguments in Go variables until all are evaluated.
func (s *callSite) tailCall() code {
	callee, box, wanted, args := s.callee, s.callee.box, s.wanted, s.args.operands
	if len(args) == 0 || len(args) > 3 {
		return func(f frame) value {
			fn := callee.get(f)
			if fn.n != wanted {
				return s.stepwise(f, fn)
			}
			if v := s.args.fill(f); v.isSignal() {
				return v
			}
			return s.replaceFrame(f, fn, len(args))
		}
	}
	var padded [3]*operand
	copy(padded[:], args)
	first, second, third := padded[0], padded[1], padded[2]
	return func(f frame) value {
		var fn value
		if box != nil {
			fn = *box
		} else {
			fn = callee.get(f)
		}
		if fn.n != wanted {
			return s.stepwise(f, fn)
		}
		a := first.get(f)
		if a.isSignal() {
			return a
		}
		if second != nil {
			b := second.get(f)
			if b.isSignal() {
				return b
			}
			if third != nil {
				c := third.get(f)
				if c.isSignal() {
					return c
				}
				*f.slot(3) = c
			}
			*f.slot(2) = b
		}
		*f.slot(1), f.head().p = a, fn.p
		return word(tailCalling)
	}
}

// replaceFrame makes a tail call with the first count slots of the row.
func (s *callSite) replaceFrame(f frame, fn value, count int) value {
	for i := range count {
		*f.slot(1 + i) = *f.slot(s.args.first + i)
	}
	f.head().p = fn.p
	return word(tailCalling)
}

// stepwise makes the calls one by one, when fn does not take just the site's arguments.
func (s *callSite) stepwise(f frame, fn value) value {
	arity := len(s.terms[0].Args)
	for done := 0; done < len(s.terms) && !fn.isSignal(); {
		fits := fn.tag() == functionTag && fn.length() == arity
		whole := fits && done+fn.number() <= len(s.terms)
		links := 1
		if whole {
			links = fn.number()
		}
		args := row{s.args.operands[done*arity : (done+links)*arity], s.args.first}
		if v := args.fill(f); v.isSignal() {
			return v
		}
		switch {
		case !fits:
			return s.refuse(s.terms[done], fn)
		case !whole:
			fn = collect(fn, *f.slot(args.first))
			s.m.ticks--
		case s.tail && done+links == len(s.terms):
			return s.replaceFrame(f, fn, len(args.operands))
		default:
			fn = s.m.call(f, f.above(s.base), fn.p, len(args.operands))
		}
		done += links
	}
	return fn
}

func (s *callSite) refuse(e *semantics.Apply, callee value) value {
	if e.Faults == nil {
		panic("a call that the lowering took for right is wrong")
	}
	fault := &e.Faults.NotFunction
	if callee.tag() == functionTag {
		fault = &e.Faults.Arity
	}
	return s.m.trigger(fault, &e.Span, callee, integer(int64(len(e.Args))))
}
