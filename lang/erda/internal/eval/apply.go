package eval

import (
	"github.com/unwind-lang/unwind/internal/trace"
	"github.com/unwind-lang/unwind/lang/erda/internal/ast"
)

// An attempt is an application whose arguments have been evaluated.
type attempt struct {
	op   string
	args []value
}

func (m *evaluator) application(e *ast.Apply, ρ *env) (value, *exception) {
	if e.Recovery != nil {
		return m.onAlert(e, ρ)
	}
	return m.steps(e, ρ)
}

var (
	applyBadArg = rule("Apply-Bad-Arg", "ρ ⊢ ei ⇓ b", "‹f› is neither a handler nor direct", "no argument after the first Bad one is evaluated").
			Gives("ρ ⊢ (f e1 … en) ⇓ (Bad bad-arg f)←b", trace.Raises)
	applyDirect = rule("Apply-Direct", "ρ ⊢ ei ⇓ ri", "(f r1 … rn) ⇓ r", "‹f› is direct, or is applied in bare mode").Gives("ρ ⊢ (f e1 … en) ⇓ r")
)

func (m *evaluator) steps(e *ast.Apply, ρ *env) (value, *exception) {
	direct := e.Signature == nil || e.Signature.Kind == ast.Direct
	args, stopped, err := m.arguments(e.Args, ρ, !direct && e.Signature.Kind != ast.Handler)
	switch {
	case err != nil:
		return nil, err
	case stopped != nil:
		m.By(applyBadArg, trace.Word(e.Op))
		return m.badArg(e.Op, stopped), nil
	case direct:
		m.By(applyDirect, trace.Word(e.Op))
		return m.call(e.Function, args, ρ)
	}
	a := attempt{e.Op, args}
	if alert, err := m.preconditions(e.Signature, a); alert != nil || err != nil {
		return alert, err
	}
	if m.applying(e); m.endsWithTheCall(e) {
		return m.callLast(e, args, ρ)
	}
	return m.callAndCheck(e, a, ρ)
}

var (
	apply = rule("Apply", "ρ ⊢ ei ⇓ ri", "(f r1 … rn) ⇓ r", "no alert of ‹f› fires, and the result breaks no invariant").Gives("ρ ⊢ (f e1 … en) ⇓ r")
	// A primitive may be declared or not.
	applyPrimitive = rule("Apply-Primitive", "ρ ⊢ ei ⇓ (Good vi)", "(f v1 … vn) ⇓ v", "‹f› takes bare values, and no alert fires").
			Gives("ρ ⊢ (f e1 … en) ⇓ (Good v)")
)

// applying names the rule of an application whose pre-conditions have passed. What happens later may name another.
func (m *evaluator) applying(e *ast.Apply) {
	if m.Tracer != nil {
		m.By(either(e.Signature.Kind.TakesBare(), applyPrimitive, apply), trace.Word(e.Op))
	}
}

// arguments evaluates es from left to right. If it stops at a Bad one, it gives that.
func (m *evaluator) arguments(es []ast.Expr, ρ *env, stops bool) (args []value, stopped *bad, err *exception) {
	m.Allocate(len(es) / 3)
	args = make([]value, len(es))
	for i, e := range es {
		if args[i], err = m.eval(e, ρ); err != nil {
			return nil, nil, err
		}
		if b, isBad := args[i].(*bad); isBad && stops {
			return nil, b, nil
		}
	}
	return args, nil, nil
}

// endsWithTheCall reports whether e applies one of the program's functions, and no alert or invariant awaits its result.
func (m *evaluator) endsWithTheCall(e *ast.Apply) bool {
	sig := e.Signature
	return sig.Module != nil && (sig.Kind == ast.Regular || sig.Kind == ast.Handler) && len(sig.Post)+len(sig.OnThrow) == 0 && !m.hasData
}

// callLast makes a tail call, and leaves it to [evaluator.finish] to see that a regular function's result is wrapped.
func (m *evaluator) callLast(e *ast.Apply, args []value, ρ *env) (value, *exception) {
	r, err := m.call(e.Function, args, ρ)
	if err == nil && e.Signature.Kind == ast.Regular {
		m.next.regular = e
	}
	return r, err
}

// A handler's Bad result still meets the post-conditions.
var resultBad = rule("Result-Bad", "ρ ⊢ ei ⇓ ri", "(f r1 … rn) ⇓ b", "‹f› is regular, so no post-condition is tested").Gives("ρ ⊢ (f e1 … en) ⇓ b")

