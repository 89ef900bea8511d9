package smallstep

import (
	"io"
	"slices"

	"github.com/unwind-lang/unwind/semantics"
)

// A Focus is what the next step of the running process will reduce.
type Focus struct {
	// Term is the form as it was entered, with any variables still in it. It is nil if the process has ended.
	Term semantics.Term
	// Values are those of its operands.
	Values []semantics.Value
	// Signal is Raised or Returned if that is what has reached the form. Values then holds its value.
	Signal semantics.End
	// Depth counts the calls in progress.
	Depth int
	// EndsCall says that the step only hands a body's value or exception to its caller.
	EndsCall bool
	// Resumes says that a clause has ended, and the step is back at its Perform.
	Resumes bool
}

// Focus describes the next step.
func (m *Machine) Focus() Focus {
	f, s := m.current.top, m.current.signal
	if f == nil {
		return Focus{}
	}
	focus := Focus{Term: f.term, Values: f.values, Depth: int(f.depth), EndsCall: f.phase == inCall, Resumes: f.phase == inClause}
	if s != nil {
		focus.Signal, focus.Values = s.end, []semantics.Value{s.value}
		focus.EndsCall = focus.EndsCall && s.end == semantics.Raised
	}
	return focus
}

// Entered returns the term of the focus, which must have one, with values in place of its variables.
func (m *Machine) Entered() semantics.Term { return m.current.top.bindings.Apply(m.current.top.term) }

// Context plugs at most so many of the running process's innermost frames into
// a term, and says which subterm is the redex, and whether frames are left out.
func (m *Machine) Context(frames int) (term, redex semantics.Term, cut bool) {
	p := m.current
	if p.top == nil {
		return p.plug(), nil, false
	}
	if p.signal != nil {
		term = p.signal.term(p.top)
	}
	f := p.top
	for ; f != nil && frames > 0; f, frames = f.below, frames-1 {
		if term = f.plug(term); redex == nil {
			redex = term
		}
	}
	return term, redex, f != nil
}

// Reduce is [Machine.Step], for a step that applies a rule. It returns the term that has taken the place of the redex.
func (m *Machine) Reduce() semantics.Term {
	p := m.current
	if p.top == nil || p.top.below == nil {
		m.Step()
		return p.plug()
	}
	around := p.top.below
	filled := len(around.values)
	if m.Step(); len(around.values) > filled {
		return &semantics.Lit{Value: around.values[filled]}
	}
	var result semantics.Term
	if p.signal != nil {
		result = p.signal.term(p.top)
	}
	for f := p.top; f != around; f = f.below {
		result = f.plug(result)
	}
	return result
}

// Group returns the functions that the last step by the rule Let Rec made.
func (m *Machine) Group() *semantics.Group { return m.group }

// Handlers returns at most so many of the Try, Finally and Handle forms in force, innermost first.
func (m *Machine) Handlers(most int) (forms []semantics.Term) {
	for f := m.current.top; f != nil && len(forms) < most; f = f.below {
		if f.phase == inClause { // a clause runs outside its Handle
			f = f.owner
			continue
		}
		switch f.term.(type) {
		case *semantics.Try, *semantics.Finally, *semantics.Handle:
			if f.phase == inOperand {
				forms = append(forms, f.bindings.Apply(f.term))
			}
		}
	}
	return forms
}

// Store returns the store itself, which the caller must not change: what is at address a is at index a-1.
func (m *Machine) Store() [][]semantics.Value { return m.store.rows }

// Processes returns the numbers of the processes that have not ended, in order.
func (m *Machine) Processes() (numbers []int) {
	for number := range m.living {
		numbers = append(numbers, number)
	}
	slices.Sort(numbers)
	return numbers
}

// Clone returns a machine in the same state that goes its own way, as [semantics.World.Fork] does.
func (m *Machine) Clone(input io.Reader) *Machine {
	c := *m
	c.world = m.world.Fork(input)
	c.store.world, c.store.swept, c.store.rows = c.world, slices.Clone(m.store.swept), make([][]semantics.Value, len(m.store.rows))
	for i, row := range m.store.rows {
		c.store.rows[i] = slices.Clone(row)
	}
	twins := map[*process]*process{}
	twin := func(p *process) *process {
		if twins[p] == nil {
			twins[p] = p.clone()
		}
		return twins[p]
	}
	c.main, c.current, c.living = twin(m.main), twin(m.current), map[int]*process{}
	for number, p := range m.living {
		c.living[number] = twin(p)
	}
	return &c
}

func (p *process) clone() *process {
	height := 0
	for f := p.top; f != nil; f = f.below {
		height++
	}
	// Besides the frame below, a frame or a signal can point only to a Handle.
	frames, handles := make([]frame, height), map[*frame]*frame{}
	for i, f := 0, p.top; f != nil; i, f = i+1, f.below {
		frames[i] = *f
		if _, ok := f.term.(*semantics.Handle); ok {
			handles[f] = &frames[i]
		}
	}
	cloneSignal := func(s *signal) *signal {
		if s == nil {
			return nil
		}
		twin := *s
		twin.abandons = handles[s.abandons]
		return &twin
	}
	twin := &process{signal: cloneSignal(p.signal), result: p.result}
	for i := height - 1; i >= 0; i-- {
		f := &frames[i]
		f.values, f.pending = slices.Clip(f.values), cloneSignal(f.pending) // values are only ever appended to
		f.below, f.handlers, f.owner = twin.top, handles[f.handlers], handles[f.owner]
		twin.top = f
	}
	return twin
}
