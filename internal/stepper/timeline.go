// Package stepper lets a reader move through a run of the small-step machine,
// forwards and backwards, and describes each step.
//
// The machine is deterministic, so going back is replaying from a checkpoint.
// Only a few words are kept for each step, and a bounded number of checkpoints.
package stepper

import (
	"context"
	"io"
	"slices"

	"github.com/unwind-lang/unwind/internal/notation"
	"github.com/unwind-lang/unwind/semantics"
	"github.com/unwind-lang/unwind/smallstep"
)

// A Timeline is the steps of one run that a reader sees, numbered from 0. The last is the end of the run.
type Timeline struct {
	notation notation.Notation
	program  *semantics.Program
	ctx      context.Context
	limits   semantics.Limits
	input    *tape

	// frontier is the machine that goes ahead, and has taken so many steps.
	frontier *smallstep.Machine
	taken    int
	over     bool
	events   []Event

	// checkpoints[i] has taken i*interval steps.
	checkpoints []*smallstep.Machine
	interval    int
	// cursor is the machine that was last looked at.
	cursor      *smallstep.Machine
	cursorTaken int
}

// An Event is the little that is kept of a step, to find it by.
type Event struct {
	Rule  string
	Span  semantics.Span
	Depth int
	// Raises, Performs and Stores cover the hidden steps after this one too.
	Raises, Performs, Stores bool

	taken   int // by the machine, before this step
	changed int // the address that it changes, or 0
}

const (
	firstInterval   = 1024
	mostCheckpoints = 64
)

// New returns the timeline of a program. It reads input only as far as the steps looked at need.
func New(ctx context.Context, p *semantics.Program, n notation.Notation, input io.Reader, limits semantics.Limits) *Timeline {
	t := &Timeline{notation: n, program: p, ctx: ctx, limits: limits, input: &tape{source: input}, interval: firstInterval}
	t.frontier = smallstep.New(ctx, p, semantics.Config{Input: t.input.from(0), Limits: limits})
	return t
}

// Has reports whether there is a step with that number.
func (t *Timeline) Has(step int) bool {
	// One step more is needed to know all that this one covers.
	for !t.over && len(t.events) <= step+1 {
		t.advance()
	}
	return 0 <= step && step < len(t.events)
}

// Last runs to the end, and returns the number of the last step.
func (t *Timeline) Last() int {
	for !t.over {
		t.advance()
	}
	return len(t.events) - 1
}

// Report returns what the language prints at the end of the run.
func (t *Timeline) Report() semantics.Report {
	t.Last()
	return t.program.Report(t.ctx, t.frontier.Outcome(), t.limits)
}

// Event returns what is known of a step that the timeline has.
func (t *Timeline) Event(step int) Event { return t.events[step] }

// Find returns the first step after from that satisfies wanted, or else the last.
func (t *Timeline) Find(from int, wanted func(Event) bool) int {
	for t.Has(from + 1) {
		if from++; wanted(t.events[from]) {
			break
		}
	}
	return from
}

func (t *Timeline) advance() {
	if t.taken == len(t.checkpoints)*t.interval {
		t.checkpoint()
	}
	m, focus := t.frontier, t.frontier.Focus()
	stored := len(m.Store())
	e := Event{Depth: focus.Depth, taken: t.taken}
	if t.over = !m.Step(); t.over {
		t.events = append(t.events, Event{Span: m.Outcome().Where, taken: t.taken})
		return
	}
	t.taken++
	if focus.Term == nil {
		return
	}
	e.Rule, e.Span, e.Performs = m.Rule(), focus.Term.Info().Span, m.Rule() == semantics.RulePerform
	e.Raises = focus.Signal != semantics.Raised && m.Focus().Signal == semantics.Raised || e.Rule == semantics.RuleRaise
	if p, ok := focus.Term.(*semantics.Primitive); ok && focus.Signal == semantics.Normal && e.Rule == p.Prim.ValueRule() {
		if len(m.Store()) > stored {
			e.changed = len(m.Store())
		} else if p.Prim.Op == semantics.Set || p.Prim.Op == semantics.SetIndex {
			e.changed, _ = semantics.Address(focus.Values[0])
		}
	}
	e.Stores = e.changed != 0
	if hidden := t.notation.Folds(focus.Term) || focus.EndsCall && !t.notation.Core || e.Rule == ""; !hidden {
		t.events = append(t.events, e)
	} else if n := len(t.events); n > 0 {
		last := &t.events[n-1]
		last.Raises, last.Performs, last.Stores = last.Raises || e.Raises, last.Performs || e.Performs, last.Stores || e.Stores
	}
}

func (t *Timeline) checkpoint() {
	if len(t.checkpoints) == mostCheckpoints {
		for i := range mostCheckpoints / 2 {
			t.checkpoints[i] = t.checkpoints[2*i]
		}
		t.checkpoints, t.interval = slices.Clone(t.checkpoints[:mostCheckpoints/2]), 2*t.interval
	}
	t.checkpoints = append(t.checkpoints, t.frontier.Clone(nil))
}

// machineAt returns a machine that has taken so many steps. It is good until the next call.
func (t *Timeline) machineAt(taken int) *smallstep.Machine {
	if nearest := taken / t.interval; t.cursor == nil || t.cursorTaken > taken || t.cursorTaken < nearest*t.interval {
		saved := t.checkpoints[nearest]
		t.cursor, t.cursorTaken = saved.Clone(t.input.from(saved.World().Consumed())), nearest*t.interval
	}
	for ; t.cursorTaken < taken; t.cursorTaken++ {
		t.cursor.Step()
	}
	return t.cursor
}

// A tape remembers what has been read from a source, for a replay to read again.
type tape struct {
	source io.Reader
	data   []byte
}

type tapeReader struct {
	*tape
	offset int
}

func (t *tape) from(offset int) io.Reader { return &tapeReader{t, offset} }

func (r *tapeReader) Read(p []byte) (int, error) {
	if r.offset == len(r.data) {
		if r.source == nil {
			return 0, io.EOF
		}
		n, err := r.source.Read(p)
		if r.data = append(r.data, p[:n]...); err != nil {
			r.source = nil
		}
	}
	n := copy(p, r.data[r.offset:])
	r.offset += n
	return n, nil
}
