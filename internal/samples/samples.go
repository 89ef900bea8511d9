// Package samples gives tests every language, and generated programs in each.
package samples

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/internal/languages"
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/props"
)

// Languages returns every language of unwind's.
func Languages() (all languages.Set) {
	for _, l := range props.Languages() {
		all = append(all, l.Syntax())
	}
	return all
}

// A Sample is a generated program, and its language.
type Sample struct {
	props.Program
	Language *lang.Language
}

// Programs returns so many programs of a size in each language, from the seed first on.
func Programs(t testing.TB, size, first, each int) (all []Sample) {
	t.Helper()
	for _, l := range props.Languages() {
		programs, err := l.Programs(size)
		require.NoError(t, err)
		for seed := first; seed < first+each; seed++ {
			all = append(all, Sample{programs.Example(seed), l.Syntax()})
		}
	}
	return all
}
