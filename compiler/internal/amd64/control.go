package amd64

import (
	"github.com/unwind-lang/unwind/compiler/internal/ir"
	"github.com/unwind-lang/unwind/compiler/internal/x86"
	"github.com/unwind-lang/unwind/semantics"
)

var (
	depthCounted       = ir.Point("asm: call counts its depth")
	directCall         = ir.Point("asm: call of known code")
	indirectCall       = ir.Point("asm: call through a closure")
	jumpPops           = ir.Point("asm: jump pops a handler")
	jumpPopsSome       = ir.Point("asm: jump pops a handler and leaves another")
	returnPops         = ir.Point("asm: return pops a handler")
	severalPopped      = ir.Point("asm: several handlers popped at once")
	branchAside        = ir.Point("asm: branch put out of the way")
	fallbackAside      = ir.Point("asm: fallback after a block put out of the way")
	branchFallsThrough = ir.Point("asm: branch falls through to its label")
	branchInLine       = ir.Point("asm: branch kept in line")
)

// A label is where an [ir.Label] is.
type label struct {
	symbol x86.Symbol
	position
}

// block writes a block. The label next, if it is not nil, comes straight after it.
func (e *emitter) block(block []*ir.Step, next *ir.Label) {
	for i, s := range block {
		e.comment(s.Span)
		e.moves(s.Layout.Moves)
		switch {
		case s.Op == ir.If && e.isBareJump(s.Body) && s.Body[0].Label == next && e.isBareJump(block[i+1:]):
			e.Count(branchFallsThrough)
			e.test(s, false, e.labelFor(block[i+1:]))
			return
		case s.Op == ir.If:
			e.branch(s, block[i+1:])
		case s.Op == ir.Block && e.CountIf(ir.FallsBack(block[i+1:]), fallbackAside):
			e.labels[s.Label.ID] = label{e.putAside(block[i+1:], nil), e.position}
			e.block(s.Body, next)
			return
		case s.Leaves():
			e.leave(s, next)
		default:
			e.step(s)
		}
	}
}

func (e *emitter) step(s *ir.Step) {
	switch s.Op {
	case ir.Opaque:
		e.move(e.in(s, 0), e.out(s))
	case ir.Prim:
		e.move(e.operate(s), e.out(s))
	case ir.Part:
		e.move(part(e.inRegister(e.in(s, 0), rax), s.Index), e.out(s))
	case ir.Length:
		e.op(x86.Movl, x86.At(4, e.inRegister(e.in(s, 0), rax)), rax)
		e.op(x86.Leaq, x86.At(1, rax).Indexed(rax, 1), workFor(e.out(s)))
		e.move(workFor(e.out(s)), e.out(s))
	case ir.Truth:
		e.move(e.boolean(func(no x86.Symbol) { e.test(s, false, no) }), e.out(s))
	case ir.Call:
		e.nestedCall(s)
	case ir.Closures:
		e.closures(s)
	case ir.Load:
		e.move(e.state(s), e.out(s))
	case ir.Store:
		e.move(e.in(s, 0), e.state(s))
	case ir.Locate:
		e.move(e.site(s.Span), e.global("uw_raised_at"))
	case ir.Spawn:
		e.callRuntime(e.external("uw_op_spawn"), s)
		e.move(rax, e.out(s))
	case ir.Box:
		e.move(e.box(s, e.in(s, 0)), e.out(s))
	case ir.Unbox:
		e.move(e.floatIn(s, 0), e.out(s))
	case ir.Block:
		e.labels[s.Label.ID] = label{e.symbols.New(), e.position}
		e.block(s.Body, s.Label)
		e.code.Label(e.labels[s.Label.ID].symbol)
	case ir.Try:
		e.try(s)
	}
}

// state returns the word that a Load or a Store is of.
func (e *emitter) state(s *ir.Step) x86.Operand {
	switch s.Global {
	case ir.Handler:
		return handler
	case ir.Static:
		return x86.Fixed(e.statics, word*s.Index)
	}
	return e.global("uw_" + s.Global.String())
}

func (e *emitter) nestedCall(s *ir.Step) {
	if e.CountIf(e.countsDepth, depthCounted) {
		e.countDown("uw_depth", "uw_too_deep")
	}
	if e.call(e.target(s), s); e.countsDepth {
		e.op(x86.Addq, x86.Number(1), e.global("uw_depth"))
	}
	if s.Dest.Raw {
		e.move(floatRegister(0), e.out(s))
	} else {
		e.move(result, e.out(s))
	}
}

func (e *emitter) target(call *ir.Step) x86.Operand {
	if e.CountIf(call.Callee != nil, directCall) {
		return e.entry(call.Callee)
	}
	e.Count(indirectCall)
	return part(registers[ir.ClosureRegister], 0)
}

