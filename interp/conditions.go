package interp

import (
	"math"

	"github.com/unwind-lang/unwind/semantics"
)

// An ordering is the set of ways in which two integers may compare for a test to hold.
type ordering uint8

const (
	below ordering = 1 << iota
	level
	above
)

func (o ordering) holds(a, b int64) bool {
	found := level
	if a < b {
		found = below
	}
	if a > b {
		found = above
	}
	return o&found != 0
}

// ordering returns the test that s makes of two integers, or 0 if it is something else.
func (s *primSite) ordering() ordering {
	var o ordering
	switch s.Op {
	case semantics.Less:
		o = below
	case semantics.LessEqual:
		o = below | level
	case semantics.Greater:
		o = above
	case semantics.GreaterEqual:
		o = above | level
	case semantics.Same, semantics.Equal:
		o = level
	}
	if o == 0 || len(s.operands) != 2 || !s.passesOn(semantics.IntKind, semantics.IntKind) {
		return 0
	}
	return o
}

// wordTest reports whether s, with no check to make, only asks if some bits of
// its first operand's word are as wanted.
func (s *primSite) wordTest() (mask, wanted int64, ok bool) {
	if len(s.operands) == 2 && (s.Op == semantics.Same || s.Op == semantics.Equal) && s.operands[1].constant {
		k := s.operands[1].box
		return -1, k.n, (k.isInt() || k.tag() < cellTag) && s.passesOn()
	}
	if len(s.operands) != 1 || !s.passesOn() {
		return 0, 0, false
	}
	switch s.Op {
	case semantics.Not:
		return -1, falseWord, true
	case semantics.HasTag:
		return ^lengthBits, s.word, true
	case semantics.HasLabels:
		return -1, s.word, true
	case semantics.IsKind:
		return kindTest(s.Kinds)
	}
	return 0, 0, false
}

// kindTest is wordTest for being of one kind.
func kindTest(kind semantics.Kind) (mask, wanted int64, ok bool) {
	if kind == semantics.IntKind {
		return 1, 0, true
	}
	for tag := int64(boolTag); tag <= functionTag; tag += 2 {
		if kindOfTag[tag] == kind {
			return 0xff, tag, true
		}
	}
	return 0, 0, false
}

// comparison returns the fast path of a test whose result is wanted as a value, or nil.
func (s *primSite) comparison() code {
	if mask, wanted, ok := s.wordTest(); ok {
		subject := s.operands[0]
		return func(f frame) value {
			a := subject.get(f)
			if a.isSignal() {
				return a
			}
			return boolean(a.n&mask == wanted)
		}
	}
	if order := s.ordering(); order != 0 {
		left, right := s.operands[0], s.operands[1]
		return func(f frame) value {
			a := left.get(f)
			if !a.isInt() {
				return s.resume2(f, a)
			}
			b := right.get(f)
			if !b.isInt() {
				return s.apply2(word(a.n), b)
			}
			return boolean(order.holds(a.n, b.n))
		}
	}
	if s.Op == semantics.Not && len(s.operands) == 1 && s.passesOn(semantics.BoolKind) {
		subject := s.operands[0]
		return func(f frame) value {
			a := subject.get(f)
			if !a.isBool() {
				return s.apply1(a)
			}
			return word(a.n ^ trueWord ^ falseWord)
		}
	}
	return nil
}

// A fork is the two branches of an If.
type fork struct {
	m               *machine
	term            *semantics.If
	then, otherwise *operand
}

// choose goes on from the value of the condition.
func (k *fork) choose(f frame, condition value) value {
	switch {
	case condition.n == falseWord:
		return k.otherwise.get(f)
	case condition.isSignal():
		return condition
	case condition.n != trueWord && k.term.NotBool != nil:
		return k.m.trigger(k.term.NotBool, &k.term.Span, condition)
	}
	return k.then.get(f)
}

func (t *translator) conditional(e *semantics.If, tail bool) code {
	k := &fork{t.m, e, t.branch(e.Then, tail), t.branch(e.Else, tail)}
	var condition *operand
	if test, ok := e.Cond.(*semantics.Primitive); ok {
		s := t.primitive(test)
		if fused := k.fuse(s); fused != nil {
			return fused
		}
		condition = &operand{code: s.code()}
	} else {
		condition = t.operand(e.Cond)
	}
	then, otherwise := k.then, k.otherwise
	return func(f frame) value {
		switch v := condition.get(f); v.n {
		case trueWord:
			return then.get(f)
		case falseWord:
			return otherwise.get(f)
		default:
			return k.choose(f, v)
		}
	}
}

// fuse returns code that tests and branches with no boolean in between, or nil.
func (k *fork) fuse(s *primSite) code {
	then, otherwise := k.then, k.otherwise
	if mask, wanted, ok := s.wordTest(); ok {
		subject := s.operands[0]
		return func(f frame) value {
			switch a := subject.get(f); {
			case a.n&mask == wanted:
				return then.get(f)
			case a.isSignal():
				return a
			}
			return otherwise.get(f)
		}
	}
	order := s.ordering()
	if order == 0 {
		return nil
	}
	left, right := s.operands[0], s.operands[1]
	if right.constant && right.box.isInt() {
		closed, inside, outside := order, then, otherwise
		if order&level == 0 {
			closed, inside, outside = ^order, otherwise, then
		}
		low, width := closed.interval(right.box.n)
		return func(f frame) value {
			switch a := left.get(f); {
			case !a.isInt():
				return k.choose(f, s.resume2(f, a))
			case uint64(a.n-low) <= width:
				return inside.get(f)
			}
			return outside.get(f)
		}
	}
	return func(f frame) value {
		a := left.get(f)
		if !a.isInt() {
			return k.choose(f, s.resume2(f, a))
		}
		switch b := right.get(f); {
		case !b.isInt():
			return k.choose(f, s.apply2(word(a.n), b))
		case order.holds(a.n, b.n):
			return then.get(f)
		}
		return otherwise.get(f)
	}
}

// interval returns the words that stand in order o to bound. The order includes level.
func (o ordering) interval(bound int64) (low int64, width uint64) {
	low, high := bound, bound
	if o&below != 0 {
		low = math.MinInt64
	}
	if o&above != 0 {
		high = math.MaxInt64
	}
	return low, uint64(high - low)
}
