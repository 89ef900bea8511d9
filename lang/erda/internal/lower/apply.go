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
	args []result
	// open is the form in which its result is wanted.
	open bool
}

func (l *lowerer) apply(s emit.Site, e *ast.Apply, open bool) term {
	s.Floats = slices.ContainsFunc(e.Args, func(arg ast.Expr) bool { return l.may(arg, float) })
	if e.Recovery == nil {
		return l.applyOnce(s, e, open)
	}
	first := l.isOpen(outcome{e})
	return s.WithResult(result{Term: l.applyOnce(s, e, first), Open: first}, func(r result) term {
		recovered := l.resultOf(s, e.Recovery, build.Shown(s.Call(recoveryName(e.Recovery), r.Term)))
		return s.IfBad(r.Term, s.As(open, recovered), s.As(open, notBad(s, r)))
	})
}

// applyOnce is apply, but for any recovery.
func (l *lowerer) applyOnce(s emit.Site, e *ast.Apply, open bool) term {
	if e.Signature == nil || e.Signature.Kind == ast.Direct {
		return l.directCall(s, e, open)
	}
	return l.arguments(application{Site: s, open: open}, e.Op, e.Args, e.Signature.Kind.StopsAtBad(), func(a application) term {
		return l.afterPreconditions(a, e.Signature, l.guardedCall(a, e))
	})
}

// directCall is call, with the arguments evaluated before any test of whether the function is defined yet.
func (l *lowerer) directCall(s emit.Site, e *ast.Apply, open bool) term {
	if l.mayBeEarly(definitionOf(e.Function)) {
		return l.arguments(application{Site: s}, e.Op, e.Args, false, func(a application) term { return s.As(open, l.call(s, e, a.args)) })
	}
	args := make([]result, len(e.Args))
	for i, arg := range e.Args {
		args[i] = l.natural(s, arg)
	}
	return s.As(open, l.call(s, e, args))
}

// arguments evaluates args from left to right and goes on to rest, unless it stops at a Bad one.
func (l *lowerer) arguments(a application, op string, args []ast.Expr, stops bool, rest func(application) term) term {
	a.op, a.args = a.Symbol(op), make([]result, len(args))
	var from func(i int) term
	from = func(i int) term {
		if i == len(args) {
			return rest(a)
		}
		return a.WithResult(l.natural(a.Site, args[i]), func(arg result) term {
			if a.args[i] = arg; !stops {
				return from(i + 1)
			}
			a.args[i] = notBad(a.Site, arg)
			return a.IfBad(arg.Term, l.badArg(a.Site, op, arg.Term), from(i+1))
		})
	}
	return from(0)
}

// guardedCall takes every step from the call to the post-conditions.
func (l *lowerer) guardedCall(a application, e *ast.Apply) term {
	sig, checksInvariant := e.Signature, l.checksInvariant(e.Function)
	// good takes the last steps for a result that is Good.
	good := func(r result) term {
		if !checksInvariant {
			return l.postconditions(a, sig, r)
		}
		return a.WithResult(r, func(r result) term { return l.ifSound(a, e.Function, r, l.postconditions(a, sig, r)) })
	}
	if sig.Kind.TakesBare() {
		bare := make([]result, len(a.args))
		for i, arg := range a.args {
			bare[i] = emit.Closed(a.Open(e.Op, arg))
		}
		open := l.isOpen(outcome{e}) && (a.open || checksInvariant || len(sig.Post) > 0)
		return l.catching(a, sig, result{Term: a.Wrap(open, a.As(false, l.call(a.Site, e, bare))), Open: open}, good)
	}
	return l.catching(a, sig, l.call(a.Site, e, a.args), func(r result) term {
		switch {
		case sig.Kind == ast.Handler && !checksInvariant:
			return l.postconditions(a, sig, r)
		case !checksInvariant && len(sig.Post) == 0 && !l.may(returned{e}, bare):
			return a.As(a.open, r)
		}
		return a.WithResult(r, func(r result) term {
			if sig.Kind == ast.Handler {
				return a.If(a.IsGood(r), good(notBad(a.Site, r)), l.postconditions(a, sig, r))
			}
			wrapped := notBad(a.Site, r)
			if !r.Open {
				wrapped.Term = a.Wrapped(r.Term, values.Contract, e.Op+": a regular function must give a wrapped value, but it gave")
			}
			return a.IfBad(r.Term, r.Term, good(wrapped))
		})
	})
}

