package derive

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/bigstep"
	"github.com/unwind-lang/unwind/internal/explain/notation"
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/d"
	"github.com/unwind-lang/unwind/lang/erda"
	"github.com/unwind-lang/unwind/lang/extort"
	"github.com/unwind-lang/unwind/lang/letlang"
	"github.com/unwind-lang/unwind/lang/trinket"
	"github.com/unwind-lang/unwind/semantics"
)

func derived(t *testing.T, language *lang.Language, text string, depth int) *Node {
	t.Helper()
	programs, err := language.Compile("t", []byte(text), lang.Options{Typed: true})
	require.NoError(t, err)
	derivation, _, err := bigstep.Derive(t.Context(), programs[0], semantics.Config{Limits: semantics.Limits{Fuel: 3000}})
	require.NoError(t, err)
	root, err := Show(derivation, Options{Notation: notation.Notation{Language: language}, Depth: depth})
	require.NoError(t, err)
	return root
}

const assignment = `<Let r = Ref 3 In (r := 8) - !r, {}> ==> <0, {c1 |-> 8}> by Let, because
    <Ref 3, {}> ==> <c1, {c1 |-> 3}> by Reference Creation, and
    <(c1 := 8) - !c1, {c1 |-> 3}> ==> <0, {c1 |-> 8}> by -, because
        <c1 := 8, {c1 |-> 3}> ==> <8, {c1 |-> 8}> by Assignment, and
        <!c1, {c1 |-> 8}> ==> <8, {c1 |-> 8}> by Dereference
`

func TestText(t *testing.T) {
	require.Equal(t, assignment, Text(derived(t, d.D, "Let r = Ref 3 In (r := 8) - !r", 0)))
	require.Equal(t, "<Not (1 = 2), {}> ==> <True, {}> by Not, because ...\n", Text(derived(t, d.D, "Not (1 = 2)", 1)))

	stuck := derived(t, d.D, "{p = 1 + False}", 0)
	require.Empty(t, stuck.Failure)
	require.Contains(t, stuck.Premises[0].Failure, "integers")
}

func TestSourceDerivationsHaveAJudgementForEachExpression(t *testing.T) {
	require.Equal(t, `<half(1 + 8), {}> ==> <4.5, {}> by Function Application, because
    <1 + 8, {}> ==> <9, {}> by Primitive, and
    <(n / 2)[9/n], {}> ==> <4.5, {}> by Primitive
`, Text(derived(t, letlang.Language, "func half(n: int) -> number { n / 2 } half(1 + 8);", 0)))

	call := derived(t, erda.Language, "(require (only-in racket/base <)) (define (small? n) (< 0 n 9)) (small? 4)", 0).Premises[0]
	require.Equal(t, `<(small? 4), {}> ==> <(Good #t), {}> by Function Application, because
    <(< 0 n 9)[4/n], {}> ==> <#t, {}> by Primitive
`, Text(call))
}

func TestRulesReadAsInTheCourse(t *testing.T) {
	for _, c := range []struct {
		language *lang.Language
		name     string
		want     []string
	}{
		{d.D, "Assignment", []string{"<e1, S1> ==> <c, S2>", "<e2, S2> ==> <v2, S3>", "<e1 := e2, S1> ==> <v2, S3{c |-> v2}>"}},
		{d.Fb, "And", []string{"e1 ==> v1", "e2 ==> v2", "v1 and v2 are booleans", "v is the conjunction of v1 and v2", "e1 And e2 ==> v"}},
		{extort.Language, "write-byte Range Error", []string{"e1 ==> v1", "v1 is an integer", "v1 is not from 0 to 255", "(write-byte e1) ==> err"}},
		{trinket.Language, "Match Nil", []string{"<e, S1> ==> <v1, S2>", "v1 is nil", "<match2(e), S1> ==> <raise(NilDereferenceException), S2>"}},
	} {
		rules := Inferences(c.language)
		rule := rules[slices.IndexFunc(rules, func(r Inference) bool { return r.Name == c.name })]
		require.Equal(t, c.want, append(rule.Premises, rule.Conclusion))
	}
}

const markupInAString = `"</script> 100% a_b \\input{x} $&#^~" @ ""`

func TestHTMLKeepsTextAsText(t *testing.T) {
	page := HTML(derived(t, d.FbRX, markupInAString, 0))
	require.NotContains(t, page, "</script>")
	require.Contains(t, page, "&lt;/script&gt; 100% a_b")
}
