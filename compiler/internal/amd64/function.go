package amd64

import (
	"fmt"

	"github.com/unwind-lang/unwind/compiler/internal/ir"
	"github.com/unwind-lang/unwind/compiler/internal/x86"
	"github.com/unwind-lang/unwind/internal/coverage"
	"github.com/unwind-lang/unwind/semantics"
)

// An emitter writes the functions of one program.
type emitter struct {
	*Unit
	coverage.Counts
	statics   x86.Symbol
	functions map[*ir.Func]*function
	labels    []label
	// Fuel and calls are counted only for a program with a limit on them.
	countsFuel, countsDepth bool
	tests                   int // as in [ir.Program]

	function *ir.Func
	frame    int // in bytes
	position
	// asides holds what goes after the function, out of the way.
	asides   []aside
	lastLine int
}

type function struct {
	entry   x86.Symbol
	closure x86.Operand
}

// A position is what the emitter knows of where it is in a function.
type position struct {
	handlers int // how many of the frame's are in force
	loops    int
}

// An aside is a block, or else what write writes.
type aside struct {
	label x86.Symbol
	position
	block []*ir.Step
	write func()
}

func (e *emitter) about(f *ir.Func) *function {
	if e.functions[f] == nil {
		e.functions[f] = &function{entry: e.symbols.New()}
	}
	return e.functions[f]
}

func (e *emitter) entry(f *ir.Func) x86.Operand { return x86.Address(e.about(f).entry) }

func (e *emitter) staticClosure(f *ir.Func) x86.Operand {
	about := e.about(f)
	if about.closure.IsAbsent() {
		about.closure = e.table(x86.Number(header(semantics.FunctionKind, len(f.Params), 1)), e.entry(f))
	}
	return about.closure
}

func (e *emitter) emit(f *ir.Func) {
	const alignment = 32
	e.function, e.position, e.lastLine = f, position{}, 0
	e.frame = e.handlerOffset(f.Frame.Handlers)
	if e.form == Listing {
		e.code.Comment("function " + f.Name)
	}
	name := e.constant(semantics.Symbol(f.Name))
	e.code.Align(alignment)
	for range alignment / word {
		e.code.Word(name) // the runtime reads the last, and the rest keep the entry aligned
	}
	e.code.Label(e.about(f).entry)
	e.adjustStack(x86.Subq)
	for i := range f.Frame.Pinned {
		e.move(x86.Number(0), e.operand(ir.Place{Kind: ir.Pinned, Index: int32(i)}))
	}
	e.moves(f.Frame.Entry)
	e.spendFuel()
	e.block(f.Body, nil)
	for i := 0; i < len(e.asides); i++ {
		a := e.asides[i]
		e.code.Label(a.label)
		if e.position = a.position; a.write != nil {
			a.write()
		} else {
			e.block(a.block, nil)
		}
	}
	e.asides = e.asides[:0]
}

func (e *emitter) adjustStack(op *x86.Op) {
	if e.frame > 0 {
		e.op(op, x86.Number(e.frame), rsp)
	}
}

// putAside returns the label of code that will follow the function.
func (e *emitter) putAside(block []*ir.Step, write func()) x86.Symbol {
	e.asides = append(e.asides, aside{e.symbols.New(), e.position, block, write})
	return e.asides[len(e.asides)-1].label
}

// detour runs what write writes if a condition holds, out of the way, and then goes on.
func (e *emitter) detour(c x86.Condition, write func()) {
	back := e.symbols.New()
	e.jumpIf(c, e.putAside(nil, func() {
		write()
		e.jump(back)
	}))
	e.code.Label(back)
}

func (e *emitter) spendFuel() {
	if e.countsFuel {
		e.countDown("uw_fuel", "uw_out_of_fuel")
	}
}

func (e *emitter) countDown(counter, exhausted string) {
	e.op(x86.Subq, x86.Number(1), e.global(counter))
	e.jumpIf(x86.Negative, e.symbols.Named(exhausted))
}

// prepareRuntime sets out a call of a C routine.
func (e *emitter) prepareRuntime(routine x86.Operand, s *ir.Step, args ...x86.Operand) {
	count := len(args)
	for i, arg := range args {
		e.move(arg, e.extra(i))
	}
	for _, in := range s.Layout.In {
		e.move(e.operand(in), e.extra(count))
		count++
	}
	e.op(x86.Movl, routine, rax)
	e.op(x86.Movl, x86.Number(count), rcx)
	e.op(x86.Movl, e.site(s.Span), rdx)
}

// callRuntime calls a C routine, which may collect, on some words and then the operands of s. The result is in rax.
func (e *emitter) callRuntime(routine x86.Operand, s *ir.Step, args ...x86.Operand) {
	e.prepareRuntime(routine, s, args...)
	e.call(e.external("uw_runtime"), s)
}

// call is followed by a no-op that tells the collector where the frame's map is.
func (e *emitter) call(target x86.Operand, s *ir.Step) {
	frame, roots := e.function.Frame, s.Layout.Roots
	e.eachLiveFloat(s, e.move)
	e.op(x86.Call, target, none)
	found := frameMap{e.frame / word, frame.Slots, frame.Pinned - frame.RawPinned, roots.Registers, roots.Slots}
	e.op(x86.Nopl, x86.Fixed(e.frameMap(found), 0).From(rax), none)
	e.eachLiveFloat(s, func(register, saved x86.Operand) { e.move(saved, register) })
}

func (e *emitter) comment(span semantics.Span) {
	if e.form != Listing || span.Source == nil {
		return
	}
	if line, start, end := e.lines.line(span); line != e.lastLine {
		const longest = 120
		e.code.Comment(fmt.Sprintf("line %d: %s", line, span.Source.Text[start:min(end, start+longest)]))
		e.lastLine = line
	}
}
