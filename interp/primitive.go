package interp

import (
	"slices"

	"github.com/unwind-lang/unwind/semantics"
)

// A primSite is one use of a primitive. Its fast path, if it has one, handles
// the usual operands, and leaves all others to apply.
type primSite struct {
	*semantics.Prim
	row    // the written operands, then the extra ones
	m      *machine
	where  *semantics.Span
	checks []check
	word   int64 // of the data, record or tuple that the operation makes or tests for
}

func (t *translator) primitive(e *semantics.Primitive) *primSite {
	terms := slices.Clip(e.Args)
	for _, v := range e.Prim.Extra {
		terms = append(terms, &semantics.Lit{Value: v})
	}
	s := &primSite{Prim: e.Prim, row: t.row(terms), m: t.m, where: &e.Span, checks: make([]check, len(e.Prim.Checks))}
	for i := range s.checks {
		c := &e.Prim.Checks[i]
		if s.checks[i].Check = c; c.Test == semantics.WithTag || c.Test == semantics.WithoutTag {
			s.checks[i].tagWord = t.m.dataWord(c.Name, 0)
		}
	}
	switch s.Op {
	case semantics.MakeData:
		s.word = t.m.dataWord(s.Tag, len(terms))
	case semantics.HasTag:
		s.word = t.m.dataWord(s.Tag, 0)
	case semantics.MakeRecord, semantics.HasLabels:
		s.word = t.m.shape(s.Labels).word
	case semantics.MakeCell:
		s.word = cellWord
	case semantics.MakeTuple:
		s.word = header(tupleTag, len(terms), 0)
	case semantics.Await:
		t.concurrent = true
	}
	return s
}

func (s *primSite) code() code {
	for _, specialise := range [...]func(*primSite) code{
		(*primSite).arithmetic, (*primSite).comparison, (*primSite).construction, (*primSite).access,
	} {
		if fast := specialise(s); fast != nil {
			return fast
		}
	}
	return func(f frame) value {
		if v := s.fill(f); v.isSignal() {
			return v
		}
		return s.apply(f.slots(s.first, len(s.operands)))
	}
}

// apply makes the checks and does the operation.
func (s *primSite) apply(operands []value) value {
	for i := range s.checks {
		if c := &s.checks[i]; !c.holds(s.m, operands) {
			return s.m.trigger(&c.Fault, s.where, operands...)
		}
	}
	return s.operate(operands)
}

// apply1 is the slow path of one operand, which may be a signal.
func (s *primSite) apply1(a value) value {
	if a.isSignal() {
		return a
	}
	return s.apply([]value{a})
}

// apply2 is the slow path of two operands, of which the second may be a signal.
func (s *primSite) apply2(a, b value) value {
	if b.isSignal() {
		return b
	}
	return s.apply([]value{a, b})
}

// resume2 is the slow path of two operands when only the first is evaluated.
func (s *primSite) resume2(f frame, a value) value {
	if a.isSignal() {
		return a
	}
	return s.apply2(a, s.operands[1].get(f))
}
