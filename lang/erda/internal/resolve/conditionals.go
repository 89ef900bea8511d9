package resolve

import (
	"github.com/unwind-lang/unwind/lang/erda/internal/ast"
	"github.com/unwind-lang/unwind/lang/internal/sexp"
	"github.com/unwind-lang/unwind/lang/internal/syntax"
	"github.com/unwind-lang/unwind/semantics"
)

// monadicIf is the op of the Bad value that a Bad test gives.
const monadicIf = "monadic-if"

// writtenAs notes on e, if it is a Body that has no form yet, that it is the form d.
func writtenAs(f form, d *sexp.Datum, e ast.Expr) ast.Expr {
	if body, ok := e.(*ast.Body); ok && body.Form == "" {
		body.Written = ast.Written{Form: string(f), Whole: d.Span}
	}
	return e
}

func (c context) choice(f form, d *sexp.Datum, test, then, otherwise ast.Expr) *ast.If {
	return &ast.If{
		Node: at(d), Written: ast.Written{Form: string(f), Whole: d.Span},
		Test: test, Then: then, Else: otherwise, Bare: c.bare, Op: monadicIf,
	}
}

func (c context) conditional(f form, d *sexp.Datum) ast.Expr {
	usage := "(" + string(f) + " test then else)"
	oneArmed := f == "when" || f == "unless"
	if oneArmed {
		usage = "(" + string(f) + " test expression ...)"
	}
	parts, cleanup, cleans := cutKeyword(operands(d, 2, many, usage), "cleanup")
	var e *ast.If
	switch {
	case cleans && (c.Variant != ast.Sigma || c.bare):
		syntax.Stopf(d.Span, "#:cleanup is only for erda/sigma-rvm, outside anti-do and invariants")
	case oneArmed && len(parts) >= 2:
		e = c.choice(f, d, c.expr(parts[0]), c.sequence(d, parts[1:]), bareVoid(d))
	case len(parts) == 3:
		e = c.choice(f, d, c.expr(parts[0]), c.expr(parts[1]), c.expr(parts[2]))
	default:
		syntax.Stopf(d.Span, "expected %s", usage)
	}
	if f == "if-not" || f == "unless" {
		e.Then, e.Else = e.Else, e.Then
	}
	if c.Variant == ast.Sigma {
		e.Op += "/cleanup"
	}
	if len(cleanup) > 0 {
		e.Cleanup = c.recovery(d, func(c context) ast.Expr {
			c = c.nested()
			return &ast.Body{Node: at(d), Items: c.items(c.splice(cleanup)), Result: bareVoid(d)}
		})
	}
	return e
}

func (c context) connective(f form, d *sexp.Datum, parts []*sexp.Datum) ast.Expr {
	if len(parts) == 0 {
		return c.literal(d, semantics.Bool(f == "and"))
	}
	first := c.expr(parts[0])
	switch {
	case len(parts) == 1:
		return first
	case f == "and":
		return c.choice(f, d, first, c.connective(f, d, parts[1:]), c.literal(d, semantics.Bool(false)))
	}
	return c.either(d, first, c.connective(f, d, parts[1:]))
}

func (c context) either(d *sexp.Datum, first, second ast.Expr) ast.Expr {
	x := &ast.Ref{Node: at(d), Variable: c.variable("first", d.Span)}
	return writtenAs("or", d, chain(d, []ast.Item{{Variable: x.Variable, Expr: first}}, c.choice("or", d, x, x, second)))
}

func (c context) cond(d *sexp.Datum, clauses []*sexp.Datum) ast.Expr {
	if len(clauses) == 0 {
		if !c.bare {
			syntax.Stopf(d.Span, "cond needs a last clause [else expression]")
		}
		return bareVoid(d)
	}
	clause, least, most := clauses[0], 2, 2
	if c.bare {
		least, most = 1, many
	}
	parts := list(clause, least, most, "[test expression]")
	result := func() ast.Expr {
		if c.bare {
			return c.body(clause, parts[1:])
		}
		return c.expr(parts[1])
	}
	switch {
	case len(clauses) == 1 && isSymbol(parts[0], "else"):
		return result()
	case isSymbol(parts[0], "else") && c.scope.lookup("else") == nil:
		syntax.Stopf(parts[0].Span, "only the last clause of a cond can have `else`")
	case len(parts) == 1:
		return c.either(clause, c.expr(parts[0]), c.cond(d, clauses[1:]))
	}
	e := c.choice("cond", clause, c.expr(parts[0]), result(), c.cond(d, clauses[1:]))
	e.Whole = d.Span
	return e
}
