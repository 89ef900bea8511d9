package derive

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/d"
	"github.com/unwind-lang/unwind/lang/extort"
	"github.com/unwind-lang/unwind/lang/trinket"
	"github.com/unwind-lang/unwind/semantics"
)

// layouts has right derivations. In each, 7 is a result.
var layouts = map[string]string{
	"bars with rules beside them": `
------ Value  ------ (value rule)
3 => 3        4 => 4
-------------------- [Plus]      ------ (Val)
     3 + 4 => 7                  2 => 2
     ---------------------------------- by the - rule
             3 + 4 - 2 => 5`,
	"rules before their bars": `
    3 => 3  4 => 4        1 => 1  1 => 1
(+) --------------    (+) --------------
      3 + 4 => 7            1 + 1 => 2
(-) ------------------------------------
       (3 + 4) - (1 + 1) => 5`,
	"short bars, wide spacing and an underlined heading": `Problem set two
===============

1.
3  =>  3     4  =>  4
_____
3 + 4  =>  7     2  =>  2
─────────────────
(3 + 4) - 2  =>  5

QED`,
	"one bar for a whole row": `
3 => 3  4 => 4    1 => 1  1 => 1
--------------------------------
  3 + 4 => 7        1 + 1 => 2
--------------------------------
(3 + 4) - (1 + 1) => 5`,
	"stacked premises":           "3 => 3\n4 => 4\n------\n3 + 4 => 7\n2 => 2\n------\n3 + 4 - 2 => 5",
	"premises parted by words":   "3 => 3, 4 => 4\n--------------\n3 + 4 => 7 and 2 => 2\n---------------------\n3 + 4 - 2 => 5",
	"double spacing":             "3 => 3   4 => 4\n\n---------------\n\n3 + 4 => 7\n",
	"a conclusion on two lines":  "3 + 4 => 7   7 => *\n-------------------\nLet x = 3 + 4\n  In x\n  => 7",
	"a side condition":           "3 => 3   4 => 4   3 + 4 = 7\n---------------------------\n3 + 4 => 7",
	"the operation as a premise": "(1 + 2) + 4 => 7\n  1 + 2 => 3\n  3 + 4 => 7",
	"bars with stores": `
<7,{}> => <7,{}>
------------------------
<Ref 7,{}> => <a,{a->7}>
------------------------
<!(Ref 7),{}> => <7,{a->7}>`,
	"a tree pasted without its bars":      "Expression:\n(Fun n -> n + 4) 3\nProof:\nFun n -> · · · ⇒ ⋆ 3 ⇒ 3\n3 ⇒ 3 4 ⇒ 4\n3 + 4 ⇒ 7\n(Fun n -> . . . ) 3 ⇒ 7",
	"pasted row by row":                   "3 ⇒ 3   4 ⇒ 4    1 ⇒ 1   1 ⇒ 1\n  3 + 4 ⇒ 7        1 + 1 ⇒ 2\n     (3 + 4) - (1 + 1) ⇒ 5",
	"pasted without its indentation":      "⟨!(Ref 7) - 1, {}⟩ ⇒ ⟨6, {c1 7→ 7}⟩, because by the - rule\n⟨!(Ref 7), {}⟩ ⇒\n⟨7, {c1 7→ 7}⟩, the former because\n⟨Ref 7, {}⟩ ⇒ ⟨c1 , {c1 7→ 7}⟩, and\n⟨1, {c1 7→ 7}⟩ ⇒ ⟨1, {c1 7→ 7}⟩",
	"letters for angle brackets":          "h!(Ref 7), {}i ⇒ h7, {c₁ 7→ 7}i, because\n  hRef 7, {}i ⇒ hc1 , {c1 7→ 7}i",
	"words on lines of their own":         "(1 + 2) + (2 + 2) => 7\nbecause\n  1 + 2 => 3\nand\n  2 + 2 => 4.",
	"all on one line":                     "(1 + 2) + (2 + 2) => 7 because 1 + 2 => 3 and 2 + 2 => 4",
	"bullets, rules and comments":         "a) (1 + 2) + 4 => 7 (Plus)\n  - 1 + 2 => 3 [+] (* easy *)\n    - 2 => 2 (Value)\n    - 1 => 1",
	"a substitution as a step of its own": "Let a = 3 In Let b = 4 In a + b => 7;;\n  (Let b = 4 In a + b)[3/a] = Let b = 4 In 3 + b\n  Let b = 4 In 3 + b => 7\n    (3 + b)[4/b] = 3 + 4, so 3 + 4 => 7",
	"rules after a function":              "(Fun f -> 7) (Fun x -> x) => 7 (app)\n  Fun f -> 7 => Fun f -> 7 (value)\n  Fun x -> x => Fun x -> x    value rule",
	"no-break spaces in symbols":          "⟨Ref 7, {}⟩ ⇒ ⟨c1, {c1\u00a07→\u00a0·\u00a0·\u00a0·}⟩",
	"keywords in lower case":              "(fun b -> if b then 7 else 0) True => 7\n  if True then 7 else 0 => 7",
	"as Windows saves it":                 "\ufeff3 + 4 - 2 => 5\r\n\u00a0\u00a03\u00a0+ 4 => 7\r\n",
	"substitutions worked out and inside": `(Fun a -> Fun b -> a + b) 3 4 => 7
	(Fun a -> Fun b -> a + b) 3 => Fun b -> (a + b)[3/a]
		Fun b -> 3 + b = (Fun b -> a + b)[3/a] => *
	(a[3/a] + b)[4/b] = 3 + 4 => 7`,
	"parts, named and not": `Lemma A:
3 + 4 => 7

(1)
(by lemma A)   1 => 1
---------------------
3 + 4 + 1 => 8

9 - 1 - 1 => 7
  9 - 1 => 8

Proof:
     (1)
--------------
3 + 4 + 1 => 8    9 - 1 - 1 => 7
--------------------------------
(3 + 4 + 1) - (9 - 1 - 1) => 1`,
	"the book's unrolling": `Let Rec f b = If b Then f False Else 7 In f True => 7 by the Recursive Application rule
  (f True)[Fun b -> (If b Then f False Else 7)[(Fun b -> Let Rec f b = ... In f b)/f]/f] => 7
    If True Then (Fun b -> Let Rec f b = If b Then f False Else 7 In f b) False Else 7 => 7
      (Fun b -> Let Rec f b = ... In f b) False => 7
        Let Rec f b = ... In f False => 7
          f False => 7
            If False Then ... Else 7 => 7`,
}

