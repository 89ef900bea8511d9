package eval

import (
	"cmp"

	"github.com/unwind-lang/unwind/internal/trace"
	"github.com/unwind-lang/unwind/lang/letlang/internal/parse"
	"github.com/unwind-lang/unwind/semantics"
)

var functionRule = rule("Function", "f is a function that no variable hides").Gives("ρ ⊢ f ⇓ <func f>", trace.Minor)

func (p *process) functionNamed(e *parse.Node, ρ *scope) value {
	p.By(functionRule)
	p.Allocate(1)
	return &function{ρ.module.find(e.Text), p.closeTypes(e.Parts, ρ.names), e}
}

var apply = rule("Apply", "ρ ⊢ e ⇓ <func f>", "ρ ⊢ ei ⇓ vi", "f(v1, …, vn) ⇓ v").Gives("ρ ⊢ e(e1, …, en) ⇓ v")

// call blames what goes wrong in a standard function on the call, if that names the function itself.
func (p *process) call(e *parse.Node, callee value, args []value) (value, *abrupt) {
	if f, ok := callee.(*function); ok && f.named == e.Parts[0] && f.module.standard {
		callee = &function{declaration: f.declaration, named: e}
	}
	p.By(apply)
	return p.apply(callee, args, e.Span)
}

var (
	callNotFunction = rule("Call-Not-Function", "ρ ⊢ e ⇓ v", "what is called is no function").Gives("ρ ⊢ e(e1, …, en) ⇓ "+throwsUnsupported, trace.Raises)
	callArity       = rule("Call-Arity", "the function does not have so many parameters").Gives("f(v1, …, vn) ⇓ throw (@type_error, (@arity, …))", trace.Raises)
)

func (p *process) apply(callee value, args []value, at semantics.Span) (value, *abrupt) {
	f, ok := callee.(*function)
	switch {
	case !ok:
		return nil, unsupported(at).by(callNotFunction)
	case len(args) != len(f.Params):
		return nil, wrongArity(at, len(f.Params), len(args))
	}
	mark := p.beginCall(f, args, at)
	v, err := p.enterFunction(f, args, at)
	p.end(mark, v, err)
	return v, err
}

var (
	call = rule("Call", "vi ∈ Ti ⇓ true", "[x1 ↦ v1, …, xn ↦ vn] ⊢ body ⇓ v", "v ∈ R ⇓ true").Gives("‹f(v1, …, vn)› ⇓ v", trace.Calls)
	// Those that perform an effect or call a function name other rules, in [process.standardBody].
	callStandard = rule("Call-Standard", "vi ∈ Ti ⇓ true", "the function is a standard one").Gives("‹f(v1, …, vn)› ⇓ v")
)

func (p *process) beginCall(f *function, args []value, at semantics.Span) trace.Mark {
	mark, at := p.Mark(), cmp.Or(p.Here(), at)
	switch {
	case p.Tracer == nil:
	case f.module.standard:
		p.Open(at, callStandard, invocation{f.declaration, args})
	default:
		p.Call(at, call, invocation{f.declaration, args}, false)
	}
	return mark
}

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

var (
	tailrecFinal   = rule("Tailrec-Final", "the body of a tailrec function has given this, so the call ends").Gives("final[‹v›] ⇓ ‹v›")
	tailrecRecurse = rule("Tailrec-Recurse", "the body of a tailrec function has given recurse[…], so it runs again, as in a call").
			Gives("the next turn ⇓ ‹f(v1, …, vn)›", trace.Calls)
	tailrecError = rule("Tailrec-Error", "the body of a tailrec function gives neither final[…] nor recurse[…]").
			Gives("f(v1, …, vn) ⇓ throw (@type_error, (@tailrec, v))", trace.Raises)
)

func (p *process) loop(f *function, inside names, action value) (_ value, err *abrupt) {
	for err == nil {
		switch a := action.(type) {
		case final:
			p.Note(p.lastGiver.Span, tailrecFinal, a.result)
			return a.result, nil
		case recurse:
			if len(a) != len(f.Params) {
				return nil, wrongArity(p.lastGiver.Span, len(f.Params), len(a))
			}
			p.Recur(p.lastGiver.Span, tailrecRecurse, invocation{f.declaration, a})
			action, err = p.body(f, inside, a, p.lastGiver.Span)
		default:
			return nil, typeError(p.lastGiver.Span, atom("@tailrec"), action).by(tailrecError)
		}
	}
	return nil, err
}
