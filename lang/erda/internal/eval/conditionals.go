package eval

import "github.com/unwind-lang/unwind/lang/erda/internal/ast"

// conditional is the rules
//
//	ρ ⊢ c ⇓ Good(v)   v is not #f   ρ ⊢ t ⇓ r
//	───────────────────────────────────────── If-True
//	            ρ ⊢ (if c t e) ⇓ r
//
// If-False: if v is #f, then e gives the result. In bare mode, v is the result of c itself.
func (m *evaluator) conditional(e *ast.If, ρ *env) (value, *exception) {
	test, err := m.eval(e.Test, ρ)
	if err == nil && !e.Bare {
		if b, isBad := test.(*bad); isBad {
			return m.badTest(e, b, ρ)
		}
		test, err = unwrap("if", test)
	}
	switch {
	case err != nil:
		return nil, err
	case test == false:
		return m.tail(e.Else, ρ)
	}
	return m.tail(e.Then, ρ)
}

// badTest is the rules
//
//	            ρ ⊢ c ⇓ b   b is Bad
//	─────────────────────────────────────────── If-Bad
//	ρ ⊢ (if c t e) ⇓ (Bad bad-arg monadic-if)←b
//
// Cleanup: a #:cleanup part then runs, with value bound to that result, which stays the result.
func (m *evaluator) badTest(e *ast.If, test *bad, ρ *env) (value, *exception) {
	r := m.badArg(e.Op, test)
	if e.Cleanup == nil {
		return r, nil
	}
	_, err := m.finish(m.recoverWith(e.Cleanup, r, ρ))
	return r, err
}

// Block-When: a block goes on past [#:when c #:let x e], with x bound to the result of (if c e x).
//
// Block-Bad: if c is Bad, the block ends there, as an if would.
func (m *evaluator) blockWhen(e *ast.Guard, ρ *env) (value, *exception) {
	if b, isBad := m.binding(ρ, &e.Test.Binder).value.(*bad); isBad {
		return m.badArg(e.Op, b), nil
	}
	return m.tail(e.Body, ρ)
}
