package interp

import (
	"iter"

	"github.com/unwind-lang/unwind/semantics"
)

// A process is a coroutine, made when the process first runs.
type process struct {
	body   code
	start  value // slot 0 of its first frame
	room   int
	resume func() (struct{}, bool)
	cancel func()
	result value
}

// runProcesses runs the program and all that it spawns.
func (m *machine) runProcesses(program *translatedProgram) semantics.Outcome {
	main := &process{body: program.body, start: word(int64(m.world.Limits().MaxDepth)), room: mainRoom + program.frameSize}
	if !program.concurrent {
		return m.outcome(m.begin(main))
	}
	m.processes = map[int]*process{semantics.MainProcess: main}
	defer func() {
		for _, p := range m.processes {
			if p.cancel != nil {
				p.cancel()
			}
		}
	}()
	var outcome semantics.Outcome
	for number, ok := semantics.MainProcess, true; ok; number, ok = m.scheduler.Next() {
		p := m.processes[number]
		if !m.tick() {
			return m.halt
		}
		if m.advance(p) {
			if p == main {
				outcome = semantics.Outcome{End: semantics.Stuck, Reason: semantics.Deadlock, Where: *m.where}
			}
			continue
		}
		if p.result.n == halting {
			return m.halt
		}
		if p == main {
			outcome = m.outcome(p.result)
		}
		m.scheduler.Exit()
		delete(m.processes, number)
	}
	return outcome
}

func (m *machine) begin(p *process) value {
	f := m.use(m.newSegment(p.room))
	*f.head() = p.start
	return p.body(f)
}

// advance runs p until it ends or blocks, and reports whether it blocked.
func (m *machine) advance(p *process) bool {
	if p.resume == nil {
		p.resume, p.cancel = iter.Pull(func(yield func(struct{}) bool) {
			m.activity = activity{suspend: yield}
			p.result = m.begin(p)
		})
	}
	_, blocked := p.resume()
	return blocked
}

func (m *machine) await(index int, timed bool, where *semantics.Span) value {
	for {
		came, blocked := m.scheduler.Await(index, timed)
		if !blocked {
			return boolean(came)
		}
		own := m.activity
		m.where = where
		goOn := own.suspend(struct{}{})
		if m.activity = own; !goOn {
			return word(halting)
		}
	}
}

func (t *translator) spawn(e *semantics.Spawn) code {
	t.concurrent = true
	m, fn := t.m, t.function(&semantics.Fun{Body: e.Body}, nil)
	run, depth := m.run, int64(m.world.Limits().MaxDepth)
	return func(f frame) value {
		number := m.scheduler.Spawn()
		m.processes[number] = &process{body: run, start: value{fn.close(f).p, depth}, room: processRoom}
		return integer(int64(number))
	}
}
