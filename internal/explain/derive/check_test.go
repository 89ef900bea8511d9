package derive

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/d"
	"github.com/unwind-lang/unwind/semantics"
)

// judge returns the diagnostic for a written derivation in D, or "".
func judge(t *testing.T, text string) string { return judgeBy(t, Marking{Language: d.D}, text) }

// judgeBy returns all that marking has to say.
func judgeBy(t *testing.T, m Marking, text string) string {
	v, err := Mark(t.Context(), &semantics.Source{Name: "t", Text: text}, m)
	switch {
	case err != nil:
		return err.Error()
	case v.Flaw != nil:
		return lang.Diagnostics{*v.Flaw}.Error()
	}
	return append(v.Notes, v.NotShown...).Error()
}

func TestCheckNamesTheFirstWrongLine(t *testing.T) {
	for _, c := range []struct{ from, to, want string }{
		{"by Let", "", ""},
		{"<(c1 := 8) - !c1,", "<((r := 8) - !r)[c1/r],", ""},
		{"<(c1 := 8) - !c1,", "<(c1 := 8) - ...,", ""},
		{"> ==> <8, {c1 |-> 8}> by D", "⟩ ⇒\n  ⟨8, {c1 ↦ 8}⟩ by D", ""},
		{"<(c1 := 8) - !c1,", "<c1 := 8 - !c1,", "t:3:5: the rule evaluates `(c1 := 8) - !c1` here"},
		{"<(c1 := 8) - !c1,", "<(c1 := 8 - !c1,", "t:3:5: the rule evaluates `(c1 := 8) - !c1` here, not `(c1 := 8 - !c1`, which is no term"},
		{"<!c1, {c1 |-> 8}>", "<!c2, {c2 |-> 8}>", "t:5:9: the rule evaluates `!c1`"},
		{"<!c1, {c1 |-> 8}>", "<!c1, {c1 |-> 3}>", "t:5:9: this judgement starts in the store {c1 |-> 8}"},
		{"<!c1, {c1 |-> 8}>", "<!c1, {c1 |-> 8, c1 |-> 8}>", "t:5:9: this judgement starts"},
		{"<!c1, {c1 |-> 8}>", "!c1", "t:5:9: this judgement starts"},
		{"<8, {c1 |-> 8}> by A", "<3, {c1 |-> 8}> by A", "t:4:9: by the rule Assignment the result is `8`"},
		{"<8, {c1 |-> 8}> by A", "<8, {c1 |-> 3}> by A", "t:4:9: by the rule Assignment the store afterwards"},
		{"by Dereference", "by Assignment", "t:5:9: the rule that applies here is Dereference"},
		{"<Ref 3, {}>", "<Ref 4, {}>", "t:2:5: the rule evaluates `Ref 3`"},
		{"        <!c1, {c1 |-> 8}> ==> <8, {c1 |-> 8}> by Dereference\n", "", "t:3:5: a premise is missing"},
		{"Dereference\n", "Dereference\n    <1, {}> ==> <1, {}>", "t:6:5: the rule Let has no such premise"},
		{"==> <c1,", "= <c1,", "t:2:5: a line of a derivation"},
		{"Ref 3 In", "Ref z In", "t:1:1: the term of the conclusion is no program of D: unbound"},
	} {
		require.Contains(t, assignment, c.from)
		got := judge(t, strings.Replace(assignment, c.from, c.to, 1))
		require.True(t, strings.HasPrefix(got, c.want) && (got == "") == (c.want == ""), "%s: %s", c.to, got)
	}
}

