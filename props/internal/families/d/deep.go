package d

import (
	"strings"
	"sync"

	"github.com/unwind-lang/unwind/props/internal/deep"
	"github.com/unwind-lang/unwind/props/internal/family"
)

// plainRaise stands for a dialect in which Raise takes a name and a payload.
const plainRaise = "plain-raise"

// deepFeatures returns the features asked for together with the forms that say what they mean, or nil if they allow no loop.
func (d dialect) deepFeatures(asked map[string]bool) map[string]bool {
	if !asked[functions] || !asked[lets] || !asked[recursion] {
		return nil
	}
	all := map[string]bool{plainRaise: !d.has(exceptionValues)}
	for _, form := range []string{exceptionValues, raisedErrors, mixedEquality, structuralEquality} {
		all[form] = d.has(form)
	}
	for feature := range asked {
		all[feature] = true
	}
	return all
}

var deepGrammar = sync.OnceValue(func() *deep.Grammar {
	return &deep.Grammar{
		Program: "□\n□", NodeSort: expression,
		Let: "(Let • = □ In □)", If: "(If □ Then □ Else □)", Equal: "(□ = □)",
		Add: "(□ + □)", Subtract: "(□ - □)", Triple: "(Let t = □ In t + t + t)", Wrap: "□",
		Call: "(□ □)", Comma: " ",
		Local: func(_ *family.Dice, group []deep.Function) string {
			f := group[0]
			return "(Let Rec " + f.Name + " " + strings.Replace(strings.Join(f.Params, " -> Fun ")+" ->", " ->", " =", 1) + " □ In □)"
		},
		Sorts: deepSorts(), Rules: deepRules(),
		Library: []deep.Declaration{
			{Name: "total", Text: "Let Rec total l = If l.end Then 0 Else l.head - total l.tail In"},
			{Name: "sumRing", Text: "Let Rec sumRing r = Fun k -> If k = 0 Then 0 Else r.v + sumRing (!r.next) (k - 1) In"},
			{Name: "thrice", Text: "Let thrice = Fun f -> Fun x -> f (f (f x)) In"},
			{Name: "twice", Text: "Let twice = Fun f -> Fun x -> f (f x) In"},
			{Name: "fold", Text: "Let Rec fold f = Fun k -> If k = 0 Then 1 Else f (k - fold f (k - 1)) In"},
			{Name: "same", Text: "Let same = Fun x -> x In"},
		},
	}
})

