package eval

import (
	"github.com/unwind-lang/unwind/internal/trace"
	"github.com/unwind-lang/unwind/lang/extort/internal/tree"
	"github.com/unwind-lang/unwind/lang/extort/internal/tree/group"
	"github.com/unwind-lang/unwind/semantics"
)

// A failure is a result that is no value: err, a raised value, or a limit.
type failure struct {
	at semantics.Span
	// complaint is followed by the culprit, if there is one.
	complaint         string
	culprit           value
	isRaised, isLimit bool
	// rule is that of the next judgement that the failure ends.
	rule *trace.Rule
}

var (
	typeError  = rule(group.Booleans, "Type-Error", "ρ ⊢ ei ⇓ vi", "some vi is not of the kind that op takes").Gives("ρ ⊢ (op e1 … en) ⇓ err", trace.Raises)
	rangeError = rule(group.Characters, "Range-Error", "ρ ⊢ ei ⇓ vi", "some vi is outside the range that op takes").Gives("ρ ⊢ (op e1 … en) ⇓ err", trace.Raises)
	propagate  = rule(group.Always, "Propagate", "a premise gives r, which is no value, and no other rule takes that").Gives("ρ ⊢ e ⇓ r", trace.Minor)
)

func fail(e *tree.Expr, by *trace.Rule, complaint string, culprit value) *failure {
	return &failure{at: e.Span, complaint: complaint, culprit: culprit, rule: by}
}

func unmet(e *tree.Expr, by *trace.Rule, demand string, v value) *failure {
	return fail(e, by, e.Name+" expects "+demand+", but got ", v)
}

func limit(e *tree.Expr, reason string) *failure {
	return &failure{at: e.Span, complaint: reason, isLimit: true}
}

func (m *evaluator) report(f *failure) semantics.Report {
	const mostBytes = 200
	if f.isLimit {
		return semantics.Report{Stderr: f.at.Diagnose(f.complaint), Exit: 3}
	}
	m.Conclude(propagate, f, true)
	m.Write("err\n")
	return semantics.Report{Stderr: f.at.Diagnose(f.complaint + m.show(f.culprit, mostBytes)), Exit: 1}
}

var raise = rule(group.Exceptions, "Raise", "ρ ⊢ e ⇓ v").Gives("ρ ⊢ (raise e) ⇓ raise v", trace.Raises)

func raised(e *tree.Expr, by *trace.Rule, v value) *failure {
	return &failure{at: e.Span, complaint: "no handler takes the raised value ", culprit: v, isRaised: true, rule: by}
}

const (
	handlers     = "ρ ⊢ (with-handlers ([e1 e2] …) e) ⇓ "
	installed    = "ρ ⊢ e1 ⇓ p"
	installedToo = "ρ ⊢ e2 ⇓ h"
	arrives      = "ρ ⊢ e ⇓ raise v"
)

var (
	handleValue = rule(group.Exceptions, "Handle-Value", installed, installedToo, "ρ ⊢ e ⇓ v").Gives(handlers + "v")
	handleCatch = rule(group.Exceptions, "Handle-Catch", installed, installedToo, arrives, "(p v) ⇓ w", "(h v) ⇓ r", "‹p› is the first predicate that is true of ‹v›").
			Gives(handlers+"r", trace.Chooses)
	handlePass  = rule(group.Exceptions, "Handle-Pass", installed, installedToo, arrives, "(p v) ⇓ #f", "no clause takes v").Gives(handlers+"raise v", trace.Raises)
	handleError = rule(group.Exceptions, "Handle-Error", installed, installedToo, arrives, "p or h is no procedure").Gives(handlers+"err", trace.Raises)
)

func (m *evaluator) withHandlers(e *tree.Expr, ρ *env) (value, *failure) {
	var pairs [][]value
	for _, c := range e.Clauses {
		pair, failed := m.evalAll([]*tree.Expr{c.Test, c.Body}, ρ)
		if failed != nil {
			return nil, failed
		}
		pairs = append(pairs, pair)
	}
	outer := m.Install(func() (clauses []trace.Clause) {
		for _, c := range e.Clauses {
			clauses = append(clauses, trace.Clause{Keyword: "with-handlers", Heading: c.Span})
		}
		return clauses
	})
	v, failed := m.eval(e.Body, ρ)
	switch m.SetHandlers(outer); {
	case failed == nil:
		m.By(handleValue)
		return v, nil
	case failed.isRaised:
		return m.handle(e, pairs, failed.culprit)
	}
	return nil, failed
}

// handle offers a raised value to each predicate and handler in turn.
func (m *evaluator) handle(e *tree.Expr, pairs [][]value, v value) (value, *failure) {
	for i, pair := range pairs {
		for _, procedure := range pair {
			if _, ok := procedure.(*closure); !ok {
				return nil, fail(e, handleError, "with-handlers expects a procedure, but got ", procedure)
			}
		}
		takes, failed := m.call(e, pair[0], []value{v})
		m.next.site = e.Clauses[i].Test.Span // its result is not that of the whole form
		if takes, failed = m.finish(takes, failed); failed != nil {
			return nil, failed
		}
		if takes != false {
			m.ByAt(e.Clauses[i].Span, handleCatch, pair[0], v)
			return m.call(e, pair[1], []value{v})
		}
	}
	return nil, raised(e, handlePass, v)
}
