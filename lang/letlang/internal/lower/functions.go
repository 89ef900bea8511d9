package lower

import (
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/internal/build"
	"github.com/unwind-lang/unwind/lang/letlang/internal/parse"
	"github.com/unwind-lang/unwind/lang/letlang/internal/values"
	"github.com/unwind-lang/unwind/semantics"
)

var callFaults = &semantics.CallFaults{
	NotFunction: named("Appl. Not Function", throwing(values.Unsupported)),
	Arity:       named("Appl. Arity", faultOf(values.Arity, semantics.Carried{Operand: 0}, semantics.Carried{Operand: 1})),
}

// declare lowers a function or a class. A class is a predicate of its type
// arguments and a value. A generic function takes its type arguments first,
// and gives the function proper.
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
			back := l.moveTo(param.Span)
			l.bind(param.Text, l.checked(param.Parts[0], args[i]))
			back()
		}
		if d.Keyword == "func" {
			return l.result(d, l.expression(d.Body))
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
		return lang.Written{Span: n.Span}.Mark(build.Shown(l.Apply(l.instance(d, types), l.operands(n.Parts)...)))
	}
	action := l.keep(l.expression(n))
	again := make([]term, len(d.Params))
	for i := range again {
		again[i] = l.Field(action, i)
	}
	return l.choose(l.hasTag(action, values.RecurseTag(len(again))),
		build.Shown(l.Apply(l.instance(d, types), again...)),
		l.choose(l.hasTag(action, values.FinalTag),
			l.scope(func() term { return l.result(d, l.Field(action, 0)) }),
			l.raiseFault(values.BadAction, action, l.Lit(semantics.Int(len(again))))))
}

// checkArguments checks the atomic arguments of an effect.
func (l *lowerer) checkArguments(d *declaration, args []term) {
	defer l.enter(d)()
	for i, param := range d.Params {
		l.checked(param.Parts[0], args[i])
	}
}

func (l *lowerer) instance(d *declaration, predicates []term) term {
	if len(predicates) == 0 {
		return l.Var(d.unique)
	}
	return l.Apply(l.Var(d.unique), predicates...)
}

// functionValue lowers the name n of the function d.
func (l *lowerer) functionValue(d *declaration, n *parse.Node) term {
	predicates := each(d.TypeParams, func(string) term { return l.Fun("any", []string{l.fresh("v")}, l.Bool(true)) })
	if len(n.Parts) > 0 {
		wantTypeArguments(n, len(d.TypeParams))
		predicates = each(n.Parts, l.predicate)
	}
	if !d.standard {
		return l.giving(semantics.FunctionKind, l.instance(d, predicates))
	}
	params := l.parameters(d)
	return l.Fun(d.unique, params, l.scope(func() term { return l.standardCall(d, l.variablesNamed(params)) }))
}

func (l *lowerer) call(n *parse.Node) term {
	callee, args := n.Parts[0], n.Parts[1:]
	faults, kinds := callFaults, semantics.AnyKind
	if _, isVariable := l.lookUp(callee.Text); callee.Kind == parse.Name && !isVariable {
		if d := l.resolve(callee, "function"); len(d.Params) == len(args) {
			if faults, kinds = nil, l.kindsIn(d, d.Result); d.standard && len(callee.Parts) == 0 {
				return l.standardCall(d, l.kept(args))
			}
		}
	}
	operands := l.operands(n.Parts)
	return l.giving(kinds, &semantics.Apply{Node: semantics.At(l.Span), Fun: operands[0], Args: operands[1:], Faults: faults})
}

func named(rule string, fault semantics.Fault) semantics.Fault {
	fault.Rule = rule
	return fault
}
