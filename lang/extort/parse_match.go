package extort

import (
	"github.com/unwind-lang/unwind/lang/extort/internal/tree"
	"github.com/unwind-lang/unwind/lang/extort/internal/tree/group"
	"github.com/unwind-lang/unwind/lang/internal/sexp"
)

// patternForms are the patterns that have parts. No binding hides their names.
var patternForms = []struct {
	form
	shape tree.Shape
}{
	{form{"box", 1, group.Match, "p"}, tree.BoxOf},
	{form{"cons", 2, group.Match, "p p"}, tree.ConsOf},
	{form{"and", 2, group.Match, "p p"}, tree.Conjunction},
	{form{"list", varying, group.ListPatterns, "p ..."}, tree.ListOf},
	{form{"vector", varying, group.VectorPatterns, "p ..."}, tree.VectorOf},
}

func (p *parser) match(f *form, d *sexp.Datum) *tree.Expr {
	if !p.expect(len(d.Items) > 1, f, d, "an expression") {
		return nil
	}
	e := &tree.Expr{Form: tree.Match, Span: d.Span, Operands: p.expressions(d.Items[1:2])}
	for _, c := range p.pairs(f, d.Items[2:], "a pattern and one body") {
		pattern := p.pattern(c.Items[0])
		e.Clauses = append(e.Clauses, tree.Clause{Span: c.Span, Pattern: pattern, Body: p.within(pattern.Variables(), c.Items[1])})
	}
	return e
}

func (p *parser) pattern(d *sexp.Datum) *tree.Pattern {
	pattern := &tree.Pattern{Span: d.Span}
	switch {
	case isSymbol(d, "_"):
	case d.Kind == sexp.Symbol:
		pattern.Shape, pattern.Name = tree.Binder, d.Name
	case d.Kind != sexp.List:
		pattern.Shape, pattern.Expr = tree.Literal, p.literal(d)
	case startsWith(d, "quote"):
		pattern.Shape, pattern.Expr = tree.Literal, p.quotation(d)
	case startsWith(d, "?"):
		if !p.require(group.PredicatePatterns, d, "`?` patterns") {
			break
		}
		if len(d.Items) == 2 && d.Items[1].Kind == sexp.Symbol {
			pattern.Shape, pattern.Expr = tree.Predicate, p.function(d.Items[1])
		} else {
			p.refuse(d, "`?` needs the name of a defined function", "write `(? f)`")
		}
	default:
		pattern.Shape = p.shapeOf(d)
		for _, part := range d.Items[min(1, len(d.Items)):] {
			pattern.Parts = append(pattern.Parts, p.pattern(part))
		}
	}
	return pattern
}

func (p *parser) shapeOf(d *sexp.Datum) tree.Shape {
	for _, f := range patternForms {
		if startsWith(d, f.name) {
			if p.require(f.group, d, "`"+f.name+"` patterns") && !f.takes(len(d.Items)-1) {
				p.refuse(d, "this `"+f.name+"` pattern has the wrong number of parts", "write `("+f.name+" "+f.form.shape+")`")
			}
			return f.shape
		}
	}
	p.refuse(d, "this is not a pattern", "patterns include `_`, a variable, a constant, `'()`, `(box p)`, `(cons p p)` and `(and p p)`")
	return tree.Wildcard
}
