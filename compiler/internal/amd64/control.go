package amd64

import (
	"bytes"
	"fmt"

	"github.com/unwind-lang/unwind/compiler/internal/ir"
	"github.com/unwind-lang/unwind/semantics"
)

// An emitter writes one function.
type emitter struct {
	*Unit
	function *ir.Func
	frame    int // in bytes
	out      *bytes.Buffer
	cold     bytes.Buffer // what seldom runs goes after the function
	restart  string       // where a tail call of the function itself goes
	loopExit string
	handlers int // how many of the frame's are in force
	lastLine int
}

// A join is where the blocks of a step go when they yield.
type join struct {
	label  string
	result bool // whether the value is wanted, in rax
	next   bool // whether label comes straight after the block
	ends   bool // whether yielding ends a Try
}

func (e *emitter) emit() {
	f := e.function
	if e.Commented {
		fmt.Fprintf(e.out, "\n# function %s\n", quote(f.Name))
	}
	e.op(".balign 16")
	e.op(".quad", "0", e.symbol(f.Name))
	e.label(e.entry(f))
	e.adjustStack("subq")
	e.restart = e.newLabel()
	e.label(e.restart)
	for i, v := range append([]*ir.Var{f.Self}, f.Params...) {
		if i < argumentRegisters {
			e.move(registers[i], home(v))
		} else {
			e.mostOperands = max(e.mostOperands, i)
			e.move(runtimeOperand(i-argumentRegisters), home(v))
		}
	}
	e.tick(f.Roots)
	e.block(f.Body, join{})
	e.out.Write(e.cold.Bytes())
}

func (e *emitter) adjustStack(op string) {
	if e.frame > 0 {
		e.op(op, number(e.frame), "%rsp")
	}
}

// aside writes code out of the way, and returns its label.
func (e *emitter) aside(write func()) string {
	label, hot := e.newLabel(), e.out
	e.out = &e.cold
	e.label(label)
	write()
	e.out = hot
	return label
}

// callRuntime calls a C routine, which may collect. The result is in rax.
func (e *emitter) callRuntime(name string, span semantics.Span, roots ir.Roots, args ...string) {
	e.prepareRuntime(name, span, args)
	e.op("call uw_runtime")
	e.markRoots(roots)
}

func (e *emitter) prepareRuntime(name string, span semantics.Span, args []string) {
	for i, arg := range args {
		e.setRuntimeOperand(i, arg)
	}
	e.op("movl", "$"+name, "%eax")
	e.op("movl", number(len(args)), "%ecx")
	e.op("movl", e.site(span), "%edx")
}

// markRoots follows a call with a no-op that tells the collector where the frame's map is.
func (e *emitter) markRoots(roots ir.Roots) { e.op("nopl", e.frameMap(e.frame, roots)+"(%rax)") }

// tick spends one step of fuel.
func (e *emitter) tick(roots ir.Roots) {
	back := e.newLabel()
	e.op("decq %r13")
	e.op("js", e.aside(func() {
		e.op("movl $uw_op_look, %eax")
		e.op("call uw_runtime")
		e.markRoots(roots)
		e.op("jmp", back)
	}))
	e.label(back)
}

func (e *emitter) comment(span semantics.Span) {
	if !e.Commented || span.Source == nil {
		return
	}
	if line, start, end := e.lines.line(span); line != e.lastLine {
		const longest = 120
		text := quote(span.Source.Text[start:min(end, start+longest)])
		fmt.Fprintf(e.out, "\t# line %d: %s\n", line, text[1:len(text)-1])
		e.lastLine = line
	}
}

func (e *emitter) block(block []*ir.Step, to join) {
	for i := 0; i < len(block); i++ {
		s := block[i]
		e.comment(s.Span)
		if s.OnlyTested && isTest(s) {
			i++
			e.branch(block[i], func(ifFalse string) { e.test(s, ifFalse) })
		} else if s.Op >= ir.Yield {
			e.leave(s, to)
		} else {
			e.step(s)
		}
	}
}

