package amd64

import (
	"fmt"

	"github.com/unwind-lang/unwind/compiler/internal/ir"
	"github.com/unwind-lang/unwind/semantics"
)

// inRuntime names the C routines of the operations that are not done in line.
var inRuntime = map[semantics.Op]string{
	semantics.FloatIsWhole: "is_whole", semantics.Join: "join",
	semantics.ReadByte: "read_byte", semantics.PeekByte: "peek_byte",
	semantics.WriteByte: "write_byte", semantics.Write: "write", semantics.Warn: "warn",
	semantics.Self: "self", semantics.Send: "send", semantics.Link: "link", semantics.Unlink: "unlink",
	semantics.Notify: "notify", semantics.SetDeadline: "set_deadline", semantics.Await: "await",
	semantics.PeekSignal: "peek_signal", semantics.TakeSignal: "take_signal",
}

func (e *emitter) primitive(s *ir.Step, args []string) {
	if !isTest(s) {
		e.move(e.operate(s, args), home(s.Dest))
		return
	}
	no, done, result := e.newLabel(), e.newLabel(), destination(s.Dest)
	e.test(s, no)
	e.move(trueWord, result)
	e.op("jmp", done)
	e.label(no)
	e.move(falseWord, result)
	e.label(done)
	e.move(result, home(s.Dest))
}

// operate does the operation of s, and returns the operand that holds its result.
func (e *emitter) operate(s *ir.Step, args []string) string {
	switch p := s.Prim; p.Op {
	case semantics.Add, semantics.Subtract, semantics.Multiply, semantics.Quotient, semantics.Remainder:
		e.arithmetic(s, args)
	case semantics.And, semantics.Or:
		e.move(args[0], rax)
		e.op([...]string{"andq", "orq"}[p.Op-semantics.And], e.narrow(args[1], rcx), rax)
	case semantics.FloatAdd, semantics.FloatSubtract, semantics.FloatMultiply, semantics.FloatDivide:
		e.allocate(2, s.Roots)
		e.onFloats([...]string{"addsd", "subsd", "mulsd", "divsd"}[p.Op-semantics.FloatAdd], args)
		e.op("movsd %xmm0, -8(%r15)")
		e.move(number(header(semantics.FloatKind, 1)), "-16(%r15)")
		e.op("leaq -16(%r15), %rax")
	case semantics.CharToInt:
		e.move(args[0], rax)
		e.op("shrq $7, %rax")
		e.op("orq $1, %rax")
	case semantics.IntToChar:
		e.move(args[0], rax)
		e.op("shlq $7, %rax")
		e.op("movb", number(immediate(semantics.CharKind, 0)), "%al")
	case semantics.MakeData:
		return e.object(s, semantics.DataKind, append([]string{"$" + e.symbol(p.Tag)}, args...))
	case semantics.MakeRecord:
		return e.object(s, semantics.RecordKind, append([]string{"$" + e.shape(p.Labels)}, args...))
	case semantics.MakeCell:
		return e.object(s, semantics.CellKind, args)
	case semantics.MakeTuple:
		return e.object(s, semantics.TupleKind, args)
	case semantics.Field:
		return at(word*(2+p.Index), e.inRegister(args[0], rax))
	case semantics.Select:
		record := e.inRegister(args[0], rax)
		e.findLabel(record, p.Labels[0], "")
		return at(2*word, record+",%rdx")
	case semantics.Get:
		return at(word, e.inRegister(args[0], rax))
	case semantics.Set:
		e.move(args[1], at(word, e.inRegister(args[0], rax)))
		return args[1]
	case semantics.GetIndex:
		return e.element(args)
	case semantics.SetIndex:
		e.move(args[2], e.element(args))
		return args[2]
	case semantics.CallRoutine:
		e.callRuntime(e.routine(p.Routine), s.Span, s.Roots, args...)
	default:
		name, ok := inRuntime[p.Op]
		if !ok {
			panic(fmt.Sprintf("no code for operation %d", p.Op))
		}
		e.callRuntime("uw_op_"+name, s.Span, s.Roots, args...)
	}
	return rax
}

