package lower

import (
	"fmt"
	"slices"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/erda/internal/ast"
	"github.com/unwind-lang/unwind/lang/erda/internal/emit"
	"github.com/unwind-lang/unwind/lang/erda/internal/values"
	"github.com/unwind-lang/unwind/lang/internal/build"
	"github.com/unwind-lang/unwind/semantics"
)

func (l *lowerer) expr(s emit.Site, e ast.Expr) term {
	written := lang.Written{Span: e.Place()}
	switch e := e.(type) {
	case *ast.Ref:
		if written.Span.Source == nil || written.Text() != e.Variable.Name { // a derived form made it up
			written = lang.Written{}
		}
		written.Role = lang.Variable
	case *ast.Apply:
		if f := e.Function; f.Host != "" || f.Data != nil || f.Span.Source == nil {
			written.Role = lang.Operation
		}
	case *ast.Assign:
		written.Role = lang.Operation
	}
	return written.Mark(l.form(s.At(e.Place()), e))
}

func (l *lowerer) form(s emit.Site, e ast.Expr) term {
	switch e := e.(type) {
	case *ast.Literal:
		if e.Bare {
			return s.Lit(e.Value)
		}
		return s.Good(s.Lit(e.Value))
	case *ast.Ref:
		return l.read(s, e.Variable)
	case *ast.Premature:
		return build.Shown(s.Throw(values.Variable, tooEarly(e.Variable.Name)))
	case *ast.Assign:
		return l.assign(s, e)
	case *ast.Apply:
		return l.apply(s, e)
	case *ast.If:
		return l.conditional(s, e)
	case *ast.Guard:
		test := l.read(s, e.Test)
		return s.IfBad(test, l.badArg(s, e.Op, test), l.expr(s, e.Body))
	case *ast.Body:
		return l.body(s, e)
	case *ast.Loop:
		name := nameOf(e.Function.Binder)
		return &semantics.LetRec{
			Node: s.Node(), Names: []string{name}, Funs: []*semantics.Fun{l.function(s, e.Function)},
			Body: build.Shown(s.Call(name, l.exprs(s, e.Args)...)),
		}
	case *ast.AntiDo:
		return l.antiDo(s, e)
	case *ast.Try:
		return l.try(s, e)
	case *ast.OnAlert:
		body := l.expr(s, e.Body)
		for _, clause := range e.Clauses {
			body = s.Let(recoveryName(clause), s.Fun("on-alert", []string{nameOf(clause.Value.Binder)}, l.expr(s, clause.Body)), body)
		}
		return body
	}
	panic(fmt.Sprintf("lower: %T is not an expression", e))
}

func (l *lowerer) exprs(s emit.Site, es []ast.Expr) []term {
	terms := make([]term, len(es))
	for i, e := range es {
		terms[i] = l.expr(s, e)
	}
	return terms
}

func recoveryName(r *ast.Recovery) string { return nameOf(r.Value.Binder) + "/on-alert" }

func (l *lowerer) read(s emit.Site, v *ast.Variable) term {
	switch name := nameOf(v.Binder); {
	case l.inlined[v] != nil:
		return l.inlined[v]
	case l.mayBeEarly(v.Binder):
		return readDefined(s, name, v.Name)
	case v.Module != nil || v.Assigned:
		return s.Op(semantics.Get, s.Var(name))
	default:
		return s.Var(name)
	}
}

func (l *lowerer) assign(s emit.Site, e *ast.Assign) term {
	return s.With(l.expr(s, e.Value), func(value term) term {
		store := build.Shown(s.Op(semantics.Set, s.Var(nameOf(e.Variable.Binder)), value))
		if l.mayBeEarly(e.Variable.Binder) {
			store = s.Seq(l.read(s, e.Variable), store)
		}
		return s.Seq(store, s.Lit(semantics.Void{}))
	})
}

// holding returns value, and notes what that says of the local variable that it is to be bound to.
func holding(s emit.Site, v *ast.Variable, value term) term {
	if v != nil && !v.Assigned {
		s.Holds(nameOf(v.Binder), value)
	}
	return value
}

// bind binds a local variable, in a cell if it is assigned.
func bind(s emit.Site, v *ast.Variable, value, body term) term {
	if v.Assigned {
		value = s.Op(semantics.MakeCell, value)
	}
	return s.Let(nameOf(v.Binder), value, body)
}

func (l *lowerer) function(s emit.Site, f *ast.Function) *semantics.Fun {
	if f.Signature.Kind == ast.Regular && !f.CalledDirectly {
		for _, p := range f.Params {
			if !p.Assigned {
				s.NeverBad(nameOf(p.Binder))
			}
		}
	}
	return closeOver(s, f.Name, f.Params, l.expr(s, f.Body))
}

// closeOver makes a function whose assigned parameters move into cells.
func closeOver(s emit.Site, name string, params []*ast.Variable, body term) *semantics.Fun {
	for _, p := range params {
		if p.Assigned {
			body = bind(s, p, s.Var(nameOf(p.Binder)), body)
		}
	}
	return s.Fun(name, namesOf(params), body)
}

func (l *lowerer) body(s emit.Site, e *ast.Body) term {
	firsts := make([]term, len(e.Items))
	for i, item := range e.Items {
		firsts[i] = holding(s, item.Variable, l.expr(s, item.Expr))
	}
	result := l.expr(s, e.Result)
	for i, item := range slices.Backward(e.Items) {
		if item.Variable == nil {
			result = s.Seq(firsts[i], result)
		} else {
			result = build.Shown(bind(s, item.Variable, firsts[i], result))
		}
	}
	return result
}

func (l *lowerer) conditional(s emit.Site, e *ast.If) term {
	test, then, otherwise := l.expr(s, e.Test), l.expr(s, e.Then), l.expr(s, e.Else)
	if e.Bare {
		return build.Shown(s.Branch(test, then, otherwise))
	}
	return s.With(test, func(test term) term {
		stopped := l.badArg(s, e.Op, test)
		if e.Cleanup != nil {
			name := nameOf(e.Cleanup.Value.Binder)
			stopped = s.Let(name, stopped, s.Seq(l.expr(s, e.Cleanup.Body), s.Var(name)))
		}
		return s.IfBad(test, stopped, build.Shown(s.Branch(s.Unwrap("if", test), then, otherwise)))
	})
}

func (l *lowerer) try(s emit.Site, e *ast.Try) term {
	return s.With(l.expr(s, e.Body), func(result term) term {
		run := func(r *ast.Recovery) term { return build.Shown(bind(s, r.Value, result, l.expr(s, r.Body))) }
		recovered := result
		if e.Otherwise != nil {
			recovered = run(e.Otherwise)
		}
		if len(e.Clauses) > 0 {
			recovered = s.With(s.Call(l.originName(s), result), func(origin term) term {
				for _, clause := range slices.Backward(e.Clauses) {
					listed := s.Bool(false)
					for _, alert := range clause.Alerts {
						listed = s.If(s.Op(semantics.Same, origin, s.Symbol(alert)), s.Bool(true), listed)
					}
					recovered = s.If(listed, run(clause), recovered)
				}
				return recovered
			})
		}
		return s.IfBad(result, recovered, result)
	})
}

// originName names the function from a Bad value to the alert name of its origin.
func (l *lowerer) originName(s emit.Site) string {
	const name = "%origin"
	return l.share(name, 0, func() *semantics.Fun {
		bad := s.Var("bad")
		return s.Fun("origin", []string{"bad"}, s.With(s.Field(bad, values.BadArg), func(arg term) term {
			return s.If(arg, s.Call(name, arg), s.Field(bad, values.BadName))
		}))
	})
}
