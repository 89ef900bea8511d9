package lower

import (
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/letlang/internal/parse"
	"github.com/unwind-lang/unwind/lang/letlang/internal/values"
	"github.com/unwind-lang/unwind/semantics"
)

// declare lowers a function or a class. A class is a predicate of its type
// arguments and a value. A generic function takes its type arguments first,
// and gives the function proper. It is the caller that checks the arguments.
func (l *lowerer) declare(d *declaration) *semantics.Fun {
	defer l.moveTo(d.Span)()
	defer l.enter(d)()
	types := each(d.TypeParams, func(name string) string {
		l.typeParams[name] = l.fresh(name)
		return l.typeParams[name]
	})
	params := l.parameters(d)
	args := l.variablesNamed(params)
	body := l.scope(func() term {
		if d.Keyword == "class" {
			return l.classBody(d, args[0])
		}
		for i, param := range d.Params {
			l.contains(param.Parts[0], args[i]) // only to check the names
			l.known.parameters[params[i]] = l.know(param.Parts[0])
			l.bind(param.Text, l.narrowed(args[i], l.kindsIn(d, param.Parts[0])))
		}
		if d.Keyword == "func" {
			return l.body(d, d.Body)
		}
		return l.action(d, l.variablesNamed(types), d.Body)
	})
	switch {
	case d.Keyword == "class":
		return l.Fun(d.unique, append(types, params...), body)
	case len(types) > 0:
		return l.Fun(d.unique, types, l.Fun(d.unique, params, body))
	}
	return l.Fun(d.unique, params, body)
}

// enter makes names mean what they do in d, until leave is called.
func (l *lowerer) enter(d *declaration) (leave func()) {
	outer, typeParams := l.module, l.typeParams
	l.module, l.typeParams = d.module, map[string]string{}
	for _, name := range d.TypeParams {
		l.typeParams[name] = "" // until declare names its predicate
	}
	return func() { l.module, l.typeParams = outer, typeParams }
}

func (l *lowerer) parameters(d *declaration) []string {
	return each(d.Params, func(param *parse.Node) string { return l.fresh(param.Text) })
}

func (l *lowerer) classBody(d *declaration, v term) term {
	inBase := l.contains(d.Params[0].Parts[0], v)
	if d.Body == nil {
		return inBase
	}
	l.bind(d.Params[0].Text, l.narrowed(v, l.kindsIn(d, d.Params[0].Parts[0])))
	return l.both(inBase, l.isTrue(l.expression(d.Body)))
}

// body lowers n, whose value is the result of the function d. A list is checked in
// the branch that makes it, where most is known of it.
func (l *lowerer) body(d *declaration, n *parse.Node) term {
	if !isControl(n) || !l.know(d.Result).holdsAList() {
		return l.result(d, l.expression(n))
	}
	defer l.moveTo(n.Span)()
	return l.control(n, func(last *parse.Node) term { return l.body(d, last) })
}

// result checks the value that the function d returns. Even with nothing to check, a call in e is no tail call.
func (l *lowerer) result(d *declaration, e term) term {
	defer l.moveTo(d.Result.Span)()
	if checked := l.checked(d.Result, e); checked != e {
		return checked
	}
	return l.keep(e)
}

// action lowers n, whose value is that of the body of the tailrec function d,
// and acts on it. A final or a recurse that is written there is never built.
func (l *lowerer) action(d *declaration, types []term, n *parse.Node) term {
	defer l.moveTo(n.Span)()
	switch {
	case isControl(n):
		return l.control(n, func(last *parse.Node) term { return l.action(d, types, last) })
	case n.Kind == parse.Final:
		return l.result(d, l.expression(n.Parts[0]))
	case n.Kind == parse.Recurse && len(n.Parts) == len(d.Params):
		return lang.Written{Span: n.Span}.Mark(l.enterFunction(d, types, l.kept(n.Parts)))
	}
	action := l.keep(l.expression(n))
	again := make([]term, len(d.Params))
	for i := range again {
		again[i] = l.Field(action, i)
	}
	return l.choose(l.hasTag(action, values.RecurseTag(len(again))),
		l.scope(func() term { return l.enterFunction(d, types, each(again, l.keep)) }),
		l.choose(l.hasTag(action, values.FinalTag),
			l.scope(func() term { return l.result(d, l.Field(action, 0)) }),
			l.raiseFault(values.BadAction, action, l.Lit(semantics.Int(len(again))))))
}
