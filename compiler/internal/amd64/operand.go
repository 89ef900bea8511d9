package amd64

import (
	"github.com/unwind-lang/unwind/compiler/internal/ir"
	"github.com/unwind-lang/unwind/compiler/internal/x86"
)

var (
	wideOperand = ir.Point("asm: operand too wide for its instruction")
	wideStored  = ir.Point("asm: wide constant stored through a register")
)

var (
	rax, rcx, rdx, rsp = x86.RAX, x86.RCX, x86.RDX, x86.RSP
	handler, heap      = x86.R14, x86.R15
	result             = registers[ir.ResultRegister]
	none               x86.Operand
)

// operand returns what holds the value in a place, or none.
func (e *emitter) operand(p ir.Place) x86.Operand {
	switch i := int(p.Index); p.Kind {
	case ir.Constant:
		if p.Value.Static {
			return e.staticClosure(p.Value.Func)
		}
		return e.constant(p.Value.Const)
	case ir.Register:
		if i >= Registers {
			return floatRegister(i - Registers)
		}
		return registers[i]
	case ir.Slot:
		return x86.At(word*i, rsp)
	case ir.Pinned:
		return x86.At(word*(e.function.Frame.Slots+i), rsp)
	case ir.Extra:
		return e.extra(i)
	case ir.Scratch:
		return rax
	}
	return none
}

func (e *emitter) in(s *ir.Step, i int) x86.Operand { return e.operand(s.Layout.In[i]) }

func (e *emitter) out(s *ir.Step) x86.Operand { return e.operand(s.Layout.Out[0]) }

// extra returns one of the unit's operands, which both functions and the runtime take.
func (e *emitter) extra(i int) x86.Operand {
	e.mostOperands = max(e.mostOperands, i+1)
	return x86.Fixed(e.operands, word*i)
}

// part returns a word that follows the header of the object in a register.
func part(object x86.Operand, index int) x86.Operand { return x86.At(word*(1+index), object) }

// workFor returns a register in which to make a value that is going to some operand.
func workFor(to x86.Operand) x86.Operand {
	if to.IsRegister() {
		return to
	}
	return rax
}

func (e *emitter) op(op *x86.Op, source, destination x86.Operand) {
	e.code.Instruction(op, source, destination)
}

func (e *emitter) jump(to x86.Symbol) { e.op(x86.Jmp, x86.Address(to), none) }

func (e *emitter) jumpIf(c x86.Condition, to x86.Symbol) { e.op(c.Jump(), x86.Address(to), none) }

// move copies between any two operands, through rcx if it must. It keeps the flags.
func (e *emitter) move(from, to x86.Operand) {
	if to.IsAbsent() || from == to {
		return
	}
	if from.IsXMM() || to.IsXMM() {
		e.moveFloat(from, to)
		return
	}
	if !to.IsRegister() && (!from.IsImmediate() || from.IsWide()) {
		e.CountIf(from.IsWide(), wideStored)
		from = e.inRegister(from, rcx)
	}
	e.op(x86.Movq, from, to)
}

func (e *emitter) moves(moves []ir.Move) {
	for _, m := range moves {
		e.move(e.operand(m.From), e.operand(m.To))
	}
}

// inRegister returns a register with the value of an operand: its own, or scratch.
func (e *emitter) inRegister(o, scratch x86.Operand) x86.Operand {
	if o.IsRegister() {
		return o
	}
	e.op(x86.Movq, o, scratch)
	return scratch
}

// narrow returns an operand that any instruction can take.
func (e *emitter) narrow(o, scratch x86.Operand) x86.Operand {
	if e.CountIf(o.IsWide(), wideOperand) {
		return e.inRegister(o, scratch)
	}
	return o
}

// compare sets the flags as a - b does.
func (e *emitter) compare(a, b x86.Operand) {
	if b = e.narrow(b, rcx); a.IsImmediate() || !b.IsRegister() && !b.IsImmediate() {
		a = e.inRegister(a, rax)
	}
	e.op(x86.Cmpq, b, a)
}