func deepSorts() []deep.Sort {
	of := func(templates ...string) []string { return templates }
	return []deep.Sort{
		{Name: deep.Int, Leaves: of("1", "0", "2", "7", "100", "‹small›"), Digest: "•", Next: of("(• + 1)", "(• - ‹int›)", "(‹int› + •)")},
		{Name: deep.Count, Digest: "•"},
		{Name: deep.Bool, Leaves: of("True", "False", "(‹small› = ‹small›)", "(‹$count› = ‹small›)"), Digest: "(If • Then 5 Else 8)", Next: of("(Not •)")},
		// A small integer goes round, so that a test of it varies from turn to turn.
		{Name: "small", Leaves: of("0", "1", "2"), Digest: "•", Next: of("(If • = 2 Then 0 Else • + 1)", "(2 - •)")},
		{Name: "big", Needs: boundaries, Leaves: bigIntegers, Digest: "•", Next: of("(• + •)", "(0 - •)", "(• - ‹big›)")},
		{
			Name: "fun", Active: true, Leaves: of("(Fun x# -> ‹int fun x#:int›)", "(Fun x# -> ‹int fun x#:int›)", "same"), Digest: "(• 3)",
			Next: of("(If ‹bool› Then • Else ‹fun›)", "(Let k# = • ‹int› In Fun x# -> k# - x#)"),
		},
		{Name: "curried", Active: true, Leaves: of("(Fun x# -> Fun y# -> ‹int fun x#:int y#:int›)", "(Fun x# -> Let z# = x# + x# In Fun y# -> z# - y#)"), Digest: "(• 4 9)"},
		// Each turn makes a chain one closure longer, so it is called only at the end.
		{Name: "chain", Active: true, Leaves: of("same"), Digest: "1", Whole: "(• 1)", Next: of("(Let k# = ‹int› In Fun x# -> • (k# - x#))", "(Let k# = ‹int› In Fun x# -> k# - • x#)")},
		{
			Name: "pair", Needs: records, Digest: "(•.a + •.a - •.b)", Next: of("{a = •.b; b = •.a + ‹int›}"),
			Leaves: of("{a = ‹int›; b = ‹int›}", "{a = ‹int›; b = ‹int›}", "{b = ‹int›; a = ‹int›}", "{c = ‹bool›; a = ‹int›; b = 2}"),
		},
		{
			Name: "list", Needs: records, Leaves: of("{end = True}"), Digest: "(If •.end Then 0 Else •.head)", Whole: "(total •)",
			Next: of("{end = False; head = ‹int›; tail = •}", "(Let w# = ‹int› In {end = False; tail = •; "+wideFields+"head = w#})"),
		},
		{Name: "text", Needs: texts + " " + structuralEquality, Leaves: of(`"a"`, `""`, `"ab"`), Digest: `(If • = "a" Then 1 Else 2)`},
		{Name: "cell", Needs: state, Mutable: true, Leaves: of("(Ref ‹int›)"), Digest: "(!•)", Next: of("(Ref (!• + 1))")},
		{Name: "cells", Needs: state, Mutable: true, Leaves: of("(Ref ‹cell›)"), Digest: "(!(!•))"},
		{Name: "hook", Needs: state, Mutable: true, Active: true, Leaves: of("(Ref ‹fun›)"), Digest: "((!•) 2)"},
		{Name: "stack", Needs: state + " " + records, Mutable: true, Leaves: of("(Ref ‹list›)"), Digest: "(If (!•).end Then 0 Else (!•).head)", Whole: "(total (!•))"},
		{
			Name: "ring", Needs: state + " " + records, Mutable: true, Digest: "(!•.next).v", Whole: "(sumRing • 40)", Next: of("(!•.next)"),
			Leaves: of("(Let r# = {v = ‹int›; next = Ref 0} In Let _ = (r#.next := r#) In r#)"),
		},
		// A mixed value is a scalar on some turns and an object on others.
		{
			Name: "mixed", Needs: mixedEquality + " " + records, Leaves: of("0", "‹pair›", "(If ‹bool› Then 0 Else ‹pair›)"),
			Digest: "(If 0 = • Then 1 Else •.a)", Next: of("(If 0 = • Then ‹pair› Else 0)"),
		},
		{
			Name: "option", Needs: mixedEquality + " " + state, Active: true, Leaves: of("0", "‹fun›", "(If !‹cell› = 7 Then ‹fun› Else 0)"),
			Digest: "(If 0 = • Then 1 Else • 2)",
		},
		{Name: "slot", Needs: mixedEquality + " " + records + " " + state, Mutable: true, Leaves: of("(Ref ‹mixed›)"), Digest: "(If 0 = !• Then 1 Else (!•).b)"},
		{
			Name: "unsure", Needs: raisedErrors + " " + records + " " + exceptions + " " + typeErrors, Leaves: of("‹int›", "‹pair›", "‹bool›", "{b = ‹int›}", "same"),
			Digest: "(Try (Try •.a With #LabelNotFound e -> 3) With #TypeMismatch e -> Try • + 1 With #TypeMismatch e -> 4)",
		},
		{Name: "box", Needs: exceptionValues + " " + exceptions, Leaves: of("(#A ‹int›)"), Digest: "(Try Raise • With #A x -> x)", Next: of("(#A ((Try Raise • With #A x -> x) + ‹int›))")},
		{
			Name: "either", Needs: exceptionValues + " " + exceptions, Leaves: of("‹box›", "(#B ‹int›)"),
			Digest: "(Try (Try Raise • With #A x -> x) With #B x -> 0 - x)",
		},
	}
}

// wideFields fill the heap in few steps.
const wideFields = "p = w#; q = w#; r = w#; s = w#; t = w#; u = w#; v = w#; w = w#; x = w#; y = w#; z = w#; "

