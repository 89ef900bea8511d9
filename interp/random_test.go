package interp_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/bigstep"
	"github.com/unwind-lang/unwind/internal/coretest"
	"github.com/unwind-lang/unwind/interp"
	"github.com/unwind-lang/unwind/semantics"
)

// The languages' generators make little of what the translator gets wrong most
// easily: slots that are reused, shared between names, or written early. These
// core terms have few names and are mostly function bodies, to crowd the frames.
func TestCrowdedFramesAgreeWithTheReference(t *testing.T) {
	const programs = 2400
	config := func(fuel int64) semantics.Config {
		return semantics.Config{Input: strings.NewReader(coretest.Input), Limits: semantics.Limits{Fuel: fuel}}
	}
	compared := 0
	for seed := range programs {
		text := coretest.Generate(coretest.Shape{Size: 150, FewNames: true, Trusted: seed < programs*3/4}, seed)
		p := coretest.Program(text)
		want, err := bigstep.Run(t.Context(), p, config(20_000))
		require.NoError(t, err, text)
		if want.End != semantics.Limited {
			got, err := interp.Run(t.Context(), p, config(1_000_000))
			require.NoError(t, err, text)
			require.Equal(t, want.Canonical(), got.Canonical(), text)
			compared++
		}
	}
	require.Greater(t, compared, programs*9/10)
}
