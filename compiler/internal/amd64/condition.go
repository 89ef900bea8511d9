package amd64

import (
	"github.com/unwind-lang/unwind/compiler/internal/ir"
	"github.com/unwind-lang/unwind/semantics"
)

// isTest reports whether s gives a boolean by a jump.
func isTest(s *ir.Step) bool {
	if s.Op != ir.Prim {
		return s.Op == ir.Identical
	}
	op := s.Prim.Op
	return semantics.Less <= op && op <= semantics.GreaterEqual || op == semantics.Not ||
		semantics.FloatLess <= op && op <= semantics.FloatGreaterEqual || semantics.Same <= op && op <= semantics.HasLabels
}

// test jumps if the result of s is false.
func (e *emitter) test(s *ir.Step, ifFalse string) {
	args := e.operands(s.Args)
	if s.Op == ir.Identical {
		e.compare(args[0], args[1])
		e.op("jne", ifFalse)
		return
	}
	switch p := s.Prim; p.Op {
	case semantics.Less, semantics.LessEqual, semantics.Greater, semantics.GreaterEqual:
		e.compare(args[0], args[1])
		e.op([...]string{"jge", "jg", "jle", "jl"}[p.Op-semantics.Less], ifFalse)
	case semantics.Not:
		e.compare(args[0], falseWord)
		e.op("jne", ifFalse)
	case semantics.Same, semantics.Equal:
		e.testEqual(s, args, ifFalse)
	case semantics.IsKind:
		e.testKind(args[0], p.Kinds, ifFalse)
	case semantics.HasTag:
		e.testHead(args[0], semantics.DataKind, e.symbol(p.Tag), ifFalse)
	case semantics.HasLabels:
		e.testHead(args[0], semantics.RecordKind, e.shape(p.Labels), ifFalse)
	default:
		// Only "above" is false for NaN, so "less" swaps its operands.
		if p.Op <= semantics.FloatLessEqual {
			args[0], args[1] = args[1], args[0]
		}
		e.onFloats("ucomisd", args)
		e.op([...]string{"jbe", "jb", "jbe", "jb"}[p.Op-semantics.FloatLess], ifFalse)
	}
}

// testEqual calls the runtime only to compare two objects.
func (e *emitter) testEqual(s *ir.Step, args []string, ifFalse string) {
	name, done := "uw_op_equal", e.newLabel()
	if s.Prim.Op == semantics.Same {
		name = "uw_op_same"
	}
	e.move(args[0], rax)
	e.op("orq", e.narrow(args[1], rcx), rax)
	e.op("testb $3, %al")
	e.op("jz", e.aside(func() {
		e.callRuntime(name, s.Span, s.Roots, args[0], args[1], "$"+e.constant(semantics.Int(s.Prim.Functions)))
		e.compare(rax, falseWord)
		e.op("je", ifFalse)
		e.op("jmp", done)
	}))
	e.compare(args[0], args[1])
	e.op("jne", ifFalse)
	e.label(done)
}

var lowBytes = map[string]string{
	rax: "%al", "%rbx": "%bl", "%rdi": "%dil", "%rsi": "%sil", "%rbp": "%bpl",
	"%r8": "%r8b", "%r9": "%r9b", "%r10": "%r10b", "%r11": "%r11b", "%r14": "%r14b",
}

// testKind jumps unless a value is of one of some kinds. It returns a register that holds the value.
func (e *emitter) testKind(value string, kinds semantics.Kind, ifFalse string) string {
	value = e.inRegister(value, rax)
	switch single := kinds&(kinds-1) == 0; {
	case kinds == semantics.IntKind:
		e.op("testb $1,", lowBytes[value])
		e.op("jz", ifFalse)
	case single && kinds&immediateKinds != 0:
		e.op("cmpb", number(immediate(kinds, 0)), lowBytes[value])
		e.op("jne", ifFalse)
	case single && kinds&objectKinds != 0:
		e.op("testb $3,", lowBytes[value])
		e.op("jnz", ifFalse)
		e.op("cmpb", number(header(kinds, 0)), at(0, value))
		e.op("jne", ifFalse)
	default:
		e.findKind(value)
		e.op("movl", number(int(kinds)), "%edx")
		e.op("btl %ecx, %edx")
		e.op("jnc", ifFalse)
	}
	return value
}

// findKind puts in ecx the position of the bit for the kind of the value in a register.
func (e *emitter) findKind(value string) {
	done := e.newLabel()
	e.op("xorl %ecx, %ecx")
	e.op("testb $1,", lowBytes[value])
	e.op("jnz", done)
	e.op("movzbl", lowBytes[value], "%ecx")
	e.op("shrl $3, %ecx")
	e.op("testb $2,", lowBytes[value])
	e.op("jnz", done)
	e.op("movzbl", at(0, value), "%ecx")
	e.op("shrl %ecx")
	e.label(done)
}

