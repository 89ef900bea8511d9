package resolve

import (
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/erda/internal/ast"
	"github.com/unwind-lang/unwind/lang/erda/internal/number"
	"github.com/unwind-lang/unwind/lang/erda/internal/values"
	"github.com/unwind-lang/unwind/lang/internal/sexp"
	"github.com/unwind-lang/unwind/lang/internal/syntax"
	"github.com/unwind-lang/unwind/semantics"
)

var keywords = strings.Fields("#:alert #:catch #:cleanup #:direct #:handler #:invariant #:let #:transparent #:type #:when")

func at(d *sexp.Datum) ast.Node { return ast.Node{Span: d.Span} }

func (c context) expr(d *sexp.Datum) ast.Expr {
	switch d.Kind {
	case sexp.Symbol:
		return c.reference(d)
	case sexp.List:
		defer c.descend(d, len(d.Items))()
		if f := c.formOf(d); f != "" {
			return writtenAs(f, d, c.special(f, d))
		}
		items := list(d, 1, many, "(function argument ...)")
		return c.application(d, items[0], items[1:], c.bare)
	}
	return c.literal(d, c.quoted(d))
}

func (c context) exprs(ds []*sexp.Datum) []ast.Expr {
	es := make([]ast.Expr, len(ds))
	for i, d := range ds {
		es[i] = c.expr(d)
	}
	return es
}

func (c context) special(f form, d *sexp.Datum) ast.Expr {
	switch f {
	case "quote":
		return c.quotation(d)
	case "#%datum":
		if len(d.Items) != 1 || d.Tail == nil || d.Tail.Kind == sexp.List && !c.bare {
			syntax.Stopf(d.Span, "expected (#%%datum . literal)")
		}
		return c.literal(d, c.quoted(d.Tail))
	case "#%plain-app":
		parts := operands(d, 1, many, "(#%plain-app function argument ...)")
		return c.application(d, parts[0], parts[1:], true)
	case "if", "if-not", "when", "unless":
		return c.conditional(f, d)
	case "or", "and":
		return c.connective(f, d, operands(d, 0, many, "("+string(f)+" expression ...)"))
	case "cond":
		return c.cond(d, operands(d, 0, many, "(cond [test expression] ... [else expression])"))
	case "begin":
		return c.sequence(d, operands(d, 1, many, "(begin expression ...), with at least one"))
	case "begin0":
		return c.firstOf(d, c.exprs(operands(d, 1, many, "(begin0 expression ...), with at least one")))
	case "let", "let*", "letrec":
		return c.let(f, d)
	case "block":
		return c.block(d, operands(d, 1, many, "(block statement ... expression)"))
	case "anti-do":
		return c.antiDo(d)
	case "set!":
		return c.assignment(d)
	case "try":
		return c.try(d)
	case "default":
		parts := operands(d, 2, 2, "(default expression fallback)")
		return &ast.Try{
			Node: at(d), IsDefault: true, Body: c.expr(parts[0]),
			Otherwise: &ast.Recovery{Value: c.variable("bad", d.Span), Body: c.expr(parts[1])},
		}
	case "on-alert":
		return c.onAlert(d)
	case "struct":
		syntax.Stopf(d.Span, "a struct can be defined only at module level")
	case "value":
		syntax.Stopf(d.Items[0].Span, "`value` is not a function")
	}
	syntax.Stopf(d.Span, "%s cannot stand where an expression is expected", syntax.Quote(head(d)))
	return nil
}

func (c context) literal(d *sexp.Datum, v semantics.Value) ast.Expr {
	return &ast.Literal{Node: at(d), Value: v, Bare: c.bare}
}

func bareVoid(d *sexp.Datum) ast.Expr {
	return &ast.Literal{Node: at(d), Value: semantics.Void{}, Bare: true}
}

func (c context) quotation(d *sexp.Datum) ast.Expr {
	datum := operands(d, 1, 1, "(quote name)")[0]
	if datum.Kind != sexp.Symbol && !c.bare {
		refuse(d.Span, "make lists with `list`, or quote them inside `anti-do`", "only a name can be quoted here")
	}
	return c.literal(d, c.quoted(datum))
}

