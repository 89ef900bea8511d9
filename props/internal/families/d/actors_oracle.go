package d

import (
	"regexp"
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/props/internal/family"
	m "github.com/unwind-lang/unwind/props/internal/mistake"
	"github.com/unwind-lang/unwind/props/internal/probe"
	"github.com/unwind-lang/unwind/props/internal/words"
	s "github.com/unwind-lang/unwind/semantics"
)

// actorOracle has few mistakes, since students write programs in the dialect and do not implement it.
func actorOracle() family.Oracle {
	return family.Oracle{
		Probes: actorProbes, Mistakes: actorMistakes, OpenPoints: actorOpenPoints,
		Terminator: ";;", Lexer: words.Infix, Leaves: []string{"0", "1", "True", "False"}, ErrorFeature: typeErrors,
		Same: func(expected, actual string) bool { return slices.Equal(unwrapped(expected), unwrapped(actual)) },
	}
}

// unwrapped returns the words of an output, which the kit may break after "[" and before "]".
func unwrapped(output string) []string {
	return strings.Fields(strings.NewReplacer("[", "[ ", "]", " ]").Replace(output))
}

// actorProbes give each operator each kind of operand, and then each pair of operators without parentheses.
func actorProbes(family.Options) []family.Probe {
	const actor = "Create((Fun me -> Fun d -> Fun m -> Print m), 0)"
	kinds := []string{"1", "True", `"a"`, "(1, 2)", "[]", "[1]", "(`A 1)", "(" + actor + ")"}
	operators := []string{"+", "=", "And", ",", "::", "<-", ";"}
	var unary, binary, grouping []string
	for _, a := range kinds {
		for _, form := range []string{"Fst □", "Snd □", "Head □", "Tail □", "Print □", "Not □", "`B □", "[□; □]", "Match □ With `B x -> 0 | `A x -> x"} {
			unary = append(unary, strings.ReplaceAll(form, "□", a))
		}
		for _, b := range kinds {
			for _, operator := range operators {
				binary = append(binary, a+" "+operator+" "+b)
			}
		}
	}
	for _, first := range slices.Concat(operators, []string{"; Print", "; `A", "; Head", "; If True Then 0 Else"}) {
		for _, second := range operators {
			for _, operands := range [][3]string{{"1", "2", "3"}, {"a", "1", "[]"}, {"[1]", "[2]", "[]"}} {
				grouping = append(grouping, "Let a = "+actor+" In "+strings.Join([]string{operands[0], first, operands[1], second, operands[2]}, " "))
			}
		}
	}
	others := []string{"5 - 3", "(Print 1; 1) + (Print 2; 2)", "Fst (1, 2), Snd (3, 4)", "Let a = " + actor + " In Print (a <- 1); 2"}
	return slices.Concat(probe.Topic(others), probe.Topic(unary), probe.Topic(grouping), probe.Topic(binary))
}

func actorMistakes() []family.Mistake {
	named := func(change func(*s.Primitive) s.Term, names ...string) m.Rewrite {
		return m.Each(func(e *s.Primitive) s.Term {
			if slices.Contains(names, e.Prim.Name) {
				return change(e)
			}
			return e
		})
	}
	return []family.Mistake{
		m.MinusSwapped(), m.RightToLeft(),
		m.New("components-swapped", "Fst gives the second part of a pair, and Snd the first.", named(func(e *s.Primitive) s.Term {
			other := *e.Prim
			other.Index = 1 - other.Index
			return m.Applied(e, &other, e.Args...)
		}, "Fst", "Snd")),
		m.New("tail-of-empty", "Tail [] is an error; it is [].", named(func(e *s.Primitive) s.Term {
			return m.With(e, func(list s.Term) s.Term { return m.Cond(m.IsKind(s.NilKind, list), m.Stuck("the list is empty"), list) })
		}, "Tail")),
		m.New("print-gives-its-operand", "Print gives what it has printed; it gives False.", named(func(e *s.Primitive) s.Term {
			return m.With(e.Args[0], func(v s.Term) s.Term { return m.Seq(m.Applied(e, e.Prim, v), v) })
		}, "Print")),
	}
}

func actorOpenPoints() []family.OpenPoint {
	functionsInLists := regexp.MustCompile(`\[\(?\w+\)?\] = \[\(?[a-zA-Z]|\[\(?Fun`)
	dataBackwards := m.Each(func(e *s.Primitive) s.Term {
		if !slices.Contains([]string{",", "::", "List"}, e.Prim.Name) {
			return e
		}
		return m.Named(e.Args, true, func(values []s.Term) s.Term { return m.Applied(e, e.Prim, values...) })
	})
	return []family.OpenPoint{
		{
			ID: "data-right-to-left", Ours: "The parts of a pair or a list are evaluated from left to right.", Theirs: "The kit evaluates them from right to left.",
			Examples: examples("(Print 1), (Print 2)"), Meanings: []m.Rewrite{dataBackwards},
		},
		{
			ID: "functions-in-data", Ours: "A function inside a pair, a list or a variant equals nothing.", Theirs: "The kit compares the text of two such functions.",
			Examples: examples("[Fun x -> x] = [Fun x -> x]"), Avoids: func(p family.Posed) bool { return functionsInLists.MatchString(p.Source) },
		},
	}
}
