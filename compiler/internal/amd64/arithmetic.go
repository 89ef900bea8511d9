package amd64

import (
	"github.com/unwind-lang/unwind/compiler/internal/ir"
	"github.com/unwind-lang/unwind/compiler/internal/x86"
	"github.com/unwind-lang/unwind/semantics"
)

var (
	constantAddedAside = ir.Point("asm: constant added into another register")
	constantAdded      = ir.Point("asm: constant added in place")
	addedUnchecked     = ir.Point("asm: addition with no check of overflow")
	addedInGeneral     = ir.Point("asm: general addition or subtraction")
)

// arithmetic returns the register that holds the result. It works on integers held as 2n+1, and
// for a step with a Body it leaves the flag of overflow, which is just that of 63 bits.
func (e *emitter) arithmetic(s *ir.Step) x86.Operand {
	op, a, b, work := s.Prim.Op, e.in(s, 0), e.in(s, 1), workFor(e.out(s))
	if a.IsImmediate() && (op == semantics.Add || op == semantics.Multiply) {
		a, b = b, a
	}
	if op == semantics.Add || op == semantics.Subtract {
		e.addOrSubtract(op == semantics.Add, a, b, work, s.Body != nil)
		return work
	}
	e.move(a, rax)
	e.move(b, rcx)
	e.op(x86.Sarq, x86.Number(1), rcx)
	if op == semantics.Multiply {
		e.op(x86.Subq, x86.Number(1), rax)
		e.op(x86.Imulq, rcx, rax)
	} else {
		e.op(x86.Sarq, x86.Number(1), rax)
		e.op(x86.Cqto, none, none)
		if e.op(x86.Idivq, rcx, none); op == semantics.Remainder {
			e.move(rdx, rax)
		}
		e.op(x86.Addq, rax, rax)
	}
	e.op(x86.Leaq, x86.At(1, rax), work)
	return work
}

func (e *emitter) addOrSubtract(add bool, a, b, work x86.Operand, checked bool) {
	instruction, sign := x86.Subq, -1
	if add {
		instruction, sign = x86.Addq, 1
	}
	n, small := b.Small()
	switch {
	case small && !checked && a != work:
		e.Count(constantAddedAside)
		e.op(x86.Leaq, x86.At(sign*(n-1), e.inRegister(a, work)), work)
	case small:
		e.Count(constantAdded)
		e.move(a, work)
		e.op(instruction, x86.Number(n-1), work)
	case add && !checked:
		e.Count(addedUnchecked)
		e.op(x86.Leaq, x86.At(-1, e.inRegister(a, rax)).Indexed(e.inRegister(b, rcx), 1), work)
	default:
		e.Count(addedInGeneral)
		e.op(x86.Leaq, x86.At(-1, e.inRegister(b, rcx)), rcx)
		e.move(a, work)
		e.op(instruction, rcx, work)
	}
}
