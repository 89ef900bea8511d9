package derive

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/bigstep"
	"github.com/unwind-lang/unwind/internal/explain/notation"
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/d"
	"github.com/unwind-lang/unwind/lang/trinket"
	s "github.com/unwind-lang/unwind/semantics"
)

// checkerOf derives a term, and returns the function that checks that derivation.
func checkerOf(t testing.TB, language *lang.Language, e s.Term) (*Node, func() *Flaw) {
	t.Helper()
	derivation, _, err := bigstep.Derive(t.Context(), &s.Program{Body: e}, s.Config{})
	require.NoError(t, err)
	shown := notation.Notation{Language: language, Core: language.PrintTerm == nil}
	root, err := Show(derivation, Options{Notation: shown, Values: true})
	require.NoError(t, err)
	return root, func() *Flaw { return Check(t.Context(), root, e, shown, s.Config{}) }
}

func lowered(t testing.TB, language *lang.Language, text string) s.Term {
	t.Helper()
	programs, err := language.Compile("t", []byte(text), lang.Options{Typed: true})
	require.NoError(t, err)
	return programs[0].Body
}

// printed returns the premises of a rule, and then its conclusion.
func printed(t *testing.T, language *lang.Language, name string) []string {
	t.Helper()
	rules := Inferences(language)
	i := slices.IndexFunc(rules, func(r Inference) bool { return r.Name == name })
	require.GreaterOrEqual(t, i, 0, name)
	return append(rules[i].Premises, rules[i].Conclusion)
}

func TestACorruptedSchemaIsPrintedAndRefusesRealDerivations(t *testing.T) {
	concludes := func(result template) func(*schema) { return func(c *schema) { c.conclusion = result } }
	assumes := func(i int, p premise) func(*schema) { return func(c *schema) { c.premises[i] = p } }
	for _, c := range []struct {
		language      *lang.Language
		rule, program string
		corrupt       func(*schema)
		prints, flaw  string
	}{
		{d.Fb, "If True", "If True Then 1 + 1 Else 2 + 2", assumes(1, evaluates{part(2), anyR}), "e3 ==> r", "the rule evaluates `2 + 2` here"},
		{d.Fb, "Let", "Let x = 1 In x + x", concludes(valV), "Let x = e1 In e2 ==> v", "by the rule Let the result is `1`"},
		{d.Fb, "+", "1 + 2", concludes(operand(1)), "e1 + e2 ==> v2", "by the rule + the result is `2`"},
		{d.D, "Assignment", "Ref 1 := 2", concludes(operand(1)), "<e1 := e2, S1> ==> <v2, S3>", "the store afterwards is {c1 |-> 1}"},
		{d.D, "Appl. Return", "(Function x -> Return x) 1", concludes(returnV), "<e1 e2, S1> ==> <Return v, S4>", "the result is `Return 1`"},
		{d.D, "Try", "Try 1 With #A x -> x", assumes(1, isNot{anyR, valV}), "r is not of the form v", "no rule applies here"},
		{d.FbRX, "+ Raise Right", "1 + Raise #A 2", concludes(valV), "e1 + e2 ==> v", "by the rule + Raise Right the result is `#A 2`"},
		{trinket.Language, "If Error", "if 1: 2 else: 3", concludes(operand(0)), "<if e1: e2 else: e3, S1> ==> <v1, S2>", "the result is `1`"},
	} {
		t.Run(c.rule, func(t *testing.T) {
			_, check := checkerOf(t, c.language, lowered(t, c.language, c.program))
			require.Nil(t, check())
			require.NotContains(t, printed(t, c.language, c.rule), c.prints)

			rules := c.language.Rules()
			row := schemaOf(rules[slices.IndexFunc(rules, func(r s.Rule) bool { return r.Name == c.rule })])
			sound := *row
			t.Cleanup(func() { *row = sound })
			row.premises = slices.Clone(row.premises)
			c.corrupt(row)

			require.Contains(t, printed(t, c.language, c.rule), c.prints)
			flaw := check()
			require.NotNil(t, flaw)
			require.Contains(t, flaw.Message, c.flaw)
		})
	}
}

// outside returns a language with no notation of its own for terms.
func outside(bubbling s.End, forms ...s.Term) *lang.Language {
	printValue := func(v s.Value) string {
		if f, ok := v.(*s.Closure); ok {
			return "function" + f.Name()
		}
		return fmt.Sprint(v)
	}
	return &lang.Language{PrintValue: printValue, Rules: func() []s.Rule { return s.Catalogue(forms, bubbling) }}
}

func call(p s.Prim, operands ...s.Term) s.Term { return &s.Primitive{Prim: &p, Args: operands} }

