package interp

import "github.com/unwind-lang/unwind/semantics"

// A check is a [semantics.Check] with its tag resolved.
type check struct {
	*semantics.Check
	tagWord int64
}

func (c *check) holds(m *machine, operands []value) bool {
	v := operands[c.Operand]
	switch c.Test {
	case semantics.OfKind:
		return v.kind()&c.Kinds != 0
	case semantics.EitherOfKind:
		return (operands[0].kind()|operands[1].kind())&c.Kinds != 0
	case semantics.OfSameKind:
		return operands[0].kind() == operands[1].kind()
	case semantics.InRange:
		return int64(c.Low) <= v.int() && v.int() <= int64(c.High)
	case semantics.OutOfRange:
		return v.int() < int64(c.Low) || int64(c.High) < v.int()
	case semantics.BelowLength:
		return v.int() < int64(operands[0].length())
	case semantics.OfLength:
		return int64(v.length()) == int64(c.Low)
	case semantics.WithLabel:
		return m.position(v, c.Name) >= 0
	case semantics.WithTag:
		return v.hasTag(c.tagWord)
	default:
		return !v.hasTag(c.tagWord)
	}
}

// passesOn reports whether every check holds when the first operands have the
// given kinds, one each. A fast path then tests those kinds, and nothing else.
func (s *primSite) passesOn(kinds ...semantics.Kind) bool {
	return s.passesGiven(func(*check) bool { return false }, kinds...)
}

// passesGiven is passesOn for a fast path that also ensures the checks that covered accepts.
func (s *primSite) passesGiven(covered func(*check) bool, kinds ...semantics.Kind) bool {
	for i := range s.checks {
		if c := &s.checks[i]; !covered(c) && !s.implied(c, kinds) {
			return false
		}
	}
	return true
}

func (s *primSite) implied(c *check, kinds []semantics.Kind) bool {
	kindsOf := func(i int) semantics.Kind {
		switch o := s.operands[i]; {
		case o.constant:
			return o.box.kind()
		case i < len(kinds):
			return kinds[i]
		}
		return semantics.AnyKind
	}
	within := func(i int) bool { return kindsOf(i)&^c.Kinds == 0 }
	switch c.Test {
	case semantics.OfKind:
		return within(c.Operand)
	case semantics.EitherOfKind:
		return within(0) || within(1)
	case semantics.OfSameKind:
		return kindsOf(0) == kindsOf(1) && kindsOf(0)&(kindsOf(0)-1) == 0
	case semantics.WithoutTag:
		return kindsOf(c.Operand)&semantics.DataKind == 0
	case semantics.InRange, semantics.OutOfRange:
		o := s.operands[c.Operand]
		if !o.constant {
			return false
		}
		operands := make([]value, c.Operand+1)
		operands[c.Operand] = *o.box
		return c.holds(s.m, operands)
	}
	return false
}
