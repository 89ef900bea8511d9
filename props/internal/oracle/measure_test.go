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

// Probes do not depend on the seed, so a mistake that one of them exposes is caught with every seed.
func TestEveryMistakeIsCaughtWhateverTheSeed(t *testing.T) {
	for _, f := range families.All() {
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
