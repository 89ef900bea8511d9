package families

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/props/internal/family"
)

func TestFeaturesFollowFromTheRow(t *testing.T) {
	for name, want := range map[string][]string{
		"fb": nil, "fbsr": {"records", "state"}, "fbrx": {"records", "exceptions", "strings", "append"}, "trinket": {"try"}, "extort": {"arithmetic"},
	} {
		d, err := All().Named(name)
		require.NoError(t, err)
		require.ElementsMatch(t, want, family.FormsAmong(d.Language, slices.Clone(d.Features)...), name)
	}
}
