package words

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestBracketsInLiteralsDoNotGroup(t *testing.T) {
	require.Equal(t, []string{"f", `#\(`, `"a)"`, "[x y]"}, Lisp.Parts(`(f #\( "a)" [x y])`))
	require.Equal(t, []string{"a", ":=", "-1", ";", `"}"`}, Infix.Parts(`{a := -1; "}"}`))
	require.Nil(t, Lisp.Parts("word"))
}

func TestRewriteKeepsWhatItDoesNotChange(t *testing.T) {
	flipped := Lisp.Rewrite("(a  [or 1 (or 2 3)])\n) b", func(parts []string) []string {
		if parts[0] != "or" {
			return nil
		}
		return []string{"or", parts[2], parts[1]}
	})
	require.Equal(t, "(a  [or (or 3 2) 1])\n) b", flipped)
}

func TestCuts(t *testing.T) {
	var cuts []string
	for _, text := range Infix.Cuts("f(a, b) + g(c, d)", 0, []string{"0"}, func(text string) bool { return !strings.Contains(text, "(0)") }) {
		cuts = append(cuts, strings.ReplaceAll(text, " ", ""))
	}
	for _, want := range []string{"0", "c", "g(c,d)", "0+g(c,d)", "f(a)+g(c)", "f(b)+g(d)"} {
		require.True(t, slices.Contains(cuts, want), want)
	}
	require.NotContains(t, cuts, "f(0)+g(c,d)")
}
