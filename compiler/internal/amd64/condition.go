package amd64

import (
	"math/bits"
	"slices"

	"github.com/unwind-lang/unwind/compiler/internal/ir"
	"github.com/unwind-lang/unwind/compiler/internal/x86"
	"github.com/unwind-lang/unwind/semantics"
)

var (
	kindsCompared  = ir.Point("asm: kinds of two values compared")
	knownObject    = ir.Point("asm: header read with no test for an object")
	twoKinds       = ir.Point("asm: two kinds tested in turn")
	objectThenKind = ir.Point("asm: kind tested once it is an object")
	kindInSet      = ir.Point("asm: kind looked up in a set")
	kindByBit      = ir.Point("asm: kind told by the integer bit")
	kindByByte     = ir.Point("asm: kind told by the low byte")
	kindByAddress  = ir.Point("asm: kind told by being an object")
	kindByHeader   = ir.Point("asm: kind told by the header")
	stringByHeader = ir.Point("asm: string told by the header")
	labelSearched  = ir.Point("asm: label tested by a search")
	labelByShapes  = ir.Point("asm: label tested against several shapes")
)

// A decision is the code of a test as it is written. It jumps to target if the answer is wanted.
type decision struct {
	*emitter
	wanted       bool
	target, skip x86.Symbol
}

// answerIf gives an answer if a condition holds, and otherwise goes on.
func (d *decision) answerIf(c x86.Condition, answer bool) {
	if answer == d.wanted {
		d.jumpIf(c, d.target)
		return
	}
	if d.skip == 0 {
		d.skip = d.symbols.New()
	}
	d.jumpIf(c, d.skip)
}

// conclude ends the decision: the answer is whether a condition holds.
func (d *decision) conclude(c x86.Condition) {
	if !d.wanted {
		c = c.Not()
	}
	if d.jumpIf(c, d.target); d.skip != 0 {
		d.code.Label(d.skip)
	}
}

// boolean returns a register that holds false if test jumps, and otherwise true.
func (e *emitter) boolean(test func(no x86.Symbol)) x86.Operand {
	no, done := e.symbols.New(), e.symbols.New()
	test(no)
	e.move(trueWord, rax)
	e.jump(done)
	e.code.Label(no)
	e.move(falseWord, rax)
	e.code.Label(done)
	return rax
}

// test jumps if whether the test of s holds is as wanted.
func (e *emitter) test(s *ir.Step, wanted bool, target x86.Symbol) {
	d := decision{emitter: e, wanted: wanted != s.Test.Not, target: target}
	d.conclude(d.ask(s))
}

// ask writes the code of a question, and returns the condition that decides it in the end.
func (d *decision) ask(s *ir.Step) x86.Condition {
	a, possible := d.in(s, 0), semantics.AnyKind&^s.Test.Excluded
	switch s.Test.Question {
	case ir.Identical:
		d.compare(a, d.in(s, 1))
		return x86.Equal
	case ir.Less:
		d.compare(a, d.in(s, 1))
		return x86.Less
	case ir.FloatLess: // only "above" is false for NaN, so the operands are swapped
		d.compareFloats(s, 1, 0)
		return x86.BelowOrEqual.Not()
	case ir.FloatLessEqual:
		d.compareFloats(s, 1, 0)
		return x86.Below.Not()
	case ir.FloatEqual:
		d.compareFloats(s, 0, 1)
		d.answerIf(x86.Unordered, false)
		return x86.Equal
	case ir.FloatIsWhole:
		return d.isWhole(s)
	case ir.Recalled:
		return d.isMarked(s, d.inRegister(a, rax), possible)
	case ir.IsKind:
		return d.isKind(d.inRegister(a, rax), possible&s.Test.Kinds, possible&^s.Test.Kinds)
	case ir.SameKind:
		d.Count(kindsCompared)
		d.findKind(d.inRegister(a, rax))
		d.move(rcx, rdx)
		d.findKind(d.inRegister(d.in(s, 1), rax))
		d.op(x86.Cmpl, rcx, rdx)
		return x86.Equal
	}
	return d.askOfObject(s, d.inRegister(a, rax), possible)
}

func (d *decision) askOfObject(s *ir.Step, value x86.Operand, possible semantics.Kind) x86.Condition {
	b := s.Args[1].Const
	switch s.Test.Question {
	case ir.HasArity:
		return d.hasHeader(value, semantics.FunctionKind, int(b.(semantics.Int)))
	case ir.HasLabel:
		return d.hasLabel(value, s.Args[0].Shapes, string(b.(semantics.Symbol)))
	}
	if !d.CountIf(possible&ir.PlainKinds == 0, knownObject) {
		d.answerIf(d.isObject(value).Not(), false)
	}
	if s.Test.Question == ir.HasTag {
		return d.hasHeader(value, semantics.DataKind, d.symbol(string(b.(semantics.Symbol))))
	}
	return d.hasHeader(value, semantics.RecordKind, d.shape(b.(*semantics.Record).Labels))
}

func (e *emitter) isObject(value x86.Operand) x86.Condition {
	e.op(x86.Testb, x86.Number(3), value)
	return x86.Equal
}

