package interp

import (
	"unsafe"

	"github.com/unwind-lang/unwind/semantics"
)

// construction returns the fast path of making a small structure, or nil.
func (s *primSite) construction() code {
	makes := s.Op == semantics.MakeData || s.Op == semantics.MakeRecord || s.Op == semantics.MakeCell || s.Op == semantics.MakeTuple
	if !makes || !s.passesOn() {
		return nil
	}
	header := s.word
	switch len(s.operands) {
	case 0:
		if s.Op != semantics.MakeTuple { // which has an identity
			return constantOperand(structure(header, nil)).code
		}
	case 1:
		only := s.operands[0]
		return func(f frame) value {
			a := only.get(f)
			if a.isSignal() {
				return a
			}
			return value{unsafe.Pointer(&[1]value{a}), header}
		}
	case 2:
		first, second := s.operands[0], s.operands[1]
		return func(f frame) value {
			a := first.get(f)
			if a.isSignal() {
				return a
			}
			b := second.get(f)
			if b.isSignal() {
				return b
			}
			return value{unsafe.Pointer(&[2]value{a, b}), header}
		}
	}
	return func(f frame) value {
		if v := s.fill(f); v.isSignal() {
			return v
		}
		return structure(header, f.slots(s.first, len(s.operands)))
	}
}

// access returns the fast path of checking, reading or writing a structure, or nil.
func (s *primSite) access() code {
	switch count := len(s.operands); {
	case s.Op == semantics.Identity && count == 1:
		return s.assertion()
	case s.Op == semantics.Field && count == 1:
		return s.field()
	case s.Op == semantics.Select && count == 1:
		return s.selection()
	case s.Op == semantics.Get && count == 1 && s.passesOn(semantics.CellKind):
		return s.get()
	case s.Op == semantics.Set && count == 2 && s.passesOn(semantics.CellKind):
		return s.set()
	case s.Op == semantics.GetIndex && count == 2 && s.passesGiven(boundsIndex, semantics.TupleKind, semantics.IntKind):
		return s.element()
	}
	return nil
}

func boundsIndex(c *check) bool {
	return c.Operand == 1 && (c.Test == semantics.BelowLength || c.Test == semantics.InRange && c.Low <= 0 && c.High >= lengthBits)
}

func (s *primSite) assertion() code {
	if len(s.checks) != 1 {
		return nil
	}
	subject, kinds, tagWord := s.operands[0], s.checks[0].Kinds, s.checks[0].tagWord
	switch test := s.checks[0].Test; test {
	case semantics.OfKind:
		return func(f frame) value {
			a := subject.get(f)
			if a.kind()&kinds != 0 {
				return a
			}
			return s.apply1(a)
		}
	case semantics.WithTag, semantics.WithoutTag:
		wanted := test == semantics.WithTag
		return func(f frame) value {
			a := subject.get(f)
			if a.hasTag(tagWord) == wanted {
				return a
			}
			return s.apply1(a)
		}
	}
	return nil
}

func (s *primSite) field() code {
	return s.cachedPart(func(value) int { return s.Index })
}

func (s *primSite) selection() code {
	return s.cachedPart(func(record value) int { return s.m.position(record, s.Labels[0]) })
}

// cachedPart reads a part of the only operand. Every check looks only at the
// operand's word, so the site remembers the last word that passed, and the part's position.
func (s *primSite) cachedPart(position func(value) int) code {
	subject := s.operands[0]
	cache := &struct {
		word  int64
		index int
	}{word: noWord}
	miss := func(a value) value {
		part := s.apply1(a)
		if !part.isSignal() {
			cache.word, cache.index = a.n, position(a)
		}
		return part
	}
	return func(f frame) value {
		a := subject.get(f)
		if a.n == cache.word {
			return *a.part(cache.index)
		}
		return miss(a)
	}
}

func (s *primSite) get() code {
	subject := s.operands[0]
	return func(f frame) value {
		a := subject.get(f)
		if a.n == cellWord {
			return *a.part(0)
		}
		return s.apply1(a)
	}
}

func (s *primSite) set() code {
	target, source := s.operands[0], s.operands[1]
	return func(f frame) value {
		a := target.get(f)
		if a.n != cellWord {
			return s.resume2(f, a)
		}
		b := source.get(f)
		if !b.isSignal() {
			*a.part(0) = b
		}
		return b
	}
}

func (s *primSite) element() code {
	subject, index := s.operands[0], s.operands[1]
	if index.constant && index.box.isInt() && index.box.int() >= 0 {
		i := int(index.box.int())
		return func(f frame) value {
			a := subject.get(f)
			if a.tag() == tupleTag && i < a.length() {
				return *a.part(i)
			}
			return s.resume2(f, a)
		}
	}
	return func(f frame) value {
		a := subject.get(f)
		if a.tag() != tupleTag {
			return s.resume2(f, a)
		}
		b := index.get(f)
		if b.isInt() && uint64(b.int()) < uint64(a.length()) {
			return *a.part(int(b.int()))
		}
		return s.apply2(a, b)
	}
}
