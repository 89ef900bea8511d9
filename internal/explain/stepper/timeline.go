// Package stepper lets a reader move through a run of the small-step machine,
// forwards and backwards, and describes each step.
//
// The machine is deterministic, so going back is replaying from a checkpoint.
// Only a few words are kept for each step, and a bounded number of checkpoints.
//
// A language with rules of its own is stepped by those, from a record of its evaluator's run: see [OfRun].
package stepper

import (
	"cmp"
	"context"
	"io"
	"slices"
	"sort"

	"github.com/unwind-lang/unwind/internal/explain/layout"
	"github.com/unwind-lang/unwind/internal/explain/notation"
	"github.com/unwind-lang/unwind/semantics"
	"github.com/unwind-lang/unwind/smallstep"
)

// A Timeline is the steps of one run that a reader sees, numbered from 0. The last is the end of the run.
type Timeline struct {
	notation notation.Notation
	style    layout.Style
	program  *semantics.Program
	ctx      context.Context
	limits   semantics.Limits
	input    *tape
	// own is nil unless the run is one of the language's own evaluator, which needs no machine.
	own *notation.Own

	// frontier is the machine that goes ahead.
	frontier *run
	over     bool
	events   []Event
	// changed is the address that the frontier has last made or changed since the last event, or 0.
	changed int
	// variables names the cells that hold variables, and swept gives the step at which a place was collected.
	variables map[int]cellName
	swept     map[int]int
	effort    int

	// checkpoints are in order, and at least interval steps apart.
	checkpoints []*run
	interval    int
	// cursor is the machine that was last looked at.
	cursor *run
}

// An Event is the little that is kept of a step, to find it by.
type Event struct {
	Rule string
	Span semantics.Span
	// Depth counts the calls in progress. A call that is giving its value is not one.
	Depth int
	// Calls says that the step enters a function, and TailCall that this adds nothing to the depth.
	Calls, TailCall bool
	// Partial says that the call only makes another function, and Returns that the step finds the value of some other call.
	Partial, Returns bool
	// Stores says that the step changes the store or, where that is hidden, has just done so.
	Raises, Performs, Stores bool

	taken   int // by the machine, before this step
	changed int // the address that the step before made or changed, or 0
}

// AtCall reports whether the step is one for a reader who follows only calls: it enters one, or finds the value of one.
func (e Event) AtCall() bool { return e.Calls && !e.Partial || e.Returns }

const (
	firstInterval   = 1024
	mostCheckpoints = 16
)

// New returns the timeline of a program. It reads input only as far as the steps looked at need.
func New(ctx context.Context, p *semantics.Program, n notation.Notation, input io.Reader, limits semantics.Limits) *Timeline {
	t := &Timeline{notation: n, style: n.Style(), program: p, ctx: ctx, limits: limits, input: &tape{source: input}, interval: firstInterval}
	t.variables, t.swept = map[int]cellName{}, map[int]int{}
	if n.FromSource() {
		p = p.WithBody(revealing(p.Body))
	}
	machine := smallstep.New(ctx, p, semantics.Config{Input: t.input.from(0), Limits: limits})
	t.frontier = &run{Machine: machine, calls: map[int]*call{}, hidesGlue: n.FromSource()}
	if n.Named && !n.FromSource() {
		t.frontier.names = notation.NewNames(n, p.Body)
	}
	t.checkpoint()
	return t
}