func (e *emitter) hasHeader(object x86.Operand, kind semantics.Kind, detail int) x86.Condition {
	e.op(x86.Cmpl, x86.Number(header(kind, detail, 0)), x86.At(0, object))
	return x86.Equal
}

// isKind tells the kinds that answer yes from those that answer no. The value in a register has no other.
func (d *decision) isKind(value x86.Operand, yes, no semantics.Kind) x86.Condition {
	if c, ok := d.tellApart(value, yes, no); ok {
		return c
	}
	if c, ok := d.tellApart(value, no, yes); ok {
		return c.Not()
	}
	if plain := yes & ir.PlainKinds; bits.OnesCount16(uint16(yes)) == 2 && plain != 0 {
		d.Count(twoKinds)
		first := plain & -plain
		d.answerIf(d.isKind(value, first, no|yes&^first), true)
		return d.isKind(value, yes&^first, no)
	}
	if bits.OnesCount16(uint16(yes)) == 1 {
		d.Count(objectThenKind)
		d.answerIf(d.isObject(value).Not(), false)
		return d.isKind(value, yes, no&^ir.PlainKinds)
	}
	d.Count(kindInSet)
	d.findKind(value)
	d.op(x86.Movl, x86.Number(int(yes)), rdx)
	d.op(x86.Btl, rcx, rdx)
	return x86.Below
}

// tellApart returns the condition that a value is of these kinds and not of those, if one instruction can tell.
func (e *emitter) tellApart(value x86.Operand, these, those semantics.Kind) (x86.Condition, bool) {
	switch single := bits.OnesCount16(uint16(these)) == 1; {
	case these == semantics.IntKind:
		e.Count(kindByBit)
		e.op(x86.Testb, x86.Number(1), value)
		return x86.Equal.Not(), true
	case single && these&immediateKinds != 0:
		e.Count(kindByByte)
		e.op(x86.Cmpb, x86.Number(immediate(these, 0)), value)
		return x86.Equal, true
	case these&ir.PlainKinds == 0 && those&^ir.PlainKinds == 0:
		e.Count(kindByAddress)
		return e.isObject(value), true
	case single && (these|those)&ir.PlainKinds == 0:
		e.Count(kindByHeader)
		if e.CountIf(these == semantics.StringKind, stringByHeader) {
			e.op(x86.Movzbl, x86.At(0, value), rcx)
			e.op(x86.Orl, x86.Number(ropeBit), rcx)
			e.op(x86.Cmpl, x86.Number(header(these, 0, 0)|ropeBit), rcx)
			return x86.Equal, true
		}
		e.op(x86.Cmpb, x86.Number(header(these, 0, 0)), x86.At(0, value))
		return x86.Equal, true
	}
	return 0, false
}

// findKind puts in rcx the position of the bit for the kind of the value in a register.
func (e *emitter) findKind(value x86.Operand) {
	done := e.symbols.New()
	e.op(x86.Movl, x86.Number(0), rcx)
	e.op(x86.Testb, x86.Number(1), value)
	e.jumpIf(x86.Equal.Not(), done)
	e.op(x86.Movzbl, value, rcx)
	e.op(x86.Shrq, x86.Number(3), rcx)
	e.jumpIf(e.isObject(value).Not(), done)
	e.op(x86.Movzbl, x86.At(0, value), rcx)
	e.op(x86.Andl, x86.Number(ropeBit-1), rcx)
	e.op(x86.Shrq, x86.Number(1), rcx)
	e.code.Label(done)
}

// recordsWith returns the labels of each of some shapes that is a record with a label.
func recordsWith(shapes []*ir.Shape, label string) (found [][]string) {
	for _, shape := range shapes {
		if shape.Kind == semantics.RecordKind && slices.Contains(shape.Labels, label) {
			found = append(found, shape.Labels)
		}
	}
	return found
}

// hasLabel tries each shape that the record in a register can have, or else searches its labels.
func (d *decision) hasLabel(record x86.Operand, shapes []*ir.Shape, label string) x86.Condition {
	known := recordsWith(shapes, label)
	if d.CountIf(len(known) == 0, labelSearched) {
		d.searchLabels(record, label, func() { d.answerIf(x86.Negative, false) })
		return x86.Equal
	}
	for _, labels := range known[1:] {
		d.Count(labelByShapes)
		d.answerIf(d.hasHeader(record, semantics.RecordKind, d.shape(labels)), true)
	}
	return d.hasHeader(record, semantics.RecordKind, d.shape(known[0]))
}

// searchLabels puts in rdx the offset of a label among the fields of the record in a register.
// ifMissing writes what to do when the flags say that rdx is negative.
func (e *emitter) searchLabels(record x86.Operand, label string, ifMissing func()) {
	next := e.symbols.New()
	e.op(x86.Movl, x86.At(0, record), rcx)
	e.op(x86.Shrq, x86.Number(8), rcx)
	e.move(e.global("uw_numbered"), rdx)
	e.move(x86.At(0, rdx).Indexed(rcx, word), rcx)
	e.move(part(rcx, 0), rdx)
	e.code.Label(next)
	e.op(x86.Subq, x86.Number(word), rdx)
	ifMissing()
	e.op(x86.Cmpq, e.constant(semantics.Symbol(label)), part(rcx, 1).Indexed(rdx, 1))
	e.jumpIf(x86.Equal.Not(), next)
}
