package amd64

import (
	"github.com/unwind-lang/unwind/compiler/internal/ir"
	"github.com/unwind-lang/unwind/compiler/internal/x86"
	"github.com/unwind-lang/unwind/semantics"
)

// allocate takes some words of the heap, which then end at r15. There is
// always room after a collection, so it does not test again.
func (e *emitter) allocate(words int, s *ir.Step) {
	size := x86.Number(word * words)
	e.op(x86.Addq, size, heap)
	e.op(x86.Cmpq, e.global("uw_heap_limit"), heap)
	e.detour(x86.BelowOrEqual.Not(), func() {
		e.call(e.external("uw_collect"), s)
		e.op(x86.Addq, size, heap)
	})
}

// fresh returns the word that is so many before the end of what was just allocated.
func fresh(before int) x86.Operand { return x86.At(-word*before, heap) }

// address returns a register with the address of a fresh word, for some operand.
func (e *emitter) address(before int, to x86.Operand) x86.Operand {
	e.op(x86.Leaq, fresh(before), workFor(to))
	return workFor(to)
}

// fill writes values to the fresh words from one on.
func (e *emitter) fill(before int, values []ir.Place) {
	for i, p := range values {
		e.move(e.operand(p), fresh(before-i))
	}
}

func (e *emitter) object(s *ir.Step, header int64) x86.Operand {
	words := 1 + len(s.Args)
	e.allocate(words, s)
	e.move(x86.Number(header), fresh(words))
	e.fill(words-1, s.Layout.In)
	return e.address(words, e.out(s))
}

// closures makes a group in one allocation, so that its members can capture one another.
func (e *emitter) closures(s *ir.Step) {
	const overhead = 2 // the header and the code
	words := overhead*len(s.Funcs) + len(s.Args)
	e.allocate(words, s)
	before := words
	for i, f := range s.Funcs {
		to := e.operand(s.Layout.Out[i])
		e.move(e.address(before, to), to)
		before -= overhead + f.Captures
	}
	captures := s.Layout.In
	for _, f := range s.Funcs {
		e.move(x86.Number(header(semantics.FunctionKind, len(f.Params), 1+f.Captures)), fresh(words))
		e.move(e.entry(f), fresh(words-1))
		e.fill(words-overhead, captures[:f.Captures])
		words, captures = words-overhead-f.Captures, captures[f.Captures:]
	}
}
