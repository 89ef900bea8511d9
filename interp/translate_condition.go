package interp

import (
	"math"

	"github.com/unwind-lang/unwind/semantics"
)

var branchAside = points.Point("translate: rare branch put out of the way")

// A test is the destination of a condition: the code jumps to target if the
// condition's truth is when, and otherwise goes on.
type test struct {
	when    bool
	target  *label
	notBool *semantics.Fault // as in [semantics.If]
	term    semantics.Term   // the place of that fault
	guard   *guard
}

func (t *translator) jumpOn(condition semantics.Term, how *test) {
	how.guard = t.guard
	t.term(condition, destination{use: tested, test: how})
}

// testValue tests a condition that has been evaluated.
func (t *translator) testValue(o operand, how *test) {
	switch {
	case o.constant != nil && (o.constant.isBool() || how.notBool == nil):
		if (o.constant.n != falseWord) == how.when {
			t.jump(how.target)
		}
	case how.notBool == nil:
		t.jumpOnBits(o.slot, bits{-1, falseWord}, !how.when, how.target)
	default:
		s := &site{guard: how.guard, term: how.term, where: &how.term.Info().Span, fault: how.notBool}
		t.emitJump(instruction{op: opJumpOnBool, b: t.inSlot(o), k: boolean(how.when).n, mask: boolean(!how.when).n, site: s}, how.target)
	}
}

func (t *translator) jumpOnBits(s slot, wanted bits, when bool, target *label) {
	i := instruction{op: opJumpUnlessBits, b: s, mask: wanted.mask, k: wanted.word}
	if when {
		i.op = opJumpIfBits
	}
	t.emitJump(i, target)
}

func (t *translator) conditional(e *semantics.If, d destination) {
	first, second, end := e.Then, e.Else, &label{}
	how := &test{when: false, target: &label{}, notBool: e.NotBool, term: e}
	_, secondIsConstant := truthOf(second)
	if truth, ok := truthOf(first); ok && d.use == tested && (truth == d.test.when || !secondIsConstant) {
		first, second, how.when = second, first, true
	}
	// Where a branch is a constant to be tested, as in "a and b", the condition jumps to where that would lead.
	if truth, ok := truthOf(second); ok && d.use == tested {
		if how.target = end; truth == d.test.when {
			how.target = d.test.target
		}
		t.jumpOn(e.Cond, how)
		t.term(first, d)
		t.place(end)
		return
	}
	if soonRaises(first) && !soonRaises(second) || d.use == dropped && isInert(first) {
		first, second, how.when = second, first, !how.when
	}
	t.jumpOn(e.Cond, how)
	t.term(first, d)
	switch {
	case d.use == dropped && isInert(second):
		t.place(how.target)
		t.term(second, d)
	case t.m.CountIf(soonRaises(second) || !how.when && asksForFloat(e.Cond), branchAside):
		t.aside(how.target, func() {
			t.term(second, d)
			t.jump(end)
		})
	default:
		t.jump(end)
		t.place(how.target)
		t.term(second, d)
	}
	t.place(end)
}

// asksForFloat reports whether e is the test with which a lowering guards an operation on floats.
func asksForFloat(e semantics.Term) bool {
	test, ok := e.(*semantics.Primitive)
	return ok && test.Prim.Op == semantics.IsKind && test.Prim.Kinds == semantics.FloatKind
}

// soonRaises reports whether a branch ends in a Raise, and so should seldom run.
func soonRaises(e semantics.Term) bool {
	for range 4 {
		switch inner := e.(type) {
		case *semantics.Let:
			e = inner.Body
		case *semantics.Seq:
			e = inner.Second
		}
	}
	_, raises := e.(*semantics.Raise)
	return raises
}

func truthOf(e semantics.Term) (truth, ok bool) {
	if lit, isLit := e.(*semantics.Lit); isLit {
		b, isBool := lit.Value.(semantics.Bool)
		return bool(b), isBool
	}
	return false, false
}

// asConditional returns the If that means the same as e, if e negates a value or only checks that it is a boolean.
func asConditional(e *semantics.Primitive) *semantics.If {
	p := e.Prim
	if len(e.Args) != 1 || len(p.Extra) > 0 || len(p.Checks) > 1 || p.Op != semantics.Not && (p.Op != semantics.Identity || len(p.Checks) == 0) {
		return nil
	}
	same := semantics.Bool(p.Op == semantics.Identity)
	conditional := &semantics.If{Node: e.Node, Cond: e.Args[0], Then: &semantics.Lit{Value: same}, Else: &semantics.Lit{Value: !same}}
	if len(p.Checks) == 1 {
		c := &p.Checks[0]
		if c.Test != semantics.OfKind || c.Kinds != semantics.BoolKind {
			return nil
		}
		conditional.NotBool = &c.Fault
	}
	return conditional
}

