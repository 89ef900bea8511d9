package trace

import (
	"sort"

	"github.com/unwind-lang/unwind/semantics"
)

// A Word is a value that is shown as it is, such as a name.
type Word string

// A Clause is one of a handler's. It is shown as its keyword, the source of its heading, and its line.
type Clause struct {
	Keyword string
	Heading semantics.Span
	// Lexical says that it is one clause, however often it has been put in force.
	Lexical bool
	// Reach, unless it is no place, is the only part of the source in which the clause is in force.
	Reach semantics.Span
}

// Handlers are the clauses in force, in the order in which they are tried. Nil is none.
type Handlers struct {
	Clauses []Clause
	Outer   *Handlers
}

// Handlers returns those in force.
func (t *Tracer) Handlers() *Handlers {
	if !t.Recording() {
		return nil
	}
	return t.recorder.handlers
}

// SetHandlers puts h in force until the current judgement ends.
func (t *Tracer) SetHandlers(h *Handlers) {
	if t.Recording() {
		t.recorder.handlers = h
	}
}

// Install adds the clauses that list gives to those in force, and returns those that were.
func (t *Tracer) Install(list func() []Clause) (outer *Handlers) {
	if outer = t.Handlers(); t.Recording() {
		if clauses := list(); len(clauses) > 0 {
			t.recorder.handlers = &Handlers{clauses, outer}
		}
	}
	return outer
}

// A History is what something has been. Each change is kept with the number of the first step that sees it.
type History[T any] struct {
	steps  []int
	states []T
}

func (h *History[T]) set(step int, state T) {
	if last := len(h.steps) - 1; last >= 0 && h.steps[last] == step {
		h.states[last] = state
		return
	}
	h.steps, h.states = append(h.steps, step), append(h.states, state)
}

// At returns the state at a step, and the step from which it has been so. That is -1 if there is no state yet.
func (h *History[T]) At(step int) (state T, since int) {
	i := sort.SearchInts(h.steps, step+1) - 1
	if i < 0 {
		return state, -1
	}
	return h.states[i], h.steps[i]
}

// A Variable is a name and its value.
type Variable struct {
	Name  string
	Value any
	// Points has the places in the store that an object refers to, counted from 1.
	Points []int
}

// Store says that a variable outside every scope now has a value. The key tells it from others of its name.
func (t *Tracer) Store(key any, name string, value any) { t.Place(key, name, value, nil) }

// An Object is a value that is at a place in the store.
type Object interface{ Address() int }

// Place is Store for an object in a heap, which refers to other places. They are numbered as they are first stored.
func (t *Tracer) Place(key any, name string, value any, points []int) {
	if !t.Recording() {
		return
	}
	r := t.recorder
	if r.places[key] == 0 {
		r.Store = append(r.Store, &History[Variable]{})
		r.places[key] = len(r.Store)
	}
	address, step := r.places[key], len(r.Steps)
	r.Store[address-1].set(step, Variable{name, value, points})
	r.Changed[step] = append(r.Changed[step], address)
	r.stored = true
}

// Assigned says that a variable in scope has a new value.
func (t *Tracer) Assigned() {
	if t.Recording() {
		t.recorder.stored, t.recorder.listed = true, nil
	}
}

// A Process is the state of one: running, ready or waiting, or "" once it has ended.
type Process struct {
	State string
	// Mailbox has the oldest signals, and More counts the others.
	Mailbox []any
	More    int
}

// SetProcess says what has become of a process. They are numbered from 1, in order.
func SetProcess[Signal any](t *Tracer, number int, state string, mailbox []Signal) {
	if !t.Recording() {
		return
	}
	r, p := t.recorder, Process{State: state}
	p.Mailbox, p.More = oldestOf(mailbox)
	if number > len(r.Processes) {
		r.Processes = append(r.Processes, &History[Process]{})
	}
	r.Processes[number-1].set(len(r.Steps), p)
}

// InFlight has the oldest of the messages that have been sent and not delivered, and More counts the others.
type InFlight struct {
	Messages []any
	More     int
}

// SetInFlight says which messages are in flight.
func SetInFlight[Message any](t *Tracer, messages []Message) {
	if t.Recording() {
		oldest, more := oldestOf(messages)
		t.recorder.InFlight.set(len(t.recorder.Steps), InFlight{oldest, more})
	}
}

func oldestOf[Signal any](signals []Signal) (oldest []any, more int) {
	const most = 12
	for _, signal := range signals[:min(len(signals), most)] {
		oldest = append(oldest, signal)
	}
	return oldest, len(signals) - len(oldest)
}

// Switch says that a process runs. Each has its own judgements, and the first of those is a premise of the program's.
func (t *Tracer) Switch(number int) {
	if t.Recording() {
		t.recorder.switchTo(number)
	}
}

// Log adds to what the run writes on standard error while it goes on.
func (t *Tracer) Log(text []byte) {
	if t.Recording() {
		t.recorder.Log = append(t.recorder.Log, text...)
	}
}

// Attach tells the tracer how to show a value in a few words, and how to see what has been written so far.
func (t *Tracer) Attach(show func(value any, room int) string, output func() []byte) {
	if t.Recording() {
		t.recorder.Show, t.recorder.output = show, output
	}
}

// Detach says that the run is over, and that whatever the evaluator does to tidy up is no part of it.
func (t *Tracer) Detach() {
	if t != nil {
		t.recorder, t.counting = nil, false
	}
}

// Refill returns the input that an evaluator has left. If that is none, a recorded run waits for one more line.
func (t *Tracer) Refill(left []byte) []byte {
	if !t.Recording() || len(left) > 0 {
		return left
	}
	return t.recorder.readLine()
}
