package lower

import (
	"slices"

	"github.com/unwind-lang/unwind/lang/erda/internal/ast"
	"github.com/unwind-lang/unwind/lang/erda/internal/emit"
	"github.com/unwind-lang/unwind/lang/erda/internal/values"
	"github.com/unwind-lang/unwind/lang/internal/build"
	"github.com/unwind-lang/unwind/semantics"
)

func (l *lowerer) bad(s emit.Site, f emit.Failure) term {
	if !l.hasHistory {
		f = emit.Failure{Name: f.Name, Value: f.Value}
	}
	return build.Shown(s.Bad(f))
}

func (l *lowerer) badArg(s emit.Site, op string, arg term) term {
	return l.bad(s, emit.Failure{Name: s.Symbol("bad-arg"), Op: s.Symbol(op), Arg: arg})
}

// alert makes the Bad value that ends an application. Its value and cause may be nil.
func (l *lowerer) alert(a application, name string, value, cause term) term {
	return l.bad(a.Site, emit.Failure{Name: a.Symbol(name), Op: a.op, Args: a.args, Value: value, Cause: cause})
}

// afterPreconditions goes on to rest unless a pre-condition gives a Bad value.
func (l *lowerer) afterPreconditions(a application, sig *ast.Signature, rest term) term {
	switch {
	case len(sig.Pre) == 0:
		return rest
	case sig.Module == nil:
		l.inline(sig.Params, a.args)
		return l.conditions(a, sig.Pre, nil, rest)
	}
	check := l.checker(a, sig, "pre", nil, func(a application) term { return l.conditions(a, sig.Pre, nil, a.Bool(false)) })
	return a.With(a.Call(check, slices.Concat([]term{a.op}, a.args)...), func(bad term) term { return a.If(bad, bad, rest) })
}

// postconditions gives result unless a post-condition gives a Bad value.
func (l *lowerer) postconditions(a application, sig *ast.Signature, result term) term {
	if len(sig.Post) == 0 {
		return result
	}
	value := nameOf(sig.Value.Binder)
	check := l.checker(a, sig, "post", []string{value}, func(a application) term {
		return l.conditions(a, sig.Post, a.Var(value), a.Var(value))
	})
	return a.Call(check, slices.Concat([]term{a.op}, a.args, []term{result})...)
}

// checker names a function of an op, the arguments and any extra parameters. It
// is not lowered in line, since a test may apply the very function that it guards.
func (l *lowerer) checker(a application, sig *ast.Signature, stage string, extra []string, body func(application) term) string {
	return l.share(nameOf(sig.Binder)+"/"+stage, l.started[sig.Module], func() *semantics.Fun {
		s, params := a.At(sig.Span), namesOf(sig.Params)
		inner := application{Site: s, op: s.Var("%op")}
		for _, name := range params {
			if inner.args = append(inner.args, s.Var(name)); sig.Kind.StopsAtBad() {
				s.NeverBad(name)
			}
		}
		return s.Fun(sig.Name+"/"+stage, slices.Concat([]string{"%op"}, params, extra), body(inner))
	})
}

// conditions checks clauses in order, and goes on to rest if none fires. Before the call, result is nil.
func (l *lowerer) conditions(a application, clauses []*ast.Condition, result, rest term) term {
	for _, clause := range slices.Backward(clauses) {
		a.Site = a.At(clause.Test.Place())
		rest = l.condition(a, clause, result, rest)
	}
	return rest
}

func (l *lowerer) condition(a application, clause *ast.Condition, result, rest term) term {
	undecided := "bad-precond"
	if result != nil {
		undecided = "bad-postcond"
	}
	fire, who := l.alert(a, clause.Name, result, nil), "the test of the alert "+clause.Name
	return a.With(l.expr(a.Site, clause.Test), func(test term) term {
		if clause.Unless {
			holds := a.Contents(test, values.Fail, who+": expected a wrapped value, given")
			return a.IfBad(test, l.alert(a, undecided, result, l.badArg(a.Site, "monadic-not", test)), a.If(holds, rest, fire))
		}
		holds := a.Unwrap(who, test)
		if l.hasHistory && !a.Surely(holds, semantics.BoolKind) {
			fault := emit.Throws(values.Fail, who+": expected a boolean, given", 0)
			holds = a.Checked(holds, semantics.Check{Test: semantics.OfKind, Kinds: semantics.BoolKind, Fault: fault})
		}
		return a.IfBad(test, l.alert(a, undecided, result, test), a.If(holds, fire, rest))
	})
}
