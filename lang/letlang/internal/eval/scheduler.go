package eval

import (
	"cmp"
	"iter"

	"github.com/unwind-lang/unwind/internal/trace"
	"github.com/unwind-lang/unwind/lang/internal/definitional"
	"github.com/unwind-lang/unwind/lang/letlang/internal/parse"
	"github.com/unwind-lang/unwind/semantics"
)

const deadlock = "deadlock: the main process waits for a signal that no process can send"

// A world is what the processes of a run share.
type world struct {
	*definitional.Budget
	*trace.Tracer
	Host
	modules map[string]*module

	processes []*process
	queue     []*process
	running   *process
	clock     float64
	deadlines int // how many have been computed
	// clockStopped says that an entry at a prompt has its value, so that no deadline comes.
	clockStopped bool

	log []byte // a line for each crash of a process other than main
}

// A process is a coroutine, so that it can stop in the middle of a rule while others run.
type process struct {
	*world
	number   int
	handlers *handler
	// lastGiver is the expression that made the latest value, which blocks and branches may have passed on since.
	lastGiver *parse.Node

	mailbox  []*signal
	watchers []*process

	blocked, timedOut, ended bool
	blockedAt                semantics.Span
	deadline                 *deadline // of the receive that it is blocked in, if that has one
	crash                    *abrupt

	resume func() (struct{}, bool)
	drop   func()
	pause  func(struct{}) bool
}

type deadline struct {
	time  float64
	order int
}

func (d *deadline) before(other *deadline) bool {
	return cmp.Or(cmp.Compare(d.time, other.time), cmp.Compare(d.order, other.order)) < 0
}

// start puts a new process at the back of the queue.
func (w *world) start(life func(*process) *abrupt) *process {
	const slotsOfAStack = 200
	w.Allocate(slotsOfAStack)
	p := &process{world: w, number: len(w.processes) + 1}
	p.resume, p.drop = iter.Pull(func(pause func(struct{}) bool) {
		p.pause = pause
		p.crash = life(p)
	})
	w.processes, w.queue = append(w.processes, p), append(w.queue, p)
	p.tell()
	return p
}

var run = rule("Run", "‹pid› is at the head of the queue, and runs until it ends or waits").Gives("the scheduler ⇓ ‹pid›")

func (w *world) schedule() {
	for len(w.queue) > 0 || !w.clockStopped && w.timeOut() {
		p := w.queue[0]
		w.queue, w.running = w.queue[1:], p
		w.Switch(p.number)
		p.tell()
		w.Note(p.blockedAt, run, p)
		if _, blocked := p.resume(); !blocked {
			p.exit()
		}
	}
}

var timeOut = rule("Time-Out", "the queue is empty, and ‹pid› has the earliest deadline, so it wakes").Gives("the clock ⇓ ‹deadline›")

// timeOut reports false if there is no deadline, and so the run is over.
func (w *world) timeOut() bool {
	w.Scan(len(w.processes))
	var first *process
	for _, p := range w.processes {
		if p.blocked && p.deadline != nil && (first == nil || p.deadline.before(first.deadline)) {
			first = p
		}
	}
	if first != nil {
		w.clock, first.timedOut = first.deadline.time, true
		w.running = nil
		first.wake()
		first.tell()
		w.Switch(first.number)
		w.Note(first.blockedAt, timeOut, w.clock, first)
	}
	return first != nil
}

func (p *process) wake() {
	if p.blocked {
		p.blocked, p.queue = false, append(p.queue, p)
	}
}

var receiveWait = rule("Receive-Wait", "no signal matches, so ‹pid› waits for a new one or for its deadline").Gives("receive in ‹pid› ⇓ waits")

// wait lets the other processes run, until a signal comes or the deadline does. If the run is over first, it ends p.
func (p *process) wait(at semantics.Span, until *deadline) (timedOut bool, err *abrupt) {
	p.blocked, p.blockedAt, p.deadline, p.timedOut = true, at, until, false
	p.tell()
	p.Note(at, receiveWait, p)
	if !p.pause(struct{}{}) {
		return false, &abrupt{}
	}
	return p.timedOut, nil
}

// dropProcesses frees the coroutines of those that have not ended.
func (w *world) dropProcesses() {
	w.Detach()
	for _, p := range w.processes {
		p.drop()
	}
}
