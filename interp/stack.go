package interp

import (
	"iter"
	"unsafe"

	"github.com/unwind-lang/unwind/semantics"
)

// A frame is the address of a row of slots in a segment. Slot 0 has the running
// closure as its pointer and, as its word, how many more calls may nest. The
// arguments follow, then the variables. A callee's frame starts at the caller's
// first free slot, so arguments are written where they are used.
type frame struct{ p unsafe.Pointer }

// slot does not check i: each segment has room for a whole frame past its limit.
func (f frame) slot(i int) *value { return (*value)(unsafe.Add(f.p, i*valueSize)) }

func (f frame) above(i int) frame         { return frame{unsafe.Add(f.p, i*valueSize)} }
func (f frame) slots(from, n int) []value { return unsafe.Slice(f.slot(from), n) }
func (f frame) head() *value              { return (*value)(f.p) }

// A segment is a piece of a process's stack. It never moves.
type segment struct {
	slots []value
	room  int      // frames start within this many slots
	next  *segment // kept for reuse
}

const (
	mainRoom    = 512
	processRoom = 16
	fullRoom    = 1 << 16
	// A frame takes a spare slot for every so many Go calls under it, so that
	// the size of a segment bounds the Go stack that its frames use.
	nestingPerSlot = 8
)

func (m *machine) newSegment(room int) *segment {
	return &segment{slots: make([]value, room+m.frameSize+1), room: room}
}

// use makes s the current segment, and returns its first frame.
func (m *machine) use(s *segment) frame {
	m.segment, m.limit = s, uintptr(unsafe.Pointer(&s.slots[s.room]))
	return frame{unsafe.Pointer(&s.slots[0])}
}

// admit starts a call from frame f in frame g, and reports whether it can go ahead without callSlowly.
func (m *machine) admit(f, g frame, closure unsafe.Pointer) bool {
	depth := f.head().n - 1
	*g.head() = value{closure, depth}
	m.ticks--
	return m.ticks|depth >= 0 && uintptr(g.p) <= m.limit
}

// call calls a closure whose count arguments are in frame g.
func (m *machine) call(f, g frame, closure unsafe.Pointer, count int) value {
	if !m.admit(f, g, closure) {
		return m.callSlowly(g, count)
	}
	result := functionOf(closure).body(g)
	if result.stopsCall() {
		return m.finish(g, result)
	}
	return result
}

// callSlowly makes a call that has met a limit, or the end of its segment.
func (m *machine) callSlowly(g frame, count int) value {
	switch {
	case g.head().n < 0:
		return m.stop(semantics.Limited, semantics.OutOfDepth, nil)
	case m.ticks < 0 && !m.refuel():
		return word(halting)
	case uintptr(g.p) <= m.limit:
		return m.run(g)
	}
	old := m.segment
	if old.next == nil {
		old.next = m.newSegment(min(4*old.room, fullRoom))
	}
	moved := m.use(old.next)
	copy(moved.slots(0, 1+count), g.slots(0, 1+count))
	var result value
	if old.room < fullRoom {
		result = m.run(moved)
	} else {
		result = m.runOnNewStack(moved)
		old.next.next = nil
	}
	m.use(old)
	return result
}

// runOnNewStack runs a call in a coroutine, since Go bounds the size of any one stack.
func (m *machine) runOnNewStack(g frame) (result value) {
	next, stop := iter.Pull(func(func(struct{}) bool) { result = m.run(g) })
	defer stop()
	next()
	return result
}

func (m *machine) run(g frame) value {
	return m.finish(g, functionOf(g.head().p).body(g))
}

// finish makes the tail calls that result asks for, and stops a level of Return for each call.
func (m *machine) finish(g frame, result value) value {
	calls := 1
	for ; result.n == tailCalling; calls++ {
		if m.ticks--; m.ticks < 0 && !m.refuel() {
			return word(halting)
		}
		result = functionOf(g.head().p).body(g)
	}
	if result.n == returning {
		if m.returns -= calls; m.returns <= 0 {
			return m.carried
		}
	}
	return result
}
