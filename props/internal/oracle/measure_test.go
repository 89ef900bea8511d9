package oracle

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/props/internal/check"
	"github.com/unwind-lang/unwind/props/internal/families"
	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/semantics"
)

// withSomeRungs adds to the listed dialects a few others of their families or, if every mistake is to be tried, them all.
func withSomeRungs(t *testing.T) family.Registry {
	all := families.All()
	for _, group := range all.Languages().Groups()[1:] {
		for i, name := range group.Names {
			if (*everyMistake || i%6 == 0) && !slices.Contains(all.Languages().Names(), name) {
				all = append(all, dialect(t, name))
			}
		}
	}
	return all
}

// Probes do not depend on the seed, so a mistake that one of them exposes is caught with every seed.
func TestEveryMistakeIsCaughtWhateverTheSeed(t *testing.T) {
	for _, f := range withSomeRungs(t) {
		options, err := f.Options(40, nil)
		require.NoError(t, err)
		o, err := New(f, check.Campaign{Options: options}, Settings{Limits: semantics.Limits{Fuel: DefaultFuel}})
		require.NoError(t, err)
		require.Less(t, len(o.probes())*generateEvery/(generateEvery-1), 2000)
		for i, m := range o.mistakes() {
			assert.Equal(t, i, slices.IndexFunc(o.mistakes(), func(other *family.Mistake) bool { return other.ID == m.ID }), "%s is taken", m.ID)
			assert.True(t, slices.ContainsFunc(o.probes(), func(q *Question) bool { return o.exposes(t.Context(), m, q) }), "%s %s", f.Language.Name, m.ID)
		}
	}
}