func (c context) quoted(d *sexp.Datum) semantics.Value {
	switch d.Kind {
	case sexp.Symbol:
		return semantics.Symbol(d.Name)
	case sexp.Keyword:
		refuse(d.Span, syntax.KeywordCase(textOf(d), keywords), "unexpected keyword %s", syntax.Quote(textOf(d)))
	case sexp.HugeInteger, sexp.Numeral:
		return c.numeral(d)
	case sexp.List:
		defer c.descend(d, len(d.Items))()
		var v semantics.Value = semantics.Nil{}
		if d.Tail != nil {
			v = c.quoted(d.Tail)
		}
		for _, item := range slices.Backward(d.Items) {
			v = values.Cons(c.quoted(item), v)
		}
		return v
	}
	return d.Value
}

func (c context) numeral(d *sexp.Datum) semantics.Value {
	x, fault := number.Read(textOf(d))
	if fault != "" {
		syntax.Stop(lang.Diagnostic{Span: d.Span, Message: string(fault), Limit: fault != number.DivisionByZero})
	}
	if _, small := x.Small(); !small && c.Variant == ast.Cxx {
		syntax.Stop(lang.Diagnostic{Span: d.Span, Message: number.NotSmall, Limit: true})
	}
	return x.Value()
}

func (c context) reference(id *sexp.Datum) ast.Expr {
	switch m := c.find(id).(type) {
	case *ast.Variable:
		if c.uninitialised[m] {
			return &ast.Premature{Node: at(id), Variable: m}
		}
		return &ast.Ref{Node: at(id), Variable: m}
	case null:
		return &ast.Literal{Node: at(id), Value: semantics.Nil{}, Bare: true}
	case *ast.Function:
		syntax.Stopf(id.Span, "%s is a function, and functions are not values", syntax.Quote(id.Name))
	case form:
		if m == "value" && c.value != nil {
			return &ast.Ref{Node: at(id), Variable: c.value}
		} else if m == "value" {
			syntax.Stopf(id.Span, "`value` has a meaning only in a post-condition, a clause of try or on-alert, or a cleanup")
		}
	}
	syntax.Stopf(id.Span, "%s is not an expression", syntax.Quote(id.Name))
	return nil
}

func (c context) application(d, op *sexp.Datum, args []*sexp.Datum, direct bool) ast.Expr {
	f, ok := c.find(op).(*ast.Function)
	if !ok {
		syntax.Stopf(op.Span, "%s is not a function", syntax.Quote(op.Name))
	}
	e := &ast.Apply{Node: at(d), Op: op.Name, Function: f, Args: c.exprs(args)}
	if direct {
		return e
	}
	if e.Signature, e.Recovery = c.Declared[f], c.reach.clauseFor(f); e.Signature == nil {
		e.Signature = f.Signature
	}
	if sig := e.Signature; len(sig.Pre)+len(sig.Post) > 0 && len(args) != len(sig.Params) {
		syntax.Stopf(d.Span, "%s: wrong number of arguments: expected %d, given %d", syntax.Quote(op.Name), len(sig.Params), len(args))
	}
	return e
}

func (c context) assignment(d *sexp.Datum) ast.Expr {
	parts := operands(d, 2, 2, "(set! variable expression)")
	id := parts[0]
	v, ok := c.find(id).(*ast.Variable)
	switch {
	case !ok:
		syntax.Stopf(id.Span, "set! cannot assign %s: it is not one of the program's variables", syntax.Quote(id.Name))
	case v.Module != nil && v.Module != c.Module:
		syntax.Stopf(id.Span, "set! cannot assign %s: it is imported", syntax.Quote(id.Name))
	case c.readOnly[v]:
		syntax.Stopf(id.Span, "set! cannot assign the parameter %s in an alert test", syntax.Quote(id.Name))
	case c.uninitialised[v]:
		return &ast.Body{Node: at(d), Items: []ast.Item{{Expr: c.expr(parts[1])}}, Result: c.reference(id)}
	}
	v.Assigned = true
	return &ast.Assign{Node: at(d), Variable: v, Value: c.expr(parts[1])}
}
