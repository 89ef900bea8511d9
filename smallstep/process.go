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

// enter puts e in the hole, and moves to the next focus.
func (p *process) enter(e semantics.Term) {
	for e != nil {
		switch t := e.(type) {
		case *semantics.Lit:
			e = p.fill(t.Value)
		case *semantics.Fun:
			e = p.fill(&semantics.Closure{Fun: t})
		default:
			e = p.push(e).next()
		}
	}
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

func (p *process) push(e semantics.Term) *frame {
	f := &frame{term: e, below: p.top}
	if p.top != nil {
		f.handlers, f.depth = p.top.handlers, p.top.depth
	}
	if _, ok := e.(*semantics.Handle); ok {
		f.handlers = f
	}
	p.top = f
	return f
}

// become replaces the top frame by a term.
func (p *process) become(e semantics.Term) {
	p.top, p.signal = p.top.below, nil
	p.enter(e)
}

// give replaces the top frame by a value.
func (p *process) give(v semantics.Value) {
	p.top, p.signal = p.top.below, nil
	p.enter(p.fill(v))
}

// throw replaces the top frame by a signal.
func (p *process) throw(s signal) { p.top, p.signal = p.top.below, &s }

// pass lets the signal leave the top frame.
func (p *process) pass() { p.top = p.top.below }
