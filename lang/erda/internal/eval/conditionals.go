package eval

import (
	"cmp"
	"strings"

	"github.com/unwind-lang/unwind/internal/trace"
	"github.com/unwind-lang/unwind/lang/erda/internal/ast"
)

// A choice is the rules of a form that tests c: for a true test, a false one and a Bad one.
type choice struct{ isTrue, isFalse, isBad *trace.Rule }

// choiceRules declares those. What a test leads to is an expression to evaluate, or else "⇓" and a result.
func choiceRules(name, form, ifTrue, ifFalse string) (c choice) {
	branch := func(name, next string, test ...string) *trace.Rule {
		if strings.HasPrefix(next, "⇓") {
			return rule(name, test...).Gives("ρ ⊢ "+form+" "+next, trace.Chooses)
		}
		return rule(name, append(test, "ρ ⊢ "+next+" ⇓ r")...).Gives("ρ ⊢ "+form+" ⇓ r", trace.Chooses)
	}
	c.isTrue = branch(name+"-True", ifTrue, "ρ ⊢ c ⇓ (Good v)", "‹v› is not #f")
	c.isFalse = branch(name+"-False", ifFalse, "ρ ⊢ c ⇓ (Good #f)")
	if name != "Block-When" { // a Bad test ends the whole block, by Block-Bad
		c.isBad = rule(name+"-Bad", "ρ ⊢ c ⇓ b", "the op is monadic-if, or monadic-if/cleanup in erda/sigma-rvm").
			Gives("ρ ⊢ "+form+" ⇓ (Bad bad-arg op)←b", trace.Raises)
	}
	return c
}

// choices are by the form that was written.
var choices = map[string]choice{
	"if":     choiceRules("If", "(if c e1 e2)", "e1", "e2"),
	"if-not": choiceRules("If-Not", "(if-not c e1 e2)", "e2", "e1"),
	"when":   choiceRules("When", "(when c body)", "body", "⇓ #<void>"),
	"unless": choiceRules("Unless", "(unless c body)", "⇓ #<void>", "body"),
	"and":    choiceRules("And", "(and c e …)", "(and e …)", "⇓ (Good #f)"),
	"or":     choiceRules("Or", "(or c e …)", "⇓ (Good v)", "(or e …)"),
	"cond":   choiceRules("Cond", "(cond [c e] clause …)", "e", "(cond clause …)"),
	"block":  choiceRules("Block-When", "[#:when c #:let x e]", "e", "x"),
}

func (m *evaluator) conditional(e *ast.If, ρ *env) (value, *exception) {
	rules := choices[cmp.Or(e.Form, "if")] // the library's have no form
	test, err := m.eval(e.Test, ρ)
	if err == nil && !e.Bare {
		if b, isBad := test.(*bad); isBad {
			m.By(rules.isBad)
			return m.badTest(e, b, ρ)
		}
		test, err = unwrap("if", test)
	}
	switch {
	case err != nil:
		return nil, err
	case test == false:
		m.ByAt(e.Span, rules.isFalse)
		return m.tail(e.Else, ρ)
	}
	m.ByAt(e.Span, rules.isTrue, test)
	return m.tail(e.Then, ρ)
}

var cleanup = rule("Cleanup", "ρ ⊢ (if c e1 e2) ⇓ b", "ρ[value ↦ b] ⊢ e ⇓ r", "the test was Bad, and the result stays as it is").
	Gives("ρ ⊢ (if c e1 e2 #:cleanup e) ⇓ b")

func (m *evaluator) badTest(e *ast.If, test *bad, ρ *env) (value, *exception) {
	r := m.badArg(e.Op, test)
	if e.Cleanup == nil {
		return r, nil
	}
	m.Reopen(r)
	m.By(cleanup)
	_, err := m.finish(m.recoverWith(e.Cleanup, r, ρ))
	return r, err
}

var blockBad = rule("Block-Bad", "ρ ⊢ c ⇓ b").Gives("ρ ⊢ (block … [#:when c #:let x e] …) ⇓ (Bad bad-arg monadic-if)←b", trace.Raises)

func (m *evaluator) blockWhen(e *ast.Guard, ρ *env) (value, *exception) {
	if b, isBad := m.binding(ρ, &e.Test.Binder).value.(*bad); isBad {
		m.By(blockBad)
		return m.badArg(e.Op, b), nil
	}
	return m.tail(e.Body, ρ)
}
