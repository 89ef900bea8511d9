package eval

import (
	"slices"

	"github.com/unwind-lang/unwind/internal/trace"
	"github.com/unwind-lang/unwind/lang/extort/internal/tree"
	"github.com/unwind-lang/unwind/lang/extort/internal/tree/group"
)

var (
	ifTrue  = rule(group.Conditionals, "If-True", "ρ ⊢ e1 ⇓ v", "ρ ⊢ e2 ⇓ r", "‹v› is not #f").Gives("ρ ⊢ (if e1 e2 e3) ⇓ r", trace.Chooses)
	ifFalse = rule(group.Conditionals, "If-False", "ρ ⊢ e1 ⇓ #f", "ρ ⊢ e3 ⇓ r").Gives("ρ ⊢ (if e1 e2 e3) ⇓ r", trace.Chooses)
	begin   = rule(group.InputOutput, "Begin", "ρ ⊢ e1 ⇓ v", "ρ ⊢ e2 ⇓ r").Gives("ρ ⊢ (begin e1 e2) ⇓ r", trace.Chooses)
)

// sequence is if and begin, which go on to one operand after the first.
func (m *evaluator) sequence(e *tree.Expr, ρ *env) (value, *failure) {
	switch v, failed := m.eval(e.Operands[0], ρ); {
	case failed != nil:
		return nil, failed
	case e.Name == "begin":
		m.By(begin)
	case v == false:
		m.By(ifFalse)
		return m.last(e.Operands[2], ρ)
	default:
		m.By(ifTrue, v)
	}
	return m.last(e.Operands[1], ρ)
}

var (
	let     = rule(group.Variables, "Let", "ρ ⊢ ei ⇓ vi", "ρ[x1 ↦ v1, …] ⊢ e ⇓ r").Gives("ρ ⊢ (let ((x1 e1) …) e) ⇓ r", trace.Chooses)
	letStar = rule(group.LetStar, "Let*", "ρ ⊢ e1 ⇓ v1", "ρ[x1 ↦ v1] ⊢ (let* ((x2 e2) …) e) ⇓ r").Gives("ρ ⊢ (let* ((x1 e1) (x2 e2) …) e) ⇓ r", trace.Chooses)
)

func (m *evaluator) let(e *tree.Expr, ρ *env) (value, *failure) {
	inner := ρ
	for i, name := range e.Names {
		v, failed := m.eval(e.Operands[i], ρ)
		if failed != nil {
			return nil, failed
		}
		if inner = inner.Bind(m.Budget, name, v); e.Form == tree.LetStar {
			ρ = inner
		}
	}
	if e.Form == tree.LetStar {
		m.By(letStar)
	} else {
		m.By(let)
	}
	return m.last(e.Body, inner)
}

var (
	condHit  = rule(group.Cond, "Cond", "ρ ⊢ ti ⇓ v", "ρ ⊢ ei ⇓ r", "this is the first test that is not #f").Gives("ρ ⊢ (cond [t1 e1] …) ⇓ r", trace.Chooses)
	condElse = rule(group.Cond, "Cond-Else", "ρ ⊢ ti ⇓ #f", "ρ ⊢ e ⇓ r").Gives("ρ ⊢ (cond [t1 e1] … [else e]) ⇓ r", trace.Chooses)
	caseHit  = rule(group.Case, "Case", "ρ ⊢ e ⇓ v", "ρ ⊢ ei ⇓ r", "this is the first clause that lists ‹v›").Gives("ρ ⊢ (case e [(d …) e1] …) ⇓ r", trace.Chooses)
	caseElse = rule(group.Case, "Case-Else", "ρ ⊢ e ⇓ v", "ρ ⊢ e0 ⇓ r", "no clause lists the value").Gives("ρ ⊢ (case e [(d …) e1] … [else e0]) ⇓ r", trace.Chooses)
	noClause = rule(group.OptionalElse, "No-Clause", "e is a cond or a case with no else, and no clause is taken").Gives("ρ ⊢ e ⇓ #<void>")
)

