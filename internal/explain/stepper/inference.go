package stepper

import (
	"github.com/unwind-lang/unwind/internal/explain/derive"
	"github.com/unwind-lang/unwind/internal/explain/notation"
	"github.com/unwind-lang/unwind/semantics"
	"github.com/unwind-lang/unwind/smallstep"
)

// unknown is the result that later steps will find.
const unknown = "r"

// inference returns the big-step rule that a step is part of. The operands of the redex are results
// already, so each has a premise that says so. What the redex has become has the last, unless it is a result too.
func (x *explainer) inference(focus smallstep.Focus, redex, result semantics.Term) *derive.Applied {
	brief := func(n notation.Notation, e semantics.Term) string { return notation.Abridge(n.Term(e), mostInValues) }
	before, after, rule := x.folding(x.earlier, premiseRoom), x.within(premiseRoom), &derive.Applied{Name: x.event.Rule}
	var operands []string
	for _, part := range semantics.Parts(redex) {
		if len(operands) == mostListed || !isResult(part) || focus.Signal == semantics.Normal && len(operands) == len(focus.Values) {
			break
		}
		text := brief(x.folding(x.earlier, operandRoom), part)
		gives := text
		if x.event.Calls && operands == nil {
			text, gives = brief(before, part), brief(before, notation.Function(focus.Values[0].(*semantics.Closure)))
		}
		operands, rule.Premises = append(operands, text), append(rule.Premises, derive.Evaluates(text, gives))
		if !isValue(part) {
			break
		}
	}
	if called, ok := result.(*semantics.Called); ok && x.event.Calls {
		result = called.Body
	}
	gives := brief(after, result)
	if lit, ok := result.(*semantics.Lit); ok && x.event.Partial {
		written := gives
		if gives = brief(after, notation.Function(lit.Value.(*semantics.Closure))); gives != written {
			rule.Conditions = []string{"that function is written " + written}
		}
	}
	if rest := gives; evaluatesMore(rule.Name) && !x.event.Partial {
		if !isValue(result) {
			gives = unknown
		}
		rule.Premises = append(rule.Premises, derive.Evaluates(rest, gives))
	} else if !isResult(result) {
		gives, rule.Premises = unknown, append(rule.Premises, derive.Evaluates(rest, unknown))
	}
	// The machine shows the test of a loop in a conditional, but the rule is about the loop.
	if loop, ok := focus.Term.(*semantics.While); ok && (rule.Name == semantics.RuleWhileTrue || rule.Name == semantics.RuleWhileFalse) {
		redex, rule.Premises[0] = loop, derive.Evaluates(brief(before, loop.Cond), operands[0])
	}
	rule.Conclusion = derive.Evaluates(brief(before, redex), gives)
	if p, ok := focus.Term.(*semantics.Primitive); ok && focus.Signal == semantics.Normal && len(operands) == len(p.Args) {
		rule.Conditions = derive.PrimitiveConditions(x.notation, p, rule.Name, operands, gives)
	}
	return rule
}

// evaluatesMore reports whether a rule has a premise after those for its operands.
func evaluatesMore(rule string) bool {
	switch rule {
	case semantics.RuleApply, semantics.RuleLet, semantics.RuleLetRec, semantics.RuleIfTrue, semantics.RuleIfFalse, semantics.RuleSeq, semantics.RuleTryCatch:
		return true
	}
	return false
}

// isResult reports whether e is a value, or the Raise or Return of one.
func isResult(e semantics.Term) bool {
	switch e := e.(type) {
	case *semantics.Raise:
		return isValue(e.Exn)
	case *semantics.Return:
		return isResult(e.Result)
	}
	return isValue(e)
}
