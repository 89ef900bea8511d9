package d

import (
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/probe"
)

// typeProbes put each kind of type in each premise of each rule, and then try what is special to the system.
func (d dialect) typeProbes(family.Options) []family.Probe {
	forms := []probe.Form{
		probe.FormOf("□ + □", "5", "3"), probe.FormOf("□ - □", "5", "3"), probe.FormOf("□ = □", "1", "1"),
		probe.FormOf("□ And □", "True", "False"), probe.FormOf("□ Or □", "False", "True"), probe.FormOf("Not □", "True"),
		probe.FormOf("If □ Then □ Else □", "True", "1", "2"),
	}
	if d.has(annotations) {
		return checkingProbes(forms)
	}
	return inferenceProbes(forms)
}

const raises = "(Raise #E@Int 1)"

func checkingProbes(forms []probe.Form) []family.Probe {
	forms = append(forms,
		probe.FormOf("□ □", "(Fun x : Int -> True)", "1"), probe.FormOf("Fun x : Int -> □", "True"),
		probe.FormOf("Let Rec f x : Bool = □ : Int In □", "1", "True"),
		probe.FormOf("{b = □; a = □}", "1", "True"), probe.FormOf("(□).a", "{b = 1; a = True}"),
		probe.FormOf("Ref □", "1"), probe.FormOf("!□", "(Ref 1)"), probe.FormOf("□ := □", "(Ref 1)", "2"),
		probe.FormOf("Raise #E@Int □", "1"), probe.FormOf("Try □ With #E@Bool x -> □", "1", "2"),
	)
	kinds := []string{"1", "True", "(Fun x : Int -> x)", "{a = 1}", "(Ref 1)", raises, "y", "(1 + True)"}
	scopes := slices.Concat(probe.AtEach(forms, "Fun y : Int -> □", "y"), probe.Fill([]string{"x", "f", "f x", "f 1", "x + 1", "Not x"},
		"Fun x : Int -> Fun x : Bool -> □", "Fun x : Bool -> Fun f : (Bool -> Int) -> □", "Let Rec f x : Int = □ : Int In f", "Let Rec f x : Int = 1 : Int In □",
		"Fun x : Bool -> Let Rec f x : Int = 1 : Int In □", "Fun f : Bool -> Let Rec f x : Int = □ : Int In f",
		"Try □ With #E@Int x -> 1", "Try 1 With #E@Int x -> □", "Fun x : Bool -> Try 1 With #E@Int x -> □", "{x = 1; f = □}",
	))
	others := []string{
		"1", "True", "{}", "{}.a", "{a = 1}.b", "{b = 1; a = True}.a", "{b = 1; c = {}; a = True}.c", "{a = {b = True}}.a.b", "If True Then {} Else {a = 1}",
		"Ref (Ref True)", "!(!(Ref (Ref True)))", "Ref (Fun x : Int -> x)", "Fun f : ((Int -> Int) -> Bool) -> f", "Fun c : (Int -> Int) Ref -> (!c) 1",
		raises + " (1 + True)", raises + " y", raises + " := (1 + True)", raises + " 1 2", raises + ".a.b", "!" + raises + " + 1", "Raise #E@Bool True",
		"Try Raise #E@Bool True With #E@Int n -> n + 1", "Try " + raises + " With #F@Bool b -> b", "(Fun x : Int -> " + raises + ") 1 + 1",
		"(Try 1 With #F@Int n -> " + raises + ") + 1", "(Ref 1 := " + raises + ") + 1",
	}
	return probe.InOrder(probe.Topic(probe.IllTyped(forms, kinds)), probe.Topic(scopes), probe.Topic(others), probe.Topic(comparisons()))
}