func (e *emitter) step(s *ir.Step) {
	args, dest := e.operands(s.Args), home(s.Dest)
	switch s.Op {
	case ir.Opaque:
		e.move(args[0], dest)
	case ir.Prim, ir.Identical:
		e.primitive(s, args)
	case ir.Check, ir.CheckArity:
		e.check(s, args)
	case ir.Call:
		e.passArguments(args)
		e.op("decq %r12")
		e.op("js uw_too_deep")
		e.op("call", e.target(s))
		e.markRoots(s.Roots)
		e.op("incq %r12")
		e.move(rax, dest)
	case ir.Closures:
		e.closures(s)
	case ir.Captured:
		e.move(at(word*(2+s.Index), e.inRegister(args[0], rax)), dest)
	case ir.Load:
		e.move("uw_"+string(s.Global), dest)
	case ir.Store:
		e.move(args[0], "uw_"+string(s.Global))
	case ir.Spawn:
		e.callRuntime("uw_op_spawn", s.Span, s.Roots, args...)
		e.move(rax, dest)
	case ir.FindClause:
		e.findClause(args[0])
		e.move(rax, dest)
	case ir.If:
		e.branch(s, func(ifFalse string) {
			e.compare(args[0], falseWord)
			e.op("je", ifFalse)
		})
	case ir.Try:
		e.try(s)
	case ir.Loop:
		e.loop(s)
	}
}

func (e *emitter) target(call *ir.Step) string {
	if call.Callee != nil {
		return e.entry(call.Callee)
	}
	return "*8(%rbx)"
}

func (e *emitter) leave(s *ir.Step, to join) {
	args := e.operands(s.Args)
	switch s.Op {
	case ir.Yield:
		if to.result {
			e.move(args[0], rax)
		}
		if to.ends {
			e.move(e.handlerWord(e.handlers-1, 0), "uw_handler")
		}
		if !to.next {
			e.op("jmp", to.label)
		}
	case ir.Break:
		e.op("jmp", e.loopExit)
	case ir.Return:
		if e.move(args[0], rax); e.handlers > 0 {
			e.move(e.handlerWord(0, 0), "uw_handler")
		}
		e.adjustStack("addq")
		e.op("ret")
	case ir.TailCall:
		if e.passArguments(args); s.Callee == e.function {
			e.op("jmp", e.restart)
			return
		}
		e.adjustStack("addq")
		e.op("jmp", e.target(s))
	case ir.Raise:
		e.move(e.site(s.Span), "uw_raised_at")
		fallthrough
	case ir.Reraise:
		e.move(args[0], rax)
		e.op("jmp uw_unwind")
	case ir.Fail:
		e.fault(s.Fault, s.Span, args)
	}
}

func (e *emitter) branch(s *ir.Step, test func(ifFalse string)) {
	otherwise := e.newLabel()
	to := join{label: e.newLabel(), result: home(s.Dest) != ""}
	test(otherwise)
	e.block(s.Blocks[0], to)
	e.label(otherwise)
	e.lastBlock(s, to)
}

func (e *emitter) lastBlock(s *ir.Step, to join) {
	to.next = true
	e.block(s.Blocks[1], to)
	e.label(to.label)
	e.move(rax, home(s.Dest))
}

func (e *emitter) handlerOffset(level int) int { return word * (e.function.Slots + handlerWords*level) }

func (e *emitter) handlerWord(level, i int) string { return at(e.handlerOffset(level)+word*i, "%rsp") }

func (e *emitter) try(s *ir.Step) {
	level, handler := e.handlers, e.newLabel()
	e.move("uw_handler", e.handlerWord(level, 0))
	e.move("$"+handler, e.handlerWord(level, 1))
	e.move("%r12", e.handlerWord(level, 2))
	e.op("leaq", e.handlerWord(level, 0), rax)
	e.move(rax, "uw_handler")
	to := join{label: e.newLabel(), result: home(s.Dest) != "", ends: true}
	e.handlers++
	e.block(s.Blocks[0], to)
	e.handlers--
	e.label(handler)
	e.op("subq", number(e.handlerOffset(level+1)), "%rsp") // uw_unwind popped the handler
	e.move(rax, home(s.Caught))
	to.ends = false
	e.lastBlock(s, to)
}

func (e *emitter) loop(s *ir.Step) {
	top, outerExit := e.newLabel(), e.loopExit
	e.loopExit = e.newLabel()
	e.label(top)
	e.tick(s.Roots)
	e.block(s.Blocks[0], join{label: top})
	e.label(e.loopExit)
	e.loopExit = outerExit
}

func (e *emitter) findClause(effect string) {
	next, done := e.newLabel(), e.newLabel()
	e.move("uw_effects", rax)
	e.label(next)
	e.op("testb $3, %al")
	e.op("jnz", done)
	e.op("cmpq", effect, at(word, rax))
	e.op("je", done)
	e.move(at(word*(2+ir.ClauseNext), rax), rax)
	e.op("jmp", next)
	e.label(done)
}
