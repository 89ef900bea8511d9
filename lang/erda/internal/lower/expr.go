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

// expr lowers e in the form asked for, which can be open only if e is never bare.
func (l *lowerer) expr(s emit.Site, e ast.Expr, open bool) term {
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
	lowered := l.form(s.At(e.Place()), e, open)
	return l.giving(s, e, s.Like(lowered, written.Mark(lowered)))
}

func (l *lowerer) form(s emit.Site, e ast.Expr, open bool) term {
	switch e := e.(type) {
	case *ast.Literal:
		if e.Bare {
			return s.Lit(e.Value)
		}
		return s.Wrap(open, s.Lit(e.Value))
	case *ast.Ref:
		return s.As(open, l.read(s, e.Variable))
	case *ast.Premature:
		return build.Shown(s.Throw(values.Variable, tooEarly(e.Variable.Name)))
	case *ast.Assign:
		return l.assign(s, e)
	case *ast.Apply:
		return l.apply(s, e, open)
	case *ast.If:
		return l.conditional(s, e, open)
	case *ast.Guard:
		test := l.read(s, e.Test).Term
		return s.IfBad(test, l.badArg(s, e.Op, test), l.expr(s, e.Body, open))
	case *ast.Body:
		return l.body(s, e, open)
	case *ast.Loop:
		return s.As(open, l.loop(s, e))
	case *ast.AntiDo:
		return l.antiDo(s, e, open)
	case *ast.Try:
		return l.try(s, e, open)
	case *ast.OnAlert:
		body := l.expr(s, e.Body, open)
		for _, clause := range e.Clauses {
			recovery := s.Fun("on-alert", []string{nameOf(clause.Value.Binder)}, l.expr(s, clause.Body, l.isOpen(clause)))
			body = s.Let(recoveryName(clause), recovery, body)
		}
		return body
	}
	panic(fmt.Sprintf("lower: %T is not an expression", e))
}

func (l *lowerer) loop(s emit.Site, e *ast.Loop) result {
	name, args := nameOf(e.Function.Binder), make([]term, len(e.Args))
	for i, arg := range e.Args {
		args[i] = l.expr(s, arg, l.isOpen(e.Function.Params[i]))
	}
	return l.resultOf(s, e.Function, &semantics.LetRec{
		Node: s.Node(), Names: []string{name}, Funs: []*semantics.Fun{l.function(s, e.Function)}, Body: build.Shown(s.Call(name, args...)),
	})
}

func recoveryName(r *ast.Recovery) string { return nameOf(r.Value.Binder) + "/on-alert" }

func (l *lowerer) read(s emit.Site, v *ast.Variable) result {
	switch name := nameOf(v.Binder); {
	case l.inlined[v].Term != nil:
		return l.inlined[v]
	case l.mayBeEarly(v.Binder):
		return l.resultOf(s, v, readDefined(s, name, v.Name))
	case v.Module != nil || v.Assigned:
		return l.resultOf(s, v, s.Op(semantics.Get, s.Var(name)))
	default:
		return l.resultOf(s, v, s.Var(name))
	}
}

func (l *lowerer) assign(s emit.Site, e *ast.Assign) term {
	return s.With(l.expr(s, e.Value, l.isOpen(e.Variable)), func(value term) term {
		store := build.Shown(s.Op(semantics.Set, s.Var(nameOf(e.Variable.Binder)), value))
		if l.mayBeEarly(e.Variable.Binder) {
			store = s.Seq(l.read(s, e.Variable).Term, store)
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
	return closeOver(s, f.Name, f.Params, l.expr(s, f.Body, l.isOpen(f)))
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

func (l *lowerer) body(s emit.Site, e *ast.Body, open bool) term {
	firsts := make([]term, len(e.Items))
	for i, item := range e.Items {
		if v := item.Variable; v != nil {
			firsts[i] = holding(s, v, l.expr(s, item.Expr, l.isOpen(v)))
		} else {
			firsts[i] = l.natural(s, item.Expr).Term
		}
	}
	result := l.expr(s, e.Result, open)
	for i, item := range slices.Backward(e.Items) {
		if item.Variable == nil {
			result = s.Seq(firsts[i], result)
		} else {
			result = build.Shown(bind(s, item.Variable, firsts[i], result))
		}
	}
	return result
}

func (l *lowerer) conditional(s emit.Site, e *ast.If, open bool) term {
	if e.Bare {
		return build.Shown(s.Branch(l.expr(s, e.Test, false), l.expr(s, e.Then, open), l.expr(s, e.Else, open)))
	}
	return whenDecided(s, l.natural(s, e.Test), func(bad term) term {
		stopped := l.badArg(s, e.Op, bad)
		if e.Cleanup == nil {
			return stopped
		}
		name := nameOf(e.Cleanup.Value.Binder)
		return s.Let(name, stopped, s.Seq(l.natural(s, e.Cleanup.Body).Term, s.OnlyBad(s.Var(name))))
	}, func(test result) term {
		return build.Shown(s.Branch(s.Open("if", test), l.expr(s, e.Then, open), l.expr(s, e.Else, open)))
	})
}

func (l *lowerer) try(s emit.Site, e *ast.Try, open bool) term {
	return s.WithResult(l.natural(s, e.Body), func(r result) term {
		recovered := s.OnlyBad(r.Term)
		run := func(clause *ast.Recovery) term {
			return build.Shown(bind(s, clause.Value, r.Term, l.expr(s, clause.Body, open)))
		}
		if e.Otherwise != nil {
			recovered = run(e.Otherwise)
		}
		if len(e.Clauses) > 0 {
			recovered = s.With(s.Call(l.originName(s), r.Term), func(origin term) term {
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
		return s.IfBad(r.Term, recovered, s.As(open, notBad(s, r)))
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
