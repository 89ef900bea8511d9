package interp

import (
	"unsafe"

	"github.com/unwind-lang/unwind/semantics"
)

var (
	partialTailCall = points.Point("interp: chain given too few arguments by a tail call")
	partialCall     = points.Point("interp: chain given too few arguments")
	collectsAgain   = points.Point("interp: chain collects a further argument")
)

// A function is what all closures of one Fun share. Part 0 of a closure points
// to its function, and has the offset of the function's code as its word.
//
// A chain of one-parameter Funs, each the body of the last, is translated once,
// as a body that takes all their arguments. Given fewer, it collects them in a
// closure of the next stage.
type function struct {
	word   int64     // of its closures
	entry  *label    // of its code
	next   *function // the next stage of a chain
	source *semantics.Fun

	free    []*binding  // captured, from part 1 of the closure on
	origins []origin    // where each of free is when the closure is made
	boxed   []*binding  // not captured: those in boxes that it mentions outside inner
	inner   []*function // those written directly in it
	depth   int         // of functions around its body
	group   []*binding  // the names of its LetRec, if any
	self    *binding
	effect  int // that it handles, if it is a clause
	// If it is inlinable, meanings has the bindings of its free variables.
	inlinable bool
	meanings  []*binding
	// held names the arguments that a later stage of a chain has collected.
	// They follow the closure of the first stage, which is part 1.
	held []string
}

// An origin is where a frame has a variable: in a slot, in a part of the running closure, or as that closure itself.
type origin struct {
	op   opcode // opMove, opCaptured or opSelf
	from slot
	word int64
}

func functionOf(closure value) *function { return (*function)(closure.part(0).p) }

func (m *machine) entry(closure value) *instruction { return m.instructionAt(closure.part(0).n) }

func (m *machine) emptyClosure(fn *function, captures int) value {
	closure := value{m.allocate(1 + captures), fn.word}
	*closure.part(0) = value{unsafe.Pointer(fn), fn.entry.offset}
	return closure
}

func (fn *function) capture(closure value, f frame) {
	for i, o := range fn.origins {
		switch part := closure.part(1 + i); o.op {
		case opMove:
			*part = *f.at(o.from)
		case opCaptured:
			*part = *f.head().at(o.from)
		default:
			*part = value{f.head().p, o.word}
		}
	}
}

// close makes a closure of fn in frame f.
func (m *machine) close(fn *function, f frame) value {
	closure := m.emptyClosure(fn, len(fn.origins))
	fn.capture(closure, f)
	return closure
}

func (m *machine) makeClosure(pc *instruction, f frame) (*instruction, frame) {
	return pc.give(f, m.close(pc.site.functions[0], f)), f
}

func (m *machine) makeClosures(pc *instruction, f frame) (*instruction, frame) {
	for _, fn := range pc.site.functions {
		*f.at(fn.self.slot) = m.emptyClosure(fn, len(fn.origins))
	}
	for _, fn := range pc.site.functions {
		fn.capture(*f.at(fn.self.slot), f)
	}
	return pc.next(), f
}

// collect applies a chain that is not at its last stage to one argument.
func (m *machine) collect(chain, argument value) value {
	fn := functionOf(chain)
	held := len(fn.held)
	closure := m.emptyClosure(fn.next, 2+held)
	if !m.CountIf(held > 0, collectsAgain) {
		*closure.part(1) = chain
	} else {
		for i := 1; i < 2+held; i++ {
			*closure.part(i) = *chain.part(i)
		}
	}
	*closure.part(2 + held) = argument
	return closure
}

func (m *machine) collectAll(pc *instruction, f frame) (*instruction, frame) {
	stage, parts := pc.site.functions[0], pc.site.primitive.operands
	for range parts[1:] {
		stage = stage.next
	}
	closure := m.emptyClosure(stage, len(parts))
	for i, o := range parts {
		*closure.part(1 + i) = o.in(f)
	}
	return pc.give(f, closure), f
}

// enterChain does an opStage.
func enterChain(pc *instruction, f frame) (*instruction, frame) {
	for s := pc.b; s > 0; s -= slotSize {
		*f.at(s + pc.c) = *f.at(s)
	}
	for s := pc.c; s > 0; s -= slotSize {
		*f.at(s) = *f.head().at(s + slotSize)
	}
	f.head().p = f.head().part(1).p
	return pc.target, f
}

// callOddly makes a call whose callee does not take just these arguments: it is a chain that needs more, or a fault.
func (m *machine) callOddly(pc *instruction, f frame) (*instruction, frame) {
	callee, given := *f.at(pc.b), word(pc.mask).length()
	call, _ := pc.site.term.(*semantics.Apply) // it is nil for a Perform
	isFunction := callee.tag() == functionTag
	switch {
	case isFunction && callee.length() == given && pc.op == opTailCall:
		m.Count(partialTailCall)
		return m.giveBack(f, m.collect(callee, *f.at(slotAt(1))))
	case isFunction && callee.length() == given:
		m.Count(partialCall)
		return pc.give(f, m.collect(callee, *f.at(pc.c + slotAt(1)))), f
	case call == nil || call.Faults == nil:
		panic(semantics.Unchecked(pc.site.term, nil))
	case isFunction:
		return m.fail(pc, f, m.trigger(&call.Faults.Arity, callee, integer(int64(given))))
	}
	return m.fail(pc, f, m.trigger(&call.Faults.NotFunction, callee, integer(int64(given))))
}
