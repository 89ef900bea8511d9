package d

import (
	"slices"

	"github.com/unwind-lang/unwind/internal/typing"
	"github.com/unwind-lang/unwind/props/internal/family"
	s "github.com/unwind-lang/unwind/semantics"
)

// This file has the mistakes that checkers and inferencers share. Each is a variation on the typing rules.

type (
	checker   = typing.Checker
	judgement = typing.Judgement
	variation = typing.Variation
	// usualType takes a step as the right rules would.
	usualType = func() *typing.Type
	// A retyping gives the type of a judgement.
	retyping = func(c *checker, j *judgement, usual usualType) *typing.Type
)

func typeMistake(id, feature, sentence string, variations ...variation) family.Mistake {
	return family.Mistake{ID: id, Feature: feature, Sentence: sentence, Typing: variations}
}

func arbitrary(m family.Mistake) family.Mistake {
	m.Arbitrary = true
	return m
}

func inRule(rule string, change retyping) variation {
	return variation{Rule: func(c *checker, j *judgement, usual usualType) *typing.Type {
		if j.Rule.Name != rule {
			return usual()
		}
		return change(c, j, usual)
	}}
}

// inPremise changes the premise at an index of a rule.
func inPremise(rule string, index int, change retyping) variation {
	return variation{Rule: func(c *checker, j *judgement, usual usualType) *typing.Type {
		if j.Parent == nil || j.Parent.Rule.Name != rule || len(j.Parent.Premises) != index+1 {
			return usual()
		}
		return change(c, j, usual)
	}}
}

// concluding keeps the premises of a rule, and changes the type that it gives.
func concluding(rule string, change func(j *judgement, right *typing.Type) *typing.Type) variation {
	return inRule(rule, func(_ *checker, j *judgement, usual usualType) *typing.Type { return change(j, usual()) })
}

func premiseType(index int) func(*judgement, *typing.Type) *typing.Type {
	return func(j *judgement, _ *typing.Type) *typing.Type { return j.Premises[index].Type }
}

// under changes the environment of a premise.
func under(rule string, index int, environment func(j *judgement) *typing.Env) variation {
	return inPremise(rule, index, func(_ *checker, j *judgement, usual usualType) *typing.Type {
		j.Env = environment(j)
		return usual()
	})
}

// unvisited gives a type that fits anywhere, and uncompared does so after it has checked the term.
func unvisited(c *checker, _ *judgement, _ usualType) *typing.Type {
	if c.Infers {
		return c.Fresh()
	}
	return typing.Bottom
}

func uncompared(c *checker, j *judgement, usual usualType) *typing.Type {
	usual()
	return unvisited(c, j, usual)
}

// overlooking lets two types that do not match pass, if a test holds of them.
func overlooking(test func(a, b *typing.Type) bool) variation {
	return variation{Match: func(_ *checker, a, b *typing.Type, usual usualType) *typing.Type {
		if t := usual(); t != nil || !test(a, b) {
			return t
		}
		return a
	}}
}

// comparingOnly compares just one part of two arrows.
func comparingOnly(part int) variation {
	return variation{Match: func(c *checker, a, b *typing.Type, usual usualType) *typing.Type {
		if a.Kind != typing.ArrowKind || b.Kind != typing.ArrowKind || a == b {
			return usual()
		}
		parts := slices.Clone(a.Parts)
		if parts[part] = c.Match(a.Parts[part], b.Parts[part]); parts[part] == nil {
			return nil
		}
		return typing.Arrow(parts[0], parts[1])
	}}
}

var infixRules = []struct{ rule, id, operand string }{{"+", "plus", "Int"}, {"-", "minus", "Int"}, {"=", "equal", "Int"}, {"And", "and", "Bool"}, {"Or", "or", "Bool"}}

func (d dialect) typeMistakes() (all []family.Mistake) {
	for _, op := range infixRules {
		for i, side := range []string{"left", "right"} {
			sentence := "The " + side + " operand of " + op.rule + " may have any type; it must be " + op.operand + "."
			all = append(all, typeMistake(op.id+"-"+side+"-unchecked", "", sentence, inPremise(op.rule, i, uncompared)))
		}
	}
	all = slices.Concat(all, formTypeMistakes(), scopeTypeMistakes())
	if d.has(annotations) {
		return slices.Concat(all, checkingMistakes(), comparisonMistakes(), bottomMistakes())
	}
	return slices.Concat(all, equationMistakes(), solvingMistakes())
}

