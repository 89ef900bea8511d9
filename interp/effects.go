package interp

import (
	"unsafe"

	"github.com/unwind-lang/unwind/semantics"
)

// A handler is one clause in force. Those of a Handle are consecutive in the list.
type handler struct {
	effect  int
	closure unsafe.Pointer
	next    *handler
	outside *handler // what was in force around its Handle
}

func (t *translator) handle(e *semantics.Handle) code {
	m, body := t.m, t.term(e.Body, false)
	effects, clauses := make([]int, len(e.Clauses)), make([]*function, len(e.Clauses))
	for i, c := range e.Clauses {
		effects[i], clauses[i] = m.number(c.Effect), t.function(&semantics.Fun{Params: c.Params, Body: c.Body}, nil)
	}
	return func(f frame) value {
		outside := m.handlers
		for i, clause := range clauses {
			m.handlers = &handler{effects[i], clause.close(f).p, m.handlers, outside}
		}
		inside := m.handlers
		v := body(f)
		m.handlers = outside
		if v.n == abandoning {
			for h := inside; h != outside; h = h.next {
				if h == m.target {
					return word(raising)
				}
			}
		}
		return v
	}
}

func (t *translator) perform(e *semantics.Perform) code {
	m, effect := t.m, t.m.number(e.Effect)
	base, args := t.arguments(e.Args)
	return func(f frame) value {
		if v := args.fill(f); v.isSignal() {
			return v
		}
		inForce := m.handlers
		h := inForce
		for h != nil && h.effect != effect {
			h = h.next
		}
		if h == nil {
			return m.stop(semantics.Stuck, semantics.Unhandled, &e.Span)
		}
		m.handlers = h.outside
		v := m.call(f, f.above(base), h.closure, len(args.operands))
		m.handlers = inForce
		if v.n == raising {
			m.target = h
			return word(abandoning)
		}
		return v
	}
}
