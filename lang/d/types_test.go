package d_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/unwind-lang/unwind/internal/typing"
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/d"
	"github.com/unwind-lang/unwind/lang/internal/family"
	"github.com/unwind-lang/unwind/semantics"
)

var tfbsrx, efb = family.Named(d.Dialects(), "tfbsrx"), family.Named(d.Dialects(), "efb")

func typeOf(t *testing.T, language *lang.Language, text string) semantics.Report {
	t.Helper()
	program := compile(t, language, text, lang.Options{Typing: typing.Unchecked})[0]
	return language.Types.Check(program.Body, typing.Setting{}).Report()
}

func TestTypes(t *testing.T) {
	for language, types := range map[*lang.Language]map[string]string{
		tfbsrx: {
			"Fun c : (Int -> Bool) Ref -> (!c) 1":                               "(Int -> Bool) Ref -> Bool",
			"Let Rec f g : Int -> Int = g : Int -> Int In f":                    "(Int -> Int) -> Int -> Int",
			"Let Rec f f : Bool = f True : Int In f":                            "Bool -> Int",
			"Try True With (#E@Int) n -> Raise ((#E@Int)) n":                    "Bool",
			"Ref {a = 1; b = Raise #E@Int 1} := {b = True; a = Raise #E@Int 1}": "{b : Bool; a : Int}",
			"(Raise #E@Int 1) := 2":                                             "Int",
			"((Raise #E@Int 1) 2).a":                                            "BOTTOM",
		},
		efb: {
			"Fun f -> Fun x -> Fun y -> f y x":       "(a -> b -> c) -> b -> a -> c",
			"Let Rec f x = f x In f":                 "a -> b",
			"Let f = Fun x -> x In Let y = f 1 In f": "Int -> Int",
		},
	} {
		for text, want := range types {
			assert.Equal(t, semantics.Report{Stdout: want + "\n"}, typeOf(t, language, text), text)
		}
	}
}

func TestATypeErrorHasItsPlaceItsRuleAndBothTypes(t *testing.T) {
	for language, errors := range map[*lang.Language]map[string]string{
		tfbsrx: {
			"1 + (Ref 2 := True)":              "f:1:15: type error: the rule Set needs `Int` here, but this has type `Bool`",
			"Not (If True Then 1 Else {})":     "f:1:6: type error: the rule If needs one type for both branches, but they have `Int` and `{}`",
			"(Raise #E@Int 1) (!2)":            "f:1:20: type error: the rule Get needs `τ Ref` here, but this has type `Int`",
			"Let Rec f x : Int = x : Int In x": "f:1:32: type error: the rule Hypothesis finds no type for the unbound variable `x`",
		},
		efb: {
			"Fun f -> f 1 + f True":                                 "f:1:16: type error: the rule Application needs `Int -> a` to equal `Bool -> b`",
			"Let u = Fun f -> f f In 0":                             "f:1:18: type error: the rule Application needs `a` to equal `a -> b`, but no type can contain itself",
			"Fun f -> Fun g -> f f + g g + (If True Then f Else g)": "the rule + needs",
		},
	} {
		for text, want := range errors {
			got := typeOf(t, language, text)
			assert.Contains(t, got.Stderr, want)
			assert.Equal(t, 1, got.Exit, text)
			assert.Equal(t, 2, run(t, language, text, lang.Options{}).Exit, text)
		}
	}
}

func TestTypedProgramsRun(t *testing.T) {
	for text, want := range map[string]string{
		"Try Raise #E@{a : Int; b : Bool} {b = True; a = 4} With #E@{b : Bool; a : Int} r -> r.a": "4",
		"Try Raise #E@Bool True With #E@Int n -> n":                                               "Raise #E@Bool True",
		"Fun f : (Int -> Int) -> Raise #E@Int Ref (Ref 1)":                                        "Function f : (Int -> Int) -> Raise #E@Int Ref (Ref 1)",
		"Let Rec f x : Int = f x : Bool In f":                                                     "Function x : Int -> (Let Rec f x : Int = f x : Bool In f) x",
		"Let Rec f f : Int = f 1 : Bool In f":                                                     "Function f : Int -> (Let Rec f f : Int = f 1 : Bool In f) 1",
	} {
		assert.Equal(t, semantics.Report{Stdout: want + "\n"}, run(t, tfbsrx, text, lang.Options{}))
	}
}

func TestTypesThatDoNotParse(t *testing.T) {
	for text, want := range map[string]string{
		"Fun x -> x":                      "expected `:` and the parameter's type",
		"Fun f : Int -> Bool -> f":        "needs parentheses",
		"Fun r : {} -> r":                 "at least one field",
		"Fun r : {a : Int; a : Int} -> r": "is repeated",
		"Let x = 1 In x":                  "has no `Let` but `Let Rec`",
		"Raise #E 1":                      "`@` and its type",
		"Raise (#E@Int 1)":                "only `Raise #Name e`",
		"Fun x : Int" + strings.Repeat(" Ref", 30_000) + " -> x": "nested more than",
	} {
		_, err := tfbsrx.Compile("f", []byte(text), lang.Options{})
		assert.ErrorContains(t, err, want)
	}
}

func TestAnEnormousTypeIsALimitOnlyWhenItIsPrinted(t *testing.T) {
	doubling := "Let x0 = 0 In "
	for i := range 80 {
		doubling += fmt.Sprintf("Let x%d = Fun f -> f x%d x%[2]d In ", i+1, i)
	}
	assert.Equal(t, 3, typeOf(t, efb, doubling+"x80").Exit)
	assert.Equal(t, "Int\n", typeOf(t, efb, doubling+strings.ReplaceAll(doubling, "x", "y")+"(Fun z -> 1) (If True Then x80 Else y80)").Stdout)
	assert.Less(t, len(typeOf(t, efb, doubling+"x80 + 1").Stderr), 1000)
}