func formTypeMistakes() []family.Mistake {
	anyEqualTypes := func(c *checker, j *judgement, _ usualType) *typing.Type {
		operands := s.Parts(j.Term)
		if a, b := c.Type(j.Env, operands[0]), c.Type(j.Env, operands[1]); c.Infers {
			c.Equate(j.Term, a, b)
		} else if c.Match(a, b) == nil {
			c.Fail(j.Term, "needs one type")
		}
		return typing.Bool
	}
	return []family.Mistake{
		typeMistake("not-unchecked", "", "The operand of Not may have any type; it must be Bool.", inPremise("Not", 0, uncompared)),
		typeMistake("equal-any-type", "", "= takes any two operands of one type; both must be Int.", inRule("=", anyEqualTypes)),
		typeMistake("equal-gives-int", "", "a = b has type Int; it has type Bool.", concluding("=", func(*judgement, *typing.Type) *typing.Type { return typing.Int })),
		typeMistake("condition-unchecked", "", "The condition of an If may have any type; it must be Bool.", inPremise("If", 0, uncompared)),
		typeMistake("branches-not-compared", "", "An If has the type of its Then branch, whatever that of its Else branch is; the two must agree.", inPremise("If", 2, uncompared)),
		typeMistake("argument-unchecked", functions, "A function takes an argument of any type; it must be that of the parameter.", inPremise("Application", 1, uncompared)),
		typeMistake("arrow-reversed", functions, "The type of a function has its result before the arrow; the parameter comes first.",
			concluding("Function", func(_ *judgement, t *typing.Type) *typing.Type { return typing.Arrow(t.Parts[1], t.Parts[0]) })),
		typeMistake("let-rec-result-unchecked", recursion, "The type of a recursive function's body is not compared with its result type.", inPremise("Let Rec", 0, uncompared)),
		typeMistake("let-rec-body-unvisited", recursion, "The body of a recursive function is not checked at all; it must have the function's result type.", inPremise("Let Rec", 0, unvisited)),
		typeMistake("arrow-parameters-not-compared", functions, "Two function types agree if their results do; their parameters must agree too.", comparingOnly(1)),
		typeMistake("arrow-results-not-compared", functions, "Two function types agree if their parameters do; their results must agree too.", comparingOnly(0)),
	}
}

func scopeTypeMistakes() []family.Mistake {
	outermost := func(_ *checker, j *judgement, usual usualType) *typing.Type {
		for _, b := range j.Env.Bindings() {
			if b.Name == j.Term.(*s.Var).Name {
				return b.Type
			}
		}
		return usual()
	}
	unboundFits := func(c *checker, j *judgement, usual usualType) *typing.Type {
		if c.Lookup(j.Env, j.Term.(*s.Var).Name) == nil {
			return unvisited(c, j, usual)
		}
		return usual()
	}
	return []family.Mistake{
		typeMistake("outermost-binding", "", "A name that is bound twice has the type of its outermost binding; the innermost one counts.", inRule("Hypothesis", outermost)),
		arbitrary(typeMistake("unbound-accepted", "", "An unbound variable is given a type; it is an error.", inRule("Hypothesis", unboundFits))),
		typeMistake("function-forgets-environment", functions, "The body of a function sees only its parameter; it also sees the variables around it.",
			under("Function", 0, func(j *judgement) *typing.Env { return &typing.Env{Name: j.Env.Name, Type: j.Env.Type} })),
		typeMistake("let-rec-not-recursive", recursion, "A recursive function is not in the environment of its own body.",
			under("Let Rec", 0, func(j *judgement) *typing.Env { return j.Parent.Env.With(j.Env.Name, j.Env.Type) })),
		typeMistake("let-rec-parameter-escapes", recursion, "The parameter of a Let Rec is still bound after In; only the function is.",
			under("Let Rec", 1, func(j *judgement) *typing.Env { return j.Parent.Premises[0].Env })),
	}
}
