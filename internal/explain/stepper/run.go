package stepper

import (
	"io"
	"maps"

	"github.com/unwind-lang/unwind/internal/explain/notation"
	"github.com/unwind-lang/unwind/semantics"
	"github.com/unwind-lang/unwind/smallstep"
)

// A run is a machine, with what a reader wants to know and the machine forgets.
type run struct {
	*smallstep.Machine
	taken int
	// calls has the latest call of each process. It and those under it may have ended since.
	calls map[int]*call
	// names is shared by all the copies of a run. It is nil if values are written in full.
	names *notation.Names
	// hidesGlue says that calls which exist only because of lowering are not listed.
	hidesGlue bool
}

// A call never changes, so the copies of a run share it.
type call struct {
	operands []semantics.Value
	site     semantics.Term
	// depth is that of the machine, and count the number of calls that are listed.
	depth, count int
	caller       *call
}

func (r *run) clone(input io.Reader) *run {
	twin := *r
	twin.Machine, twin.calls = r.Clone(input), maps.Clone(r.calls)
	return &twin
}

// step takes a step, and reports false if there was none to take.
func (r *run) step() bool {
	focus, process := r.Focus(), r.World().Processes.Running()
	if !r.Step() {
		return false
	}
	r.note(focus, process)
	return true
}

// reduce takes a step that applies a rule, and returns what has taken the place of the redex.
func (r *run) reduce() semantics.Term {
	focus, process := r.Focus(), r.World().Processes.Running()
	result := r.Reduce()
	r.note(focus, process)
	return result
}

// note follows the step that reduced focus.
func (r *run) note(focus smallstep.Focus, process int) {
	r.taken++
	switch rule := r.Rule(); {
	case focus.Term == nil:
		delete(r.calls, process)
	case rule == semantics.RuleApply && !focus.EndsCall:
		r.noteCall(focus, process)
	case r.names == nil:
	case rule == semantics.RuleLet:
		r.names.Let(focus.Term.(*semantics.Let).Name, focus.Values[0], r.taken)
	case rule == semantics.RuleLetRec:
		r.names.LetRec(r.Group(), r.taken)
	}
}

func (r *run) noteCall(focus smallstep.Focus, process int) {
	next := r.Focus()
	if r.names != nil {
		if r.names.Call(focus.Values, r.taken); notation.IsCurried(focus.Values[0]) {
			r.names.Gave(focus.Values, next.Values[0], r.taken)
		}
	}
	if r.hidesGlue && focus.Term.Info().Glue {
		r.calls[process] = r.calls[process].within(focus.Depth)
		return
	}
	c := &call{operands: focus.Values, site: focus.Term, depth: next.Depth, count: 1, caller: r.calls[process].within(next.Depth - 1)}
	if c.caller != nil {
		c.count += c.caller.count
	}
	r.calls[process] = c
}

// innermost returns the innermost call in progress, or nil.
func (r *run) innermost() *call {
	return r.calls[r.World().Processes.Running()].within(r.Focus().Depth)
}

// within returns the first of c and its callers that is no deeper than depth.
func (c *call) within(depth int) *call {
	for c != nil && c.depth > depth {
		c = c.caller
	}
	return c
}