var byStudents = map[string]string{
	"own spacing, arrows and names": `Homework 3

<!(Ref (Ref 6)),{}> => <a,{ b->a,a -> 6 }>  (deref) because
	<(Ref Ref 6) , ∅> ⇓ <b, {a: 6, b: a}> [Ref],
		<Ref 6,{}>
		  ==> <a,{a|->6}>, by the reference creation rule.`,
	"no stores": `Try 0 - Raise (#No (1 - 3)) With #No n -> n ==> -2 by Try Catch, because
  0 - Raise (#No (1 - 3)) ==> Raise (#No (-2)), because
    0 ==> 0, and
    Raise (#No (1 - 3)) ==> Raise (#No -2)
      #No (1 - 3) ==> #No (-2)
        1 - 3 ==> -2 by minus
  n[-2/n] ==> -2`,
	"the program above, and a record that is a value": `(Fun p -> p.x) {x = 1; y = #A 2}
(Function p -> ...) ... ==> 1, because
  {x = 1; y = #A 2}.x ==> 1, because
    {x = 1; y = #A 2} ==> {x = 1; y = #A 2} by Record, because
      1 ==> 1`,
	"a recursive function by name, and folded": `Let Rec f b = If b Then f False Else 7 In f True ==> 7
  f True ==> 7
    If True Then (Let Rec f b = If b Then f False Else 7 In f) False Else 7 ==> 7
      f False ==> 7
        Let Rec f b = ... In f ==> Function b -> ... by Let Rec
        If False Then ... Else 7 ==> 7`,
	"a function that hides its parameter": `Let Rec f f = f In f 0 ==> Function f -> Let Rec f f = f In f
  (Function f -> Let Rec f f = f In f) 0 ==> Function f -> Let Rec f f = f In f`,
	"a substitution that stops at a binder": `Let x = 1 In Let x = x + x In x ==> 2
  (Let x = x + x In x)[1/x] ==> 2
    1 + 1 ==> 2`,
}

func TestCheckAcceptsWhatAStudentWouldWrite(t *testing.T) {
	for name, text := range byStudents {
		require.Empty(t, judge(t, text), name)
	}
}

func TestCheckRefusesWhatOnlyLooksRight(t *testing.T) {
	for text, want := range map[string]string{
		"5 - (3 - 1) + 0 ==> 3\n  5 - 3 - 1 ==> 3\n    3 - 1 ==> 2":                       "t:2:3: the rule evaluates `5 - (3 - 1)`",
		"5 - 3 - 1 + 0 ==> 1\n  5 - ... ==> 1\n    5 - 3 ==> 2":                           "t:2:3: the rule evaluates",
		"<Ref (Ref 1), {}> ==> <c2, {c2 |-> c2}>\n  <Ref 1, {}> ==> <c2, {c2 |-> 1}>":     "t:1:1: by the rule Reference Creation the result is `c2'`",
		"<Ref (Ref 1), {}> ==> <b, {a |-> 1, b |-> 1}>\n  <Ref 1, {}> ==> <a, {a |-> 1}>": "t:1:1: by the rule Reference Creation the store afterwards is {a |-> 1, b |-> a}",
		"1 + True ==> 2":                                        "t:1:1: no rule applies here: `+` needs two integers",
		"Not (1 = 2) ==> True, because ...":                     "t:1:1: a premise is missing",
		"Not (1 = 2) ==> ..., because\n  1 = 2 ==> False":       "t:1:1: by the rule Not the result is `True`",
		"2 + 2\n\n1 + 3 ==> 4":                                  "t:3:1: the rule evaluates `2 + 2`",
		"<1 + 1, {}> = <3, {}>, because\n  <1, {}> ==> <1, {}>": "t:1:1: a line of a derivation",
		"Let f = Function x -> x In 0 ==> 0\n  Function x -> x ==> Function x -> Function y -> x": "t:2:3: by the rule Value",
	} {
		got := judge(t, text)
		require.True(t, strings.HasPrefix(got, want), "%s\n%s", text, got)
	}
}

func FuzzWrittenDerivation(f *testing.F) {
	f.Add(assignment)
	for _, text := range byStudents {
		f.Add(text)
	}
	for _, text := range layouts {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if got := judge(t, strings.ToValidUTF8(text, "")); got != "" {
			require.Regexp(t, `^t:\d+:\d+: `, got)
		}
	})
}
