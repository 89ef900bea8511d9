package lower

import (
	"slices"

	"github.com/unwind-lang/unwind/lang/letlang/internal/parse"
	"github.com/unwind-lang/unwind/lang/letlang/internal/values"
	"github.com/unwind-lang/unwind/semantics"
)

// A matching is patterns, flattened. A step with a name takes a part out of a
// value; one without is a test that must be true.
type matching struct {
	steps []step
	names []string // the variables that the patterns bind
	bound map[*parse.Node]term
}

// match flattens patterns against atomic terms, and binds their variables in the current scope.
func (l *lowerer) match(patterns []*parse.Node, subjects ...term) matching {
	m := matching{bound: map[*parse.Node]term{}}
	for i, p := range patterns {
		l.flatten(&m, p, subjects[i])
	}
	for i, p := range patterns {
		l.refine(&m, p, l.known(subjects[i]))
	}
	return m
}

func (l *lowerer) flatten(m *matching, p *parse.Node, v term) {
	test := func(condition term) { m.steps = append(m.steps, step{value: condition}) }
	part := func(e term) term {
		name := l.fresh(partHint)
		m.steps = append(m.steps, step{name, e})
		return l.giving(l.known(e), l.Var(name))
	}
	inside := func(inner *parse.Node, e term) {
		if inner.Kind != parse.Literal { // which reads it only once
			e = part(e)
		}
		l.flatten(m, inner, e)
	}
	fields := func(tag string) {
		test(l.hasTag(v, tag))
		for i, inner := range p.Parts {
			inside(inner, l.Field(v, i))
		}
	}
	switch p.Kind {
	case parse.Name:
		l.bind(p.Text, v)
		m.names, m.bound[p] = append(m.names, p.Text), v
	case parse.Literal:
		test(l.same(v, p.Value))
	case parse.Pin:
		test(l.equal(v, l.scoped(p.Parts[0])))
	case parse.Cons:
		fields(values.ConsTag)
	case parse.Signal:
		fields(p.Text)
	case parse.List: // its length is tested before any element
		pairs := make([]term, len(p.Parts))
		for i := range pairs {
			test(l.hasTag(v, values.ConsTag))
			pairs[i], v = v, part(l.Field(v, 1))
		}
		test(l.isKind(v, semantics.NilKind))
		for i, inner := range p.Parts {
			inside(inner, l.Field(pairs[i], 0))
		}
	default:
		shape := l.shapeOf(p)
		test(l.hasShape(v, shape))
		for i, inner := range p.Parts {
			if inner.Kind == parse.Field {
				inner = inner.Parts[0]
			}
			inside(inner, l.partOf(v, shape, i))
		}
	}
}

// shapeOf returns a set, which runs no code, that holds every value that a pattern matches.
func (l *lowerer) shapeOf(p *parse.Node) *set {
	switch p.Kind {
	case parse.Literal:
		return l.holding(p.Value)
	case parse.Field:
		return l.shapeOf(p.Parts[0])
	case parse.Tuple:
		return l.tupleOf(each(p.Parts, l.shapeOf)...)
	case parse.Struct:
		return l.structureOf(labelsOf(p), each(p.Parts, l.shapeOf))
	case parse.Cons, parse.List:
		return l.listOf(l.anything)
	}
	return l.anything
}

// refine binds the variables of p again, knowing that all of p has matched a value of known.
// Of (@ok, int) | (@error, string), the pattern (@ok, n) gives n an int.
func (l *lowerer) refine(m *matching, p *parse.Node, known *set) {
	shape := l.shapeOf(p)
	switch p.Kind {
	case parse.Name:
		l.bind(p.Text, l.narrowed(m.bound[p], known))
	case parse.Field:
		l.refine(m, p.Parts[0], known)
	case parse.Cons:
		l.refine(m, p.Parts[0], l.elementsOf(known))
		l.refine(m, p.Parts[1], l.listOf(l.elementsOf(known)))
	case parse.List:
		for _, inner := range p.Parts {
			l.refine(m, inner, l.elementsOf(known))
		}
	case parse.Signal:
		if p.Text == "message" {
			l.refine(m, p.Parts[0], l.ofKinds(semantics.IntKind))
			l.refine(m, p.Parts[1], l.anything)
		}
	case parse.Tuple:
		for i, inner := range p.Parts {
			l.refine(m, inner, l.reason().part(known, shape, func(t *set) *set { return t.parts[i] }))
		}
	case parse.Struct:
		for _, field := range p.Parts {
			l.refine(m, field, l.reason().part(known, shape, func(t *set) *set { return t.field(field.Text) }))
		}
	}
}

// matches is whether every test of m is true.
func (l *lowerer) matches(m matching) term {
	result := l.Bool(true)
	for _, s := range slices.Backward(m.steps) {
		if s.name == "" {
			result = l.both(s.value, result)
		} else if !isConstant(result, true) {
			result = l.after([]step{s}, result)
		}
	}
	return result
}

// binding lowers p := e.
func (l *lowerer) binding(n *parse.Node) term {
	v := l.keep(l.expression(n.Parts[1]))
	m := l.match(n.Parts[:1], v)
	for _, s := range m.steps {
		if s.name == "" {
			l.require(s.value, l.raiseFault(values.Mismatch, v))
		} else {
			l.steps = append(l.steps, s)
		}
	}
	l.enforceOn(m.names)
	return v
}

// firstMatch takes the first branch whose patterns match the subjects. A
// branch's parts are its patterns and then its body. Its test takes the value
// apart and its body does so again, so that no later branch is written twice.
func (l *lowerer) firstMatch(branches []*parse.Node, subjects []term, onMatch func(), end ending, otherwise term) term {
	tests, bodies := make([]term, len(branches)), make([]term, len(branches))
	for i, branch := range branches {
		patterns, body := branch.SplitLast()
		bodies[i] = l.scope(func() term {
			defer l.moveTo(branch.Span)()
			m := l.match(patterns, subjects...)
			tests[i] = l.matches(m)
			l.steps = slices.DeleteFunc(m.steps, func(s step) bool { return s.name == "" })
			if onMatch != nil {
				onMatch()
			}
			l.enforceOn(m.names)
			return end(body)
		})
	}
	for i := len(branches) - 1; i >= 0; i-- {
		parts := branches[i].Parts // its patterns, and then its body
		otherwise = l.decide(parts[0].Span.To(parts[max(len(parts)-2, 0)].Span), tests[i], bodies[i], otherwise)
	}
	return otherwise
}
