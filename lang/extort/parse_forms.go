package extort

import (
	"slices"

	"github.com/unwind-lang/unwind/lang/extort/internal/tree"
	"github.com/unwind-lang/unwind/lang/extort/internal/tree/group"
	"github.com/unwind-lang/unwind/lang/internal/sexp"
	"github.com/unwind-lang/unwind/lang/internal/syntax"
)

// form parses a list that starts with the name of a form that the dialect has.
func (p *parser) form(f *form, d *sexp.Datum) *tree.Expr {
	parts := d.Items[1:]
	switch f.name {
	case "let", "let*":
		return p.let(f, d)
	case "cond":
		return p.choice(f, &tree.Expr{Form: tree.Cond, Span: d.Span}, d, parts)
	case "case":
		if p.expect(len(parts) > 0, f, d, "an expression") {
			return p.choice(f, &tree.Expr{Form: tree.Case, Span: d.Span, Operands: p.expressions(parts[:1])}, d, parts[1:])
		}
	case "match":
		return p.match(f, d)
	case "lambda", "λ":
		if p.expect(len(parts) == 2, f, d, "parameters and one body") {
			return &tree.Expr{Form: tree.Lambda, Span: d.Span, Clauses: []tree.Clause{p.functionClause(d, parts[0], parts[1])}}
		}
	case "case-lambda":
		p.require(group.Lambda, d.Items[0], "`case-lambda` but in `(define f (case-lambda ...))`")
		return p.caseLambda(d)
	case "apply":
		if p.expect(len(parts) >= 2, f, d, "a function and a list") {
			return p.call(tree.Apply, d, parts)
		}
	case "with-handlers":
		return p.withHandlers(f, d)
	case "define":
		p.refuse(d, "a definition is not an expression", "move it to the top of the program")
	case "zero?":
		p.require(group.Booleans, d.Items[0], "`zero?` but as the test of an `if`")
		return p.operation(f, d)
	default:
		return p.operation(f, d)
	}
	return nil
}

// expect refuses a part of a form unless it is well made.
func (p *parser) expect(wellMade bool, f *form, d *sexp.Datum, wanted string) bool {
	if !wellMade {
		p.refuse(d, "`"+f.name+"` needs "+wanted+" here", "write "+f.usage())
	}
	return wellMade
}

// pairs returns those of some clauses that have two parts, and refuses the others.
func (p *parser) pairs(f *form, clauses []*sexp.Datum, wanted string) []*sexp.Datum {
	return slices.DeleteFunc(slices.Clone(clauses), func(c *sexp.Datum) bool { return !p.expect(isList(c) && len(c.Items) == 2, f, c, wanted) })
}

// binders returns some names, which must differ.
func (p *parser) binders(data ...*sexp.Datum) (names []string) {
	seen := map[string]bool{}
	for _, d := range data {
		if d.Kind != sexp.Symbol {
			p.refuse(d, "expected the name of a variable", "")
		} else if seen[d.Name] {
			p.refuse(d, syntax.Quote(d.Name)+" is bound twice", "")
		}
		names, seen[d.Name] = append(names, d.Name), true
	}
	return names
}

func (p *parser) let(f *form, d *sexp.Datum) *tree.Expr {
	if !p.expect(len(d.Items) == 3 && isList(d.Items[1]), f, d, "a list of bindings and one body") {
		return nil
	}
	e, bindings := &tree.Expr{Form: tree.Let, Span: d.Span}, p.pairs(f, d.Items[1].Items, "a name and an expression, in brackets of their own,")
	if len(bindings) < len(d.Items[1].Items) {
		return nil
	}
	var names []*sexp.Datum
	for _, b := range bindings {
		bound := p.expression(b.Items[1])
		if bound != nil && (bound.Form == tree.Lambda || bound.Form == tree.CaseLambda) {
			bound.Name = b.Items[0].Name
		}
		if names, e.Operands = append(names, b.Items[0]), append(e.Operands, bound); f.name == "let*" {
			e.Names = append(e.Names, p.binders(b.Items[0])...)
			p.bind(b.Items[0].Name)
		}
	}
	if f.name == "let*" {
		e.Form, e.Body = tree.LetStar, p.expression(d.Items[2])
		p.unbind(e.Names...)
		return e
	}
	if len(bindings) != 1 {
		p.require(group.NaryLet, d.Items[1], "`let` with other than one binding")
	}
	e.Names = p.binders(names...)
	e.Body = p.within(e.Names, d.Items[2])
	return e
}

