package interp

import (
	"fmt"

	"github.com/unwind-lang/unwind/semantics"
)

// A translator turns terms into code for one machine.
type translator struct {
	*layout
	m          *machine
	scope      map[string][]*binding // innermost last
	concurrent bool
}

type translatedProgram struct {
	body       code
	frameSize  int
	concurrent bool // whether it can spawn or wait
}

func translateProgram(m *machine, e semantics.Term) *translatedProgram {
	t := &translator{layout: &layout{}, m: m, scope: map[string][]*binding{}}
	t.reserve(1)
	body := t.term(e, false)
	return &translatedProgram{body, t.size, t.concurrent}
}

// term translates e. Only code in tail position may signal a tail call.
func (t *translator) term(e semantics.Term, tail bool) code {
	t.nesting++
	defer func() { t.nesting-- }()
	switch e := e.(type) {
	case *semantics.Lit, *semantics.Var:
		return t.operand(e).asCode()
	case *semantics.Fun:
		return t.function(e, nil).close
	case *semantics.Apply:
		return t.apply(e, tail)
	case *semantics.Let:
		return t.let(e, tail)
	case *semantics.LetRec:
		return t.letRec(e, tail)
	case *semantics.If:
		return t.conditional(e, tail)
	case *semantics.Seq:
		return t.sequence(e, tail)
	case *semantics.While:
		return t.while(e)
	case *semantics.Primitive:
		return t.primitive(e).code()
	case *semantics.Raise:
		return t.raise(e)
	case *semantics.Try:
		return t.try(e, tail)
	case *semantics.Finally:
		return t.finally(e)
	case *semantics.Return:
		return t.leave(e, tail)
	case *semantics.Perform:
		return t.perform(e)
	case *semantics.Handle:
		return t.handle(e)
	case *semantics.Spawn:
		return t.spawn(e)
	}
	panic(fmt.Sprintf("%T is not a term of a lowered program", e))
}

func (t *translator) operand(e semantics.Term) *operand { return t.branch(e, false) }

// branch is operand for a term that may be in tail position.
func (t *translator) branch(e semantics.Term, tail bool) *operand {
	switch e := e.(type) {
	case *semantics.Lit:
		return constantOperand(t.m.constant(e.Value))
	case *semantics.Var:
		return t.variable(e)
	}
	return &operand{code: t.term(e, tail)}
}

// A row is operands whose values can be put in consecutive slots.
type row struct {
	operands []*operand
	first    int
}

// row translates terms so that none disturbs the slots of those before it.
func (t *translator) row(terms []semantics.Term) row {
	r := row{make([]*operand, len(terms)), t.top}
	for i, e := range terms {
		r.operands[i] = t.operand(e)
		t.reserve(1)
	}
	t.top = r.first
	return r
}

// fill evaluates the row into its slots. It gives the signal that stopped it, if any.
func (r *row) fill(f frame) value {
	for i, o := range r.operands {
		v := o.get(f)
		if v.isSignal() {
			return v
		}
		*f.slot(r.first + i) = v
	}
	return value{}
}

func (t *translator) let(e *semantics.Let, tail bool) code {
	if alias, ok := e.Bound.(*semantics.Var); ok && t.variable(alias).isLocal() && t.fn != nil {
		// A second name for the same slot costs nothing at run time.
		slot := t.variable(alias).slot
		t.bind(e.Name).slot = slot
		defer t.unbind(e.Name)
		return t.term(e.Body, tail)
	}
	bound := t.term(e.Bound, false)
	b := t.bind(e.Name)
	body, slot := t.term(e.Body, tail), b.slot
	t.unbind(e.Name)
	if box := b.box; box != nil {
		return func(f frame) value {
			v := bound(f)
			if v.isSignal() {
				return v
			}
			*f.slot(slot), *box = v, v
			return body(f)
		}
	}
	return func(f frame) value {
		v := bound(f)
		if v.isSignal() {
			return v
		}
		*f.slot(slot) = v
		return body(f)
	}
}

func (t *translator) sequence(e *semantics.Seq, tail bool) code {
	first, second := t.term(e.First, false), t.branch(e.Second, tail)
	return func(f frame) value {
		if v := first(f); v.isSignal() {
			return v
		}
		return second.get(f)
	}
}

func (t *translator) while(e *semantics.While) code {
	t.loops++
	m, cond, body := t.m, t.term(e.Cond, false), t.term(e.Body, false)
	t.loops--
	return func(f frame) value {
		for m.tick() {
			switch v := cond(f); {
			case v.n == trueWord:
			case v.n == falseWord:
				return integer(0)
			case v.isSignal():
				return v
			case e.NotBool != nil:
				return m.trigger(e.NotBool, &e.Span, v)
			}
			if v := body(f); v.isSignal() {
				return v
			}
		}
		return word(halting)
	}
}
