package eval

import "github.com/unwind-lang/unwind/lang/erda/internal/ast"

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

// steps is the rules
//
//	ρ ⊢ eᵢ ⇓ rᵢ   no pre-condition fires   f(r₁, …, rₙ) ⇓ r   r is sound   no post-condition fires
//	────────────────────────────────────────────────────────────────────────────────────────────── Apply
//	                                     ρ ⊢ (f e₁ … eₙ) ⇓ r
//
// Apply-Bad-Arg: unless f is a handler or direct, the first Bad argument b gives (Bad bad-arg f)←b, and no later one is evaluated.
//
// Apply-Direct: a direct function, and any function in bare mode, is just called.
func (m *evaluator) steps(e *ast.Apply, ρ *env) (value, *exception) {
	direct := e.Signature == nil || e.Signature.Kind == ast.Direct
	args, stopped, err := m.arguments(e.Args, ρ, !direct && e.Signature.Kind != ast.Handler)
	switch {
	case err != nil:
		return nil, err
	case stopped != nil:
		return m.badArg(e.Op, stopped), nil
	case direct:
		return m.call(e.Function, args, ρ)
	}
	a := attempt{e.Op, args}
	if alert, err := m.preconditions(e.Signature, a); alert != nil || err != nil {
		return alert, err
	}
	if m.endsWithTheCall(e) {
		return m.callLast(e, args, ρ)
	}
	return m.callAndCheck(e, a, ρ)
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

// Result-Bad: a regular function's Bad result is final. A handler's still meets the post-conditions.
func (m *evaluator) callAndCheck(e *ast.Apply, a attempt, ρ *env) (value, *exception) {
	sig := e.Signature
	r, err := m.callByKind(e, a, ρ)
	switch {
	case err != nil:
		return m.onThrow(sig, a, err)
	case sig.Kind == ast.Regular && !is[*good](r):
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

// Result-Bare: a regular function that gives a bare value throws.
func wrappedResult(e *ast.Apply, r value) *exception {
	if is[*good](r) || is[*bad](r) {
		return nil
	}
	return throw(contract, e.Op+": a regular function must give a wrapped value, but it gave", r).within(e)
}

// Call-Primitive: a primitive, declared or not, gets its arguments unwrapped, and its result v becomes Good(v).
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

// call is the rule
//
//	(define (f x₁ … xₙ) body)   [x₁ ↦ r₁, …] ⊢ body ⇓ r
//	─────────────────────────────────────────────────── Call
//	                  f(r₁, …, rₙ) ⇓ r
//
// Its result may be pending.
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
	return m.tail(f.Body, m.bindAll(outer, f.Params, args))
}

// antiDo is the rules
//
//	ρ ⊢ eᵢ ⇓ Good(vᵢ)   ρ[x₁ ↦ v₁, …] ⊢ body ⇓ v, in bare mode   Good(v) is sound
//	───────────────────────────────────────────────────────────────────────────── Anti-Do
//	                   ρ ⊢ (anti-do ([x₁ e₁] …) body) ⇓ Good(v)
//
// Anti-Do-Bad: it stops at a Bad eᵢ, as an application does.
func (m *evaluator) antiDo(e *ast.AntiDo, ρ *env) (value, *exception) {
	args, stopped, err := m.arguments(e.Args, ρ, true)
	a := attempt{"anti-do", args}
	switch {
	case err != nil:
		return nil, err
	case stopped != nil:
		return m.badArg(a.op, stopped), nil
	}
	r, err := m.onBareValues(a, func(bare []value) (value, *exception) { return m.tail(e.Body, m.bindAll(ρ, e.Params, bare)) })
	if err != nil {
		return nil, err
	}
	if alert, err := m.invariant(a, r); alert != nil || err != nil {
		return alert, err
	}
	return r, nil
}
