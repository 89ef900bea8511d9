package interp

import (
	"unsafe"

	"github.com/unwind-lang/unwind/internal/coverage"
	"github.com/unwind-lang/unwind/semantics"
)

// A machine is the state of one run.
type machine struct {
	ticks int64 // steps left before the world must be told
	code  *instruction
	activity
	slab     *slab
	slabLeft uint // how many of its places are free
	latest   run

	names
	coverage.Counts
	world     *semantics.World
	batch     int64   // what ticks counts down from
	frameSize int     // the most slots that the frame of any function takes
	effects   int     // how many the program names
	operands  []value // those of the primitive in hand
	applying  *site   // of that primitive, which is to blame for a panic
	patterns  map[*semantics.Fault]value
	routines  routineCaller
	strings   textWorkshop
	ending    ending   // of the current process; or, with a signal, the details so far
	current   *process // the one whose activity this is
	scheduler semantics.Scheduler[value]
	processes map[int]*process
}

// An activity is the part of the state that each process has for itself.
type activity struct {
	limit    uintptr // the last address in segment at which a frame may start
	segment  *segment
	handlers handlers
}

// An ending says why an operation gave no value, or why a process stopped.
type ending struct {
	end     semantics.End
	value   value
	returns int
	reason  string
	where   *semantics.Span
}

func (e *ending) haltsRun() bool { return e.end == semantics.Stuck || e.end == semantics.Limited }

func newMachine(world *semantics.World) *machine {
	m := &machine{world: world, batch: 1024}
	if fuel := world.Limits().Fuel; fuel > 0 {
		m.batch = min(m.batch, fuel/16+1)
	}
	return m
}

// instructionAt returns the instruction at an offset in the code, in bytes.
func (m *machine) instructionAt(offset int64) *instruction {
	return (*instruction)(unsafe.Add(unsafe.Pointer(m.code), offset))
}

// refuel pays for the steps that are owed, and in advance for the next batch.
func (m *machine) refuel() *semantics.Failure {
	if m.ticks >= 0 {
		return nil
	}
	if m.latest.length == m.latest.lengthAtRefuel { // it would keep a finished list alive
		m.latest.room = nil
	}
	m.latest.lengthAtRefuel = m.latest.length
	steps := m.batch - m.ticks
	m.ticks = m.batch
	return m.world.Spend(steps)
}

// halt gives the signal of being stuck, or of reaching a limit.
func (m *machine) halt(end semantics.End, reason string) value {
	m.ending = ending{end: end, reason: reason}
	return word(halting)
}

func (m *machine) raise(exception value) value {
	m.ending.value = exception
	return word(raising)
}

// trigger gives the signal of a fault.
func (m *machine) trigger(fault *semantics.Fault, operands ...value) value {
	if fault.End != semantics.Raised {
		return m.halt(fault.End, fault.Reason)
	}
	pattern := m.patternOf(fault)
	exception := m.structure(pattern.n, pattern.parts())
	for i, c := range fault.Carry {
		if c.Constant == nil {
			*exception.part(i) = m.offStack(operands[c.Operand])
		}
	}
	return m.raise(exception)
}

// patternOf returns the exception of a fault, with only its constants filled in.
func (m *machine) patternOf(fault *semantics.Fault) value {
	pattern, made := m.patterns[fault]
	if !made {
		pattern = value{allocate(len(fault.Carry)), m.dataWord(fault.Tag, len(fault.Carry))}
		for i, c := range fault.Carry {
			if c.Constant != nil {
				*pattern.part(i) = m.constant(c.Constant)
			}
		}
		put(&m.patterns, fault, pattern)
	}
	return pattern
}

// fail acts on the signal that the instruction pc gave.
func (m *machine) fail(pc *instruction, f frame, signal value) (*instruction, frame) {
	switch signal.n {
	case raising:
		return m.unwind(pc, f, m.ending.value, pc.site.where)
	case blocking:
		m.current.pc, m.current.frame = pc, f
		return m.instructionAt(stopping * instructionSize), f
	}
	m.ending.where = pc.site.where
	return m.exit(m.ending)
}

// exit ends the current process.
func (m *machine) exit(e ending) (*instruction, frame) {
	m.ending, m.current.pc = e, nil
	return m.instructionAt(stopping * instructionSize), frame{}
}

func (m *machine) exitAtLimit(reason string) (*instruction, frame) {
	return m.exit(ending{end: semantics.Limited, reason: reason})
}

// outcome describes the end of the current process.
func (m *machine) outcome() semantics.Outcome {
	o := semantics.Outcome{End: m.ending.end, Returns: m.ending.returns, Reason: m.ending.reason}
	if m.ending.where != nil {
		o.Where = *m.ending.where
	}
	if !m.ending.haltsRun() {
		b := &bridge{names: &m.names}
		o.Value, o.Heap = b.export(m.ending.value), b
	}
	return o
}
