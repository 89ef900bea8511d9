package extort

import (
	"slices"

	"github.com/unwind-lang/unwind/lang/extort/internal/tree"
	"github.com/unwind-lang/unwind/lang/internal/build"
	"github.com/unwind-lang/unwind/semantics"
)

func (s site) match(e *tree.Expr) term {
	return s.named(s.expr(e.Operands[0]), func(v term) term {
		rest := s.fail("no clause of match fits ", v)
		for _, c := range slices.Backward(e.Clauses) {
			rest = s.at(c.Span).matchClause(c, v, rest)
		}
		return rest
	})
}

// A move is one step in trying a pattern: a test or, if it has a name, the naming of a part.
type move = binding

// A plan is the moves of one pattern, in order.
type plan struct {
	moves []move
	// variables has the core name of each of the pattern's variables.
	variables    []string
	hasPredicate bool
}

// matchClause first tests the value, and then takes it apart again for the body. So a misfit has just one way out.
func (s site) matchClause(c tree.Clause, v, otherwise term) term {
	var p plan
	s.planFor(&p, c.Pattern, v)
	body := s.expr(c.Body)
	s.unbind(c.Pattern.Variables()...)
	if !p.hasPredicate {
		parts := slices.DeleteFunc(slices.Clone(p.moves), func(m move) bool { return m.name == "" })
		return build.Shown(s.Branch(s.try(p.moves, nil), s.lets(parts, body), otherwise))
	}
	// A predicate may change a vector that has been looked into, so the test must hand over what it saw.
	name := s.fresh("fit")
	var seen []term
	var parts []binding
	for i, variable := range p.variables {
		seen, parts = append(seen, s.Var(variable)), append(parts, binding{variable, s.Field(s.Var(name), i)})
	}
	return s.Let(name, s.try(p.moves, s.Data("fit", seen...)), build.Shown(s.Branch(s.Var(name), s.lets(parts, body), otherwise)))
}

// try gives false if a test fails, and otherwise the value of result or, if that is nil, true.
func (s site) try(moves []move, result term) term {
	for _, m := range slices.Backward(moves) {
		switch {
		case m.name != "" && result != nil:
			result = s.Let(m.name, m.bound, result)
		case m.name != "":
		case result == nil:
			result = m.bound
		default:
			result = s.Branch(m.bound, result, s.Bool(false))
		}
	}
	if result == nil {
		return s.Bool(true)
	}
	return result
}

// planFor adds the moves that try a pattern on the value of a term, and brings its variables into scope.
func (s site) planFor(p *plan, pattern *tree.Pattern, v term) {
	s = s.at(pattern.Span)
	test := func(e term) { p.moves = append(p.moves, move{"", e}) }
	named := func(e term) term {
		if build.IsAtomic(e) {
			return e
		}
		name := s.fresh("part")
		p.moves = append(p.moves, move{name, e})
		return s.Var(name)
	}
	switch pattern.Shape {
	case tree.Wildcard:
		return
	case tree.Binder:
		name := s.bind(pattern.Name)[0]
		p.moves, p.variables = append(p.moves, move{name, v}), append(p.variables, name)
		return
	}
	switch v = named(v); pattern.Shape {
	case tree.Literal:
		if pattern.Expr.Form == tree.Empty {
			test(s.IsKind(semantics.NilKind, v))
		} else {
			test(s.same(v, s.expr(pattern.Expr)))
		}
	case tree.Predicate:
		p.hasPredicate = true
		test(s.call(pattern.Expr, []term{v}))
	case tree.Conjunction:
		s.planFor(p, pattern.Parts[0], v)
		s.planFor(p, pattern.Parts[1], v)
	case tree.BoxOf:
		test(s.IsKind(semantics.CellKind, v))
		s.planFor(p, pattern.Parts[0], s.Op(semantics.Get, v))
	case tree.ConsOf:
		test(s.isPair(v))
		s.planFor(p, pattern.Parts[0], s.part(v, 0))
		s.planFor(p, pattern.Parts[1], s.part(v, 1))
	case tree.ListOf:
		for _, part := range pattern.Parts {
			test(s.isPair(v))
			s.planFor(p, part, s.part(v, 0))
			v = named(s.part(v, 1))
		}
		test(s.IsKind(semantics.NilKind, v))
	default:
		test(s.HasTag(vectorTag, v))
		test(s.Op(semantics.Same, s.Field(v, lengthField), s.Int(len(pattern.Parts))))
		for i, part := range pattern.Parts {
			s.planFor(p, part, s.part(s.Field(v, 0), i))
		}
	}
}
