package d

import (
	"github.com/unwind-lang/unwind/internal/typing"
	"github.com/unwind-lang/unwind/props/internal/family"
	s "github.com/unwind-lang/unwind/semantics"
)

// This file has the mistakes of an inferencer: in gathering equations, and in solving them.

func equationMistakes() []family.Mistake {
	reversed := func(c *checker, _ *judgement, usual usualType) *typing.Type {
		t := usual()
		last := &c.Equations[len(c.Equations)-1]
		last.Right = typing.Arrow(last.Right.Parts[1], last.Right.Parts[0])
		return t
	}
	all := []family.Mistake{
		typeMistake("application-reversed", functions, "The equation for a b is ta = fresh -> tb; it is ta = tb -> fresh.", inRule("Application", reversed)),
		typeMistake("let-polymorphic", lets, "Each use of a name that Let binds may have a type of its own; all have one type.", inRule("Hypothesis", inferredAgain)),
		typeMistake("uses-unrelated", "", "Each use of a variable gets a fresh type variable; it has the type that the environment gives it.", inRule("Hypothesis", uncompared)),
		typeMistake("variable-named-after-parameter", functions, "Two parameters with one name get one type variable; each needs a fresh one.", inRule("Function", sharingByName)),
	}
	lost := func(c *checker, j *judgement, usual usualType) *typing.Type {
		t := usual()
		c.Equations = c.Equations[:j.First]
		return t
	}
	for _, place := range []struct {
		id, feature, rule string
		premise           int
		what              string
	}{
		{"condition", "", "If", 0, "the condition of an If"}, {"then", "", "If", 1, "a Then branch"}, {"else", "", "If", 2, "an Else branch"},
		{"body", functions, "Function", 0, "the body of a function"}, {"function", functions, "Application", 0, "what is applied"},
		{"argument", functions, "Application", 1, "an argument"}, {"bound", lets, "Let", 0, "what a Let binds"},
	} {
		sentence := "The equations of " + place.what + " are lost; a rule keeps those of all its premises."
		all = append(all, typeMistake(place.id+"-equations-lost", place.feature, sentence, inPremise(place.rule, place.premise, lost)))
	}
	return all
}

// inferredAgain gives a variable that a Let binds the type of a new copy of its definition.
func inferredAgain(c *checker, j *judgement, usual usualType) *typing.Type {
	binding := j.Env
	for binding != nil && binding.Name != j.Term.(*s.Var).Name {
		binding = binding.Outer
	}
	for outer := j.Parent; outer != nil; outer = outer.Parent {
		if let, ok := outer.Term.(*s.Let); ok && len(outer.Premises) == 2 && outer.Premises[1].Env == binding {
			return c.Type(outer.Env, let.Bound)
		}
	}
	return usual()
}

// sharingByName equates the type of a parameter with that of each other one of its name that has been met.
func sharingByName(c *checker, j *judgement, usual usualType) *typing.Type {
	t, root := usual(), j
	for root.Parent != nil {
		root = root.Parent
	}
	for met := []*judgement{root}; len(met) > 0; met = append(met[1:], met[0].Premises...) {
		if other := met[0]; other.Rule == j.Rule && other.Type != nil && other.Premises[0].Env.Name == j.Premises[0].Env.Name {
			c.Equate(j.Term, t.Parts[0], other.Premises[0].Env.Type)
		}
	}
	return t
}

func solvingMistakes() []family.Mistake {
	isArrow := func(t *typing.Type) bool { return t.Kind == typing.ArrowKind }
	answering := func(answer func(unsolved, solved *typing.Type) *typing.Type) variation {
		return variation{Solve: func(_ *checker, t *typing.Type, usual usualType) *typing.Type { return answer(t, usual()) }}
	}
	everyVariable := func(by *typing.Type) variation {
		return answering(func(_, t *typing.Type) *typing.Type {
			return typing.Replacing(func(*typing.Type) *typing.Type { return by })(t)
		})
	}
	seekingCycles := func(inResult bool) variation {
		return variation{Solve: func(c *checker, t *typing.Type, _ usualType) *typing.Type {
			if c.RefuseClashes(); inResult {
				c.RefuseCycles(t)
			}
			return c.Solved(t)
		}}
	}
	const optional = " If your course does not ask for that, add --features=-" + cycles + "."
	return []family.Mistake{
		arbitrary(typeMistake("int-equals-bool", "", "The equation Int = Bool passes; it is an error.", overlooking(func(a, b *typing.Type) bool { return !isArrow(a) && !isArrow(b) }))),
		arbitrary(typeMistake("arrow-equals-base", functions, "An equation between an arrow and Int or Bool passes; it is an error.",
			overlooking(func(a, b *typing.Type) bool { return isArrow(a) != isArrow(b) }))),
		arbitrary(typeMistake("cycles-not-found", cycles, "An equation such as a = a -> b is not found to be a cycle; no type can contain itself."+optional, seekingCycles(false))),
		typeMistake("cycles-only-in-result", cycles, "A cycle is found only if the program's own type mentions it; one anywhere is an error."+optional, seekingCycles(true)),
		typeMistake("solution-not-applied", "", "The answer is the type before the equations are solved; its variables must be replaced.", answering(func(t, _ *typing.Type) *typing.Type { return t })),
		typeMistake("variables-merged", functions, "All the variables of the answer have one name; those that no equation joins stay apart.", everyVariable(typing.Variable("a"))),
		typeMistake("variables-become-int", functions, "A variable that no equation fixes becomes Int; it stays a variable.", everyVariable(typing.Int)),
	}
}