func (e *emitter) leave(s *ir.Step, next *ir.Label) {
	switch s.Op {
	case ir.Loop:
		const alignment = 16
		e.loops++
		e.labels[s.Label.ID] = label{e.symbols.New(), e.position}
		e.code.Align(alignment)
		e.code.Label(e.labels[s.Label.ID].symbol)
		e.spendFuel()
		e.block(s.Body, next)
		e.loops--
	case ir.Jump:
		to := e.labels[s.Label.ID]
		e.CountIf(e.handlers > to.handlers, jumpPops)
		e.CountIf(e.handlers > to.handlers && to.handlers > 0, jumpPopsSome)
		if e.popHandlers(to.handlers); s.Label != next {
			e.jump(to.symbol)
		}
	case ir.Return:
		e.CountIf(e.handlers > 0, returnPops)
		e.popHandlers(0)
		e.adjustStack(x86.Addq)
		e.op(x86.Ret, none, none)
	case ir.TailCall:
		e.adjustStack(x86.Addq)
		e.op(x86.Jmp, e.target(s), none)
	case ir.Raise:
		e.move(handler, rsp)
		e.op(x86.Popq, handler, none)
		e.op(x86.Popq, rcx, none)
		e.op(x86.Jmp, rcx, none)
	case ir.Fail:
		e.fail(s)
	}
}

// branch puts the body of an If out of the way if that seems to be the rarer path.
func (e *emitter) branch(s *ir.Step, rest []*ir.Step) {
	if ir.Fails(s.Body) || ir.FallsBack(s.Body) || e.exits(s.Body) && !e.exits(rest) || e.isBareJump(s.Body) {
		e.Count(branchAside)
		e.test(s, true, e.labelFor(s.Body))
		return
	}
	e.Count(branchInLine)
	after := e.symbols.New()
	e.test(s, false, after)
	e.block(s.Body, nil)
	e.code.Label(after)
}

// exits reports whether a block ends the innermost loop, or just returns.
func (e *emitter) exits(block []*ir.Step) bool {
	last := ir.Last(block)
	return last.Op == ir.Return && (e.loops > 0 || len(block) == 1) || last.Op == ir.Jump && e.labels[last.Label.ID].loops < e.loops
}

func (e *emitter) isBareJump(block []*ir.Step) bool {
	s := block[0]
	return s.Op == ir.Jump && len(s.Layout.Moves) == 0 && e.labels[s.Label.ID].handlers == e.handlers
}

// labelFor returns where to jump to run a block.
func (e *emitter) labelFor(block []*ir.Step) x86.Symbol {
	if e.isBareJump(block) {
		return e.labels[block[0].Label.ID].symbol
	}
	return e.putAside(block, nil)
}

// handlerOffset returns where a level's handler is in the frame: the previous one, its code, and perhaps the depth.
func (e *emitter) handlerOffset(level int) int {
	words := 2
	if e.countsDepth {
		words++
	}
	return word * (e.function.Frame.Slots + e.function.Frame.Pinned + e.function.Frame.SavedFloats + words*level)
}

// popHandlers leaves so many of the frame's handlers in force.
func (e *emitter) popHandlers(left int) {
	if e.handlers > left {
		e.CountIf(e.handlers > left+1, severalPopped)
		e.move(x86.At(e.handlerOffset(left), rsp), handler)
	}
}

func (e *emitter) try(s *ir.Step) {
	at, caught := e.handlerOffset(e.handlers), e.symbols.New()
	e.labels[s.Label.ID] = label{e.symbols.New(), e.position}
	e.move(handler, x86.At(at, rsp))
	if e.move(x86.Address(caught), x86.At(at+word, rsp)); e.countsDepth {
		e.move(e.global("uw_depth"), x86.At(at+2*word, rsp))
	}
	e.op(x86.Leaq, x86.At(at, rsp), handler)
	e.handlers++
	e.block(s.Body, nil)
	e.handlers--
	e.code.Label(caught)
	if e.op(x86.Subq, x86.Number(at+2*word), rsp); e.countsDepth { // the raise popped two words
		e.move(x86.At(at+2*word, rsp), e.global("uw_depth"))
	}
	e.move(result, e.out(s))
	e.code.Label(e.labels[s.Label.ID].symbol)
}

// fail does what a failed check does. It never comes back.
func (e *emitter) fail(s *ir.Step) {
	if s.Fault.End == semantics.Raised {
		e.prepareRuntime(e.external("uw_op_fault"), s, e.constant(semantics.Symbol(s.Fault.Tag)))
		e.op(x86.Jmp, e.external("uw_runtime"), none)
		return
	}
	e.op(x86.Movl, e.cString(s.Fault.Reason), rcx)
	e.op(x86.Movl, e.site(s.Span), rdx)
	if s.Fault.End == semantics.Stuck {
		e.op(x86.Jmp, e.external("uw_fail_stuck"), none)
	} else {
		e.op(x86.Jmp, e.external("uw_fail_limit"), none)
	}
}
