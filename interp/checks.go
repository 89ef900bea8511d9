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
		return m.shapeOf(v).position(c.Name) >= 0
	case semantics.WithTag:
		return v.hasTag(c.tagWord)
	default:
		return !v.hasTag(c.tagWord)
	}
}

// passesOn reports whether every check holds when the first operands have the
// given kinds, one each. A fast path then tests those kinds, and nothing else.
func (p *primitive) passesOn(kinds ...semantics.Kind) bool {
	return p.passesGiven(func(*check) bool { return false }, kinds...)
}

// passesGiven is passesOn for a fast path that also ensures the checks that covered accepts.
func (p *primitive) passesGiven(covered func(*check) bool, kinds ...semantics.Kind) bool {
	for i := range p.checks {
		if c := &p.checks[i]; !covered(c) && !p.implied(c, kinds) {
			return false
		}
	}
	return true
}

func (p *primitive) implied(c *check, kinds []semantics.Kind) bool {
	kindsOf := func(i int) semantics.Kind {
		switch o := p.operands[i]; {
		case o.constant != nil:
			return o.constant.kind()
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
		o := p.operands[c.Operand]
		if o.constant == nil {
			return false
		}
		operands := make([]value, c.Operand+1)
		operands[c.Operand] = *o.constant
		return c.holds(p.m, operands)
	}
	return false
}

// boundsIndex accepts the checks that hold of every index of an element.
func boundsIndex(c *check) bool {
	return c.Operand == 1 && (c.Test == semantics.BelowLength || c.Test == semantics.InRange && c.Low <= 0 && c.High >= lengthBits)
}

func excludesZero(c *check) bool {
	return c.Test == semantics.OutOfRange && c.Operand == 1 && c.Low == 0 && c.High == 0
}

// bits stands for the values whose word, masked, is as given.
type bits struct{ mask, word int64 }

// bitsOfKind returns the bits of the values of kind, if that is just one kind.
func bitsOfKind(kind semantics.Kind) (bits, bool) {
	if kind == semantics.IntKind {
		return bits{1, 0}, true
	}
	for tag := int64(boolTag); tag <= functionTag; tag += 2 {
		if kindOfTag[tag] == kind {
			return bits{0xff, tag}, true
		}
	}
	return bits{}, false
}

// bitsThatPass returns bits with which a lone operand passes every check. The last check suggests them.
func (p *primitive) bitsThatPass() (bits, bool) {
	if len(p.checks) == 0 {
		return bits{}, true
	}
	last := &p.checks[len(p.checks)-1]
	isLast := func(c *check) bool { return c == last }
	switch last.Test {
	case semantics.OfKind:
		kind := last.Kinds & -last.Kinds
		enough, ok := bitsOfKind(kind)
		return enough, ok && p.passesOn(kind)
	case semantics.WithTag:
		return bits{^lengthBits, last.tagWord}, p.passesGiven(isLast, semantics.DataKind)
	case semantics.OfLength:
		return bits{-1, header(tupleTag, int(last.Low), 0)}, p.passesGiven(isLast, semantics.TupleKind)
	}
	return bits{}, false
}
