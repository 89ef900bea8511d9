package resolve

import (
	"github.com/unwind-lang/unwind/lang/erda/internal/ast"
	"github.com/unwind-lang/unwind/lang/internal/sexp"
	"github.com/unwind-lang/unwind/lang/internal/syntax"
)

// chain returns what runs items and then gives result.
func chain(d *sexp.Datum, items []ast.Item, result ast.Expr) ast.Expr {
	if len(items) == 0 {
		return result
	}
	return &ast.Body{Node: at(d), Items: items, Result: result}
}

func (c context) sequence(d *sexp.Datum, parts []*sexp.Datum) ast.Expr {
	items := make([]ast.Item, len(parts)-1)
	for i := range items {
		items[i].Expr = c.expr(parts[i])
	}
	return chain(d, items, c.expr(parts[len(items)]))
}

func (c context) firstOf(d *sexp.Datum, es []ast.Expr) ast.Expr {
	items := make([]ast.Item, len(es))
	for i, e := range es {
		items[i].Expr = e
	}
	items[0].Variable = c.variable("first", d.Span)
	return chain(d, items, &ast.Ref{Node: at(d), Variable: items[0].Variable})
}

// body checks the definitions and expressions that end the form d.
func (c context) body(d *sexp.Datum, parts []*sexp.Datum) ast.Expr {
	parts = c.splice(parts)
	defer c.descend(d, len(parts))()
	items := c.nested().items(parts)
	last := len(items) - 1
	if last < 0 || items[last].Variable != nil {
		syntax.Stopf(d.Span, "a body must end in an expression")
	}
	return chain(d, items[:last], items[last].Expr)
}

// items checks the parts of a body, and adds their definitions to c's own scope.
func (c context) items(parts []*sexp.Datum) []ast.Item {
	items, exprs := make([]ast.Item, len(parts)), make([]*sexp.Datum, len(parts))
	for i, part := range parts {
		if exprs[i] = part; c.formOf(part) == "define" {
			id, annotations, value := c.variableDefinition(part)
			items[i].Variable, exprs[i] = c.variable(id.Name, id.Span), value
			c.scope.add(id, items[i].Variable)
			c.annotate(&items[i].Variable.Annotations, annotations)
		}
	}
	return c.initialise(items, exprs)
}

// initialise checks the expression of each item. No function can escape, so a
// use of a variable that is not yet defined in the text comes too early whenever it runs.
func (c context) initialise(items []ast.Item, exprs []*sexp.Datum) []ast.Item {
	for _, item := range items {
		if item.Variable != nil {
			c.uninitialised[item.Variable] = true
		}
	}
	for i := range items {
		items[i].Expr = c.expr(exprs[i])
		delete(c.uninitialised, items[i].Variable)
	}
	return items
}

func bindings(d *sexp.Datum) (ids, exprs []*sexp.Datum) {
	for _, binding := range list(d, 0, many, "a list of bindings") {
		pair := list(binding, 2, 2, "[name expression]")
		ids, exprs = append(ids, pair[0]), append(exprs, pair[1])
	}
	return ids, exprs
}

func (c context) let(f form, d *sexp.Datum) ast.Expr {
	parts := operands(d, 2, many, "("+string(f)+" ([name expression] ...) body)")
	if f == "let" && parts[0].Kind == sexp.Symbol {
		return c.namedLet(d, parts)
	}
	ids, exprs := bindings(parts[0])
	defer c.descend(d, len(ids))()
	items := make([]ast.Item, len(ids))
	inner := c.nested()
	for i, id := range ids {
		items[i].Variable = c.variable(id.Name, id.Span)
		switch f {
		case "let":
			items[i].Expr = c.expr(exprs[i])
		case "let*":
			items[i].Expr, inner = inner.expr(exprs[i]), inner.nested()
		}
		inner.scope.add(id, items[i].Variable)
	}
	if f == "letrec" {
		inner.initialise(items, exprs)
	}
	return chain(d, items, inner.body(d, parts[1:]))
}

func (c context) namedLet(d *sexp.Datum, parts []*sexp.Datum) ast.Expr {
	if c.Variant == ast.Cxx {
		syntax.Stopf(d.Span, "erda/cxx has no named `let`")
	}
	ids, exprs := bindings(parts[1])
	args := c.exprs(exprs)
	b := c.binder(parts[0].Name, d.Span)
	f := &ast.Function{Binder: b, Signature: &ast.Signature{Binder: b}}
	c = c.nested()
	c.scope.add(parts[0], f)
	c, f.Params = c.withVariables(ids)
	f.Body = c.body(d, parts[2:])
	return &ast.Loop{Node: at(d), Function: f, Args: args}
}

func (c context) antiDo(d *sexp.Datum) ast.Expr {
	parts := operands(d, 2, many, "(anti-do ([name expression] ...) body)")
	ids, exprs := bindings(parts[0])
	defer c.descend(d, len(ids))()
	e := &ast.AntiDo{Node: at(d), Args: c.exprs(exprs)}
	c, e.Params = c.withVariables(ids)
	c.bare = true
	e.Body = c.body(d, parts[1:])
	return e
}

func (c context) block(d *sexp.Datum, parts []*sexp.Datum) ast.Expr {
	first, rest := parts[0], parts[1:]
	// rebind gives the rest of the block with id bound to value.
	rebind := func(id *sexp.Datum, value ast.Expr) ast.Expr {
		inner, variables := c.withVariables([]*sexp.Datum{id})
		return chain(first, []ast.Item{{Variable: variables[0], Expr: value}}, inner.block(d, rest))
	}
	switch {
	case len(rest) == 0:
		return c.expr(first)
	case len(first.Items) > 0 && isKeyword(first.Items[0], "let"):
		binding := operands(first, 2, 2, "[#:let name expression]")
		return rebind(binding[0], c.expr(binding[1]))
	case len(first.Items) > 0 && isKeyword(first.Items[0], "when"):
		const usage = "[#:when test #:let name expression]"
		statement := operands(first, 4, 4, usage)
		if !isKeyword(statement[1], "let") {
			syntax.Stopf(first.Span, "expected %s", usage)
		}
		return c.unlessBad(first, c.expr(statement[0]), func(test ast.Expr) ast.Expr {
			return rebind(statement[2], c.choice("block", first, test, c.expr(statement[3]), c.reference(statement[2])))
		})
	}
	c = c.nested()
	items := c.items(c.splice(parts[:1]))
	return chain(d, items, c.block(d, rest))
}

// unlessBad evaluates a test once and goes on to rest, unless it is Bad as a test.
func (c context) unlessBad(d *sexp.Datum, test ast.Expr, rest func(test ast.Expr) ast.Expr) ast.Expr {
	held := &ast.Ref{Node: at(d), Variable: c.variable("test", d.Span)}
	result := rest(held)
	if !c.bare {
		result = &ast.Guard{Node: at(d), Test: held.Variable, Op: monadicIf, Body: result}
	}
	return chain(d, []ast.Item{{Variable: held.Variable, Expr: test}}, result)
}
