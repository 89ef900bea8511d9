package interp

import "github.com/unwind-lang/unwind/semantics"

// arithmetic returns the fast path of an operation on two numbers or two booleans, or nil.
func (s *primSite) arithmetic() code {
	if len(s.operands) != 2 {
		return nil
	}
	onIntegers := s.passesOn(semantics.IntKind, semantics.IntKind)
	switch op := s.Op; {
	case (op == semantics.Add || op == semantics.Subtract) && onIntegers:
		return s.sum()
	case op == semantics.Multiply && onIntegers:
		return s.product()
	case (op == semantics.Quotient || op == semantics.Remainder) && s.passesGiven(excludesZero, semantics.IntKind, semantics.IntKind):
		return s.division()
	case (op == semantics.And || op == semantics.Or) && s.passesOn(semantics.BoolKind, semantics.BoolKind):
		return s.logic()
	case semantics.FloatAdd <= op && op <= semantics.FloatGreaterEqual && s.passesOn(semantics.FloatKind, semantics.FloatKind):
		return s.floating()
	}
	return nil
}

func excludesZero(c *check) bool {
	return c.Test == semantics.OutOfRange && c.Operand == 1 && c.Low == 0 && c.High == 0
}

// sum adds or subtracts. Overflow takes the slow path, whether it wraps or not.
func (s *primSite) sum() code {
	left, right := s.operands[0], s.operands[1]
	if right.constant && right.box.isInt() && right.box.int() != int64(semantics.MinInt) {
		return s.offset()
	}
	if s.Op == semantics.Add {
		return func(f frame) value {
			a := left.get(f)
			if !a.isInt() {
				return s.resume2(f, a)
			}
			b := right.get(f)
			if r := a.n + b.n; b.isInt() && (a.n^r)&(b.n^r) >= 0 {
				return word(r)
			}
			return s.apply2(word(a.n), b)
		}
	}
	return func(f frame) value {
		a := left.get(f)
		if !a.isInt() {
			return s.resume2(f, a)
		}
		b := right.get(f)
		if r := a.n - b.n; b.isInt() && (a.n^b.n)&(a.n^r) >= 0 {
			return word(r)
		}
		return s.apply2(word(a.n), b)
	}
}

// offset adds or subtracts a constant.
func (s *primSite) offset() code {
	left, k := s.operands[0], s.operands[1].box.n
	if s.Op == semantics.Subtract {
		k = -k
	}
	if slot := left.slot; left.isLocal() {
		return func(f frame) value {
			a := f.slot(slot)
			if r := a.n + k; a.isInt() && (a.n^r)&(k^r) >= 0 {
				return word(r)
			}
			return s.resume2(f, *a)
		}
	}
	evaluate := left.code
	return func(f frame) value {
		a := evaluate(f)
		if r := a.n + k; a.isInt() && (a.n^r)&(k^r) >= 0 {
			return word(r)
		}
		return s.resume2(f, a)
	}
}

func (s *primSite) product() code {
	left, right, wraps := s.operands[0], s.operands[1], s.Overflow == nil
	return func(f frame) value {
		a := left.get(f)
		if !a.isInt() {
			return s.resume2(f, a)
		}
		b := right.get(f)
		if b.isInt() && (wraps || a.n == int64(int32(a.n)) && b.n == int64(int32(b.n))) {
			return word(a.int() * b.n)
		}
		return s.apply2(word(a.n), b)
	}
}

func (s *primSite) division() code {
	left, right, remainder := s.operands[0], s.operands[1], s.Op == semantics.Remainder
	return func(f frame) value {
		a := left.get(f)
		if !a.isInt() {
			return s.resume2(f, a)
		}
		switch b := right.get(f); {
		case !b.isInt() || b.n <= 0:
			return s.apply2(word(a.n), b)
		case remainder:
			return word(a.n % b.n)
		default:
			return integer(a.n / b.n)
		}
	}
}

func (s *primSite) logic() code {
	left, right, and := s.operands[0], s.operands[1], s.Op == semantics.And
	return func(f frame) value {
		a := left.get(f)
		if !a.isBool() {
			return s.resume2(f, a)
		}
		switch b := right.get(f); {
		case !b.isBool():
			return s.apply2(word(a.n), b)
		case and:
			return word(a.n & b.n)
		default:
			return word(a.n | b.n)
		}
	}
}

func (s *primSite) floating() code {
	left, right, op := s.operands[0], s.operands[1], s.Op
	return func(f frame) value {
		a := left.get(f)
		if a.tag() != floatTag {
			return s.resume2(f, a)
		}
		b := right.get(f)
		if b.tag() != floatTag {
			return s.apply2(a, b)
		}
		return onFloats(op, a.float(), b.float())
	}
}