func (m *evaluator) cond(e *tree.Expr, ρ *env) (value, *failure) {
	for _, c := range e.Clauses {
		v, failed := m.eval(c.Test, ρ)
		if failed != nil {
			return nil, failed
		}
		if v != false {
			m.ByAt(c.Span, condHit)
			return m.last(c.Body, ρ)
		}
	}
	return m.otherwise(e, condElse, ρ)
}

func (m *evaluator) chooseCase(e *tree.Expr, ρ *env) (value, *failure) {
	v, failed := m.eval(e.Operands[0], ρ)
	if failed != nil {
		return nil, failed
	}
	for _, c := range e.Clauses {
		if m.Scan(1 + len(c.Data)); slices.ContainsFunc(c.Data, func(d *tree.Expr) bool { return m.constant(d) == v }) {
			m.ByAt(c.Span, caseHit, v)
			return m.last(c.Body, ρ)
		}
	}
	return m.otherwise(e, caseElse, ρ)
}

func (m *evaluator) otherwise(e *tree.Expr, by *trace.Rule, ρ *env) (value, *failure) {
	if e.Body == nil {
		m.By(noClause)
		return void{}, nil
	}
	m.By(by)
	return m.last(e.Body, ρ)
}

var (
	match = rule(group.Match, "Match", "ρ ⊢ e ⇓ v", "ρ[x1 ↦ v1, …] ⊢ ei ⇓ r", "‹pi› is the first pattern that fits ‹v›, and it binds ‹x1 ↦ v1, …›").
		Gives("ρ ⊢ (match e [p1 e1] …) ⇓ r", trace.Chooses)
	matchError = rule(group.Match, "Match-Error", "ρ ⊢ e ⇓ v", "no pattern fits v").Gives("ρ ⊢ (match e [p1 e1] …) ⇓ err", trace.Raises)
)

// bindings are what a pattern has bound: those of inner that outer lacks.
type bindings struct {
	inner *env
	count int
}

func (m *evaluator) match(e *tree.Expr, ρ *env) (value, *failure) {
	v, failed := m.eval(e.Operands[0], ρ)
	if failed != nil {
		return nil, failed
	}
	for _, c := range e.Clauses {
		bound := bindings{inner: ρ}
		switch fits, failed := m.fits(c.Pattern, v, &bound); {
		case failed != nil:
			return nil, failed
		case fits:
			m.ByAt(c.Span, match, c.Pattern.Span, v, bound)
			return m.last(c.Body, bound.inner)
		}
	}
	return nil, fail(e, matchError, "no clause of match fits ", v)
}

// fits tries a pattern on a value, and adds what it binds.
func (m *evaluator) fits(p *tree.Pattern, v value, bound *bindings) (bool, *failure) {
	m.Spend(1)
	switch p.Shape {
	case tree.Wildcard:
		return true, nil
	case tree.Binder:
		*bound = bindings{bound.inner.Bind(m.Budget, p.Name, v), bound.count + 1}
		return true, nil
	case tree.Literal:
		return m.constant(p.Expr) == v, nil
	case tree.Predicate:
		answer, failed := m.finish(m.call(&tree.Expr{Span: p.Span}, m.functions[p.Expr.Name], []value{v}))
		return answer != false, failed
	case tree.Conjunction:
		return m.allFit(p.Parts, []value{v, v}, bound)
	case tree.ListOf:
		for _, part := range p.Parts {
			pair, ok := as(pairKind, v)
			if !ok {
				return false, nil
			}
			if fits, failed := m.fits(part, pair.parts[0], bound); !fits || failed != nil {
				return false, failed
			}
			v = pair.parts[1]
		}
		return v == empty{}, nil
	}
	if o, ok := as(kindOfShape[p.Shape], v); ok && len(o.parts) == len(p.Parts) {
		return m.allFit(p.Parts, o.parts, bound)
	}
	return false, nil
}

var kindOfShape = [...]kind{tree.BoxOf: boxKind, tree.ConsOf: pairKind, tree.VectorOf: vectorKind}

func (m *evaluator) allFit(patterns []*tree.Pattern, values []value, bound *bindings) (bool, *failure) {
	for i, p := range patterns {
		if fits, failed := m.fits(p, values[i], bound); !fits || failed != nil {
			return false, failed
		}
	}
	return true, nil
}
