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

// enterFunction calls d with as many atomic arguments as it takes.
func (l *lowerer) enterFunction(d *declaration, types []*set, args []term) term {
	return l.enterChecked(d, types, l.checkArguments(d, types, args))
}

func (l *lowerer) enterChecked(d *declaration, types []*set, args []term) term {
	if !d.standard {
		return l.giving(l.typeIn(d, types, d.Result), build.Shown(l.callDeclared(d, types, args...)))
	}
	call := l.standardCall(d, args)
	if l.known(call) == l.anything {
		l.giving(l.typeIn(d, nil, d.Result), call)
	}
	return call
}

// checkArguments checks the atomic arguments of a function or an effect, and returns them.
func (l *lowerer) checkArguments(d *declaration, types []*set, args []term) []term {
	defer l.enter(d, types)()
	checked := make([]term, len(args))
	for i, param := range d.Params {
		checked[i] = l.checked(param.Parts[0], args[i])
	}
	return checked
}

// typeArguments gives those of n, which names d.
func (l *lowerer) typeArguments(d *declaration, n *parse.Node) []*set {
	if len(n.Parts) == 0 {
		return each(d.TypeParams, func(string) *set { return l.anything })
	}
	wantTypeArguments(n, len(d.TypeParams))
	return each(n.Parts, l.typeOf)
}

// functionValue lowers the name n of the function d, where that is not simply called.
func (l *lowerer) functionValue(d *declaration, n *parse.Node) term {
	types, params := l.typeArguments(d, n), l.parameters(d)
	itself := set{form: function, kinds: semantics.FunctionKind, arity: len(params)}
	if !d.standard { // whose errors have the place of this name
		itself.declared, itself.parts = d, types
	}
	return l.giving(l.make(itself), l.Fun(d.unique, params, l.scope(func() term {
		args := l.variablesNamed(params)
		leave := l.enter(d, types)
		for i, param := range d.Params {
			t := l.typeOf(param.Parts[0])
			l.require(l.contains(t, args[i]), l.refuse(l.unexpected(param.Parts[0], args[i])))
			args[i] = l.narrowed(args[i], t)
		}
		leave()
		call := l.enterChecked(d, types, args)
		call.Info().Glue = true // the user has seen the call of the value
		return call
	})))
}

// callValue calls its first operand, which may be any value, on the others. It may add steps.
func (l *lowerer) callValue(operands ...term) term {
	if f := l.known(operands[0]); f.isDeclared(len(operands) - 1) {
		return l.enterFunction(f.declared, f.parts, each(operands, l.keep)[1:])
	}
	fault := l.fresh("fault")
	call := &semantics.Apply{Node: semantics.At(l.Span), Fun: operands[0], Args: operands[1:], Faults: callFaults}
	return &semantics.Try{Node: l.Node(), Body: call, Tag: refusedTag, Name: fault, Handler: l.Raise(l.Var(fault))}
}

// isDeclared reports whether t holds just one function of the program, which takes so many arguments.
func (t *set) isDeclared(arity int) bool {
	return t.form == function && t.declared != nil && t.arity == arity
}

// resultOf returns a set that holds what the function f gives for so many arguments.
func (l *lowerer) resultOf(f term, arity int) *set {
	if known := l.known(f); known.isDeclared(arity) {
		return l.typeIn(known.declared, known.parts, known.declared.Result)
	}
	return l.anything
}
