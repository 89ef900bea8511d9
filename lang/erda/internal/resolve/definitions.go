package resolve

import (
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/lang/erda/internal/ast"
	"github.com/unwind-lang/unwind/lang/erda/internal/host"
	"github.com/unwind-lang/unwind/lang/internal/sexp"
	"github.com/unwind-lang/unwind/lang/internal/syntax"
)

const defineUsage = "(define name expression) or (define (name parameter ...) body)"

func (c context) define(d *sexp.Datum) {
	parts := operands(d, 2, many, defineUsage)
	switch {
	case c.Variant == ast.Cxx && isKeyword(parts[0], "type"):
		t := &ast.TypeName{Binder: c.binder(parts[1].Name, parts[1].Span)}
		c.addDefinition(parts[1], t)
		c.Types = append(c.Types, t)
		c.annotateType(t, parts[2:])
	case parts[0].Kind == sexp.List:
		c.defineFunction(d, parts[0], parts[1:])
	default:
		id, annotations, value := c.variableDefinition(d)
		v, again := c.recalled[id.Name].(*ast.Variable) // to define it again is to assign it
		if !again {
			v = c.variable(id.Name, id.Span)
			v.Module = c.Module
		}
		c.addDefinition(id, v)
		c.addItem(v, func() ast.Expr {
			c.annotate(&v.Annotations, annotations)
			return c.expr(value)
		})
	}
}

func (c context) variableDefinition(d *sexp.Datum) (id *sexp.Datum, annotations []*sexp.Datum, value *sexp.Datum) {
	parts := operands(d, 2, many, defineUsage)
	if parts[0].Kind == sexp.List {
		syntax.Stopf(d.Span, "a function can be defined only at module level")
	}
	rest := parts[1:]
	annotations = c.takeAnnotations(&rest)
	if len(rest) != 1 {
		syntax.Stopf(d.Span, "expected %s", defineUsage)
	}
	return parts[0], annotations, rest[0]
}

func (c context) defineFunction(d, header *sexp.Datum, rest []*sexp.Datum) {
	ids := list(header, 1, many, "(name parameter ...)")
	f := &ast.Function{Binder: c.binder(ids[0].Name, d.Span), Module: c.Module}
	old, again := c.recalled[f.Name].(*ast.Function)
	c.addDefinition(ids[0], f)
	kind := ast.Regular
	if takeKeyword(&rest, "handler") {
		kind = ast.Handler
	}
	f.Signature = c.signature(header, kind, &rest)
	if again && old.Data == nil { // what was defined since may call it
		c.Items[slices.Index(c.Items, ast.Item{Function: old})].Function = f
	} else {
		c.Items = append(c.Items, ast.Item{Function: f})
	}
	c.postpone(func() {
		if c.defined.names[f.Name] != f {
			return
		}
		var inner context
		inner, f.Params = c.withVariables(ids[1:])
		f.Body = inner.body(d, rest)
	})
}

func (c context) declare(d *sexp.Datum) {
	parts := operands(d, 1, many, "(declare (name parameter ...) #:alert (clause ...))")
	if c.Variant == ast.Cxx && isKeyword(parts[0], "type") && len(parts) > 1 {
		c.annotateType(c.typeName(parts[1]), parts[2:])
		return
	}
	id, rest := list(parts[0], 1, many, "(name parameter ...)")[0], parts[1:]
	f, ok := c.find(id).(*ast.Function)
	if !ok || f.Signature.Kind != ast.Undeclared {
		syntax.Stopf(id.Span, "%s cannot be declared: it is neither a host function nor made by struct or define-data", syntax.Quote(id.Name))
	}
	if old := c.Declared[f]; c.Variant == ast.Cxx && old != nil && old.Module == c.Module {
		syntax.Stopf(id.Span, "%s is declared twice", syntax.Quote(id.Name))
	}
	c.Declared[f] = c.signature(parts[0], ast.Primitive, &rest)
	expectEnd(rest)
}

func expectEnd(rest []*sexp.Datum) {
	if len(rest) > 0 {
		syntax.Stopf(rest[0].Span, "unexpected %s", syntax.Quote(textOf(rest[0])))
	}
}

// signature takes #:direct, annotations and alerts from the front of rest.
func (c context) signature(header *sexp.Datum, kind ast.Kind, rest *[]*sexp.Datum) *ast.Signature {
	if kind != ast.Handler && takeKeyword(rest, "direct") {
		kind = ast.Direct
	}
	sig := &ast.Signature{Binder: c.binder(header.Items[0].Name, header.Span), Kind: kind, Module: c.Module}
	annotations := c.takeAnnotations(rest)
	c.postpone(func() { c.annotate(&sig.Annotations, annotations) })
	tests, params := c.withVariables(header.Items[1:])
	sig.Params, sig.Value = params, c.variable("value", header.Span)
	for _, p := range params {
		c.readOnly[p] = true
	}
	if kind == ast.Direct && len(*rest) > 0 && isKeyword((*rest)[0], "alert") {
		syntax.Stopf((*rest)[0].Span, "a #:direct function cannot have alerts")
	}
	for _, clause := range takeOption(rest, "alert", "a list of alert clauses") {
		tests.alert(sig, clause)
	}
	return sig
}

func (c context) alert(sig *ast.Signature, clause *sexp.Datum) {
	parts := list(clause, 3, 3, "[name kind test]")
	name, kind := identifier(parts[0]), identifier(parts[1])
	condition := &ast.Condition{Name: name, Unless: strings.HasSuffix(kind, "-unless")}
	switch kind {
	case "pre-when", "pre-unless":
		sig.Pre = append(sig.Pre, condition)
	case "post-when", "post-unless":
		sig.Post = append(sig.Post, condition)
		c.value = sig.Value
	case "on-throw":
		if c.Variant == ast.Cxx {
			syntax.Stopf(parts[1].Span, "erda/cxx has no `on-throw` clauses")
		}
		c.postpone(func() {
			sig.OnThrow = append(sig.OnThrow, &ast.Catcher{Name: name, Class: c.exceptionClass(parts[2]), Span: clause.Span})
		})
		return
	default:
		refuse(parts[1].Span, "the kinds are pre-when, pre-unless, post-when, post-unless and on-throw", "%s is not a kind of alert", syntax.Quote(kind))
	}
	c.postpone(func() { condition.Test = c.expr(parts[2]) })
}

func (c context) exceptionClass(d *sexp.Datum) string {
	if d.Kind == sexp.Symbol {
		if f, ok := c.find(d).(*ast.Function); ok {
			if class, ok := host.ExceptionClass(f.Host); ok {
				return class
			}
		}
	}
	refuse(d.Span, "write `exn:fail?` or one of its kin, from racket/base", "%s is not an exception predicate", syntax.Quote(textOf(d)))
	return ""
}
