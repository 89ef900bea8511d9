package eval

import "github.com/unwind-lang/unwind/lang/erda/internal/ast"

// alert is the Bad value that ends an attempt. The result and the cause may be nil.
func (m *evaluator) alert(a attempt, name string, result value, cause *bad) value {
	return m.fail(bad{name: symbol(name), op: a.op, args: a.args, value: result, cause: cause})
}

// preconditions is the rules
//
//	   [x₁ ↦ r₁, …] ⊢ test fires, and no earlier one does
//	─────────────────────────────────────────────────────── Pre-Alert
//	(f r₁ … rₙ) ⇓ (Bad name f r₁ … rₙ), and f is not called
//
// Pre-Undecided: if the test gives a Bad value b, the result is (Bad bad-precond f r₁ … rₙ)⇐b.
func (m *evaluator) preconditions(sig *ast.Signature, a attempt) (value, *exception) {
	if len(sig.Pre) == 0 {
		return nil, nil
	}
	return m.firstAlert(sig.Pre, m.bindAll(nil, sig.Params, a.args), a, "bad-precond", nil)
}

// postconditions is the rules
//
//	f(r₁, …, rₙ) ⇓ r   [x₁ ↦ r₁, …, value ↦ r] ⊢ test fires, and no earlier one does
//	──────────────────────────────────────────────────────────────────────────────── Post-Alert
//	                     (f r₁ … rₙ) ⇓ (Bad name«r» f r₁ … rₙ)
//
// Post-Undecided: if the test gives a Bad value b, the result is (Bad bad-postcond«r» f r₁ … rₙ)⇐b.
func (m *evaluator) postconditions(sig *ast.Signature, a attempt, r value) (value, *exception) {
	if len(sig.Post) == 0 {
		return nil, nil
	}
	return m.firstAlert(sig.Post, m.bind(m.bindAll(nil, sig.Params, a.args), &sig.Value.Binder, r), a, "bad-postcond", r)
}

// firstAlert tests clauses in the order written. It gives nil if all of them pass.
func (m *evaluator) firstAlert(clauses []*ast.Condition, ρ *env, a attempt, undecided string, result value) (value, *exception) {
	for _, clause := range clauses {
		test, err := m.eval(clause.Test, ρ)
		if err != nil {
			return nil, err
		}
		decide := m.when
		if clause.Unless {
			decide = m.unless
		}
		switch fires, cause, err := decide("the test of the alert "+clause.Name, test); {
		case err != nil:
			return nil, err.within(clause.Test)
		case cause != nil:
			return m.alert(a, undecided, result, cause), nil
		case fires:
			return m.alert(a, clause.Name, result, nil), nil
		}
	}
	return nil, nil
}

// Test-When: a -when test fires on Good(#t) and passes on Good(#f). Any other Good value throws, but in erda/cxx it fires.
func (m *evaluator) when(who string, test value) (fires bool, cause *bad, err *exception) {
	if b, isBad := test.(*bad); isBad {
		return false, b, nil
	}
	v, err := unwrap(who, test)
	if err == nil && !m.cxx && !is[bool](v) {
		err = throw(failure, who+": expected a boolean, given", v)
	}
	return v != false, nil, err
}

// Test-Unless: an -unless test fires on Good(#f) and passes on any other Good value. A Bad one stops monadic-not.
func (m *evaluator) unless(who string, test value) (fires bool, cause *bad, err *exception) {
	switch test := test.(type) {
	case *bad:
		return false, m.badArg("monadic-not", test), nil
	case *good:
		return test.bare == false, nil, nil
	}
	return false, nil, throw(failure, who+": expected a wrapped value, given", test)
}

// onThrow is the rule
//
//	f(r₁, …, rₙ) throws x   [name on-throw p] is the first clause whose p accepts x
//	─────────────────────────────────────────────────────────────────────────────── On-Throw
//	                       (f r₁ … rₙ) ⇓ (Bad name f r₁ … rₙ)
func (m *evaluator) onThrow(sig *ast.Signature, a attempt, x *exception) (value, *exception) {
	for _, clause := range sig.OnThrow {
		if x.isA(clause.Class) {
			return m.alert(a, clause.Name, nil, nil), nil
		}
	}
	return nil, x
}
