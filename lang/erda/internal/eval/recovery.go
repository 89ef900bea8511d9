package eval

import (
	"slices"

	"github.com/unwind-lang/unwind/internal/trace"
	"github.com/unwind-lang/unwind/lang/erda/internal/ast"
)

func (m *evaluator) recoverWith(clause *ast.Recovery, b *bad, ρ *env) (value, *exception) {
	return m.tail(clause.Body, m.bind(ρ, &clause.Value.Binder, b))
}

var (
	tryGood     = rule("Try-Good", "ρ ⊢ e ⇓ r", "‹r› is not Bad").Gives("ρ ⊢ (try e #:catch …) ⇓ r")
	defaultGood = rule("Default-Good", "ρ ⊢ e1 ⇓ r", "‹r› is not Bad").Gives("ρ ⊢ (default e1 e2) ⇓ r")
	defaultBad  = rule("Default", "ρ ⊢ e1 ⇓ b", "ρ ⊢ e2 ⇓ r").Gives("ρ ⊢ (default e1 e2) ⇓ r", trace.Chooses)
)

func (m *evaluator) try(e *ast.Try, ρ *env) (value, *exception) {
	outer := m.Install(func() []trace.Clause { return tryClauses(e) })
	r, err := m.eval(e.Body, ρ)
	m.SetHandlers(outer)
	switch b, isBad := r.(*bad); {
	case err != nil:
		return nil, err
	case !isBad:
		m.By(either(e.IsDefault, defaultGood, tryGood), r)
		return r, nil
	case e.IsDefault:
		m.By(defaultBad)
		return m.tail(e.Otherwise.Body, ρ)
	default:
		return m.catch(e, b, ρ)
	}
}

var (
	tryCatch = rule("Try-Catch", "ρ ⊢ e ⇓ b", "ρ[value ↦ b] ⊢ c ⇓ r", "the Bad value began as ‹name›", "‹[(name …) c]› is the first clause that takes that").
			Gives("ρ ⊢ (try e #:catch …) ⇓ r", trace.Chooses)
	catchPass = rule("Catch-Pass", "the Bad value began as ‹name›, which the clause does not list").Gives("‹[(alert …) c]› on ‹b› ⇓ passed")
	tryPass   = rule("Try-Pass", "ρ ⊢ e ⇓ b", "no clause takes ‹name›, as which the Bad value began").Gives("ρ ⊢ (try e #:catch …) ⇓ b")
)

func (m *evaluator) catch(e *ast.Try, b *bad, ρ *env) (value, *exception) {
	origin, taken := m.origin(b).name, e.Otherwise
	for _, clause := range e.Clauses {
		if name, isSymbol := origin.(symbol); isSymbol && slices.Contains(clause.Alerts, string(name)) {
			taken = clause
			break
		}
		m.Note(clause.Heading, catchPass, catchClause(clause), b, origin)
	}
	if taken == nil {
		m.By(tryPass, origin)
		return b, nil
	}
	m.ByAt(taken.Heading, tryCatch, origin, catchClause(taken))
	return m.recoverWith(taken, b, ρ)
}

// origin follows the Bad arguments, and not the causes, to the end.
func (m *evaluator) origin(b *bad) *bad {
	for ; b.arg != nil; b = b.arg {
		m.Spend(1)
	}
	return b
}

var onAlertBody = rule("On-Alert-Body", "ρ ⊢ body ⇓ r", "the clauses reach the applications that are written in the body").
	Gives("ρ ⊢ (on-alert ([(f …) c] …) body) ⇓ r", trace.Minor)

// onAlertBody has only the reader to tell, since each application knows its clause.
func (m *evaluator) onAlertBody(e *ast.OnAlert, ρ *env) (value, *exception) {
	m.By(onAlertBody)
	m.Install(func() []trace.Clause { return onAlertClauses(e) })
	return m.tail(e.Body, ρ)
}

var onAlert = rule("On-Alert", "ρ ⊢ (f e …) ⇓ b", "ρ[value ↦ b] ⊢ c ⇓ r", "‹[(f …) c]› is the nearest clause that names ‹f›").
	Gives("ρ ⊢ (f e …) ⇓ r", trace.Chooses)

func (m *evaluator) onAlert(e *ast.Apply, ρ *env) (value, *exception) {
	m.Install(func() []trace.Clause { return []trace.Clause{onAlertClause(e.Recovery)} })
	r, err := m.finish(m.steps(e, ρ))
	if b, isBad := r.(*bad); err == nil && isBad {
		m.Reopen(b)
		m.ByAt(e.Recovery.Heading, onAlert, onAlertClause(e.Recovery), trace.Word(e.Op))
		return m.recoverWith(e.Recovery, b, ρ)
	}
	return r, err
}
