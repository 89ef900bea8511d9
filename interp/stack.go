package interp

import (
	"math"
	"unsafe"

	"github.com/unwind-lang/unwind/semantics"
)

var (
	segmentEntered  = points.Point("interp: call crosses a segment")
	segmentReused   = points.Point("interp: segment used again")
	fullSegmentLeft = points.Point("interp: segment of the largest size left")
	segmentUnwound  = points.Point("interp: unwinding crosses a segment")
	loopRefuels     = points.Point("interp: loop stops to pay for its steps")
	tailCallRefuels = points.Point("interp: tail call stops to pay for its steps")
)

// A slot is the place of a value in a frame or a structure, as an offset in bytes.
type slot int32

const slotSize = slot(valueSize)

func slotAt(index int) slot { return slot(index) * slotSize }

// A frame is the address of a row of slots in a segment. Slot 0, its head, has
// the running closure as its pointer and a [link] as its word. The arguments
// follow, then variables and intermediate values. A callee's frame starts at
// the caller's first free slot, so arguments are written where they are used.
type frame struct{ p unsafe.Pointer }

// at does not check s: each segment has room for a whole frame past its limit.
func (f frame) at(s slot) *value { return (*value)(unsafe.Add(f.p, s)) }

func (f frame) above(s slot) frame { return frame{unsafe.Add(f.p, s)} }
func (f frame) head() *value       { return (*value)(f.p) }
func (f frame) link() link         { return link(f.head().n) }

// callCount is the slot under a frame. If Returns nest, it counts the calls that the frame has held.
const callCount = -slotSize

// A link has, in its upper half, how many more calls may nest, and in its lower
// half the offset in the code of the call that made the frame.
type link int64

const oneLevel = 1 << 32

// linkStep returns the k of the call instruction at an offset in the code.
func linkStep(offset int64) int64 { return offset - oneLevel }

// deeper returns the link of a callee. It is negative if calls nest too deeply.
func (l link) deeper(step int64) link { return l&^(oneLevel-1) + link(step) }

func (m *machine) callOf(f frame) *instruction { return m.instructionAt(int64(uint32(f.head().n))) }

// A segment is a piece of a process's stack. It never moves.
type segment struct {
	slots          []value
	room           int      // frames start within this many slots
	previous, next *segment // next is kept for reuse
	origin         frame    // where in previous its first frame would have been
}

const (
	firstRoom = 16
	fullRoom  = 1 << 15
)

func (m *machine) newSegment(room int) *segment {
	return &segment{slots: make([]value, room+m.frameSize+1), room: room}
}

func (s *segment) firstFrame() frame { return frame{unsafe.Pointer(&s.slots[1])} }

func (m *machine) use(s *segment) {
	m.segment, m.limit = s, uintptr(unsafe.Pointer(&s.slots[s.room]))
}

// newStack gives p a stack, and a first frame with the given closure.
func (m *machine) newStack(p *process, room int, closure value) {
	s := m.newSegment(room)
	p.segment, p.frame = s, s.firstFrame()
	depth := min(int64(m.world.Limits().MaxDepth), math.MaxInt32)
	*p.frame.head() = value{closure.p, depth*oneLevel + processCall*instructionSize}
}

// admits reports whether a call can go ahead in frame g without callSlowly.
func (m *machine) admits(g frame, l link) bool {
	return m.ticks|int64(l) >= 0 && uintptr(g.p) <= m.limit
}

// callSlowly makes a call, or a turn of a loop, that has used up a batch of
// steps, has met a limit or the end of its segment, or has an unexpected callee.
func (m *machine) callSlowly(pc *instruction, f frame) (*instruction, frame) {
	if failure := m.refuel(); failure != nil {
		return m.exitAtLimit(failure.Reason)
	}
	callee, entry := *f.at(pc.b), pc.target
	if pc.op == opCall || pc.op == opTailCall {
		if callee.n != pc.mask {
			return m.callOddly(pc, f)
		}
		entry = m.entry(callee)
	}
	switch pc.op {
	case opLoop:
		m.Count(loopRefuels)
		*f.at(pc.a) = *f.at(pc.b)
		return entry, f
	case opTailCall, opTailCallKnown:
		m.Count(tailCallRefuels)
		f.head().p = callee.p
		return entry, f
	}
	g, l := f.above(pc.c), f.link().deeper(pc.k)
	if l < 0 {
		return m.exitAtLimit(semantics.OutOfDepth)
	}
	if *g.head() = (value{callee.p, int64(l)}); uintptr(g.p) <= m.limit {
		return entry, g
	}
	return m.enterSegment(entry, g, pc.mask)
}

// enterSegment moves the new frame g, of a function with the given word, to the next segment.
func (m *machine) enterSegment(entry *instruction, g frame, callee int64) (*instruction, frame) {
	old := m.segment
	m.Count(segmentEntered)
	if !m.CountIf(old.next != nil, segmentReused) {
		room := min(4*old.room, fullRoom)
		if failure := m.world.Reserve((room + m.frameSize) * valueSize); failure != nil {
			return m.exitAtLimit(failure.Reason)
		}
		old.next = m.newSegment(room)
		old.next.previous = old
	}
	old.next.origin = g
	m.use(old.next)
	moved, arguments := old.next.firstFrame(), word(callee).length()*word(callee).number()
	for s := callCount; s <= slotAt(arguments); s += slotSize {
		*moved.at(s) = *g.at(s)
	}
	moved.head().n = int64(g.link().deeper(segmentCall * instructionSize))
	return entry, moved
}

// leaveSegment goes back to the previous segment, and returns the frame there that stands for the first one here.
func (m *machine) leaveSegment() frame {
	left := m.segment
	if m.CountIf(left.room == fullRoom, fullSegmentLeft) {
		left.next = nil // one spare is enough for calls that cross a boundary again and again
	}
	m.use(left.previous)
	return left.origin
}

// sweepAfter is the weight that routines may carry between two sweeps.
const sweepAfter = 8 << 20 / bytesPerWeight

// sweep clears the slots above frame f. What a routine gave to a call that has
// returned is still there, and the way back from a deep recursion may leave much of it.
func (m *machine) sweep(f frame) {
	s := m.segment
	s.next, m.routines.carried = nil, 0
	if s.previous != nil { // the first segment has few frames, and that of the main process may exceed frameSize
		start := int((uintptr(f.p) - uintptr(unsafe.Pointer(&s.slots[0]))) / uintptr(slotSize))
		clear(s.slots[min(start+m.frameSize, len(s.slots)):])
	}
}

// caller leaves frame f. It returns the call that made f and that call's frame, or nil at the end of the process.
func (m *machine) caller(f frame) (*instruction, frame) {
	call := m.callOf(f)
	if call.site == nil { // it is in the prelude
		if call != m.instructionAt(segmentCall*instructionSize) {
			return nil, f
		}
		m.Count(segmentUnwound)
		f = m.leaveSegment()
		call = m.callOf(f)
	}
	return call, f.above(-call.c)
}

// returning leaves frame f with a result, and goes on after the call that made it.
func (m *machine) returning(f frame, result value) (*instruction, frame) {
	call := m.callOf(f)
	f = f.above(-call.c)
	return call.give(f, result), f
}

// giveBack is returning, for a slow path.
func (m *machine) giveBack(f frame, result value) (*instruction, frame) {
	*f.at(slotAt(1)) = result
	return m.instructionAt(returnFirst * instructionSize), f
}
