package lower

import (
	"slices"

	"github.com/unwind-lang/unwind/lang/erda/internal/ast"
	"github.com/unwind-lang/unwind/lang/erda/internal/emit"
	"github.com/unwind-lang/unwind/lang/erda/internal/host"
	"github.com/unwind-lang/unwind/lang/erda/internal/values"
	"github.com/unwind-lang/unwind/lang/internal/build"
	"github.com/unwind-lang/unwind/semantics"
)

// An application is one whose arguments have been evaluated. Its terms are constants or variables.
type application struct {
	emit.Site
	op   term
	args []term
}

func (l *lowerer) apply(s emit.Site, e *ast.Apply) term {
	var result term
	if e.Signature == nil || e.Signature.Kind == ast.Direct {
		result = l.directCall(s, e.Function, l.exprs(s, e.Args))
	} else {
		result = l.arguments(s, e.Op, e.Args, e.Signature.Kind.StopsAtBad(), func(a application) term {
			return l.afterPreconditions(a, e.Signature, l.guardedCall(a, e))
		})
	}
	if e.Recovery == nil {
		return result
	}
	return s.With(result, func(result term) term {
		return s.IfBad(result, build.Shown(s.Call(recoveryName(e.Recovery), result)), result)
	})
}

// directCall is call, with the arguments evaluated before any test of whether f is defined yet.
func (l *lowerer) directCall(s emit.Site, f *ast.Function, args []term) term {
	if !l.mayBeEarly(definitionOf(f)) {
		return l.call(s, f, args)
	}
	return s.WithAll(args, func(args []term) term { return l.call(s, f, args) })
}

// arguments evaluates args from left to right and goes on to rest, unless it stops at a Bad one.
func (l *lowerer) arguments(s emit.Site, op string, args []ast.Expr, stops bool, rest func(application) term) term {
	a := application{s, s.Symbol(op), make([]term, len(args))}
	var from func(i int) term
	from = func(i int) term {
		if i == len(args) {
			return rest(a)
		}
		return s.With(l.expr(s, args[i]), func(arg term) term {
			if a.args[i] = arg; !stops {
				return from(i + 1)
			}
			return s.IfBad(arg, l.badArg(s, op, arg), from(i+1))
		})
	}
	return from(0)
}

// guardedCall takes every step from the call to the post-conditions.
func (l *lowerer) guardedCall(a application, e *ast.Apply) term {
	sig := e.Signature
	checksInvariant := len(l.dataTypes) > 0 && mayGiveInstance(e.Function)
	// good takes the last steps for a result that is Good.
	good := func(result term) term {
		if !checksInvariant {
			return l.postconditions(a, sig, result)
		}
		return a.With(result, func(result term) term { return l.ifSound(a, result, l.postconditions(a, sig, result)) })
	}
	if sig.Kind.TakesBare() {
		bare := make([]term, len(a.args))
		for i, arg := range a.args {
			bare[i] = a.Unwrap(e.Op, arg)
		}
		return l.catching(a, sig, l.call(a.Site, e.Function, bare), func(v term) term { return good(a.Good(v)) })
	}
	return l.catching(a, sig, l.call(a.Site, e.Function, a.args), func(result term) term {
		if sig.Kind == ast.Handler && !checksInvariant {
			return l.postconditions(a, sig, result)
		}
		if !checksInvariant && len(sig.Post) == 0 && l.bareness.alwaysWraps(e.Function) {
			return result
		}
		return a.With(result, func(result term) term {
			if sig.Kind == ast.Handler {
				return a.If(a.HasTag(values.GoodTag, result), good(result), l.postconditions(a, sig, result))
			}
			wrapped := a.Wrapped(result, values.Contract, e.Op+": a regular function must give a wrapped value, but it gave")
			return a.IfBad(result, result, good(wrapped))
		})
	})
}

// catching gives the result of call to rest, unless an on-throw clause turns an exception into a Bad value.
func (l *lowerer) catching(a application, sig *ast.Signature, call term, rest func(result term) term) term {
	if len(sig.OnThrow) == 0 {
		return rest(call)
	}
	// The extra Good tells a result, even a Bad one, from a caught exception.
	attempt := a.Good(call)
	for _, class := range values.Classes {
		i := slices.IndexFunc(sig.OnThrow, func(c *ast.Catcher) bool { return values.Below(class, c.Class) })
		if i >= 0 {
			alert := l.alert(a, sig.OnThrow[i].Name, nil, nil)
			attempt = &semantics.Try{Node: a.Node(), Body: attempt, Tag: class, Name: a.Fresh(), Handler: alert}
		}
	}
	return a.With(attempt, func(attempt term) term { return a.IfBad(attempt, attempt, rest(a.Field(attempt, 0))) })
}

// call evaluates args and calls f on them, with no other step.
func (l *lowerer) call(s emit.Site, f *ast.Function, args []term) term {
	count := len(f.Params)
	switch {
	case f.Host != "":
		return host.Call(s, f.Host, args)
	case f.Data != nil && f.Role == ast.Constructor:
		count = len(f.Data.Fields)
	case f.Data != nil:
		count = 1
	}
	var call term
	switch {
	case len(args) != count:
		call = host.WrongCount(s, f.Name, args, count, count)
	case f.Data != nil:
		call = dataCall(s, f, args)
	case f.Span.Source == nil:
		call = s.WithAll(args, func(args []term) term {
			l.inline(f.Params, args)
			return l.expr(s, f.Body)
		})
	case f.Module == nil:
		call = s.Call(nameOf(f.Binder), args...)
	default:
		name := l.share(nameOf(f.Binder), l.defined[f.ID], func() *semantics.Fun { return l.function(s.At(f.Span), f) })
		call = s.Call(name, args...)
	}
	return l.onceDefined(s, f, build.Shown(call))
}

func (l *lowerer) inline(params []*ast.Variable, atoms []term) {
	for i, p := range params {
		l.inlined[p] = atoms[i]
	}
}

func (l *lowerer) antiDo(s emit.Site, e *ast.AntiDo) term {
	const op = "anti-do"
	return l.arguments(s, op, e.Args, true, func(a application) term {
		bare := make([]term, len(e.Params))
		for i, p := range e.Params {
			bare[i] = holding(s, p, s.Unwrap(op, a.args[i]))
		}
		body := l.expr(s, e.Body)
		for i, p := range slices.Backward(e.Params) {
			body = build.Shown(bind(s, p, bare[i], body))
		}
		if len(l.dataTypes) == 0 {
			return s.Good(body)
		}
		return s.With(s.Good(body), func(result term) term { return l.ifSound(a, result, result) })
	})
}
