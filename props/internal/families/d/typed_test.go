package d

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/internal/typing"
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/familytest"
	"github.com/unwind-lang/unwind/semantics"
)

func named(t *testing.T, name string) (*family.Dialect, dialect) {
	f, err := Dialects().Named(name)
	require.NoError(t, err)
	return f, dialect{f.Language}
}

func TestPreservationFindsTheHoleInTheKitsRuleForTry(t *testing.T) {
	f, d := named(t, "tfbsrx")
	o := familytest.Options(t, f, "+"+kitTry)
	for seed := range int64(3) {
		var broken error
		var p family.Program
		for i := 0; broken == nil && i < 1000; i++ {
			p = f.Program(o, seed, i)
			broken = d.checkPreservation(t.Context(), familytest.Trial(t, f.Language, p, nil))
		}
		require.ErrorContains(t, broken, "BOTTOM")
		p.Options.Typing = ""
		assert.NoError(t, d.checkPreservation(t.Context(), familytest.Trial(t, f.Language, p, nil)), "the book's rule is sound on the same program")
	}
}

func TestProgressCanFail(t *testing.T) {
	f, _ := named(t, "tfbsrx")
	p := family.Program{Tree: form("(Try True With #E@Int n -> Raise #E@Int n) + 1"), Options: lang.Options{Typing: kitTry}}
	assert.ErrorContains(t, checkProgress(t.Context(), familytest.Trial(t, f.Language, p, nil)), "needs two integers")
}

func TestStatesThatAreHardToType(t *testing.T) {
	f, d := named(t, "tfbsrx")
	for _, text := range []string{
		"Raise #B@Int (Raise #B@Int 0)",
		"(Fun c : (Int -> Int) Ref -> (c := Fun n : Int -> If n = 0 Then 0 Else (!c) (n - 1)) 2) (Ref (Fun n : Int -> Raise #E@Int n))",
	} {
		assert.NoError(t, d.checkPreservation(t.Context(), familytest.Trial(t, f.Language, family.Program{Tree: form(text)}, nil)), text)
	}
}

func TestEveryTypingRuleFires(t *testing.T) {
	for _, name := range []string{"tfbsrx", "efb"} {
		f, _ := named(t, name)
		var fired []string
		for i := range 100 {
			_, p, err := f.Lower(f.Program(familytest.Options(t, f), 1, i).Tree.String(), lang.Options{})
			require.NoError(t, err)
			_, rules := f.Language.Types.Check(p.Body, typing.Setting{}).Fired()
			fired = append(fired, rules...)
		}
		for _, rule := range f.Language.Types.Rules {
			assert.Contains(t, fired, rule.Name)
		}
	}
}

func TestTheTopLoopIsUnderstood(t *testing.T) {
	const start = "\tTFbSRX version 1.4.1\t\t(typechecker enabled)\n\n# "
	for printed, want := range map[string]semantics.Report{
		start + " : {a : Int;\n    b : Bool}\n==> {a = 1; b = True}\n# ": {Stdout: "{a : Int; b : Bool}\n"},
		start + "here\n : Int\nException: NotImplemented\n# ":            {Stdout: "Int\n"},
		start + "Exception: Mine.Oops\n# ":                               {Stderr: "Exception: Mine.Oops\n", Exit: 1},
		start + "==> Function x : Int -> x\n# ":                          {Stderr: "The top loop printed no type.\n"},
		"Type error\n":                                                   {Stderr: "Type error\n", Exit: 1},
		"Int\n":                                                          {Stdout: "Int\n"},
	} {
		assert.Equal(t, want, understandChecker(semantics.Report{Stdout: printed}))
	}
}

func TestTypesAreComparedUpToRenamingAndOrder(t *testing.T) {
	_, checking := named(t, "tfbsrx")
	_, inferring := named(t, "efb")
	assert.True(t, checking.sameType("{a : Int; b : BOTTOM Ref}\n", "{b:Bottom Ref;\n a:Int}"))
	assert.True(t, inferring.sameType("(a -> b) -> a -> b\n", "('t9 -> 1) -> ('t9 -> 1)"))
	for _, pair := range [][2]string{{"BOTTOM", "Int"}, {"Int", "BOTTOM"}, {"BOTTOM", "7"}, {"{a : Int}", "{b : Int}"}, {"Int", ""}} {
		assert.False(t, checking.sameType(pair[0], pair[1]), pair)
	}
	for _, pair := range [][2]string{{"a -> b", "a -> a"}, {"a -> a", "a -> b"}, {"a -> a", "Int -> Int"}, {"(a -> b) -> a", "a -> b -> a"}} {
		assert.False(t, inferring.sameType(pair[0], pair[1]), pair)
	}
}

func TestACycleIsAFeatureEvenBehindAClash(t *testing.T) {
	f, d := named(t, "efb")
	for text, want := range map[string]string{"Fun x -> x x": cycles, "(1 + True) (Fun x -> x x)": cycles, "1 + True": "", "Fun x -> x": ""} {
		programs, err := f.Language.Compile("f", []byte(text), lang.Options{Typing: typing.Unchecked})
		require.NoError(t, err)
		assert.Equal(t, want, d.featureOfTyping(programs[0].Body), text)
	}
}