// catching gives the result of a call to rest, unless an on-throw clause turns an exception into a Bad value.
func (l *lowerer) catching(a application, sig *ast.Signature, call result, rest func(result) term) term {
	if len(sig.OnThrow) == 0 {
		return rest(call)
	}
	// An extra Good tells a result that may be Bad from a caught exception.
	attempt, wrapped := call.Term, a.MayBeBad(call.Term)
	if wrapped {
		attempt = a.Data(values.GoodTag, attempt)
	}
	for _, class := range values.Classes {
		i := slices.IndexFunc(sig.OnThrow, func(c *ast.Catcher) bool { return values.Below(class, c.Class) })
		if i >= 0 {
			alert := l.alert(a, sig.OnThrow[i].Name, nil, nil)
			attempt = &semantics.Try{Node: a.Node(), Body: attempt, Tag: class, Name: a.Fresh(), Handler: alert}
		}
	}
	return a.With(attempt, func(attempt term) term {
		if call.Term = a.NotBad(attempt); wrapped {
			call.Term = a.Field(attempt, 0)
		}
		return a.IfBad(attempt, attempt, rest(call))
	})
}

// call evaluates args and calls the function of e on them, with no other step.
func (l *lowerer) call(s emit.Site, e *ast.Apply, args []result) result {
	f, count := e.Function, len(e.Function.Params)
	switch {
	case f.Host != "":
		return emit.Closed(l.giving(s, returned{e}, host.Call(s, f.Host, closed(s, args))))
	case f.Data != nil && f.Role == ast.Constructor:
		count = len(f.Data.Fields)
	case f.Data != nil:
		count = 1
	}
	var call result
	switch {
	case len(args) != count:
		call.Term = host.WrongCount(s, f.Name, closed(s, args), count, count)
	case f.Data != nil:
		call.Term = l.giving(s, returned{e}, dataCall(s, f, closed(s, args)))
	case f.Span.Source == nil:
		call.Open = l.isOpen(f)
		call.Term = s.WithAll(l.given(s, f.Params, args), func(atoms []term) term {
			params := make([]result, len(atoms))
			for i, p := range f.Params {
				params[i] = result{Term: atoms[i], Open: l.isOpen(p)}
			}
			defer l.inline(f.Params, params)()
			return l.expr(s, f.Body, call.Open)
		})
	case f.Module == nil:
		call = l.resultOf(s, f, s.Call(nameOf(f.Binder), l.given(s, f.Params, args)...))
	default:
		name := l.share(nameOf(f.Binder), l.defined[f.ID], func() *semantics.Fun { return l.function(s.At(f.Span), f) })
		call = l.resultOf(s, f, s.Call(name, l.given(s, f.Params, args)...))
	}
	call.Term = l.onceDefined(s, f, build.Shown(call.Term))
	return call
}

func (l *lowerer) antiDo(s emit.Site, e *ast.AntiDo, open bool) term {
	const op = "anti-do"
	return l.arguments(application{Site: s, open: open}, op, e.Args, true, func(a application) term {
		bare := make([]term, len(e.Params))
		for i, p := range e.Params {
			bare[i] = holding(s, p, s.Open(op, a.args[i]))
		}
		body := l.expr(s, e.Body, false)
		for i, p := range slices.Backward(e.Params) {
			body = build.Shown(bind(s, p, bare[i], body))
		}
		if !l.checksInvariant(nil) {
			return s.Wrap(open, body)
		}
		return s.WithResult(result{Term: s.Wrap(open, body), Open: open}, func(r result) term { return l.ifSound(a, nil, r, r.Term) })
	})
}