// comparison translates p as a jump, if it is a test that has a fast path, and reports whether it did.
func (t *translator) comparison(p *primitive, s *site, d destination) bool {
	how := d.test
	if d.use != tested {
		how = &test{when: false, target: &label{}}
	}
	if wanted, ok := p.bitsTested(); ok {
		t.jumpOnBits(t.inSlot(p.operands[0]), wanted, how.when, how.target)
	} else if i, ok := t.jumpFor(p, how.when); ok {
		i.site, p.jumpsOn = s, boolean(how.when).n
		t.emitJump(i, how.target)
	} else {
		return false
	}
	if d.use != tested {
		end := &label{}
		t.deliver(constantOperand(boolean(true)), d)
		t.jump(end)
		t.place(how.target)
		t.deliver(constantOperand(boolean(false)), d)
		t.place(end)
	}
	return true
}

// bitsTested reports whether p, with no check to make, only asks about some bits of its first operand's word.
func (p *primitive) bitsTested() (bits, bool) {
	if len(p.operands) == 2 && (p.Op == semantics.Same || p.Op == semantics.Equal) && p.operands[1].constant != nil {
		k := p.operands[1].constant
		return bits{-1, k.n}, (k.isInt() || k.tag() < cellTag) && p.passesOn()
	}
	if len(p.operands) != 1 || !p.passesOn() {
		return bits{}, false
	}
	switch p.Op {
	case semantics.HasTag:
		return bits{^lengthBits, p.word}, true
	case semantics.HasLabels:
		return bits{-1, p.word}, true
	case semantics.IsKind:
		return bitsOfKind(p.Kinds)
	}
	return bits{}, false
}

// jumpFor returns the instruction that jumps if the test p gives when.
func (t *translator) jumpFor(p *primitive, when bool) (instruction, bool) {
	i, o := instruction{}, p.operands
	if when {
		i.k = 1
	}
	switch {
	case p.Op == semantics.FloatIsWhole && p.passesOn(semantics.FloatKind):
		i.op, i.b = opJumpOnWhole, t.inSlot(o[0])
	case p.Op == semantics.Recall && p.passesOn():
		i.op, i.b = opJumpOnRecall, t.inSlot(o[0])
	case (p.Op == semantics.Same || p.Op == semantics.Equal) && p.passesOn() && !p.comparesWithFloat():
		if i.op, i.b, i.c = opJumpUnlessSame, t.inSlot(o[0]), t.inSlot(o[1]); when {
			i.op = opJumpIfSame
		}
	default:
		return t.compareNumbers(p, when)
	}
	return i, true
}

// comparesWithFloat reports whether an equality is with a constant float, by the rules of arithmetic.
func (p *primitive) comparesWithFloat() bool {
	k := p.operands[1].constant
	return k != nil && k.isFloat() && p.Functions != semantics.Identical
}

// compareNumbers returns the instruction that jumps if the comparison p gives when.
func (t *translator) compareNumbers(p *primitive, when bool) (instruction, bool) {
	order, kind := p.ordering()
	if order == 0 || !p.passesOn(kind, kind) {
		return instruction{}, false
	}
	if !when {
		order ^= anyOrder
	}
	left, right := t.inSlot(p.operands[0]), p.operands[1]
	isLiteral := right.constant != nil && right.constant.kind() == kind
	switch {
	case kind == semantics.FloatKind && isLiteral:
		return instruction{op: opJumpOnFloatK, b: left, k: int64(math.Float64bits(right.constant.float())), mask: int64(order)}, true
	case kind == semantics.FloatKind:
		return instruction{op: opJumpOnFloats, b: left, c: t.inSlot(right), mask: int64(order)}, true
	case isLiteral && right.constant.n != math.MinInt64:
		low, high := order.interval(right.constant.n)
		return instruction{op: opJumpIfWithin, b: left, k: low, mask: high - low}, true
	}
	i := instruction{b: left, c: t.inSlot(right)}
	switch order &^ unordered {
	case level:
		i.op = opJumpIfEqual
	case below | above:
		i.op = opJumpUnlessEqual
	case below:
		i.op = opJumpIfLess
	case level | above:
		i.op = opJumpUnlessLess
	case above:
		i.op, i.b, i.c = opJumpIfLess, i.c, i.b
	default:
		i.op, i.b, i.c = opJumpUnlessLess, i.c, i.b
	}
	return i, true
}

// ordering returns the orders of two numbers for which p gives true, and the
// kind of number that it expects. The orders are 0 if p is no comparison.
func (p *primitive) ordering() (ordering, semantics.Kind) {
	switch kind := p.Op.Takes(0); p.Op {
	case semantics.Less, semantics.FloatLess:
		return below, kind
	case semantics.LessEqual, semantics.FloatLessEqual:
		return below | level, kind
	case semantics.Greater, semantics.FloatGreater:
		return above, kind
	case semantics.GreaterEqual, semantics.FloatGreaterEqual:
		return above | level, kind
	case semantics.Same, semantics.Equal:
		if p.comparesWithFloat() {
			return level, semantics.FloatKind
		}
		return level, semantics.IntKind
	}
	return 0, 0
}

// interval returns the first and the last word that stands in order o to bound, which is not the least word.
// Those that differ from bound wrap around.
func (o ordering) interval(bound int64) (low, high int64) {
	switch o &^ unordered {
	case level:
		return bound, bound
	case below | above:
		return bound + 1, bound - 1
	case below:
		return math.MinInt64, bound - 1
	case below | level:
		return math.MinInt64, bound
	case above:
		return bound + 1, math.MaxInt64
	default:
		return bound, math.MaxInt64
	}
}