func TestEachLayoutIsReadAndHeldToTheRules(t *testing.T) {
	for name, text := range layouts {
		require.Empty(t, judge(t, text), name)
		for i := range len(text) {
			if before := strings.TrimRight(text[:i], " <⟨h\n"); text[i] == '7' && (strings.HasSuffix(before, "=>") || strings.HasSuffix(before, "⇒")) {
				require.Contains(t, judge(t, text[:i]+"6"+text[i+1:]), "is `7`, not `6`", "%s, at %d", name, i)
			}
		}
	}
}

func TestWhatMarkingSays(t *testing.T) {
	inD, strict, fbrx := Marking{Language: d.D}, Marking{Language: d.D, Strict: true}, Marking{Language: d.FbRX, Strict: true}
	const endless = "(Fun x -> x x) (Fun x -> x x)"
	for _, c := range []struct {
		Marking
		text, want string
	}{
		{inD, "1 => 1   5 => 5\n---------------\n1 + 2 => 3", "t:1:10: the rule + has no such premise: here it evaluates `1`, then `2`, and no more"},
		{inD, "1 ⇒ 1   2 ⇒ 3\n-------------\n1 + 2 ⇒ 3", "t:1:9: by the rule Value the result is `2`"},
		{inD, "1 => 1   2 => 2\n--------------- (Minus)\n1 + 2 => 3", "t:3:1: the rule that applies here is +, not Minus"},
		{inD, "1 => 1\n------\n1 + 2 => 3\n1 + 2 + 3 => 6", "t:3:1: this is over no bar"},
		{inD, "1 + 1 => 2   2 + 2 => 4\n------\n(2 + 2) - (1 + 1) => 2", "t:1:1: the rule evaluates `2 + 2` here"},
		{inD, "1 => 1\n5 => 5\n1 + 2 => 3", "t:2:1: no rule of this derivation has this premise"},
		{inD, "1 -> 5   2 -> 2\n---------------\n1 + 2 => 3", "t:1:1: a line of a derivation"},
		{inD, "1 + 2 => *", "t:1:1: `*` says that a value evaluates to itself"},
		{inD, "1 + 2 => (· · ·)", "t:1:1: by the rule + the result is `3`"},
		{inD, "1 + 2 => 3\n  1 + 2 => 3", "t:2:3: the rule + has no such premise"},
		{inD, "Let x = 1 In x + x => 2\n  (x + x)[1/x] = 2 + 0 => 2", "t:2:3: the rule evaluates `1 + 1`"},
		{inD, "Let x = 1 In x + x => 2\n  (x + x)[2/x] = 1 + 1 => 2", "t:2:3: the rule evaluates `1 + 1`"},
		{inD, "Let x = 1 In x + x => 2\n  (x + x)[1/x] = 2 + 0\n  1 + 1 => 2", "t:2:3: the rule evaluates `1 + 1`"},
		{inD, "1 + 1 => 2\n\n2 + 2 => 5", "t:3:1: by the rule + the result is `4`"},
		{inD, "1 + 1 => 2\n\n2 + 2 is 5", "t:3:1: a line of a derivation"},
		{inD, "Fun x -> x => Fun y -> y Fun z -> z => *\n---\n1 => 1", "t:1:15: it is not clear where this judgement ends"},

		{inD, "Not (1 + 1 = 2) => False\n  1 + 1 = 2 => True, by Example 3.1", "t:2:3: not shown (Example 3.1): `1 + 1 = 2` evaluates to `True`"},
		{inD, "(by part 4)\n---------\nNot (1 + 1 = 2) => False", "t:1:1: not shown (part 4): `1 + 1 = 2`"},
		{inD, "<!(Ref 1), {}> => <1, {k -> 1}>\n  <Ref 1, {}> => <k, {k -> 1}> (given)", "t:2:3: not shown (given)"},
		{inD, "Not (1 + 1 = 2) => True\n  1 + 1 = 2 => False, by Example 3.1", "t:2:3: by the rule = the result is `True`"},
		{inD, "Not (1 + True) => True\n  1 + True => False, see above", "t:2:3: no rule applies here"},
		{inD, "Not (" + endless + ") => True\n  " + endless + " => False by Lemma 1", "t:2:3: this is taken as given, but evaluating it reached a limit"},
		{inD, "1 + 1 + (1 + 1) => 4 by Example 2", "t:1:1: a premise is missing"},
		{inD, "Part 1:\n1 + 1 => 2 by part 2\nPart 2:\n1 + 1 => 2 by part 1", "t:2:1: this rests on part 2, which rests on this"},
		{inD, "Part 1:\n1 + 1 => 2\nPart 2:\n2 + 0 + 1 => 3\n  by part 1", "t:5:3: the rule evaluates `2 + 0` here, but part 1 is about `1 + 1`"},
		{inD, "1 + 1 + 1 => 3\n  1 + 1 => 2 by (4)", "t:2:3: no part of the derivation is called (4)"},

		{strict, "1 + 2 => 3\n  1 => 1\n  2 => *", ""},
		{strict, "1 + 2 => 3\n  2 => 2", "t:1:1: a premise is missing: the one that says that the value `1`"},
		{strict, "{a = 1} => {a = 1} by Value", ""},
		{strict, "Not (1 = 2) => True\n  1 = 2 => False by Example 1", "t:2:3: a premise is missing: `1 = 2` is taken as given"},

		{fbrx, "Raise #A 1 => Raise #A 1 by Raise\n  1 => 1", ""},
		{fbrx, "Raise #A 1 => Raise #A 1\n  #A 1 => #A 1", ""},
		{fbrx, "Raise #A 1 => Raise #A 1", "t:1:1: a premise is missing"},
		{fbrx, "Raise #A Raise #B 1 => Raise #B 1\n  Raise #B 1 => Raise #B 1\n    1 => 1", ""},
		{inD, "Raise #A (1 + 1) => Raise #A 2\n  1 + 1 => 2", "t:2:3: the rule evaluates `#A (1 + 1)`"},

		{inD, "1 => 1\t2 => 2\n--------------\n1 + 2 => 3", ""},
		{inD, "(1 + 1) + (2 + 2) => 6\n    1 + 1 => 2\n\t2 + 2 => 4", "t:1:1: tabs make this tree ambiguous: it has one shape if a tab is 8 columns wide, and another if it is 4; it was read with 4"},
		{inD, "(1 + 1) + (2 + 2) => 6\n    1 + 1 => 2\n\t2 + 2 => 5", "t:1:1: tabs make this tree ambiguous: it has one shape if a tab is 8 columns wide, and another if it is 4; it is right with neither"},
	} {
		got := judgeBy(t, c.Marking, c.text)
		require.True(t, strings.HasPrefix(got, c.want) && (got == "") == (c.want == ""), "%s\n%s", c.text, got)
	}
}

