package trinket

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/unwind-lang/unwind/internal/langtest"
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/internal/family"
)

// withRow returns the language that one more row of the table would declare.
func withRow(row family.Row) *lang.Language {
	return append(slices.Clone(table), row).Languages(define)[len(table)]
}

func TestARowWithoutTry(t *testing.T) {
	plain := withRow(family.Row{Name: "plain", Title: "Plain"})
	assert.Equal(t, "3\n", langtest.Run(t, plain, "1 + 2", "", lang.Options{}).Stdout)
	refused := langtest.Run(t, plain, "1 + try { 2 } finally { 3 }", "", lang.Options{})
	assert.Equal(t, 2, refused.Exit)
	assert.Contains(t, refused.Stderr, "f:1:5: Plain has no `try`; use --lang trinket\n")
	assert.ElementsMatch(t, []string{"Try", "Try Catch", "Finally", "Finally Reraise", "Finally Replace"}, langtest.LostRules(Language, plain))
}

func TestGarterIsTrinket(t *testing.T) {
	assert.Equal(t, []*lang.Language{Language}, Dialects())
	assert.Equal(t, []string{"garter"}, Language.Aliases)
	assert.Equal(t, []string{".trinket", ".garter"}, Language.Extensions)
}
