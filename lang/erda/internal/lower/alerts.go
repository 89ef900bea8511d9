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

// alert makes the Bad value that ends an application. Its value and cause are closed, and may be nil.
func (l *lowerer) alert(a application, name string, value, cause term) term {
	args := make([]term, len(a.args))
	for i, arg := range a.args {
		args[i] = a.Peeled(arg)
	}
	return l.bad(a.Site, emit.Failure{Name: a.Symbol(name), Op: a.op, Args: args, Value: value, Cause: cause})
}

// afterPreconditions goes on to rest unless a pre-condition gives a Bad value.
func (l *lowerer) afterPreconditions(a application, sig *ast.Signature, rest term) term {
	if len(sig.Pre) == 0 {
		return rest
	}
	if sig.Module == nil || areShort(sig.Pre) {
		defer l.inline(sig.Params, a.args)()
		return l.conditions(a, sig.Pre, nil, rest)
	}
	check := l.checker(a, sig, "pre", nil, func(a application) term { return l.conditions(a, sig.Pre, nil, a.Bool(false)) })
	args := slices.Concat([]term{a.op}, l.given(a.Site, sig.Params, a.args))
	return a.With(a.Call(check, args...), func(bad term) term { return a.If(bad, a.OnlyBad(bad), rest) })
}

// postconditions gives r unless a post-condition gives a Bad value.
func (l *lowerer) postconditions(a application, sig *ast.Signature, r result) term {
	if len(sig.Post) == 0 {
		return a.As(a.open, r)
	}
	if areShort(sig.Post) {
		return a.WithResult(r, func(r result) term {
			defer l.inline(append(slices.Clip(sig.Params), sig.Value), append(slices.Clip(a.args), r))()
			return l.conditions(a, sig.Post, &r, a.As(a.open, r))
		})
	}
	open := l.isOpen(sig.Value)
	check := l.checker(a, sig, "post", []*ast.Variable{sig.Value}, func(a application) term {
		value := l.resultOf(a.Site, sig.Value, a.Var(nameOf(sig.Value.Binder)))
		return l.conditions(a, sig.Post, &value, value.Term)
	})
	args := slices.Concat([]term{a.op}, l.given(a.Site, sig.Params, a.args), []term{a.As(open, r)})
	return a.As(a.open, result{Term: a.Call(check, args...), Open: open})
}

// inline makes parameters stand for atoms, until undo is called.
func (l *lowerer) inline(params []*ast.Variable, atoms []result) (undo func()) {
	for i, p := range params {
		l.inlined[p] = atoms[i]
	}
	return func() {
		for _, p := range params {
			delete(l.inlined, p)
		}
	}
}

// areShort reports whether some tests are worth lowering at each call. Those that are apply no function that has alerts or a body.
func areShort(clauses []*ast.Condition) bool {
	allowance := 24
	var isShort func(e ast.Expr) bool
	isShort = func(e ast.Expr) bool {
		switch allowance--; e := e.(type) {
		case *ast.Literal:
			return true
		case *ast.Ref:
			return !e.Variable.Assigned || e.Variable.Module != nil
		case *ast.If:
			return e.Cleanup == nil && isShort(e.Test) && isShort(e.Then) && isShort(e.Else)
		case *ast.Body:
			return !slices.ContainsFunc(e.Items, func(item ast.Item) bool { return !isShort(item.Expr) }) && isShort(e.Result)
		case *ast.Apply:
			plain := e.Function.Body == nil && e.Recovery == nil && (e.Signature == nil || len(e.Signature.Pre)+len(e.Signature.Post) == 0)
			return plain && !slices.ContainsFunc(e.Args, func(arg ast.Expr) bool { return !isShort(arg) })
		}
		return false
	}
	return !slices.ContainsFunc(clauses, func(c *ast.Condition) bool { return !isShort(c.Test) }) && allowance >= 0
}

// checker names a function of an op, the arguments and any extra parameters. It
// is not lowered in line, since a test may apply the very function that it guards.
func (l *lowerer) checker(a application, sig *ast.Signature, stage string, extra []*ast.Variable, body func(application) term) string {
	return l.share(nameOf(sig.Binder)+"/"+stage, l.started[sig.Module], func() *semantics.Fun {
		s := a.At(sig.Span)
		inner := application{Site: s, op: s.Var("%op")}
		for _, p := range sig.Params {
			inner.args = append(inner.args, l.resultOf(s, p, s.Var(nameOf(p.Binder))))
		}
		return s.Fun(sig.Name+"/"+stage, slices.Concat([]string{"%op"}, namesOf(sig.Params), namesOf(extra)), body(inner))
	})
}

// conditions checks clauses in order, and goes on to rest if none fires. Before the call, value is nil.
func (l *lowerer) conditions(a application, clauses []*ast.Condition, value *result, rest term) term {
	for _, clause := range slices.Backward(clauses) {
		a.Site = a.At(clause.Test.Place())
		rest = l.condition(a, clause, value, rest)
	}
	return rest
}

func (l *lowerer) condition(a application, clause *ast.Condition, value *result, rest term) term {
	undecided := "bad-precond"
	if value != nil {
		undecided = "bad-postcond"
	}
	alert := func(name string, cause term) term {
		if value == nil {
			return l.alert(a, name, nil, cause)
		}
		return l.alert(a, name, a.As(false, *value), cause)
	}
	fire, who := alert(clause.Name, nil), "the test of the alert "+clause.Name
	if clause.Unless {
		return whenDecided(a.Site, l.natural(a.Site, clause.Test), func(bad term) term {
			return alert(undecided, l.badArg(a.Site, "monadic-not", bad))
		}, func(test result) term {
			return a.If(a.OpenOr(test, values.Fail, who+": expected a wrapped value, given"), rest, fire)
		})
	}
	return whenDecided(a.Site, l.natural(a.Site, clause.Test), func(bad term) term { return alert(undecided, bad) }, func(test result) term {
		holds := a.Open(who, test)
		if l.hasHistory && !a.Surely(holds, semantics.BoolKind) {
			fault := emit.Throws(values.Fail, who+": expected a boolean, given", 0)
			holds = a.Checked(holds, semantics.Check{Test: semantics.OfKind, Kinds: semantics.BoolKind, Fault: fault})
		}
		return a.If(holds, fire, rest)
	})
}

// whenDecided evaluates a test, and goes on by whether it is Bad. The test that decided gets must be the first thing that it evaluates.
func whenDecided(s emit.Site, test result, undecided func(bad term) term, decided func(test result) term) term {
	if !s.MayBeBad(test.Term) {
		return decided(test)
	}
	return s.WithResult(test, func(test result) term { return s.IfBad(test.Term, undecided(test.Term), decided(notBad(s, test))) })
}
