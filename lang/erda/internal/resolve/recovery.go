package resolve

import (
	"github.com/unwind-lang/unwind/lang/erda/internal/ast"
	"github.com/unwind-lang/unwind/lang/internal/sexp"
	"github.com/unwind-lang/unwind/lang/internal/syntax"
)

// recovery checks code that is provided with value.
func (c context) recovery(d *sexp.Datum, body func(context) ast.Expr) *ast.Recovery {
	c.value = c.variable("value", d.Span)
	return &ast.Recovery{Value: c.value, Body: body(c)}
}

// clause checks [heading body], and returns both.
func (c context) clause(d *sexp.Datum) (heading *sexp.Datum, r *ast.Recovery) {
	parts := list(d, 2, many, "[(name ...) body]")
	r = c.recovery(d, func(c context) ast.Expr { return c.body(d, parts[1:]) })
	r.Heading = parts[0].Span
	return parts[0], r
}

func (c context) try(d *sexp.Datum) ast.Expr {
	const usage = "(try expression ... #:catch [(alert ...) body] ...)"
	body, clauses, found := cutKeyword(operands(d, 2, many, usage), "catch")
	if !found || len(body) == 0 {
		syntax.Stopf(d.Span, "expected %s", usage)
	}
	e := &ast.Try{Node: at(d), Body: c.sequence(d, body)}
	for i, clause := range clauses {
		heading, r := c.clause(clause)
		if isSymbol(heading, "_") && i == len(clauses)-1 {
			e.Otherwise = r
			break
		}
		for _, alert := range list(heading, 0, many, "a list of alert names or, in the last clause, _") {
			r.Alerts = append(r.Alerts, identifier(alert))
		}
		c.descend(heading, len(r.Alerts))()
		e.Clauses = append(e.Clauses, r)
	}
	return e
}

func (c context) onAlert(d *sexp.Datum) ast.Expr {
	parts := operands(d, 2, many, "(on-alert ([(function ...) body] ...) body)")
	e := &ast.OnAlert{Node: at(d), Reach: parts[1].Span.To(d.Span)}
	inner := &reach{map[*ast.Function]*ast.Recovery{}, c.reach}
	clauses := list(parts[0], 0, many, "a list of clauses")
	defer c.descend(d, len(clauses))()
	for _, clause := range clauses {
		heading, r := c.clause(clause)
		for _, id := range list(heading, 0, many, "a list of function names") {
			if f, ok := c.scope.lookup(identifier(id)).(*ast.Function); ok {
				inner.clauses[f] = r
			}
		}
		e.Clauses = append(e.Clauses, r)
	}
	c.reach = inner
	e.Body = c.body(d, parts[1:])
	return e
}
