package smallstep

import "github.com/unwind-lang/unwind/semantics"

// A process is a stack of frames. Between steps, either a signal is in the hole
// of the top frame, or that frame is ready to be contracted. With no frames
// left, the process has ended with its signal or else with its result.
type process struct {
	top    *frame
	signal *signal
	result semantics.Value
}

// enter puts e[bindings] in the hole, and moves to the next focus.
func (p *process) enter(e semantics.Term, bindings *semantics.Substitution) {
	for e != nil {
		if v := valueOf(e, bindings); v != nil {
			e = p.fill(v)
		} else {
			e = p.push(e, bindings).next()
		}
		if e != nil {
			bindings = p.top.bindings
		}
	}
}

// valueOf returns the value that e[bindings] is, or nil if it takes a step to have one.
func valueOf(e semantics.Term, bindings *semantics.Substitution) semantics.Value {
	switch e := e.(type) {
	case *semantics.Lit:
		return e.Value
	case *semantics.Var:
		return bindings.Lookup(e.Name)
	case *semantics.Fun:
		return &semantics.Closure{Fun: bindings.Apply(e).(*semantics.Fun)}
	}
	return nil
}

// fill puts v in the hole, and returns the operand to evaluate next, if any.
func (p *process) fill(v semantics.Value) semantics.Term {
	if p.top == nil {
		p.result = v
		return nil
	}
	p.top.values = append(p.top.values, v)
	return p.top.next()
}

func (p *process) push(e semantics.Term, bindings *semantics.Substitution) *frame {
	f := &frame{term: e, bindings: bindings, below: p.top}
	if p.top != nil {
		f.handlers, f.depth = p.top.handlers, p.top.depth
	}
	if _, ok := e.(*semantics.Handle); ok {
		f.handlers = f
	}
	p.top = f
	return f
}

// become replaces the top frame by e[bindings].
func (p *process) become(e semantics.Term, bindings *semantics.Substitution) {
	p.top, p.signal = p.top.below, nil
	p.enter(e, bindings)
}

// give replaces the top frame by a value.
func (p *process) give(v semantics.Value) {
	p.top, p.signal = p.top.below, nil
	if next := p.fill(v); next != nil {
		p.enter(next, p.top.bindings)
	}
}

// throw replaces the top frame by a signal.
func (p *process) throw(s signal) { p.top, p.signal = p.top.below, &s }

// pass lets the signal leave the top frame.
func (p *process) pass() { p.top = p.top.below }