func (m *evaluator) callAndCheck(e *ast.Apply, a attempt, ρ *env) (value, *exception) {
	sig := e.Signature
	outer := m.Install(func() []trace.Clause { return catchers(sig) })
	r, err := m.callByKind(e, a, ρ)
	switch m.SetHandlers(outer); {
	case err != nil:
		return m.onThrow(sig, a, err)
	case sig.Kind == ast.Regular && !is[*good](r):
		if len(sig.Post) > 0 && is[*bad](r) {
			m.By(resultBad, trace.Word(e.Op))
		}
		return r, wrappedResult(e, r)
	}
	if alert, err := m.invariant(a, r); alert != nil || err != nil {
		return alert, err
	}
	if alert, err := m.postconditions(sig, a, r); alert != nil || err != nil {
		return alert, err
	}
	return r, nil
}

var resultBare = rule("Result-Bare", "(f r1 … rn) ⇓ v", "the function is regular, and its result is neither Good nor Bad").
	Gives("ρ ⊢ (f e1 … en) ⇓ throw exn:fail:contract", trace.Raises)

func wrappedResult(e *ast.Apply, r value) *exception {
	if is[*good](r) || is[*bad](r) {
		return nil
	}
	return throw(contract, e.Op+": a regular function must give a wrapped value, but it gave", r).by(resultBare).within(e)
}

func (m *evaluator) callByKind(e *ast.Apply, a attempt, ρ *env) (value, *exception) {
	if kind := e.Signature.Kind; kind == ast.Regular || kind == ast.Handler {
		return m.finish(m.call(e.Function, a.args, ρ))
	}
	return m.onBareValues(a, func(bare []value) (value, *exception) { return m.call(e.Function, bare, ρ) })
}

func (m *evaluator) onBareValues(a attempt, run func(bare []value) (value, *exception)) (_ value, err *exception) {
	bare := make([]value, len(a.args))
	for i, arg := range a.args {
		if bare[i], err = unwrap(a.op, arg); err != nil {
			return nil, err
		}
	}
	v, err := m.finish(run(bare))
	if err != nil {
		return nil, err
	}
	return m.wrap(v), nil
}

var call = rule("Call", "[x1 ↦ r1, …, xn ↦ rn] ⊢ body ⇓ r").Gives("‹(f r1 … rn)› ⇓ r", trace.Calls)

// call leaves the body pending. It is [evaluator.finish] that opens the judgement on the call.
func (m *evaluator) call(f *ast.Function, args []value, ρ *env) (value, *exception) {
	switch {
	case f.Host != "":
		return m.callHost(f.Host, args)
	case f.Data != nil:
		return m.callData(f, args)
	case f.Module != nil && !m.defined[f.ID]:
		return nil, tooEarly(f.Name)
	}
	if err := checkCount(f.Name, len(args), len(f.Params), len(f.Params)); err != nil {
		return nil, err
	}
	var outer *env
	if isLocal := f.Module == nil && f.Span.Source != nil; isLocal {
		outer = m.binding(ρ, &f.Binder)
	}
	m.next = tailCall{expr: f.Body, env: m.bindAll(outer, f.Params, args), called: f, args: args}
	return pending{}, nil
}

var (
	antiDo = rule("Anti-Do", "ρ ⊢ ei ⇓ (Good vi)", "ρ[x1 ↦ v1, …] ⊢ body ⇓ v", "the body is in bare mode, and the result breaks no invariant").
		Gives("ρ ⊢ (anti-do ([x1 e1] …) body) ⇓ (Good v)")
	antiDoBad = rule("Anti-Do-Bad", "ρ ⊢ ei ⇓ b", "nothing after the first Bad one is evaluated").
			Gives("ρ ⊢ (anti-do ([x1 e1] …) body) ⇓ (Bad bad-arg anti-do)←b", trace.Raises)
)

func (m *evaluator) antiDo(e *ast.AntiDo, ρ *env) (value, *exception) {
	args, stopped, err := m.arguments(e.Args, ρ, true)
	a := attempt{"anti-do", args}
	switch {
	case err != nil:
		return nil, err
	case stopped != nil:
		m.By(antiDoBad)
		return m.badArg(a.op, stopped), nil
	}
	m.By(antiDo)
	r, err := m.onBareValues(a, func(bare []value) (value, *exception) { return m.tail(e.Body, m.bindAll(ρ, e.Params, bare)) })
	if err != nil {
		return nil, err
	}
	if alert, err := m.invariant(a, r); alert != nil || err != nil {
		return alert, err
	}
	return r, nil
}
