package eval

import (
	"github.com/unwind-lang/unwind/lang/letlang/internal/parse"
	"github.com/unwind-lang/unwind/semantics"
)

// Function: the name of a function, where no variable hides it, gives that function with any type arguments.
func (p *process) functionNamed(e *parse.Node, ρ *scope) value {
	p.Allocate(1)
	return &function{ρ.module.find(e.Text), p.closeTypes(e.Parts, ρ.names), e}
}

// call blames what goes wrong in a standard function on the call, if that names the function itself.
func (p *process) call(e *parse.Node, callee value, args []value) (value, *abrupt) {
	if f, ok := callee.(*function); ok && f.named == e.Parts[0] && f.module.standard {
		callee = &function{declaration: f.declaration, named: e}
	}
	return p.apply(callee, args, e.Span)
}

// Call-Not-Function: only a function can be called.
//
// Call-Arity: it must get as many arguments as it has parameters.
func (p *process) apply(callee value, args []value, at semantics.Span) (value, *abrupt) {
	f, ok := callee.(*function)
	switch {
	case !ok:
		return nil, unsupported(at)
	case len(args) != len(f.Params):
		return nil, wrongArity(at, len(f.Params), len(args))
	}
	return p.enterFunction(f, args, at)
}

// enterFunction is the rule
//
//	func f(x₁: T₁, …, xₙ: Tₙ) -> R { b }   each vᵢ ∈ Tᵢ   [x₁ ↦ v₁, …] ⊢ b ⇓ v   v ∈ R
//	────────────────────────────────────────────────────────────────────────────────── Call
//	                                 f(v₁, …, vₙ) ⇓ v
func (p *process) enterFunction(f *function, args []value, at semantics.Span) (value, *abrupt) {
	inside := f.with(f.typeArguments)
	v, err := p.body(f, inside, args, at)
	if err == nil && f.Keyword == "tailrec" {
		v, err = p.loop(f, inside, v)
	}
	if err != nil {
		return nil, err
	}
	return v, p.check(f.Result, inside, v, f.Result.Span)
}

// body checks the arguments of the call at a place, binds them and evaluates the body of f.
func (p *process) body(f *function, inside names, args []value, at semantics.Span) (value, *abrupt) {
	ρ := scope{names: inside}
	for i, param := range f.Params {
		if err := p.check(param.Parts[0], inside, args[i], at); err != nil {
			return nil, err
		}
		p.bind(&ρ, param.Text, args[i])
	}
	if f.module.standard {
		return p.standardBody(f, args)
	}
	return p.eval(f.Body, &ρ)
}

// Tailrec-Final: if the body of a tailrec function gives final[v], then v is its result.
//
// Tailrec-Recurse: if it gives recurse[v₁, …], it runs again on those arguments, with the checks of a call.
//
// Tailrec-Error: any other value throws.
func (p *process) loop(f *function, inside names, action value) (_ value, err *abrupt) {
	for err == nil {
		switch a := action.(type) {
		case final:
			return a.result, nil
		case recurse:
			if len(a) != len(f.Params) {
				return nil, wrongArity(p.lastGiver.Span, len(f.Params), len(a))
			}
			action, err = p.body(f, inside, a, p.lastGiver.Span)
		default:
			return nil, typeError(p.lastGiver.Span, atom("@tailrec"), action)
		}
	}
	return nil, err
}
