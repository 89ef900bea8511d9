package extort

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/unwind-lang/unwind/internal/langtest"
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/extort/internal/tree/group"
	"github.com/unwind-lang/unwind/lang/internal/family"
)

// withRow returns the language that one more row of the table would declare.
func withRow(row family.Row) *lang.Language {
	return family.Table{row}.Languages(define)[0]
}

func TestARowWithoutInputAndOutput(t *testing.T) {
	pure := withRow(family.Row{Name: "pure", Title: "Pure", Forms: with(dodger, group.Arithmetic)})
	assert.Equal(t, "98\n", langtest.Run(t, pure, `(+ 1 (char->integer #\a))`, "", lang.Options{}).Stdout)
	for text, want := range map[string]string{
		"(add1 (read-byte))": "f:1:8: Pure has no `read-byte`; use --lang extort\n",
		"(char? eof)":        "f:1:8: Pure has no `eof`; use --lang extort\n",
	} {
		refused := langtest.Run(t, pure, text, "", lang.Options{})
		assert.Equal(t, 2, refused.Exit)
		assert.Contains(t, refused.Stderr, want)
	}
	lost := langtest.LostRules(Language, pure)
	assert.Subset(t, lost, []string{"read-byte", "peek-byte", "write-byte", "write-byte Range Error", "Sequence"})
	assert.NotContains(t, lost, "char?")
}

func TestARowWithoutCharacters(t *testing.T) {
	refused := langtest.Run(t, withRow(family.Row{Name: "bare", Title: "Bare", Forms: dupe}), `#\a`, "", lang.Options{})
	assert.Contains(t, refused.Stderr, "f:1:1: Bare has no characters; use --lang dodger\n")
}
