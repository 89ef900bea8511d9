package bigstep

import "github.com/unwind-lang/unwind/semantics"

// apply is the rules
//
//	e ⇒ Fun x̄ → b    ē ⇒ v̄    b[v̄/x̄] ⇒ r    r is no Return
//	────────────────────────────────────────────────────── Function Application
//	                      e(ē) ⇒ r
//
//	e ⇒ Fun x̄ → b    ē ⇒ v̄    b[v̄/x̄] ⇒ Return r
//	─────────────────────────────────────────── Appl. Return
//	                 e(ē) ⇒ r
//
// They have the same premises, and it hands back the last. Then endCall chooses between them.
func (p *process) apply(e *semantics.Apply, s *store) (semantics.Term, result, *store) {
	callee, s := p.premise(e.Fun, s)
	if !callee.isValue() {
		return nil, p.bubble(e, 0, callee), s
	}
	args, r, s := p.operands(e, 1, e.Args, s)
	if !r.isValue() {
		return nil, r, s
	}
	f, ok := callee.value.(*semantics.Closure)
	if !ok || f.Arity() != len(args) {
		return nil, p.wrongCall(e, callee.value), s
	}
	return &instance{Term: f.Fun.Body, names: f.Fun.Params, values: args, group: f.Group, calls: 1}, r, s
}

// endCall concludes a call from the result of its body.
func (p *process) endCall(body result) result {
	switch {
	case !body.isReturn():
		return p.by(semantics.RuleApply, body)
	case body.abrupt.returns == 1:
		return p.by(semantics.RuleApplyReturn, value(body.value))
	default: // Return (Return v) gives Return v
		return p.by(semantics.RuleApplyReturn, returned(body.value, body.abrupt.returns-1, body.abrupt.where))
	}
}

// wrongCall concludes a call of what is no function, or takes another number of arguments.
func (p *process) wrongCall(e *semantics.Apply, callee semantics.Value) result {
	switch given := semantics.Int(len(e.Args)); {
	case e.Faults == nil:
		panic(semantics.Unchecked(e, nil))
	case callee.Kind() != semantics.FunctionKind:
		return p.fault(e, &e.Faults.NotFunction, callee, given)
	default:
		return p.fault(e, &e.Faults.Arity, callee, given)
	}
}

// called finishes some calls whose innermost body has begun.
func (p *process) called(e *semantics.Called, s *store) (semantics.Term, result, *store) {
	return &instance{Term: e.Body, calls: e.Calls}, result{}, s
}
