package amd64

import (
	"fmt"
	"slices"

	"github.com/unwind-lang/unwind/compiler/internal/ir"
	"github.com/unwind-lang/unwind/compiler/internal/x86"
	"github.com/unwind-lang/unwind/semantics"
)

var (
	overflowChecked = ir.Point("asm: overflow checked")
	generalEquality = ir.Point("asm: equality that may call the runtime")
	fieldSearched   = ir.Point("asm: field found by a search")
	fieldByShapes   = ir.Point("asm: field found among known shapes")
	constantIndex   = ir.Point("asm: element at a constant index")
	variableIndex   = ir.Point("asm: element at a variable index")
	barrierOmitted  = ir.Point("asm: write barrier omitted")
	barrierEmitted  = ir.Point("asm: write barrier emitted")
)

// inRuntime names the C routines of the operations that are not done in line.
var inRuntime = map[semantics.Op]string{
	semantics.Concatenate: "concatenate", semantics.TextLength: "text_length", semantics.Substring: "substring",
	semantics.Join: "join", semantics.FillTuple: "fill_tuple",
	semantics.ReadByte: "read_byte", semantics.PeekByte: "peek_byte",
	semantics.WriteByte: "write_byte", semantics.Write: "write", semantics.Warn: "warn",
	semantics.Self: "self", semantics.Send: "send", semantics.Link: "link", semantics.Unlink: "unlink",
	semantics.Notify: "notify", semantics.SetDeadline: "set_deadline", semantics.Await: "await",
	semantics.PeekSignal: "peek_signal", semantics.TakeSignal: "take_signal",
}

// instructions has the operations that one instruction does.
var instructions = map[semantics.Op]*x86.Op{
	semantics.And: x86.Andq, semantics.Or: x86.Orq, semantics.FloatAnd: x86.Andl, semantics.FloatOr: x86.Orl, semantics.FloatXor: x86.Xorl,
	semantics.FloatShiftLeft: x86.ShllByCL, semantics.FloatShiftRight: x86.SarlByCL,
	semantics.FloatAdd: x86.Addsd, semantics.FloatSubtract: x86.Subsd, semantics.FloatMultiply: x86.Mulsd, semantics.FloatDivide: x86.Divsd,
}

// operate does the operation of s, and returns the operand that holds its result.
func (e *emitter) operate(s *ir.Step) x86.Operand {
	if s.ReadsFloats() || s.Does(semantics.IntToFloat) {
		return e.onFloats(s)
	}
	switch p := s.Prim; p.Op {
	case semantics.Add, semantics.Subtract, semantics.Multiply, semantics.Quotient, semantics.Remainder:
		if e.move(e.arithmetic(s), e.out(s)); s.Body != nil {
			e.Count(overflowChecked)
			e.jumpIf(x86.Overflow, e.labelFor(s.Body))
		}
		return e.out(s)
	case semantics.And, semantics.Or:
		e.move(e.in(s, 0), rax)
		e.op(instructions[p.Op], e.narrow(e.in(s, 1), rcx), rax)
	case semantics.Remember:
		e.mark(s)
	case semantics.CharToInt:
		e.move(e.in(s, 0), rax)
		e.op(x86.Shrq, x86.Number(7), rax)
		e.op(x86.Orq, x86.Number(1), rax)
	case semantics.IntToChar:
		e.move(e.in(s, 0), rax)
		e.op(x86.Shlq, x86.Number(7), rax)
		e.op(x86.Movb, x86.Number(immediate(semantics.CharKind, 0)), rax)
	case semantics.Same, semantics.Equal:
		return e.equal(s)
	case semantics.MakeData:
		return e.object(s, header(semantics.DataKind, e.symbol(p.Tag), len(s.Args)))
	case semantics.MakeRecord:
		return e.object(s, header(semantics.RecordKind, e.shape(p.Labels), len(s.Args)))
	case semantics.MakeCell, semantics.MakeTuple:
		return e.object(s, header(ir.KindMadeBy(p.Op), 0, len(s.Args))|watchedBit)
	case semantics.Field:
		return part(e.inRegister(e.in(s, 0), rax), p.Index)
	case semantics.Select:
		return e.selection(s)
	case semantics.Get, semantics.GetIndex:
		return e.element(s, e.inRegister(e.in(s, 0), rax))
	case semantics.Set, semantics.SetIndex:
		e.write(s)
	case semantics.CallRoutine:
		e.callRuntime(e.routine(p.Routine, s.Span), s)
	default:
		name, ok := inRuntime[p.Op]
		if !ok {
			panic(fmt.Sprintf("no code for operation %d", p.Op))
		}
		e.callRuntime(e.external("uw_op_"+name), s)
	}
	return rax
}

// equal calls the runtime only to compare two objects.
func (e *emitter) equal(s *ir.Step) x86.Operand {
	e.Count(generalEquality)
	name, done := "uw_op_equal", e.symbols.New()
	if s.Prim.Op == semantics.Same {
		name = "uw_op_same"
	}
	e.move(e.in(s, 0), rax)
	e.op(x86.Orq, e.narrow(e.in(s, 1), rcx), rax)
	e.jumpIf(e.isObject(rax), e.putAside(nil, func() {
		e.callRuntime(e.external(name), s, integer(int(s.Prim.Functions)))
		e.jump(done)
	}))
	e.boolean(func(no x86.Symbol) {
		e.compare(e.in(s, 0), e.in(s, 1))
		e.jumpIf(x86.Equal.Not(), no)
	})
	e.code.Label(done)
	return rax
}

// selection tries each shape that the record can have, or else searches its labels.
func (e *emitter) selection(s *ir.Step) x86.Operand {
	record, label := e.inRegister(e.in(s, 0), rax), s.Prim.Labels[0]
	known := recordsWith(s.Args[0].Shapes, label)
	if e.CountIf(len(known) == 0, fieldSearched) {
		e.searchLabels(record, label, func() {})
		return part(record, 0).Indexed(rdx, 1)
	}
	e.Count(fieldByShapes)
	done := e.symbols.New()
	for i, labels := range known {
		if e.op(x86.Movl, x86.Number(slices.Index(labels, label)), rdx); i < len(known)-1 {
			e.jumpIf(e.hasHeader(record, semantics.RecordKind, e.shape(labels)), done)
		}
	}
	e.code.Label(done)
	return part(record, 0).Indexed(rdx, word)
}

// element returns the word that a step reads or writes, in the cell or the tuple in a register.
func (e *emitter) element(s *ir.Step, object x86.Operand) x86.Operand {
	if s.Prim.Op == semantics.Get || s.Prim.Op == semantics.Set {
		return part(object, 0)
	}
	if index, ok := e.in(s, 1).Small(); ok {
		e.Count(constantIndex)
		return part(object, index>>1)
	}
	e.Count(variableIndex)
	return x86.At(word/2, object).Indexed(e.inRegister(e.in(s, 1), rdx), word/2) // the index i is held as 2i+1
}

// write also tells the collector of an old object, which may now point at a young one.
func (e *emitter) write(s *ir.Step) {
	object := e.inRegister(e.in(s, 0), rax)
	if e.move(e.in(s, len(s.Args)-1), e.element(s, object)); e.CountIf(s.Plain, barrierOmitted) {
		return
	}
	e.Count(barrierEmitted)
	e.op(x86.Testb, x86.Number(watchedBit>>24), x86.At(3, object))
	e.detour(x86.Equal, func() {
		e.move(object, rax)
		e.op(x86.Call, e.external("uw_watch"), none)
	})
}