// Has reports whether there is a step with that number.
func (t *Timeline) Has(step int) bool {
	for !t.over && len(t.events) <= step {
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
	if t.own != nil {
		return t.own.Run.Report
	}
	t.Last()
	return t.program.Report(t.ctx, t.frontier.Outcome(), t.limits)
}

// Event returns what is known of a step that the timeline has.
func (t *Timeline) Event(step int) Event { return t.events[step] }

// Find returns the first step after from that satisfies wanted. If there is none, it returns the last, and false.
func (t *Timeline) Find(from int, wanted func(Event) bool) (step int, found bool) {
	for t.Has(from + 1) {
		if from++; wanted(t.events[from]) {
			return from, true
		}
	}
	return from, false
}

// InSource reports whether the steps are shown in the source text, and not as terms.
func (t *Timeline) InSource() bool { return t.notation.FromSource() }

func (t *Timeline) advance() {
	m, focus := t.frontier, t.frontier.Focus()
	stored := len(m.Store())
	// Where the state grows, checkpoints grow apart, so that together they are a small multiple of it.
	if m.taken-t.checkpoints[len(t.checkpoints)-1].taken >= max(t.interval, (stored+focus.Depth)/2) {
		t.checkpoint()
	}
	e := Event{Depth: focus.Depth, taken: m.taken, changed: t.changed}
	if t.over = !m.step(); t.over {
		t.events = append(t.events, Event{Span: m.Outcome().Where, taken: e.taken, changed: e.changed})
		return
	}
	if focus.Term == nil {
		return
	}
	t.noteVariable(focus)
	e.Rule, e.Span = m.Rule(), focus.Term.Info().Span
	next := m.Focus()
	e.Performs = e.Rule == semantics.RulePerform && !focus.Resumes
	e.Raises = e.Rule == semantics.RuleRaise || focus.Signal == semantics.Normal && next.Signal == semantics.Raised && e.Rule != semantics.RuleFinallyRaise && e.Rule != ""
	e.Calls = e.Rule == semantics.RuleApply && !focus.EndsCall
	e.TailCall = e.Calls && next.Depth == focus.Depth
	e.Partial = e.Calls && !t.notation.FromSource() && notation.IsCurried(focus.Values[0])
	if t.notation.FromSource() {
		if focus.EndsCall {
			e.Depth, e.Returns = e.Depth-1, focus.Signal == semantics.Normal
		}
	} else {
		e.Returns = next.EndsCall && next.Signal == semantics.Normal && !e.Partial
	}
	changed := changedBy(focus, m.Machine, stored)
	e.Stores = changed != 0 || e.changed != 0 && t.notation.FromSource()
	if t.shows(focus, e) {
		t.events, t.changed = append(t.events, e), 0
	}
	t.changed = cmp.Or(changed, t.changed)
}

// changedBy returns the address that m made or changed in reducing focus, or 0. Its store had so many places before.
func changedBy(focus smallstep.Focus, m *smallstep.Machine, stored int) (address int) {
	if len(m.Store()) > stored {
		return len(m.Store())
	}
	p, ok := focus.Term.(*semantics.Primitive)
	if ok && (p.Prim.Op == semantics.Set || p.Prim.Op == semantics.SetIndex) && m.Rule() == p.Prim.ValueRule() {
		address, _ = semantics.Address(focus.Values[0])
	}
	return address
}

func (t *Timeline) checkpoint() {
	if len(t.checkpoints) == mostCheckpoints {
		for i := range mostCheckpoints / 2 {
			t.checkpoints[i] = t.checkpoints[2*i]
		}
		t.checkpoints, t.interval = slices.Clone(t.checkpoints[:mostCheckpoints/2]), 2*t.interval
	}
	t.checkpoints = append(t.checkpoints, t.frontier.clone(nil))
}

// machineAt returns a machine that has taken so many steps. It is good until the next call.
func (t *Timeline) machineAt(taken int) *run {
	saved := t.checkpoints[sort.Search(len(t.checkpoints), func(i int) bool { return t.checkpoints[i].taken > taken })-1]
	if t.cursor == nil || t.cursor.taken > taken || t.cursor.taken < saved.taken {
		t.cursor = saved.clone(t.input.from(saved.World().Consumed()))
		t.cursor.World().LiftLimits()
	}
	for range taken - t.cursor.taken {
		t.cursor.step()
	}
	return t.cursor
}
