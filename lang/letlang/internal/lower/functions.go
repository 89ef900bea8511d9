package lower

import (
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/letlang/internal/parse"
	"github.com/unwind-lang/unwind/lang/letlang/internal/values"
	"github.com/unwind-lang/unwind/semantics"
)

// declare lowers a function or a class. A class is a predicate. One that is
// generic takes a predicate for each type argument, before its own parameters.
func (l *lowerer) declare(d *declaration) *semantics.Fun {
	predicates := each(d.TypeParams, l.fresh)
	return l.define(d, each(predicates, func(name string) *set { return l.make(set{form: parameter, kinds: semantics.AnyKind, name: name}) }), predicates)
}

// define lowers d for some type arguments. It is the caller of a function that checks the arguments.
func (l *lowerer) define(d *declaration, types []*set, predicates []string) *semantics.Fun {
	defer l.moveTo(d.Span)()
	defer l.enter(d, types)()
	params := l.parameters(d)
	args := l.variablesNamed(params)
	return l.Fun(d.unique, append(predicates, params...), l.scope(func() term {
		for i, param := range d.Params {
			l.bind(param.Text, l.narrowed(args[i], l.typeOf(param.Parts[0])))
		}
		switch d.Keyword {
		case "class":
			return l.classBody(l.classOf(d, types), args[0])
		case "func":
			return l.body(d, d.Body)
		}
		return l.action(d, types, d.Body)
	}))
}

// enter makes names mean what they do in d, given its type arguments, until leave is called.
func (l *lowerer) enter(d *declaration, types []*set) (leave func()) {
	outer, typeParams := l.module, l.typeParams
	l.module, l.typeParams = d.module, map[string]*set{}
	for i, name := range d.TypeParams {
		l.typeParams[name] = types[i]
	}
	return func() { l.module, l.typeParams = outer, typeParams }
}

func (l *lowerer) parameters(d *declaration) []string {
	return each(d.Params, func(param *parse.Node) string { return l.fresh(param.Text) })
}

func (l *lowerer) classBody(t *set, v term) term {
	test := l.contains(l.baseOf(t), v)
	if body := t.declared.Body; body != nil {
		test = l.both(test, l.isTrue(l.scoped(body)))
	}
	return l.remembered(t, v, test)
}

// body lowers n, whose value is the result of the function d. That is checked in
// the branch that makes it, where most is known of it.
func (l *lowerer) body(d *declaration, n *parse.Node) term {
	if !isControl(n) {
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
func (l *lowerer) action(d *declaration, types []*set, n *parse.Node) term {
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