// element returns the address of an element of a tuple. The index i is held as 2i+1.
func (e *emitter) element(args []string) string {
	return at(word/2, e.inRegister(args[0], rax)+","+e.inRegister(args[1], rdx)+",4")
}

func (e *emitter) onFloats(instruction string, args []string) {
	e.op("movsd", at(word, e.inRegister(args[0], rax)), "%xmm0")
	e.op(instruction, at(word, e.inRegister(args[1], rax)), "%xmm0")
}

// arithmetic works on integers held as 2n+1, where the machine's overflow is just that of 63 bits.
func (e *emitter) arithmetic(s *ir.Step, args []string) {
	op, tagged := s.Prim.Op, false
	e.move(args[0], rax)
	switch b, known := s.Args[1].Const.(semantics.Int); {
	case known && op <= semantics.Subtract:
		e.op([...]string{"addq", "subq"}[op-semantics.Add], e.narrow(number(2*int64(b)), rcx), rax)
		tagged = true
	case op == semantics.Add:
		e.op("decq %rax")
		e.op("addq", e.narrow(args[1], rcx), rax)
		tagged = true
	case op == semantics.Subtract:
		e.op("subq", e.narrow(args[1], rcx), rax)
	case op == semantics.Multiply:
		e.move(args[1], rcx)
		e.op("sarq %rcx")
		e.op("decq %rax")
		e.op("imulq %rcx, %rax")
	default:
		e.move(args[1], rcx)
		e.op("sarq %rcx")
		e.op("sarq %rax")
		e.op("cqto")
		if e.op("idivq %rcx"); op == semantics.Remainder {
			e.move(rdx, rax)
		}
		e.op("addq %rax, %rax")
	}
	if s.Prim.Overflow != nil {
		e.op("jo", e.aside(func() {
			e.op("orq $1, %rax")
			e.fault(s.Prim.Overflow, s.Span, []string{args[0], args[1], rax})
		}))
	}
	if !tagged {
		e.op("orq $1, %rax")
	}
}

// allocate takes some words of the heap, which then end at r15. There is
// always room after a collection, so it does not test again.
func (e *emitter) allocate(words int, roots ir.Roots) {
	size, done := number(word*words), e.newLabel()
	e.op("addq", size, "%r15")
	e.op("cmpq uw_heap_limit, %r15")
	e.op("ja", e.aside(func() {
		e.op("subq", size, "%r15")
		e.op("movl $uw_op_collect, %eax")
		e.op("call uw_runtime")
		e.markRoots(roots)
		e.op("addq", size, "%r15")
		e.op("jmp", done)
	}))
	e.label(done)
}

// fill writes an object that starts some words before r15.
func (e *emitter) fill(before int, header int64, contents []string) {
	for i, operand := range append([]string{number(header)}, contents...) {
		e.move(operand, at(word*(i-before), "%r15"))
	}
}

func (e *emitter) object(s *ir.Step, kind semantics.Kind, contents []string) string {
	words, result := 1+len(contents), destination(s.Dest)
	e.allocate(words, s.Roots)
	e.fill(words, header(kind, len(contents)), contents)
	e.op("leaq", at(-word*words, "%r15"), result)
	return result
}

// closures makes a group in one allocation, so that its members can capture one another.
func (e *emitter) closures(s *ir.Step) {
	words, before := 0, make([]int, len(s.Funcs))
	for i, f := range s.Funcs {
		words += 2 + len(f.Captures)
		before[i] = words
	}
	e.allocate(words, s.Roots)
	for i, f := range s.Funcs {
		e.op("leaq", at(-word*before[i], "%r15"), destination(f.Bound))
		e.move(destination(f.Bound), home(f.Bound))
	}
	for i, f := range s.Funcs {
		contents := append([]string{"$" + e.entry(f)}, e.operands(f.Captures)...)
		e.fill(before[i], functionHeader(len(f.Params), len(f.Captures)), contents)
	}
}
