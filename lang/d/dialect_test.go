package d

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

func TestDialectsAreTheNamedOnes(t *testing.T) {
	assert.True(t, slices.Equal([]*lang.Language{D, Fb, FbSR, FbRX}, Dialects()[:4]))
	assert.Equal(t, []string{".d", ".dsr", ".ds", ".dx"}, D.Extensions)
}

func TestANewDialectIsOneRow(t *testing.T) {
	mixed := withRow(family.Row{Name: "mixed", Title: "Mixed", Forms: []string{cells, returns, exceptions, exceptionValues}})
	for text, want := range map[string]string{
		"(Fun x -> 1 + Return Ref x) 2": "<Cell #1/>\n",
		"Raise #A (0 - 1)":              "Raise (#A (-1))\n",
		"While True Do 1":               "f:1:1: Mixed has no `While`; use --lang d\n",
		"{}":                            "f:1:1: Mixed has no records; use --lang fbsr or --lang tfbsrx or --lang fbrx or --lang d\n",
	} {
		got := langtest.Run(t, mixed, text, "", lang.Options{})
		assert.Contains(t, got.Stdout+got.Stderr, want)
	}
	lost := langtest.LostRules(D, mixed)
	assert.Subset(t, lost, []string{"While True", "Sequence", "Record"})
	assert.NotContains(t, lost, "Appl. Return")
}