// choice adds its clauses to a cond or a case.
func (p *parser) choice(f *form, e *tree.Expr, d *sexp.Datum, clauses []*sexp.Datum) *tree.Expr {
	hasElse, wellMade := false, p.pairs(f, clauses, "a clause of two parts")
	for _, c := range wellMade {
		clause := tree.Clause{Span: c.Span}
		switch head := c.Items[0]; {
		case isSymbol(head, "else") && !p.isBound("else"):
			if c != clauses[len(clauses)-1] {
				p.refuse(head, "`else` must be the last clause", "")
			}
			hasElse, e.Body = true, p.expression(c.Items[1])
			continue
		case e.Form == tree.Cond:
			clause.Test = p.expression(head)
		case p.expect(isList(head), f, head, "a list of constants"):
			for _, datum := range head.Items {
				if p.expect(datum.Kind != sexp.List && datum.Kind != sexp.Symbol && datum.Kind != sexp.String, f, datum, "an integer, a boolean or a character") {
					clause.Data = append(clause.Data, p.literal(datum))
				}
			}
		}
		clause.Body = p.expression(c.Items[1])
		e.Clauses = append(e.Clauses, clause)
	}
	if !hasElse && len(wellMade) == len(clauses) {
		p.require(group.OptionalElse, d, "`"+f.name+"` without `else`")
	}
	return e
}

func (p *parser) withHandlers(f *form, d *sexp.Datum) *tree.Expr {
	if !p.expect(len(d.Items) == 3 && isList(d.Items[1]), f, d, "a list of clauses and one body") {
		return nil
	}
	e := &tree.Expr{Form: tree.Handle, Span: d.Span}
	if len(d.Items[1].Items) != 1 {
		p.require(group.NaryHandlers, d.Items[1], "`with-handlers` with other than one clause")
	}
	for _, c := range p.pairs(f, d.Items[1].Items, "a predicate and a handler, in brackets of their own,") {
		e.Clauses = append(e.Clauses, tree.Clause{Span: c.Span, Test: p.expression(c.Items[0]), Body: p.expression(c.Items[1])})
	}
	e.Body = p.expression(d.Items[2])
	return e
}

// definedName returns the name that a definition gives, or nil.
func definedName(d *sexp.Datum) *sexp.Datum {
	if len(d.Items) < 2 {
		return nil
	}
	name := d.Items[1]
	if len(name.Items) > 0 {
		name = name.Items[0]
	}
	if name.Kind != sexp.Symbol {
		return nil
	}
	return name
}

// declare makes a definition's name known, so that definitions see each other in any order.
func (p *parser) declare(d *sexp.Datum) {
	if name := definedName(d); name != nil {
		if p.functions[name.Name] {
			p.refuse(name, syntax.Quote(name.Name)+" is defined twice", "")
		}
		p.functions[name.Name] = true
	}
}

func (p *parser) definition(d *sexp.Datum) *tree.Expr {
	f, name := p.formNamed("define", varying), definedName(d)
	if !p.Has(f.group) || !p.expect(name != nil && len(d.Items) == 3, f, d, "a name, parameters and one body") {
		return nil
	}
	heading, body := d.Items[1], d.Items[2]
	switch {
	case heading != name:
		params := &sexp.Datum{Kind: sexp.List, Span: heading.Span, Items: heading.Items[1:], Tail: heading.Tail}
		return &tree.Expr{Form: tree.Lambda, Span: d.Span, Name: name.Name, Clauses: []tree.Clause{p.functionClause(d, params, body)}}
	case !startsWith(body, "case-lambda"):
		p.refuse(d, "only functions can be defined, with their parameters after the name", "write "+f.usage())
	case p.require(group.CaseLambda, body.Items[0], "`case-lambda`"):
		e := p.caseLambda(body)
		e.Name = name.Name
		return e
	}
	return nil
}

func (p *parser) caseLambda(d *sexp.Datum) *tree.Expr {
	e := &tree.Expr{Form: tree.CaseLambda, Span: d.Span}
	for _, c := range p.pairs(p.formNamed("case-lambda", varying), d.Items[1:], "parameters and one body") {
		e.Clauses = append(e.Clauses, p.functionClause(c, c.Items[0], c.Items[1]))
	}
	return e
}

func (p *parser) functionClause(whole, params, body *sexp.Datum) tree.Clause {
	names, rest := params.Items, params.Tail
	if params.Kind != sexp.List {
		rest = params
	}
	if rest != nil {
		p.require(group.Rest, rest, "rest parameters")
		names = append(slices.Clip(names), rest)
	}
	c := tree.Clause{Span: whole.Span, Params: p.binders(names...), HasRest: rest != nil}
	c.Body = p.within(c.Params, body)
	return c
}
