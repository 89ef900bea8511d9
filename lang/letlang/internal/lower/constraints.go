package lower

import (
	"slices"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/internal/syntax"
	"github.com/unwind-lang/unwind/lang/letlang/internal/parse"
	"github.com/unwind-lang/unwind/lang/letlang/internal/values"
	"github.com/unwind-lang/unwind/semantics"
)

// constrain lowers a let. Whether its variable is bound is known here and now, since scope is lexical.
func (l *lowerer) constrain(let *parse.Node) term {
	if value, _ := l.lookUp(let.Text); value != nil {
		l.enforce(let)
	} else {
		l.bind(let.Text, nil)
		l.open(func() { // only to check the names
			l.bind(let.Text, l.Lit(values.OK))
			l.enforce(let)
		})
	}
	if !l.addsNothing(let) {
		l.constraints = append(l.constraints, let)
	}
	return l.Lit(values.OK)
}

// addsNothing reports whether the same constraint is in force, and no program could tell that it was enforced twice.
func (l *lowerer) addsNothing(let *parse.Node) bool {
	text := func(n *parse.Node) string { return lang.Written{Span: n.Span}.Text() }
	repeats := slices.ContainsFunc(l.constraints, func(old *parse.Node) bool { return old.Text == let.Text && text(old) == text(let) })
	return repeats && !l.typeOf(let.Parts[0]).runsCode && all(let.Parts[1:], isFormula)
}

// isFormula reports whether n is only operators on names and literals.
func isFormula(n *parse.Node) bool {
	return slices.Contains([]parse.Kind{parse.Literal, parse.Name, parse.Unary, parse.Binary}, n.Kind) && all(n.Parts, isFormula)
}

func all(ns []*parse.Node, holds func(*parse.Node) bool) bool {
	return !slices.ContainsFunc(ns, func(n *parse.Node) bool { return !holds(n) })
}

// enforceOn enforces the constraints on the names that a pattern has bound.
func (l *lowerer) enforceOn(names []string) {
	for _, let := range l.constraints {
		if slices.Contains(names, let.Text) {
			l.enforce(let)
		}
	}
}

// maxEnforced bounds the source text that is lowered again for constraints.
// Lets within checks could otherwise make a short program exponentially large.
const maxEnforced = 4 << 20

// enforce lowers the checks of a let afresh, as if they were written here.
func (l *lowerer) enforce(let *parse.Node) {
	if l.enforced += let.Span.End - let.Span.Start; l.enforced > maxEnforced {
		syntax.Stop(lang.Diagnostic{Span: let.Span, Limit: true, Message: "the constraints of this program are enforced in too many places"})
	}
	outer := l.constraints
	l.constraints = nil
	value, _ := l.lookUp(let.Text)
	broken := func() term { return l.Raise(l.Lit(values.TypeError("@constraint", semantics.String(let.Text)))) }
	l.require(l.contains(l.typeOf(let.Parts[0]), value), broken())
	for _, check := range let.Parts[1:] {
		l.require(l.isTrue(l.scoped(check)), broken())
	}
	l.constraints = outer
}