// comparisons has each rule that compares two types compare some that are nearly the same, alone and inside each kind of type.
func comparisons() (texts []string) {
	const both, bothValue = "{a : Int; b : Bool}", "{a = 1; b = True}"
	for _, near := range []struct{ written, value, other string }{
		{"Int", "1", "True"}, {"Int", "1", raises}, {"Int Ref", "(Ref 1)", "1"}, {"(Int -> Int)", "(Fun x : Int -> 1)", "(Fun x : Bool -> 1)"},
		{"{a : Int}", "{a = 1}", "{b = 1}"}, {"{a : Int}", "{a = 1}", bothValue}, {both, bothValue, "{a = 1}"},
		{both, bothValue, "{b = True; a = 1}"}, {both, bothValue, "{b = 1; a = True}"}, {both, bothValue, "{a = 1; b = 1}"},
		{"(" + both + " -> Int)", "(Fun r : " + both + " -> 1)", "(Fun r : {b : Bool; a : Int} -> 1)"},
	} {
		for _, around := range [][2]string{{"□", "□"}, {"□ Ref", "(Ref □)"}, {"(Int -> □)", "(Fun z : Int -> □)"}, {"{c : □}", "{c = □}"}} {
			fill := strings.NewReplacer("‹t›", probe.Around(around[0], near.written)[0], "‹a›", probe.Around(around[1], near.value)[0], "‹b›", probe.Around(around[1], near.other)[0])
			for _, rule := range []string{
				"If True Then ‹a› Else ‹b›", "If True Then ‹b› Else ‹a›", "Try ‹b› With #F@Int y -> ‹a›", "(Fun y : ‹t› -> 1) ‹b›",
				"Ref ‹a› := ‹b›", "Let Rec f y : Int = ‹b› : ‹t› In 1", "Raise #F@‹t› ‹b›",
			} {
				texts = append(texts, fill.Replace(rule))
			}
		}
	}
	return texts
}

func inferenceProbes(forms []probe.Form) []family.Probe {
	forms = append(forms,
		probe.FormOf("□ □", "(Fun x -> True)", "1"), probe.FormOf("Fun x -> □", "True"), probe.FormOf("Let x = □ In □", "1", "True"),
		probe.FormOf("Let Rec f x = □ In □", "1", "f"),
	)
	kinds := []string{"1", "True", "(Fun x -> x)", "(Fun x -> x + 1)", "y", "(1 + True)", "(Fun x -> x x)"}
	constraints := slices.Concat(
		probe.AtEach(forms, "Fun y -> □", "y"), probe.AtEach(forms, "Fun y -> □", "(y 1)"), probe.AtEach(forms, "Fun y -> □", "(If y Then ◇ Else ◇)"),
		probe.AtAll(forms, "Fun y -> □", "y"),
	)
	scopes := probe.Fill([]string{"x", "f", "f x", "x f", "f (f x)", "x + 1", "If f True Then f 1 Else 2"},
		"Fun x -> Fun x -> □", "Fun x -> Fun f -> □", "Fun f -> Fun x -> □", "Let Rec f x = □ In f", "Let Rec f x = x In □", "Let x = True In Let x = 1 In □",
		"Let f = Fun x -> x In □", "Let x = □ In x", "Fun x -> Let f = Fun y -> x In □", "(Fun f -> □) (Fun x -> x)",
	)
	unified := probe.Fill([]string{"(Fun x -> x)", "(Fun x -> 1)", "(Fun x -> Not x)", "(Fun x -> x = 1)", "(Fun x -> x 1)", "(Fun x -> Fun y -> x)"},
		"If True Then □ Else □", "□ □", "□ 1", "□ True")
	others := []string{
		"1", "True", "Fun f -> Fun g -> Fun x -> f (g x)", "Fun f -> Fun g -> Fun x -> f x (g x)", "Fun f -> Fun x -> Fun y -> f y x",
		"Fun x -> Fun y -> If True Then x Else y", "Fun x -> Fun y -> Fun z -> If True Then (If True Then x Else y) Else z + 1",
		"(Fun x -> x + 1) ((Fun x -> If x Then 1 Else 2) True)", "(Fun x -> 0) (Fun y -> y y)", "Let x = Fun y -> y y In 0", "Fun x -> If True Then x Else Fun y -> x",
		"Fun f -> Fun g -> If f g Then g f Else False", "Let Rec f x = f In 0", "Let Rec f n = If n = 0 Then True Else f (n - 1) In f",
	}
	return probe.InOrder(probe.Topic(probe.IllTyped(forms, kinds)), probe.Topic(constraints), probe.Topic(scopes), probe.Topic(unified), probe.Topic(others))
}