// testHead jumps unless a value is data with some tag, or a record with some shape.
func (e *emitter) testHead(value string, kind semantics.Kind, head, ifFalse string) {
	e.op("cmpq", "$"+head, at(word, e.testKind(value, kind, ifFalse)))
	e.op("jne", ifFalse)
}

// findLabel puts in rdx the offset of a label among the fields of the record in a register, or jumps.
func (e *emitter) findLabel(record, label, ifMissing string) {
	next := e.newLabel()
	e.move(at(word, record), rcx)
	e.move(at(word, rcx), rdx)
	e.label(next)
	if e.op("subq $8, %rdx"); ifMissing != "" {
		e.op("js", ifMissing)
	}
	e.op("cmpq", "$"+e.symbol(label), "16(%rcx,%rdx)")
	e.op("jne", next)
}

func (e *emitter) integer(n semantics.Int) string {
	return "$" + e.constant(min(max(n, semantics.MinInt), semantics.MaxInt))
}

// tupleLength puts the length of a tuple in rdx, as a value.
func (e *emitter) tupleLength(tuple string) {
	e.op("movl", at(4, e.inRegister(tuple, rax)), "%edx")
	e.op("leaq 1(%rdx,%rdx), %rdx")
}

func (e *emitter) check(s *ir.Step, args []string) {
	failed := e.aside(func() { e.fault(s.Fault, s.Span, args) })
	if s.Op == ir.CheckArity {
		arity := int(s.Args[1].Const.(semantics.Int))
		e.op("cmpl", number(int64(int32(functionHeader(arity, 0)))), at(0, e.inRegister(args[0], rax)))
		e.op("jne", failed)
		return
	}
	switch c, value := s.Check, args[s.Check.Operand]; c.Test {
	case semantics.OfKind:
		e.testKind(value, c.Kinds, failed)
	case semantics.EitherOfKind:
		e.unless(func(no string) { e.testKind(args[0], c.Kinds, no) }, func() { e.testKind(args[1], c.Kinds, failed) })
	case semantics.OfSameKind:
		e.findKind(e.inRegister(args[0], rax))
		e.op("movl %ecx, %edx")
		e.findKind(e.inRegister(args[1], rax))
		e.op("cmpl %ecx, %edx")
		e.op("jne", failed)
	case semantics.InRange:
		e.testRange(value, c, failed)
	case semantics.OutOfRange:
		e.failIf(func(no string) { e.testRange(value, c, no) }, failed)
	case semantics.BelowLength:
		e.tupleLength(args[0])
		e.compare(value, rdx)
		e.op("jge", failed)
	case semantics.OfLength:
		e.tupleLength(value)
		e.compare(rdx, e.integer(c.Low))
		e.op("jne", failed)
	case semantics.WithLabel:
		e.findLabel(e.inRegister(value, rax), c.Name, failed)
	case semantics.WithTag:
		e.testHead(value, semantics.DataKind, e.symbol(c.Name), failed)
	case semantics.WithoutTag:
		e.failIf(func(no string) { e.testHead(value, semantics.DataKind, e.symbol(c.Name), no) }, failed)
	}
}

func (e *emitter) testRange(value string, c *semantics.Check, ifFalse string) {
	e.compare(value, e.integer(c.Low))
	e.op("jl", ifFalse)
	e.compare(value, e.integer(c.High))
	e.op("jg", ifFalse)
}

// unless runs otherwise, out of the way, if test jumps.
func (e *emitter) unless(test func(ifFalse string), otherwise func()) {
	done := e.newLabel()
	test(e.aside(func() {
		otherwise()
		e.op("jmp", done)
	}))
	e.label(done)
}

func (e *emitter) failIf(test func(ifFalse string), failed string) {
	passed := e.newLabel()
	test(passed)
	e.op("jmp", failed)
	e.label(passed)
}

// fault does what a failed check does. It never comes back.
func (e *emitter) fault(f *semantics.Fault, span semantics.Span, operands []string) {
	switch f.End {
	case semantics.Stuck:
		e.op("movl", "$"+e.constant(semantics.String(f.Reason)), "%ecx")
		e.op("movl", e.site(span), "%edx")
		e.op("jmp uw_fail_stuck")
		return
	case semantics.Raised:
		parts := []string{"$" + e.symbol(f.Tag)}
		for _, carried := range f.Carry {
			if carried.Constant != nil {
				parts = append(parts, "$"+e.constant(carried.Constant))
			} else {
				parts = append(parts, operands[carried.Operand])
			}
		}
		e.prepareRuntime("uw_op_fault", span, parts)
	default:
		e.prepareRuntime("uw_op_limit", span, []string{"$" + e.constant(semantics.String(f.Reason))})
	}
	e.op("jmp uw_runtime")
}
