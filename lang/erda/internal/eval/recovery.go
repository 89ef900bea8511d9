package eval

import (
	"slices"

	"github.com/unwind-lang/unwind/lang/erda/internal/ast"
)

func (m *evaluator) recoverWith(clause *ast.Recovery, b *bad, ρ *env) (value, *exception) {
	return m.tail(clause.Body, m.bind(ρ, &clause.Value.Binder, b))
}

// Try-Good: if the body of a try or a default gives a result that is not Bad, that is the result.
func (m *evaluator) try(e *ast.Try, ρ *env) (value, *exception) {
	r, err := m.eval(e.Body, ρ)
	switch b, isBad := r.(*bad); {
	case err != nil || !isBad:
		return r, err
	case e.IsDefault:
		return m.fallBack(e, ρ)
	default:
		return m.catch(e, b, ρ)
	}
}

// fallBack is the rule
//
//	ρ ⊢ e ⇓ b   b is Bad   ρ ⊢ f ⇓ r
//	──────────────────────────────── Default
//	     ρ ⊢ (default e f) ⇓ r
func (m *evaluator) fallBack(e *ast.Try, ρ *env) (value, *exception) {
	return m.tail(e.Otherwise.Body, ρ)
}

// catch is the rules
//
//	ρ ⊢ e ⇓ b   the first clause that names the origin of b, or else _, has the body c   ρ[value ↦ b] ⊢ c ⇓ r
//	───────────────────────────────────────────────────────────────────────────────────────────────────────── Try-Catch
//	                                        ρ ⊢ (try e #:catch …) ⇓ r
//
// Try-Pass: with no such clause, the result is b.
func (m *evaluator) catch(e *ast.Try, b *bad, ρ *env) (value, *exception) {
	name, isSymbol := m.origin(b).name.(symbol)
	for _, clause := range e.Clauses {
		if isSymbol && slices.Contains(clause.Alerts, string(name)) {
			return m.recoverWith(clause, b, ρ)
		}
	}
	if e.Otherwise != nil {
		return m.recoverWith(e.Otherwise, b, ρ)
	}
	return b, nil
}

// origin follows the Bad arguments, and not the causes, to the end.
func (m *evaluator) origin(b *bad) *bad {
	for ; b.arg != nil; b = b.arg {
		m.Spend(1)
	}
	return b
}

// onAlert is the rule
//
//	 ρ ⊢ (f e …) ⇓ b   b is Bad   ρ[value ↦ b] ⊢ c ⇓ r
//	─────────────────────────────────────────────────── On-Alert
//	ρ ⊢ (f e …) ⇓ r, in the reach of the clause [(f) c]
func (m *evaluator) onAlert(e *ast.Apply, ρ *env) (value, *exception) {
	r, err := m.finish(m.steps(e, ρ))
	if b, isBad := r.(*bad); err == nil && isBad {
		return m.recoverWith(e.Recovery, b, ρ)
	}
	return r, err
}
