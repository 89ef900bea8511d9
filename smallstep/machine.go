// Package smallstep runs the core on an abstract machine.
//
// A state is a store and, for each process, a stack of frames. The top frame is
// the focus: a form whose operands are all values. Each frame below it is a form
// with a hole, so the stack is an evaluation context. A step contracts the focus
// by one rule and moves on to the next focus, with no search from the root. A
// raise or a return in flight takes one step for each frame that it leaves.
// A frame keeps the substitution that its form is under, so that a variable is
// replaced when the focus reaches it, or when a function captures it.
//
// Every state of a single process plugs back into a term with the same outcome.
package smallstep

import (
	"context"

	"github.com/unwind-lang/unwind/semantics"
)

// Run steps a program to its end. It is a [semantics.Engine].
func Run(ctx context.Context, p *semantics.Program, c semantics.Config) (semantics.Outcome, error) {
	m := New(ctx, p, c)
	if m.run(); m.err != nil {
		return semantics.Outcome{}, m.err
	}
	return m.outcome, nil
}

func (m *Machine) run() {
	defer m.recoverFault()
	for m.step() {
		if m.store.crowded() {
			m.Collect()
		}
	}
}

// A Machine is a run in progress.
type Machine struct {
	world *semantics.World
	store store

	main, current *process
	living        map[int]*process
	// concurrent is set once the scheduler holds state that no term can express.
	concurrent bool

	rule    string
	group   *semantics.Group // made by the last Let Rec
	over    bool
	outcome semantics.Outcome

	err error
	// applying is the primitive in hand, which is to blame for a panic.
	applying *semantics.Primitive
}

// New returns the machine at the start of a program. If that is not valid, the run is already over: see [Machine.Err].
func New(ctx context.Context, p *semantics.Program, c semantics.Config) *Machine {
	world := semantics.NewWorld(ctx, c)
	m := &Machine{world: world, store: store{world: world}, living: map[int]*process{}}
	if err := semantics.Validate(p); err != nil {
		m.main = &process{result: semantics.Void{}}
		m.abort(err)
	} else {
		m.main = m.start(semantics.MainProcess, semantics.Prepare(p.Body), nil)
	}
	m.current = m.main
	return m
}

// Step takes one step. It reports false if there was none to take: the run is over.
func (m *Machine) Step() bool {
	defer m.recoverFault()
	return m.step()
}

func (m *Machine) step() bool {
	if m.over {
		return false
	}
	m.rule = ""
	switch p := m.current; {
	case p.top == nil:
		delete(m.living, m.world.Processes.Running())
		m.world.Processes.Exit()
		m.switchProcess()
	case !m.spend(p.top):
	case p.signal != nil:
		m.rule = p.unwind()
	default:
		m.rule = m.contract(p, p.top)
	}
	return !m.over
}

// Rule names the rule of the last step, as big-step does. It is empty if the
// step only went from one process to another, or ended the run.
func (m *Machine) Rule() string { return m.rule }

// Outcome returns how the run ended, once Step has reported false.
func (m *Machine) Outcome() semantics.Outcome { return m.outcome }

// World returns the run's streams, scheduler and limits.
func (m *Machine) World() *semantics.World { return m.world }

// spend accounts for a step at f. It reports false if that ends the run.
func (m *Machine) spend(f *frame) bool {
	limit := m.world.Spend(1)
	if int(f.depth) > m.world.Limits().MaxDepth {
		limit = semantics.Limit(semantics.OutOfDepth)
	}
	if limit != nil {
		m.halt(f, limit)
	}
	return limit == nil
}

func (m *Machine) start(number int, e semantics.Term, bindings *semantics.Substitution) *process {
	p := &process{}
	p.enter(e, bindings)
	m.living[number] = p
	return p
}

// switchProcess follows the end or the blocking of the current process.
func (m *Machine) switchProcess() {
	number, ok := m.world.Processes.Next()
	switch main := m.main; {
	case ok:
		m.current = m.living[number]
	case main.top != nil:
		m.halt(main.top, &semantics.Failure{End: semantics.Stuck, Reason: semantics.Deadlock})
	case main.signal != nil:
		s := main.signal
		m.finish(semantics.Outcome{End: s.end, Value: s.value, Returns: s.returns, Where: s.where})
	default:
		m.finish(semantics.Outcome{Value: main.result})
	}
}

// halt ends the run at f, which is stuck or has reached a limit.
func (m *Machine) halt(f *frame, why *semantics.Failure) {
	m.finish(semantics.Outcome{End: why.End, Reason: why.Reason, Where: f.term.Info().Span})
}

func (m *Machine) finish(o semantics.Outcome) {
	o.Heap = &m.store
	m.outcome, m.over = m.world.Finish(o), true
}
