package syntax_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/internal/syntax"
	"github.com/unwind-lang/unwind/semantics"
)

var here = (&semantics.Source{Name: "f", Text: "a b"}).Span(2, 3)

func parse(body func()) (err error) {
	defer syntax.Recover(&err)
	body()
	return nil
}

func TestRecoverCatchesOnlyStops(t *testing.T) {
	require.NoError(t, parse(func() {}))
	require.EqualError(t, parse(func() { syntax.Stopf(here, "no %s", "b") }), "f:1:3: no b\n  a b\n    ^")
	require.PanicsWithValue(t, "bug", func() { _ = parse(func() { panic("bug") }) })
}

func TestNestingStopsJustPastItsLimit(t *testing.T) {
	n := syntax.NewNesting(lang.Options{MaxNesting: 2})
	require.NoError(t, parse(func() {
		n.Enter(here)
		n.Enter(here)
		n.Leave()
		n.Enter(here)
	}))
	var refused lang.Diagnostics
	require.ErrorAs(t, parse(func() { n.Enter(here) }), &refused)
	require.Equal(t, 3, refused.Exit())
	require.Contains(t, refused[0].Message, "--max-nesting")
}

func TestUnclosedAsksForMore(t *testing.T) {
	require.True(t, syntax.Unclosed(here, "comment").Incomplete)
}

func TestUnexpectedNamesTypesetCharacters(t *testing.T) {
	require.Equal(t, lang.Diagnostic{Span: here, Message: "unexpected character '$'"}, syntax.Unexpected(here, '$'))
	dash := syntax.Unexpected(here, '–')
	require.Equal(t, "unexpected character '–' (U+2013), an en dash", dash.Message)
	require.Contains(t, dash.Hint, "its plain form is -")
}

func TestSuggest(t *testing.T) {
	candidates := []string{"length", "cat", "bat", "x"}
	for name, want := range map[string]string{
		"lenght": "did you mean `length`?",
		"LENGTH": "did you mean `length`? Names and keywords are case-sensitive",
		"hat":    "did you mean `bat`?",
		"xs":     "did you mean `x`?",
		"y":      "",
		"width":  "",
		"length": "",
	} {
		require.Equal(t, want, syntax.Suggest(name, candidates), name)
	}
}

func TestKeywordCase(t *testing.T) {
	keywords := []string{"If", "Then"}
	require.Contains(t, syntax.KeywordCase("then", keywords), "write `Then`, not `then`")
	require.Empty(t, syntax.KeywordCase("Then", keywords))
	require.Empty(t, syntax.KeywordCase("than", keywords))
}
