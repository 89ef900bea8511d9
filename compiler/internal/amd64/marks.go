package amd64

import (
	"github.com/unwind-lang/unwind/compiler/internal/ir"
	"github.com/unwind-lang/unwind/compiler/internal/x86"
	"github.com/unwind-lang/unwind/semantics"
)

var markMade = ir.Point("asm: test remembered by a mark")

const markable = semantics.DataKind | semantics.RecordKind

// markBit returns 0 for a test that comes too late to have a bit, and so is always forgotten.
func markBit(test int) x86.Operand {
	if test >= marks {
		return x86.Number(0)
	}
	return x86.Number(1 << test)
}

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
	d.op(x86.Testb, markBit(int(s.Args[1].Const.(semantics.Int))), x86.At(marksOffset, value))
	return x86.Equal.Not()
}

// mark does a Remember.
func (e *emitter) mark(s *ir.Step) {
	e.Count(markMade)
	value, d := e.inRegister(e.in(s, 0), rax), decision{emitter: e, target: e.symbols.New()}
	d.ifMarkable(value, semantics.AnyKind&^s.Test.Excluded)
	e.op(x86.Orb, markBit(s.Prim.Index), x86.At(marksOffset, value))
	e.code.Label(d.target)
}
