package interp

import "github.com/unwind-lang/unwind/semantics"

var (
	processWaits = points.Point("interp: process waits")
	waitsFarDown = points.Point("interp: process waits in a later segment")
)

// A process is a stack, and the place where it goes on.
type process struct {
	pc    *instruction // nil once it has ended
	frame frame
	activity
}

// run runs the program and all that it spawns.
func (m *machine) run(p *program) semantics.Outcome {
	main, noHandlers := &process{pc: p.entry}, handlersOf(make([]*clause, m.effects))
	m.newStack(main, p.frameSize+4*firstRoom, value{})
	m.processes = map[int]*process{semantics.MainProcess: main}
	var outcome semantics.Outcome
	for number, ok := semantics.MainProcess, true; ok; number, ok = m.scheduler.Next() {
		m.current = m.processes[number]
		if m.current.handlers.p == nil {
			m.current.handlers = noHandlers
		}
		m.advance(m.current)
		switch blocked := m.current.pc != nil; {
		case blocked && m.current == main:
			outcome = semantics.Outcome{End: semantics.Stuck, Reason: semantics.Deadlock, Where: *main.pc.site.where}
		case blocked:
		case m.ending.haltsRun():
			return m.outcome()
		default:
			if m.current == main {
				outcome = m.outcome()
			}
			m.scheduler.Exit()
			delete(m.processes, number)
		}
	}
	return outcome
}

// advance runs p until it ends or blocks.
func (m *machine) advance(p *process) {
	m.ticks--
	if failure := m.refuel(); failure != nil {
		m.exitAtLimit(failure.Reason)
		return
	}
	m.handlers = p.handlers
	m.use(p.segment)
	if m.Counts == nil {
		execute[plain](m)
	} else {
		execute[counting](m)
	}
	m.CountIf(p.pc != nil, processWaits)
	m.CountIf(p.pc != nil && m.segment.previous != nil, waitsFarDown)
	p.activity = m.activity
}

func (m *machine) spawn(pc *instruction, f frame) (*instruction, frame) {
	closure := m.close(pc.site.functions[0], f)
	p := &process{pc: m.entry(closure)}
	m.newStack(p, firstRoom, closure)
	m.ticks -= int64(m.frameSize / 16) // as for any large allocation
	number := m.scheduler.Spawn()
	m.processes[number] = p
	return pc.give(f, integer(int64(number))), f
}

// onSignals is the fast path of the operations that pass a message.
func (m *machine) onSignals(pc *instruction, f frame) (*instruction, frame) {
	op, a, b := semantics.Op(pc.k), *f.at(pc.b), *f.at(pc.c)
	if op != semantics.Self && !a.isInt() || op == semantics.Await && !b.isBool() {
		return m.applyPrimitive(pc, f)
	}
	m.applying = pc.site
	result := m.onProcesses(op, a, b)
	if m.applying = nil; result.isSignal() {
		return m.fail(pc, f, result)
	}
	return pc.give(f, result), f
}

func (m *machine) onProcesses(op semantics.Op, a, b value) value {
	scheduler := &m.scheduler
	if op == semantics.Self {
		return integer(int64(scheduler.Running()))
	}
	switch number := int(a.int()); op {
	case semantics.Send:
		return boolean(scheduler.Send(number, b))
	case semantics.Link:
		return boolean(scheduler.Link(number))
	case semantics.Unlink:
		return boolean(scheduler.Unlink(number))
	case semantics.Notify:
		scheduler.Notify(a)
	case semantics.SetDeadline:
		scheduler.SetDeadline(a.float())
	case semantics.Await:
		came, blocked := scheduler.Await(number, b.n == trueWord)
		if blocked {
			return word(blocking)
		}
		return boolean(came)
	case semantics.PeekSignal:
		return scheduler.Signal(number)
	default:
		scheduler.Take(number)
	}
	return word(voidTag)
}
