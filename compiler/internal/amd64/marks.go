package amd64

import (
	"github.com/unwind-lang/unwind/compiler/internal/ir"
	"github.com/unwind-lang/unwind/compiler/internal/x86"
	"github.com/unwind-lang/unwind/semantics"
)

var (
	markMade     = ir.Point("asm: test remembered by a bit")
	markNumbered = ir.Point("asm: test remembered by its number")
)

// The byte of marks has a bit for each test, if there are few enough. Otherwise it has the number
// of the latest test that passed, plus 1. A test with too large a number for that is always forgotten.
const markBits, markNumbers = 8, 255

const markable = semantics.DataKind | semantics.RecordKind

// ifMarkable answers no for a value, in a register, that is neither data nor a record.
func (d *decision) ifMarkable(value x86.Operand, possible semantics.Kind) {
	if possible&^markable == 0 {
		return
	}
	no := d.target
	if d.wanted {
		if d.skip == 0 {
			d.skip = d.symbols.New()
		}
		no = d.skip
	}
	kind := decision{emitter: d.emitter, target: no}
	kind.conclude(kind.isKind(value, markable, possible&^markable))
}

func (d *decision) isMarked(s *ir.Step, value x86.Operand, possible semantics.Kind) x86.Condition {
	d.ifMarkable(value, possible)
	switch test, marks := int(s.Args[1].Const.(semantics.Int)), x86.At(marksOffset, value); {
	case d.tests <= markBits:
		d.op(x86.Testb, x86.Number(1<<test), marks)
	case test < markNumbers:
		d.op(x86.Cmpb, x86.Number(test+1), marks)
		return x86.Equal
	default:
		d.op(x86.Testb, x86.Number(0), marks)
	}
	return x86.Equal.Not()
}

// mark does a Remember.
func (e *emitter) mark(s *ir.Step) {
	value, d := e.inRegister(e.in(s, 0), rax), decision{emitter: e, target: e.symbols.New()}
	d.ifMarkable(value, semantics.AnyKind&^s.Test.Excluded)
	switch test, marks := s.Prim.Index, x86.At(marksOffset, value); {
	case e.CountIf(e.tests <= markBits, markMade):
		e.op(x86.Orb, x86.Number(1<<test), marks)
	case e.CountIf(test < markNumbers, markNumbered):
		e.op(x86.Movb, x86.Number(test+1), marks)
	}
	e.code.Label(d.target)
}
