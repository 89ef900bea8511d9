package resolve

import (
	"github.com/unwind-lang/unwind/lang/erda/internal/ast"
	"github.com/unwind-lang/unwind/lang/internal/sexp"
	"github.com/unwind-lang/unwind/lang/internal/syntax"
	"github.com/unwind-lang/unwind/semantics"
)

func (c context) defineData(d *sexp.Datum) {
	const usage = "(define-data name (field ...) #:invariant expression)"
	parts := operands(d, 4, 4, usage)
	if !isKeyword(parts[2], "invariant") {
		syntax.Stopf(d.Span, "expected %s", usage)
	}
	t, invariant := c.defineType(d, parts[0], parts[1])
	invariant.bare = true
	c.postpone(func() { t.Invariant = invariant.expr(parts[3]) })
}

func (c context) defineStruct(d *sexp.Datum) {
	const usage = "(struct name (field ...)), perhaps with #:transparent after the fields"
	parts := operands(d, 2, 3, usage)
	if len(parts) == 3 && !isKeyword(parts[2], "transparent") {
		syntax.Stopf(d.Span, "expected %s", usage)
	}
	t, _ := c.defineType(d, parts[0], parts[1])
	t.IsStruct, t.Opaque = true, len(parts) == 2
	t.Invariant = &ast.Literal{Value: semantics.Bool(true), Bare: true} // with no place, so that no derivation shows it
}

// defineType binds the functions of a type, and also returns a context that has its fields.
func (c context) defineType(d, name, fields *sexp.Datum) (t *ast.DataType, inside context) {
	t = &ast.DataType{Binder: c.binder(identifier(name), d.Span)}
	inside, t.Fields = c.withVariables(list(fields, 0, many, "(field ...)"))
	define := func(function string, role int) {
		b := c.binder(function, name.Span)
		f := &ast.Function{Binder: b, Signature: &ast.Signature{Binder: b}, Module: c.Module, Data: t, Role: role}
		c.addDefinition(&sexp.Datum{Kind: sexp.Symbol, Span: b.Span, Name: function}, f)
		t.Functions = append(t.Functions, f)
	}
	define(t.Name, ast.Constructor)
	define(t.Name+"?", ast.Predicate)
	for i, field := range t.Fields {
		define(t.Name+"-"+field.Name, i)
	}
	c.Items = append(c.Items, ast.Item{Data: t})
	return t, inside
}
