package eval

import (
	"github.com/unwind-lang/unwind/internal/trace"
	"github.com/unwind-lang/unwind/lang/erda/internal/ast"
)

// alert is the Bad value that ends an attempt. The result and the cause may be nil.
func (m *evaluator) alert(a attempt, name string, result value, cause *bad) value {
	return m.fail(bad{name: symbol(name), op: a.op, args: a.args, value: result, cause: cause})
}

// A stage is the time before a call or the time after it: its rules, and the alert of a test that cannot decide.
type stage struct {
	fires, undecided *trace.Rule
	undecidedAlert   string
}

var before = stage{
	rule("Pre-Alert", "ρ ⊢ ei ⇓ ri", "[x1 ↦ r1, …] ⊢ test ⇓ t", "‹name› is the first pre-condition to fire, so ‹f› is not called").
		Gives("ρ ⊢ (f e1 … en) ⇓ (Bad name f r1 … rn)", trace.Raises),
	rule("Pre-Undecided", "ρ ⊢ ei ⇓ ri", "[x1 ↦ r1, …] ⊢ test ⇓ b", "the test of ‹name› is Bad, so ‹f› is not called").
		Gives("ρ ⊢ (f e1 … en) ⇓ (Bad bad-precond f r1 … rn)⇐b", trace.Raises),
	"bad-precond",
}

func (m *evaluator) preconditions(sig *ast.Signature, a attempt) (value, *exception) {
	if len(sig.Pre) == 0 {
		return nil, nil
	}
	return m.firstAlert(sig.Pre, m.bindAll(nil, sig.Params, a.args), a, &before, nil)
}

var after = stage{
	rule("Post-Alert", "ρ ⊢ ei ⇓ ri", "(f r1 … rn) ⇓ r", "[x1 ↦ r1, …, value ↦ r] ⊢ test ⇓ t", "‹name› is the first post-condition of ‹f› to fire").
		Gives("ρ ⊢ (f e1 … en) ⇓ (Bad name«r» f r1 … rn)", trace.Raises),
	rule("Post-Undecided", "ρ ⊢ ei ⇓ ri", "(f r1 … rn) ⇓ r", "[x1 ↦ r1, …, value ↦ r] ⊢ test ⇓ b", "the test of ‹name›, a post-condition of ‹f›, is Bad").
		Gives("ρ ⊢ (f e1 … en) ⇓ (Bad bad-postcond«r» f r1 … rn)⇐b", trace.Raises),
	"bad-postcond",
}

func (m *evaluator) postconditions(sig *ast.Signature, a attempt, r value) (value, *exception) {
	if len(sig.Post) == 0 {
		return nil, nil
	}
	return m.firstAlert(sig.Post, m.bind(m.bindAll(nil, sig.Params, a.args), &sig.Value.Binder, r), a, &after, r)
}

// firstAlert tests clauses in the order written. It gives nil if all of them pass.
func (m *evaluator) firstAlert(clauses []*ast.Condition, ρ *env, a attempt, s *stage, result value) (value, *exception) {
	for _, clause := range clauses {
		test, err := m.eval(clause.Test, ρ)
		if err != nil {
			return nil, err
		}
		decide := m.when
		if clause.Unless {
			decide = m.unless
		}
		switch fires, cause, err := decide(clause, test); {
		case err != nil:
			return nil, err.within(clause.Test)
		case cause != nil:
			m.By(s.undecided, trace.Word(clause.Name), trace.Word(a.op))
			return m.alert(a, s.undecidedAlert, result, cause), nil
		case fires:
			m.By(s.fires, trace.Word(clause.Name), trace.Word(a.op))
			return m.alert(a, clause.Name, result, nil), nil
		}
	}
	return nil, nil
}

var (
	// In erda/cxx, any other Good value fires too.
	testWhen   = rule("Test-When", "a -when alert fires on (Good #t), and passes on (Good #f)").Gives("the alert ‹name› on ‹t› ⇓ ‹verdict›")
	testUnless = rule("Test-Unless", "an -unless alert fires on (Good #f), and passes on any other Good value").Gives("the alert ‹name› on ‹t› ⇓ ‹verdict›")
	testBad    = rule("Test-Bad", "an -unless alert negates its test").Gives("the alert ‹name› on ‹b› ⇓ ‹(Bad bad-arg monadic-not)←b›", trace.Raises)
	testError  = rule("Test-Error", "the test of an alert gives a bare value, or that of a -when alert a Good value that is no boolean").
			Gives("ρ ⊢ (f e1 … en) ⇓ throw x", trace.Raises)
)

func (m *evaluator) when(c *ast.Condition, test value) (fires bool, cause *bad, err *exception) {
	if b, isBad := test.(*bad); isBad {
		return false, b, nil
	}
	who := "the test of the alert " + c.Name
	switch v, err := unwrap(who, test); {
	case err != nil:
		return false, nil, err.by(testError)
	case !m.cxx && !is[bool](v):
		return false, nil, throw(failure, who+": expected a boolean, given", v).by(testError)
	default:
		return m.verdict(testWhen, c, test, v != false), nil, nil
	}
}

func (m *evaluator) unless(c *ast.Condition, test value) (fires bool, cause *bad, err *exception) {
	switch test := test.(type) {
	case *bad:
		cause = m.badArg("monadic-not", test)
		m.Note(c.Test.Place(), testBad, trace.Word(c.Name), test, cause)
		return false, cause, nil
	case *good:
		return m.verdict(testUnless, c, test, test.bare == false), nil, nil
	}
	return false, nil, throw(failure, "the test of the alert "+c.Name+": expected a wrapped value, given", test).by(testError)
}

func (m *evaluator) verdict(by *trace.Rule, c *ast.Condition, test value, fires bool) bool {
	if m.Tracer != nil {
		m.Note(c.Test.Place(), by, trace.Word(c.Name), test, either[trace.Word](fires, "fires", "passes"))
	}
	return fires
}

var (
	onThrow = rule("On-Throw", "ρ ⊢ ei ⇓ ri", "(f r1 … rn) ⇓ throw x", "‹[name on-throw p]› is the first clause to accept ‹x›").
		Gives("ρ ⊢ (f e1 … en) ⇓ (Bad name f r1 … rn)", trace.Raises)
	onThrowPass = rule("On-Throw-Pass", "its predicate does not accept that exception").Gives("‹[name on-throw p]› on ‹x› ⇓ passed")
)

func (m *evaluator) onThrow(sig *ast.Signature, a attempt, x *exception) (value, *exception) {
	if mark := m.Mark(); len(sig.OnThrow) > 0 && x.rule != propagate { // the call has had no judgement to show it
		m.Open(m.Here(), hostError, a)
		m.end(mark, nil, x)
	}
	for _, clause := range sig.OnThrow {
		if x.isA(clause.Class) {
			m.By(onThrow, trace.Clause{Heading: clause.Span}, thrown{x})
			return m.alert(a, clause.Name, nil, nil), nil
		}
		m.Note(clause.Span, onThrowPass, trace.Clause{Heading: clause.Span}, thrown{x})
	}
	return nil, x
}