func deepRules() []deep.Rule {
	rules := deep.Rules
	return []deep.Rule{
		rules(deep.Int, "", 4, "(‹int› + ‹int›)", "(‹int› - ‹int›)", "(‹fun› ‹int›)", "(‹$fun› ‹int›)", "(‹curried› ‹int› ‹int›)", "(‹pair›).a", "(‹pair›).b"),
		rules(deep.Int, "", 1, "(twice ‹fun› ‹int›)", "(fold ‹fun› ‹small›)", "(‹int› + ‹big›)", "((Fun x# -> ‹int fun x#:int›) ‹int›)"),
		rules(deep.Int, "", 6, "(!‹$cell›)", "(‹$cell› := !‹$cell› + ‹int›)", "(‹cell› := ‹int›)", "((!‹$hook›) ‹int›)", "(Let m# = (‹$slot› := ‹mixed›) In ‹int m#:mixed›)"),
		rules(deep.Int, "", 1,
			"(Let Rec f# n# = If n# = 0 Then ‹int often› Else Let m# = n# - 1 In f# m# - f# m# + f# m# + f# m# In f# ‹small›)",
			"(Let Rec f# n# = If n# = 0 Then ‹int often› Else f# (n# - 1) + f# (n# - 1) + n# In f# (‹small› + 2))",
			"(thrice thrice (twice twice (Fun x# -> x# + ‹small›)) ‹int›)"),
		rules("fun", "", 2, "(‹curried› ‹int›)", "(!‹$hook›)"),
		// A recursive function is a value too, to others and to itself.
		rules("curried", "", 2, "(Fun x# -> Let Rec f# y# = If x# = y# Then f# (y# + 1) Else ‹int fun x#:int y#:int› In f#)"),
		rules(deep.Int, "", 1, "(Let Rec f# n# = If n# = 0 Then ‹int often› Else twice (Fun y# -> y# - same f# (n# - 1)) 1 In f# ‹small›)",
			"(Let Rec f# n# = If n# = 0 Then ‹int often› Else n# - same f# (n# - 1) In f# ‹small›)"),
		rules("cell", "", 2, "(!‹$cells›)"),
		rules("list", "", 2, "(!‹$stack›)", "(If ‹$list›.end Then ‹$list› Else ‹$list›.tail)"),
		rules("mixed", "", 2, "(!‹$slot›)"),
		rules("pair", joins, 3, "(‹pair› @ {a = ‹int›})", "({c = 0} @ ‹pair›)"),
		rules(deep.Bool, "", 2, "(Not ‹bool›)", "(‹bool› And ‹bool›)", "(‹bool› Or ‹bool›)", "(‹int› = ‹int›)", "(‹small› = ‹small›)", "(0 = ‹mixed›)", "(‹list›).end", "(‹text› = ‹text›)"),
		rules(deep.Bool, structuralEquality+" "+records, 2, "({a = ‹small›; b = ‹bool›} = {b = ‹bool›; a = ‹small›})", "(‹pair› = ‹pair›)"),
		rules(deep.Effect, "", 3,
			"(‹$cell› := !‹$cell› + ‹int›)", "(‹$cell› := ‹int› - !‹$cell›)", "(‹$cells› := ‹cell›)", "(‹$hook› := ‹fun›)", "(‹$slot› := ‹mixed›)",
			"(‹$slot› := (If 0 = !‹$slot› Then ‹pair› Else 0))", "(‹$stack› := {end = False; head = ‹int›; tail = !‹$stack›})",
			"(‹$ring›.next := {v = ‹int›; next = Ref (!‹$ring›.next)})"),
		rules("*", state, 8, "(Let _ = ‹effect› In ‹*›)"),
		rules("*", state+" "+sequences, 8, "(‹effect›; ‹*›)"),
		rules("*", "", 1, "(same ‹*›)"),
		rules(deep.Int, state+" "+loops+" "+sequences, 2,
			"(Let i# = Ref ‹turns› In Let s# = Ref 0 In (While Not (!i# = 0) Do (Let n# = !i# In i# := n# - 1; s# := !s# + !s# + !s# + ‹int loop n#:count›)); !s#)",
			"(Let i# = Ref ‹turns› In Let s# = Ref ‹int› In (While Not ((i# := !i# - 1) + 1 = 0) Do (Let n# = !i# In ‹effect loop n#:count s#:cell›; ‹effect loop n#:count s#:cell›)); !s#)"),
		rules(deep.Int, state+" "+loops+" "+sequences+" "+boundaries, 2,
			"(Let i# = Ref ‹big› In Let e# = !i# + ‹turns› In Let s# = Ref 0 In (While Not (!i# = e#) Do (s# := (Let n# = e# - !i# In ‹int loop n#:count›) - !s#; i# := !i# + 1)); !s#)"),
		rules("*", exceptions, 3, "(Try ‹* +A› With #A x# -> ‹= x#:int›)", "(Try ‹* +B› With #B x# -> ‹= x#:int›)", "(Try ‹* +P› With #P x# -> ‹= x#:pair›)"),
		rules("*", exceptions+" "+exceptionValues, 5, "‹!A›(Raise (#A ‹int›))", "‹!B›(Raise (#B ‹int›))", "‹!P›(Raise (#P ‹pair›))", "‹!A›(Raise ‹box›)"),
		rules("*", exceptions+" "+plainRaise, 5, "‹!A›(Raise #A ‹int›)", "‹!B›(Raise #B ‹int›)", "‹!P›(Raise #P ‹pair›)"),
		rules("*", exceptions+" "+raisedErrors+" "+typeErrors, 3, "(Try ‹* +type› With #TypeMismatch x# -> ‹= x#:int›)", "‹!type›(‹int› + True)", "‹!type›(‹int› 1)"),
		rules("*", returns, 4, "‹!call›(Return ‹int alone›)"),
	}
}
