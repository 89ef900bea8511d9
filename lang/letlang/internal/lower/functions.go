package lower

import (
	"github.com/unwind-lang/unwind/lang/letlang/internal/parse"
	"github.com/unwind-lang/unwind/lang/letlang/internal/values"
	"github.com/unwind-lang/unwind/semantics"
)

var callFaults = &semantics.CallFaults{
	NotFunction: named("Appl. Not Function", throwing(values.Unsupported)),
	Arity:       semantics.Fault{End: semantics.Raised, Rule: "Appl. Arity", Tag: values.ArityTag, Carry: []semantics.Carried{{Operand: 0}, {Operand: 1}}},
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
		for i, param := range d.Params {
			l.bind(param.Text, args[i])
		}
		if d.Keyword == "class" {
			return l.classBody(d, args[0])
		}
		return l.functionBody(d, types, args)
	})
	switch {
	case d.Keyword == "class":
		return l.fun(d.unique, append(types, params...), body)
	case len(types) > 0:
		return l.fun(d.unique, types, l.fun(d.unique, params, body))
	}
	return l.fun(d.unique, params, body)
}

// enter makes names mean what they do in d, until leave is called.
func (l *lowerer) enter(d *declaration) (leave func()) {
	outer, typeParams := l.module, l.typeParams
	l.module, l.typeParams = d.module, map[string]string{}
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
	return l.both(inBase, l.isTrue(l.expression(d.Body)))
}

func (l *lowerer) functionBody(d *declaration, types []string, args []term) term {
	l.checkArguments(d, args)
	value := l.expression(d.Body)
	checked := func(result term) term {
		defer l.moveTo(d.Result.Span)()
		result = l.keep(result)
		l.check(d.Result, result)
		return result
	}
	if d.Keyword == "func" {
		return checked(value)
	}
	action := l.keep(value)
	again := make([]term, len(args))
	for i := range again {
		again[i] = l.field(action, i)
	}
	return l.choose(l.hasTag(action, values.RecurseTag(len(args))),
		l.show(l.apply(l.instance(d, l.variablesNamed(types)), again...)),
		l.choose(l.hasTag(action, values.FinalTag),
			l.scope(func() term { return checked(l.field(action, 0)) }),
			l.raiseRaw(values.BadActionTag, action, l.lit(semantics.Int(len(args))))))
}

func (l *lowerer) checkArguments(d *declaration, args []term) {
	for i, param := range d.Params {
		l.check(param.Parts[0], args[i])
	}
}

func (l *lowerer) instance(d *declaration, predicates []term) term {
	if len(predicates) == 0 {
		return l.variable(d.unique)
	}
	return l.apply(l.variable(d.unique), predicates...)
}

// functionValue lowers the name n of the function d.
func (l *lowerer) functionValue(d *declaration, n *parse.Node) term {
	types := n.Parts
	if len(types) > 0 {
		wantTypeArguments(n, len(d.TypeParams))
	} else {
		defer l.enter(d)() // where no type parameter hides "any"
		types = each(d.TypeParams, func(string) *parse.Node { return &parse.Node{Kind: parse.Name, Text: "any"} })
	}
	if !d.standard {
		return l.instance(d, each(types, l.predicate))
	}
	params := l.parameters(d)
	return l.fun(d.unique, params, l.scope(func() term { return l.standardCall(d, l.variablesNamed(params)) }))
}

func (l *lowerer) call(n *parse.Node) term {
	callee, args := n.Parts[0], n.Parts[1:]
	faults := callFaults
	if _, isVariable := l.lookUp(callee.Text); callee.Kind == parse.Name && !isVariable {
		if d := l.resolve(callee, "function"); len(d.Params) == len(args) {
			if faults = nil; d.standard && len(callee.Parts) == 0 {
				return l.standardCall(d, l.kept(args))
			}
		}
	}
	operands := l.operands(n.Parts)
	return &semantics.Apply{Node: semantics.At(l.at), Fun: operands[0], Args: operands[1:], Faults: faults}
}

func named(rule string, fault semantics.Fault) semantics.Fault {
	fault.Rule = rule
	return fault
}
