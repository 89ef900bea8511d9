package interp

import "github.com/unwind-lang/unwind/semantics"

// A machine is the state of one run.
type machine struct {
	ticks int64 // steps left before the world must be told
	batch int64 // what ticks counts down from
	activity
	names
	world     *semantics.World
	frameSize int // the most slots that the frame of any function takes

	// The details of the signal in flight.
	carried value // raised or returned
	where   *semantics.Span
	returns int
	target  *handler
	halt    semantics.Outcome

	scheduler semantics.Scheduler[value]
	processes map[int]*process
}

// An activity is the part of the state that each process has for itself.
type activity struct {
	limit    uintptr // the last address in segment at which a frame may start
	segment  *segment
	handlers *handler
	suspend  func(struct{}) bool
}

// code evaluates a term in a frame, and gives a value or a signal.
type code func(f frame) value

func newMachine(world *semantics.World) *machine {
	m := &machine{world: world, batch: 1024}
	if fuel := world.Limits().Fuel; fuel > 0 {
		m.batch = min(m.batch, fuel/16+1)
	}
	return m
}

// tick counts a step, and reports false if the run must halt at a limit.
func (m *machine) tick() bool {
	m.ticks--
	return m.ticks >= 0 || m.refuel()
}

// refuel pays in advance for the next batch of steps.
func (m *machine) refuel() bool {
	if failure := m.world.Spend(m.batch); failure != nil {
		m.stop(failure.End, failure.Reason, nil)
		return false
	}
	m.ticks = m.batch - 1
	return true
}

func (m *machine) stop(end semantics.End, reason string, where *semantics.Span) value {
	m.halt = semantics.Outcome{End: end, Reason: reason}
	if where != nil {
		m.halt.Where = *where
	}
	return word(halting)
}

func (m *machine) raise(v value, where *semantics.Span) value {
	m.carried, m.where = v, where
	return word(raising)
}

// trigger gives the signal of a fault.
func (m *machine) trigger(fault *semantics.Fault, where *semantics.Span, operands ...value) value {
	if fault.End != semantics.Raised {
		return m.stop(fault.End, fault.Reason, where)
	}
	exception := value{allocate(len(fault.Carry)), m.dataWord(fault.Tag, len(fault.Carry))}
	for i, c := range fault.Carry {
		if c.Constant != nil {
			*exception.part(i) = m.constant(c.Constant)
		} else {
			*exception.part(i) = operands[c.Operand]
		}
	}
	return m.raise(exception, where)
}

// outcome describes the end of a process that gave result.
func (m *machine) outcome(result value) semantics.Outcome {
	var o semantics.Outcome
	switch result.n {
	case halting:
		return m.halt
	case raising:
		o, result = semantics.Outcome{End: semantics.Raised, Where: *m.where}, m.carried
	case returning:
		o, result = semantics.Outcome{End: semantics.Returned, Where: *m.where, Returns: m.returns}, m.carried
	}
	b := &bridge{names: &m.names}
	o.Value, o.Heap = b.export(result), b
	return o
}