func TestRulesOfAnOutsideLanguage(t *testing.T) {
	e1, e2, e3 := metavariable("e1"), metavariable("e2"), metavariable("e3")
	bad := s.Fault{End: s.Raised, Rule: "Bad", Tag: "Bad"}
	const why = "v is the exception for that error"
	for _, c := range []struct {
		form s.Term
		rule string
		want []string
	}{
		{call(s.Prim{Name: "box", Op: s.MakeCell}, e1), "box", []string{"<e1, S1> ==> <v1, S2>", "c is not in Dom(S2)", "<(box e1), S1> ==> <c, S2{c |-> v1}>"}},
		{call(s.Prim{Name: "Assignment", Op: s.Identity}, e1), "Assignment", []string{"e1 ==> v1", "(Assignment e1) ==> v1"}},
		{
			call(s.Prim{Name: "mod", Op: s.Remainder, Checks: []s.Check{{Test: s.OutOfRange, Operand: 1, Fault: bad}}}, e1, e2),
			"Bad",
			[]string{"e1 ==> v1", "e2 ==> v2", "v2 is 0", why, "(mod e1 e2) ==> (raise v)"},
		},
		{
			call(s.Prim{Name: "head", Op: s.Field, Checks: []s.Check{{Test: s.WithTag, Name: "pair", Fault: bad}}}, e1),
			"head",
			[]string{"e1 ==> v1", "v1 has the tag pair", "v is field 0 of v1, counted from 0", "(head e1) ==> v"},
		},
		{&s.Raise{Exn: e1, NotData: &bad}, "Bad", []string{"e1 ==> v1", "v1 is not an exception", why, "(raise e1) ==> (raise v)"}},
		{&s.While{Cond: e1, Body: e2}, s.RuleWhileTrue, []string{"e1 ==> v1", "e2 ==> v", "(while e1 e2) ==> r", "v1 is not false", "(while e1 e2) ==> r"}},
		{&s.Apply{Fun: e1, Faults: &s.CallFaults{}}, s.RuleApply, []string{"e1 ==> (fun [] e)", "e ==> r", "(apply e1) ==> r"}},
		{
			&s.Apply{Fun: e1, Args: []s.Term{e2, e3}, Faults: &s.CallFaults{}},
			s.RuleApply,
			[]string{"e1 ==> (fun [x1 x2] e)", "e2 ==> v2", "e3 ==> v3", "e[v2/x1, v3/x2] ==> r", "(apply e1 e2 e3) ==> r"},
		},
	} {
		require.Equal(t, c.want, printed(t, outside(s.Raised, c.form), c.rule))
	}
	require.Empty(t, Inferences(&lang.Language{}))
}

func TestEveryFormAndOperationHasSchemas(t *testing.T) {
	e, bad := metavariable("e"), &s.Fault{End: s.Raised, Rule: "Bad"}
	forms := []s.Term{
		&s.Lit{Value: s.Int(0)},
		&s.Fun{Body: e},
		&s.Apply{Fun: e, Faults: &s.CallFaults{NotFunction: *bad, Arity: s.Fault{End: s.Raised, Rule: "Arity"}}},
		&s.Let{Bound: e, Body: e},
		&s.LetRec{Names: []string{"f", "g"}, Funs: []*s.Fun{{Body: e}, {Body: e}}, Body: e},
		&s.If{Cond: e, Then: e, Else: e, NotBool: bad},
		&s.Seq{First: e, Second: e},
		&s.While{Cond: e, Body: e, NotBool: bad},
		&s.Raise{Exn: e, NotData: bad},
		&s.Try{Body: e, Handler: e},
		&s.Finally{Body: e, Cleanup: e},
		&s.Return{Result: e},
		&s.Return{Result: e, Nested: true},
		&s.Perform{},
		&s.Handle{Body: e},
		&s.Spawn{Body: e},
	}
	for op := range s.CallRoutine + 1 {
		forms = append(forms, call(s.Prim{Name: "p", Op: op, Labels: []string{"l"}, Checks: []s.Check{{Kinds: s.AnyKind, Fault: *bad}}}, e, e, e))
	}
	for _, form := range forms {
		for _, end := range []s.End{s.Raised, s.Returned} {
			language := outside(end, form)
			for _, r := range language.Rules() {
				require.NotNil(t, schemaOf(r), "%s of %T", r.Name, form)
			}
			require.NotContains(t, RulesText(Inferences(language)), "$")
		}
	}
}

func TestRareRulesAreChecked(t *testing.T) {
	one := &s.Lit{Value: s.Int(1)}
	handle := func(effect string, body, clause s.Term) s.Term {
		return &s.Handle{Body: body, Clauses: []s.Clause{{Effect: effect, Body: clause}}}
	}
	calling := func(body s.Term) s.Term { return &s.Apply{Fun: &s.Fun{Body: body}} }
	raise, performA := &s.Raise{Exn: one}, &s.Perform{Effect: "a"}
	for rule, e := range map[string]s.Term{
		s.RuleHandleAbandon: handle("a", &s.Try{Name: "x", Handler: one, Body: handle("b", &s.Seq{First: &s.Perform{Effect: "b"}, Second: one}, performA)}, raise),
		s.RuleHandle:        handle("a", handle("a", performA, performA), one),
		s.RuleApplyReturn:   calling(calling(&s.Return{Nested: true, Result: &s.Return{Nested: true, Result: one}})),
		"While Raise Body":  &s.While{Cond: one, Body: raise},
		s.RuleFinallyLose:   &s.Finally{Body: raise, Cleanup: &s.Raise{Exn: &s.Lit{Value: s.Int(2)}}},
		"Bad":               &s.Raise{Exn: one, NotData: &s.Fault{End: s.Raised, Rule: "Bad", Tag: "Bad"}},
	} {
		root, check := checkerOf(t, outside(s.Raised), e)
		require.Equal(t, rule, root.Rule)
		require.Nil(t, check(), rule)
		root.Rule = s.RuleLet
		require.Equal(t, "the rule that applies here is "+rule+", not Let", check().Message)
	}
}

func BenchmarkCheck(b *testing.B) {
	const program = "Let r = Ref 0 In Let Rec f n = If n = 0 Then Raise (#E (!r)) Else (r := !r + n; 1 + f (n - 1)) In Try f 20 With #E x -> x"
	_, check := checkerOf(b, d.D, lowered(b, d.D, program))
	for b.Loop() {
		require.Nil(b, check())
	}
}
