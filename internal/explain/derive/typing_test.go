package derive_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/internal/explain/derive"
	"github.com/unwind-lang/unwind/internal/explain/notation"
	"github.com/unwind-lang/unwind/internal/typing"
	"github.com/unwind-lang/unwind/props"
	"github.com/unwind-lang/unwind/semantics"
)

// markTyping returns the flaw or the refusal, or "" if the derivation is right.
func markTyping(t *testing.T, name, text string, strict bool) string {
	t.Helper()
	l, err := props.Lookup(name)
	require.NoError(t, err)
	verdict, err := derive.Mark(t.Context(), &semantics.Source{Name: "f", Text: text}, derive.Marking{Language: l.Syntax(), Strict: strict})
	switch {
	case err != nil:
		return err.Error()
	case verdict.Flaw != nil:
		return verdict.Flaw.Span.String() + ": " + verdict.Flaw.Message
	}
	return ""
}

func TestPrintedTypingDerivationsReadBack(t *testing.T) {
	for _, name := range []string{"tfbsrx", "efb"} {
		l, err := props.Lookup(name)
		require.NoError(t, err)
		programs, err := l.Programs(16)
		require.NoError(t, err)
		o := derive.Options{Notation: notation.Notation{Language: l.Syntax()}, Width: 80}
		for seed := range 12 {
			shown, err := derive.ShowTyping(o.Language.Types.Check(programs.Example(seed).Core.Body, typing.Setting{}), o)
			require.NoError(t, err)
			for _, text := range []string{derive.Text(shown.Tree(o)), derive.Bars(shown.Tree(o), derive.FewestColumns)} {
				assert.Empty(t, markTyping(t, name, text, true), text)
			}
		}
	}
}

func TestTypingDerivationsAsPeopleWriteThem(t *testing.T) {
	for text, name := range map[string]string{
		"Γ(x) = Int\n----------- (Hyp)\nΓ ⊢ x : Int   Γ ⊢ 1 : Int\n------------------------- (+)\nΓ ⊢ x+1 : Int\n------------- (T-Fun)\n∅ ⊢ (Fun x:Int → x+1) : Int → Int\n\nwhere Γ = {x : Int}": "tfbsrx",
		"{} |- fun x:int -> fun y:bool -> x : int -> bool -> int\n\tG[x |-> int] |- fun y:bool -> x : bool -> int\n\t\t[y:bool; x:int] |- x : int since G(x) = int":                               "tfbsrx",
		"x:Int, y:Bool |- y : Bool x:Int, y:Bool |- x : Int, x:Int, y:Bool |- 2 : Int\n---------------------------------------------------\nx:Int, y:Bool |- If y Then x Else 2 : Int":            "tfbsrx",
		"⊢ 1 : Int\n⊢ Ref 1 : Int Ref\n⊢ 2 : Int\n⊢ Ref 1 := 2 : Int":                                                                                           "tfbsrx",
		"|- 1 : Int\n-------------------\n|- Ref 1 : (Int Ref)   |- 2 : Int\n---------------------------------\n|- Ref 1 := 2 : Int":                            "tfbsrx",
		"⊢ Not (Raise (#E@Int 0)) :\n    Bool\n  Because by the Raise rule,\n  ⊢ Raise (#E@Int 0) : τ for arbitrary τ\n    Because by the Int rule, ⊢ 0 : Int":  "tfbsrx",
		"D1:\nΓ, r : {a:Int; b:Bool} |- r.a : Int by Projection\n\nProof:\n(by D1)\n------------\nΓ |- Fun r : {a:Int; b:Bool} -> r.a : {b:Bool; a:Int} -> Int": "tfbsrx",
		"|- If True Then Raise #E@Int 1 Else 2 : Int, because\n  |- Raise #E@Int 1 : Int":                                                                       "tfbsrx",
		"⊢ Fun p -> If p Then 1 Else 2 : α -> β \\ {Bool = α, Int = Int = β}\n  p : α ⊢ If p Then 1 Else 2 : β \\ E1 ∪ {α = Bool}\n\ntype\n  Bool -> Int":       "efb",
	} {
		assert.Empty(t, markTyping(t, name, text, false), text)
	}
}

func TestWrongTypingDerivations(t *testing.T) {
	for _, c := range [][3]string{
		{"tfbsrx", "|- 1 = 2 : Int", "f:1:1: by the rule = the type is `Bool`, not `Int`"},
		{"tfbsrx", "|- 1 + 2 : BOTTOM", "the type is `Int`, not `BOTTOM`"},
		{"tfbsrx", "|- 1 + True : Int\n  |- True : Int", "f:2:3: by the rule Bool"},
		{"tfbsrx", "|- 1 + True : Int", "the rule + needs `Int` for `True`, but that has type `Bool`"},
		{"tfbsrx", "|- Not Raise #E@Int 1 : Bool\n  |- Raise #E@Int 1 : Int", "f:1:1: the rule Not needs `Bool`"},
		{"tfbsrx", "|- Not Not True : Bool", "a premise is missing"},
		{"tfbsrx", "|- Not True : Bool\n  |- 1 : Int", "f:2:3: this is no premise"},
		{"tfbsrx", "|- Not True : Bool by If", "the rule that applies here is Not"},
		{"tfbsrx", "G |- Fun x:Int -> x : Int -> Int\n  G |- x : Int", "f:2:3: the environment here has `x : Int`"},
		{"tfbsrx", "|- Fun x:Int -> 1 : Int -> Int\n  x : Bool |- 1 : Int", "gives `x` the type `Int`, not `Bool`"},
		{"tfbsrx", "|- Not True : Bool\n  x : Int |- True : Bool", "has no `x`"},
		{"tfbsrx", "|- #E@Int 1 : Int", "outside `Raise`"},
		{"tfbsrx", "|- 1 : Integer", "`Integer` is no type"},
		{"tfbsrx", "G = G, G\nG |- 1 : Int", "too deep"},
		{"efb", "|- Fun x -> Fun y -> x : a -> a -> a\n  x : a |- Fun y -> x : a -> a", "f:2:3: by the rule Function the type is `<a fresh variable> -> a`"},
		{"efb", "|- Fun x -> Not x : a -> Bool \\ {}\n  x : a |- Not x : Bool \\ {a = Bool}", "f:1:1: by the rule Function the equations include `a = Bool`"},
		{"efb", "x : a |- x + 1 : Int \\ {a = Int, a = Bool}", "nor its premises give the equation `a = Bool`"},
		{"efb", "x : a |- x + 1 : Int \\ {a = Int}\n\nsolution\n  a = Bool", "f:4:3: `a = Bool` does not follow"},
		{"efb", "|- True + 1 : Int \\ {Bool = Int}\n\ntype\n  Int", "the equations have no solution"},
	} {
		assert.Contains(t, markTyping(t, c[0], c[1], false), c[2], c[1])
	}
	assert.Contains(t, markTyping(t, "tfbsrx", "|- Not True : Bool", true), "a premise is missing")
}
