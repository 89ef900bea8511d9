package smallstep

import (
	"slices"

	"github.com/unwind-lang/unwind/semantics"
)

// Plug returns the state as a closed term and a copy of the store. What is at
// address a is store[a-1], which is nil if it has been swept. No term stands for
// several processes or for a mailbox, so ok is false once the program has
// spawned a process, sent a signal or made a link. It is also false after an error.
func (m *Machine) Plug() (term semantics.Term, store [][]semantics.Value, ok bool) {
	if m.concurrent || m.err != nil {
		return nil, nil, false
	}
	store = make([][]semantics.Value, len(m.store.rows))
	for i, row := range m.store.rows {
		store[i] = slices.Clone(row)
	}
	return m.main.plug(), store, true
}

func (p *process) plug() semantics.Term {
	var hole semantics.Term
	switch {
	case p.signal != nil:
		hole = p.signal.term(p.top)
	case p.top == nil:
		hole = &semantics.Lit{Value: p.result}
	}
	for f := p.top; f != nil; f = f.below {
		hole = f.plug(hole)
	}
	return hole
}

// term returns a term that gives s when it is in the hole of f.
func (s *signal) term(f *frame) semantics.Term {
	at := semantics.At(s.where)
	var e semantics.Term = &semantics.Lit{Node: at, Value: s.value}
	for range s.returns {
		e = &semantics.Return{Node: at, Result: e, Nested: s.returns > 1}
	}
	if s.end == semantics.Raised {
		e = &semantics.Raise{Node: at, Exn: e}
	}
	if s.abandons != nil {
		e = &semantics.Outside{Node: at, Skip: handlersThrough(f.handlers, s.abandons), Body: e}
	}
	return e
}

// plug returns f as a term, with hole in its hole. For the focus, hole is nil.
func (f *frame) plug(hole semantics.Term) semantics.Term {
	if f.phase == inOperand {
		return f.plugOperand(hole)
	}
	if hole == nil {
		hole = &semantics.Lit{Value: f.values[0]}
	}
	old := f.term.Info()
	node := semantics.Node{Span: old.Span, Glue: old.Glue}
	switch f.phase {
	case inCall:
		return &semantics.Called{Node: node, Calls: f.calls, Body: hole}
	case inLoopBody:
		return &semantics.Seq{Node: node, First: hole, Second: f.bindings.Apply(f.term)}
	case inCleanup:
		return &semantics.Finally{Node: node, Body: f.pending.term(f), Cleanup: hole}
	default:
		return &semantics.Outside{Node: node, Skip: handlersThrough(f.outerHandlers(), f.owner), Body: hole}
	}
}

// plugOperand relies on every form's being written with its operands first.
func (f *frame) plugOperand(hole semantics.Term) semantics.Term {
	e := f.term
	if loop, ok := e.(*semantics.While); ok {
		// The loop needs its test again, so the test in progress belongs to an If.
		node := semantics.Node{Span: loop.Span, Glue: loop.Glue}
		e = &semantics.If{
			Node: node, Cond: loop.Cond, NotBool: loop.NotBool,
			Then: &semantics.Seq{Node: node, First: loop.Body, Second: loop},
			Else: &semantics.Lit{Node: node, Value: semantics.Int(0)},
		}
	}
	if f.values == nil && hole == nil {
		return f.bindings.Apply(e)
	}
	position := -1
	return semantics.MapParts(e, func(part semantics.Term, bound []string) semantics.Term {
		switch position++; {
		case position < len(f.values):
			return literal(f.values[position], part)
		case position == len(f.values) && hole != nil:
			return hole
		default:
			return f.bindings.Without(bound).Apply(part)
		}
	})
}

// literal returns the term for v, the value of operand.
func literal(v semantics.Value, operand semantics.Term) semantics.Term {
	node := semantics.At(operand.Info().Span)
	switch operand := operand.(type) {
	case *semantics.Lit:
		return operand
	case *semantics.Var:
		node.Glue = operand.Glue
	}
	return &semantics.Lit{Node: node, Value: v}
}
