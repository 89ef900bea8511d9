package cxx

import (
	"github.com/unwind-lang/unwind/lang/erda/internal/ast"
	"github.com/unwind-lang/unwind/lang/internal/syntax"
	"github.com/unwind-lang/unwind/semantics"
)

// expr infers the type of e, and writes the statements that leave its value in a variable.
func (r *routine) expr(e ast.Expr) value {
	switch e := e.(type) {
	case *ast.Literal:
		return r.literal(e)
	case *ast.Ref:
		v, ok := r.scope[e.Variable]
		if !ok {
			syntax.Stopf(e.Span, "translated code cannot use the module-level variable %s", e.Variable.Name)
		}
		v.at = e.Span
		return v
	case *ast.Premature:
		syntax.Stopf(e.Span, "%s is used before its definition", e.Variable.Name)
	case *ast.Body:
		return r.body(e)
	case *ast.If:
		return r.conditional(e)
	case *ast.Guard:
		slot := r.slot(e.Span, &typ{})
		r.unlessBad(r.scope[e.Test], slot)
		r.assign(slot, r.expr(e.Body))
		r.close()
		return slot
	case *ast.Apply:
		return r.apply(e)
	case *ast.AntiDo:
		return r.antiDo(e)
	}
	syntax.Stopf(e.Place(), "this form cannot be translated")
	return value{}
}

func (r *routine) literal(e *ast.Literal) value {
	of := &typ{}
	switch e.Value.Kind() {
	case semantics.BoolKind:
		of = boolType
	case semantics.VoidKind:
		of = voidType
	}
	bare := r.declare(e.Span, of, "%s", later(func() string { return spell(e, of) }))
	if e.Bare {
		return bare
	}
	return r.wrap(bare)
}

func (r *routine) wrap(v value) value { return r.declare(v.at, result(v.typ), "Good(%s)", v) }

func (r *routine) unwrap(v value) value { return r.declare(v.at, content(v), "Good_v(%s)", v) }

// content demands that v is wrapped, and returns the type in it.
func content(v value) *typ {
	inner := &typ{}
	expect(v.at, v.typ, result(inner))
	return inner
}

func (r *routine) bind(x *ast.Variable, v value) {
	if written := x.Annotations.Type; written != nil {
		expect(v.at, v.typ, instantiate(written, map[*ast.TypeName]*typ{}))
	}
	r.scope[x] = v
	r.line("(void) %s;", v) // it may never be read
}

func (r *routine) body(e *ast.Body) value {
	for _, item := range e.Items {
		if v := r.expr(item.Expr); item.Variable != nil {
			r.bind(item.Variable, v)
		} else {
			r.line("(void) %s;", v)
		}
	}
	return r.expr(e.Result)
}

func (r *routine) assign(slot, v value) {
	expect(v.at, v.typ, slot.typ)
	r.line("%s = %s;", slot, v)
}

// unlessBad opens the block that runs if v is not Bad. If it is, the slot gets bad-arg.
func (r *routine) unlessBad(v, slot value) {
	content(v)
	content(slot)
	r.open("if (is_Bad(%s)) {", v)
	r.line("%s = erda_alert(%s, %s);", slot, slot, quoted("bad-arg"))
	r.otherwise()
}

func (r *routine) conditional(e *ast.If) value {
	test, slot := r.expr(e.Test), r.slot(e.Span, &typ{})
	if !e.Bare {
		expect(test.at, test.typ, result(boolType))
		r.unlessBad(test, slot)
		defer r.close()
		test = r.unwrap(test)
	}
	expect(test.at, test.typ, boolType)
	r.open("if (%s) {", test)
	r.assign(slot, r.expr(e.Then))
	r.otherwise()
	r.assign(slot, r.expr(e.Else))
	r.close()
	return slot
}

// withArguments evaluates arguments in order and gives them to rest, unless it stops at a Bad one.
func (r *routine) withArguments(at semantics.Span, exprs []ast.Expr, stops bool, rest func([]value) value) value {
	slot, args := r.slot(at, &typ{}), make([]value, len(exprs))
	for i, e := range exprs {
		if args[i] = r.expr(e); stops {
			r.unlessBad(args[i], slot)
		}
	}
	r.assign(slot, rest(args))
	for i := 0; stops && i < len(exprs); i++ {
		r.close()
	}
	return slot
}

func (r *routine) antiDo(e *ast.AntiDo) value {
	return r.withArguments(e.Span, e.Args, true, func(args []value) value {
		for i, param := range e.Params {
			r.bind(param, r.unwrap(args[i]))
		}
		v := r.wrap(r.expr(e.Body))
		return r.declare(e.Span, v.typ, "is_data_invariant(Good_v(%[3]s)) ? %[3]s : erda_alert_with(%[3]s, %[4]s)", v, quoted(brokenInvariant))
	})
}
