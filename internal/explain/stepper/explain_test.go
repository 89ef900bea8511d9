package stepper

import (
	"math"
	"runtime"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/internal/explain/notation"
	"github.com/unwind-lang/unwind/internal/samples"
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/d"
	"github.com/unwind-lang/unwind/lang/erda"
	"github.com/unwind-lang/unwind/lang/extort"
	"github.com/unwind-lang/unwind/lang/letlang"
	"github.com/unwind-lang/unwind/lang/trinket"
	"github.com/unwind-lang/unwind/semantics"
)

func named(t *testing.T, language *lang.Language, text, input string, fuel int64) *Timeline {
	t.Helper()
	programs, err := language.Compile("t", []byte(text), lang.Options{Typed: true})
	require.NoError(t, err)
	return New(t.Context(), programs[0], notation.Notation{Language: language, Named: true}, strings.NewReader(input), semantics.Limits{Fuel: fuel})
}

// explained returns the views of a program, the term of each, and all the definitions.
func explained(t *testing.T, language *lang.Language, text string) (views []View, terms, definitions []string) {
	line, known := named(t, language, text, "", 0), notation.Glossary{}
	for step := 0; line.Has(step); step++ {
		v := line.Explain(step, 0)
		views, terms = append(views, v), append(terms, v.bracketed())
		for _, definition := range line.Define(v, known, math.MaxInt) {
			definitions = append(definitions, definition.String())
		}
	}
	return views, terms, definitions
}

const triangle = `Let add = Function a -> Function b -> a + b In
Let Rec sum n = If n = 0 Then 0 Else add n (sum (n - 1)) In
sum 2`

func TestFunctionsHaveTheirNames(t *testing.T) {
	_, terms, definitions := explained(t, d.D, triangle)
	require.Subset(t, terms, []string{"⟦sum 2⟧", "add 2 (sum (⟦2 - 1⟧))", "add 2 (⟦add 1 0⟧)"})
	require.Equal(t, []string{
		"add = Function a -> Function b -> a + b", "sum = Function n -> If n = 0 Then 0 Else add n (sum (n - 1))",
	}, definitions)
}

func TestNamesNeverMislead(t *testing.T) {
	for name, c := range map[string]struct {
		language               *lang.Language
		text, term, definition string
	}{
		"two of one name": {d.D, "Let f = Function x -> x In Let g = Function y -> f y In Let f = Function z -> g z In f 1", "⟦f_2 1⟧", "f_2 = Function z -> g z"},
		"one text twice":  {d.D, "Let go = Function n -> Let id = Function x -> x In id n In go 1 + go 2", "1 + ⟦id 2⟧", "id = Function x -> x"},
		"hidden":          {d.D, "Let f = Function x -> x In (Function g -> Function f -> g f) f 1", "⟦(Function f -> f_1 f) 1⟧", "f_1 = f"},
		"taken":           {d.D, "Let f = Function x -> 1 In Let f = Function f_2 -> 2 In f 0", "⟦f_2_ 0⟧", "f_2_ = Function f_2 -> 2"},
		"like a cell":     {d.D, "Let c1 = Function x -> x In c1 (Ref 0)", "⟦c1_1 c1⟧", "c1_1 = Function x -> x"},
		"unused argument": {d.D, "Let k = Function x -> Function y -> y In k 1 (k 2 (1 + 2))", "k 1 (k 2 (⟦1 + 2⟧))", "k = Function x -> Function y -> y"},
		"a named partial": {d.D, "Let k = Function x -> Function y -> x In Let one = k 1 In one 5", "⟦one 5⟧", "one = k 1"},
		"in a record":     {d.D, "Let id = Function x -> x In {f = id}.f 1", "⟦{f = id}.f⟧ 1", "id = Function x -> x"},
		"a large record": {
			d.D, "Let box = {height = 1000; width = 2000; depth = 3000; weight = 40} In box.width", "⟦box.width⟧",
			"box = {height = 1000; width = 2000; depth = 3000; weight = 40}",
		},
		"in Trinket": {trinket.Language, "def adder(n): (lambda(x): x + n)\nlet up = adder(1) in up(2)", "⟦up(2)⟧", "up = adder(1)"},
	} {
		_, terms, definitions := explained(t, c.language, c.text)
		require.Contains(t, terms, c.term, name)
		require.Contains(t, definitions, c.definition, name)
	}
}

func TestAStepShowsItsResultRuleAndCalls(t *testing.T) {
	line := named(t, d.D, triangle, "", 0)
	require.True(t, line.Has(11))
	require.Equal(t, `11. -
    add 2 (add 1 (sum (⟦1 - 1⟧)))
  → add 2 (add 1 (sum ⟦0⟧))
    rule: 1 ==> 1    1 ==> 1
          ------------------ (-)
          1 - 1 ==> 0    where 0 is 1 - 1
    at: line 2, column 50
    calls: sum 1, in sum 2
`, line.Explain(11, 74).Text())
}

func TestTheRuleOfALoopHasItsTest(t *testing.T) {
	views, _, _ := explained(t, d.D, "Let on = Ref False In While !on Do 5")
	require.Equal(t, []string{"!c1 ==> False"}, views[3].Inference.Premises)
	require.Equal(t, "While !c1 Do 5 ==> 0", views[3].Inference.Conclusion)
}