func TestAShortTextThatStandsForAHugeDerivationReachesALimit(t *testing.T) {
	var text strings.Builder
	text.WriteString("Let Rec f n = If n = 0 Then 0 Else f (n - 1) + f (n - 1) In f 40 => 0\n  by part 40\n")
	text.WriteString("Part 0:\nf ... => 0\n  1 - 1 => 0\n  If ... Then 0 Else ... => 0\n    0 = 0 => True\n")
	for n := 1; n <= 40; n++ {
		fmt.Fprintf(&text, "Part %d:\nf ... => 0\n", n)
		if n < 40 {
			fmt.Fprintf(&text, "  ... - 1 => %d\n", n)
		}
		fmt.Fprintf(&text, "  If ... Then 0 Else ... => 0\n    ... = 0 => False\n    (...) + (...) => 0\n      by part %d\n      by part %[1]d\n", n-1)
	}
	_, err := Mark(t.Context(), &semantics.Source{Text: text.String()}, Marking{Language: d.D})
	var refusal lang.Diagnostics
	require.ErrorAs(t, err, &refusal)
	require.True(t, refusal[0].Limit, err)
}

func TestWhatTheFirstReleasePrintedIsRight(t *testing.T) {
	for language, text := range map[*lang.Language]string{
		d.D: `<Try Let c = Ref 1 In c := 2; Raise (#E !c) With #E x -> {a = x}, {}> ==> <{a = 2}, {c1 |-> 2}> by Try Catch, because
    <Let c = Ref 1 In c := 2; Raise (#E !c), {}> ==> <Raise (#E 2), {c1 |-> 2}> by Let, because
        <Ref 1, {}> ==> <c1, {c1 |-> 1}> by Reference Creation, and
        <c1 := 2; Raise (#E !c1), {c1 |-> 1}> ==> <Raise (#E 2), {c1 |-> 2}> by Sequence, because
            <c1 := 2, {c1 |-> 1}> ==> <2, {c1 |-> 2}> by Assignment, and
            <Raise (#E !c1), {c1 |-> 2}> ==> <Raise (#E 2), {c1 |-> 2}> by Raise, because
                <#E !c1, {c1 |-> 2}> ==> <#E 2, {c1 |-> 2}> by Exception, because
                    <!c1, {c1 |-> 2}> ==> <2, {c1 |-> 2}> by Dereference
    <{a = 2}, {c1 |-> 2}> ==> <{a = 2}, {c1 |-> 2}> by Record`,
		d.Fb: `<Let Rec f x = x In f (0 - 1), {}> ==> <-1, {}> by Let Rec, because
    <(Function x -> x) (0 - 1), {}> ==> <-1, {}> by Function Application, because
        <0 - 1, {}> ==> <-1, {}> by -`,
		d.FbSR: `<!(Ref (Ref 1)), {}> ==> <<Cell #1/>, {<Cell #1/> |-> 1, <Cell #2/> |-> <Cell #1/>}> by Dereference, because
    <Ref (Ref 1), {}> ==> <<Cell #2/>, {<Cell #1/> |-> 1, <Cell #2/> |-> <Cell #1/>}> by Reference Creation, because
        <Ref 1, {}> ==> <<Cell #1/>, {<Cell #1/> |-> 1}> by Reference Creation`,
		d.FbRX: `<Raise #A "a => b, and" = "(* --- *)", {}> ==> <Raise #A False, {}> by Raise, because
    <#A "a => b, and" = "(* --- *)", {}> ==> <#A False, {}> by Exception, because
        <"a => b, and" = "(* --- *)", {}> ==> <False, {}> by =`,
		extort.Language: `<(if (zero? 0) (add1 #\() 2), {}> ==> <err, {}> by If True, because
    <(zero? 0), {}> ==> <#t, {}> by zero?, and
    <(add1 #\(), {}> ==> <err, {}> by add1 Error`,
		trinket.Language: `<let t = (1, 2) in (t[0] < 2) && true, {}> ==> <true, {@1 |-> [1, 2]}> by Let, because
    <(1, 2), {}> ==> <@1, {@1 |-> [1, 2]}> by Tuple, and
    <(@1[0] < 2) && true, {@1 |-> [1, 2]}> ==> <true, {@1 |-> [1, 2]}> by If True, because
        <@1[0] < 2, {@1 |-> [1, 2]}> ==> <true, {@1 |-> [1, 2]}> by <, because
            <@1[0], {@1 |-> [1, 2]}> ==> <1, {@1 |-> [1, 2]}> by Index
        <true && true, {@1 |-> [1, 2]}> ==> <true, {@1 |-> [1, 2]}> by &&`,
	} {
		require.Empty(t, judgeBy(t, Marking{Language: language}, text), language.Name)
	}
}

func TestBars(t *testing.T) {
	root := &Node{Term: "a", Result: "b", Rule: "R", Premises: []*Node{{Term: "cccccc", Result: "d", Rule: "S"}, {Term: "e", Result: "f", Cut: true}}}
	require.Equal(t, `                     ...
------------ (S)   -------
cccccc ==> d       e ==> f
-------------------------- (R)
         a ==> b
`, Bars(root, 30))
	require.Equal(t, `Part 1:
------------ (S)
cccccc ==> d

Proof:
                ...
              -------
(by part 1)   e ==> f
--------------------- (R)
       a ==> b
`, Bars(root, 29))
}
