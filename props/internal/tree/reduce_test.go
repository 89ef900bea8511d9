package tree

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestReduce(t *testing.T) {
	leaf := func(text string) *Node { return Form("e", text) }
	sum := func(a, b *Node) *Node { return Form("e", "(□ + □)", a, b) }
	for _, c := range []struct {
		name         string
		root         *Node
		needle, want string
	}{
		{"lifts a descendant", sum(sum(leaf("1"), leaf("bug")), leaf("2")), "bug", "bug"},
		{"simplifies leaves", sum(leaf("17"), sum(leaf("4"), leaf("5"))), "+", "(0 + 0)"},
		{"drops items", Form("e", "[□]", List(", ", leaf("1"), leaf("bug"), leaf("3"))), "bug]", "[bug]"},
		{"inlines a binding", Binding("e", "let x = □ in □", "x", leaf("bug"), Form("e", "-□", leaf("x"))), "-", "-0"},
	} {
		t.Run(c.name, func(t *testing.T) {
			asked := map[string]bool{}
			got := Reduce(t.Context(), c.root, map[string][]string{"e": {"0", "1"}}, func(text string) bool {
				require.False(t, asked[text], "asked twice about %s", text)
				asked[text] = true
				return strings.Contains(text, c.needle)
			})
			require.Equal(t, c.want, got.String())
		})
	}
}