func TestSteppingByCalls(t *testing.T) {
	line := named(t, d.D, triangle, "", 0)
	var seen []string
	for step, found := line.Find(-1, Event.AtCall); found; step, found = line.Find(step, Event.AtCall) {
		if v := line.Explain(step, 0); v.Returns == "" {
			seen = append(seen, v.Redex)
		} else {
			seen = append(seen, v.Calls[0].Text+" gives "+v.Returns)
		}
	}
	require.Equal(t, []string{"sum 2", "sum 1", "sum 0", "sum 0 gives 0", "add 1 0", "add 1 0 gives 1", "add 2 1", "add 2 1 gives 3"}, seen)
}

func TestCallsAndResultsInTheSource(t *testing.T) {
	views, _, _ := explained(t, letlang.Language, "func half(n: int) -> number { n / 2 } half(9);")
	require.Equal(t, []Call{{"half(9)", 1}}, views[1].Calls)
	require.Equal(t, "func half(n: int) -> number { ⟦4.5⟧ } half(9);", views[1].Next.bracketed())
	require.Equal(t, "n / 2 ==> 4.5", views[1].Inference.Conclusion)

	views, _, _ = explained(t, erda.Language, "(require (only-in racket/base +)) (define (twice n) (+ n n)) (twice 4)")
	require.True(t, slices.ContainsFunc(views, func(v View) bool { return slices.Contains(v.CallLines(), "(twice 4)") }))
}

func TestStepsStaySmallAsTheRunGrows(t *testing.T) {
	const longest = 500
	for name, text := range map[string]string{
		"a deep stack":     "Let Rec sum n = If n = 0 Then 0 Else n + sum (n - 1) In sum 150",
		"a long list":      "Let Rec upto n = If n = 0 Then 0 Else {h = n; t = upto (n - 1)} In (Function l -> l.t.h) (upto 150)",
		"a shared tree":    "Let Rec grow n = Function t -> If n = 0 Then 0 Else grow (n - 1) {l = t; r = t} In grow 100 0",
		"nested functions": "Let Rec go n = Function k -> If n = 0 Then k 0 Else go (n - 1) (Function v -> k (k v)) In go 8 (Function v -> v)",
	} {
		_, terms, _ := explained(t, d.D, text)
		for _, term := range terms {
			require.Less(t, utf8.RuneCountInString(term), longest, name)
		}
	}
}

func TestABranchNotYetTakenIsFolded(t *testing.T) {
	_, terms, _ := explained(t, d.D, "If 1 = 2 Then 0 Else 1000000 + 2000000 + 3000000 + 4000000")
	require.Equal(t, []string{"If ⟦1 = 2⟧ Then 0 Else …", "⟦If False Then 0 Else 1000000 + 2000000 + 3000000 + 4000000⟧"}, terms[:2])
}

func TestAnOperandThatThePrimitiveSuppliesIsExplained(t *testing.T) {
	hustle, err := extort.Language.Family.Dialect("hustle")
	require.NoError(t, err)
	views, _, _ := explained(t, hustle, "(cdr (cons 1 2))")
	require.Equal(t, []string{"c1[1] holds 2"}, views[1].Inference.Conditions)
}

func TestACellHasNoNameBeforeItIsBound(t *testing.T) {
	hustle, err := extort.Language.Family.Dialect("hustle")
	require.NoError(t, err)
	line := named(t, hustle, "(let ((b (car (cons (box 1) 2)))) (let ((c b)) c))", "", 0)
	last := line.Last()
	require.Equal(t, "b:c1", line.View(last).Store[0].Name)
	require.Equal(t, "c1", line.View(1).Store[0].Name)
}

func TestExplanationsAreTheSameInAnyOrder(t *testing.T) {
	for _, p := range samples.Programs(t, 8, 100, 25) {
		forward, backward := named(t, p.Language, p.Source, string(p.Input), 400), named(t, p.Language, p.Source, string(p.Input), 400)
		backward.interval = 8
		text := func(line *Timeline, step int) string {
			v := line.Explain(step, 60)
			require.True(t, v.End != "" || v.Redex != "", "step %d marks nothing in %s", step, p.Source)
			v.Definitions = line.Define(v, notation.Glossary{}, mostListed)
			return v.Text()
		}
		var texts []string
		for step := 0; forward.Has(step); step++ {
			texts = append(texts, text(forward, step))
		}
		for step := backward.Last(); step >= 0; step -= 3 {
			require.Equal(t, texts[step], text(backward, step), p.Source)
		}
	}
}

func TestTheTermAfterAStepIsThatBeforeTheNext(t *testing.T) {
	for _, p := range samples.Programs(t, 8, 0, 25) {
		line := timeline(t, p.Language, p.Source, string(p.Input), 200)
		// A call in progress is shown only while a Return could leave it.
		for step := 0; !line.InSource() && !strings.Contains(p.Source, "Return") && line.Has(step+1); step++ {
			after, next := line.Explain(step, 0).Next, line.Explain(step+1, 0)
			if want := next.Before + next.Redex + next.After; len(want) < mostText {
				require.Equal(t, want, after.Before+after.Redex+after.After, "step %d of %s", step, p.Source)
			}
		}
	}
}

func TestNamesDoNotKeepTheirValues(t *testing.T) {
	const steps = 100_000
	before := inUse()
	line := named(t, d.D, "While True Do (Let f = Function x -> Function y -> x In f 1)", "", steps)
	line.Last()
	require.Less(t, (inUse()-before)/steps, int64(250))
	runtime.KeepAlive(line)
}
