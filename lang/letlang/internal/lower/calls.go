package lower

import (
	"github.com/unwind-lang/unwind/lang/internal/build"
	"github.com/unwind-lang/unwind/lang/letlang/internal/parse"
	"github.com/unwind-lang/unwind/lang/letlang/internal/values"
	"github.com/unwind-lang/unwind/semantics"
)

// A wrong argument is reported at its call. A call that names its function checks
// the arguments itself. A function that is used as a value is wrapped in one that
// checks them, and raises a failure with refusedTag, which the call raises anew.
const refusedTag = "refused"

var callFaults = &semantics.CallFaults{
	NotFunction: named("Appl. Not Function", throwing(values.Unsupported)),
	Arity:       named("Appl. Arity", faultOf(values.Arity, semantics.Carried{Operand: 0}, semantics.Carried{Operand: 1})),
}

func named(rule string, fault semantics.Fault) semantics.Fault {
	fault.Rule = rule
	return fault
}

func (l *lowerer) call(n *parse.Node) term {
	callee, args := n.Parts[0], n.Parts[1:]
	if _, isVariable := l.lookUp(callee.Text); callee.Kind == parse.Name && !isVariable {
		if d := l.resolve(callee, "function"); len(d.Params) == len(args) {
			types := l.typeArguments(d, callee)
			return l.enterFunction(d, types, l.kept(args))
		}
	}
	return l.callValue(l.operands(n.Parts)...)
}

// enterFunction calls d with as many atomic arguments as it takes. Each of types is a variable.
func (l *lowerer) enterFunction(d *declaration, types, args []term) term {
	call := l.enterChecked(d, types, l.checkArguments(d, types, args))
	defer l.instantiate(d, types)()
	l.known.results[call] = l.know(d.Result)
	return l.giving(l.kindsIn(d, d.Result), call)
}

func (l *lowerer) enterChecked(d *declaration, types, args []term) term {
	if d.standard {
		return l.standardCall(d, args)
	}
	function := l.Var(d.unique)
	if len(types) > 0 {
		function = l.Apply(function, types...)
	}
	return build.Shown(l.Apply(function, args...))
}

// checkArguments checks the atomic arguments of a function or an effect, and returns them.
func (l *lowerer) checkArguments(d *declaration, types, args []term) []term {
	defer l.instantiate(d, types)()
	checked := make([]term, len(args))
	for i, param := range d.Params {
		checked[i] = l.checked(param.Parts[0], args[i])
	}
	return checked
}

// instantiate is enter, with the variables that hold the type arguments.
func (l *lowerer) instantiate(d *declaration, types []term) (leave func()) {
	leave = l.enter(d)
	for i, name := range d.TypeParams {
		l.typeParams[name] = types[i].(*semantics.Var).Name
	}
	return leave
}

// typeArguments gives variables for the type arguments of n, which names d.
func (l *lowerer) typeArguments(d *declaration, n *parse.Node) []term {
	predicates := each(d.TypeParams, func(string) term { return l.Fun("any", []string{l.fresh("v")}, l.Bool(true)) })
	if len(n.Parts) > 0 {
		wantTypeArguments(n, len(d.TypeParams))
		predicates = each(n.Parts, l.predicate)
	}
	return each(predicates, l.keep)
}

// functionValue lowers the name n of the function d, where that is not simply called.
func (l *lowerer) functionValue(d *declaration, n *parse.Node) term {
	types, params := l.typeArguments(d, n), l.parameters(d)
	return l.giving(semantics.FunctionKind, l.Fun(d.unique, params, l.scope(func() term {
		args := l.variablesNamed(params)
		leave := l.instantiate(d, types)
		for i, param := range d.Params {
			t := param.Parts[0]
			l.require(l.contains(t, args[i]), l.refuse(l.unexpected(t, args[i])))
		}
		leave()
		call := l.enterChecked(d, types, args)
		call.Info().Glue = true // the user has seen the call of the value
		return call
	})))
}

// callValue calls its first operand, which may be any value, on the others.
func (l *lowerer) callValue(operands ...term) term {
	fault := l.fresh("fault")
	call := &semantics.Apply{Node: semantics.At(l.Span), Fun: operands[0], Args: operands[1:], Faults: callFaults}
	return &semantics.Try{Node: l.Node(), Body: call, Tag: refusedTag, Name: fault, Handler: l.Raise(l.Var(fault))}
}
