package interp_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/internal/coretest"
	"github.com/unwind-lang/unwind/interp"
	"github.com/unwind-lang/unwind/semantics"
)

func TestCountsAddUpOverRuns(t *testing.T) {
	p := coretest.Program(`(rec f (n) (if (< n 1) (raise 7) (* n (f (- n 1)))) (try (f 1000) x x))`)
	reached := map[string]int{}
	for range 2 {
		outcome, err := interp.RunCounting(t.Context(), p, semantics.Config{}, reached)
		require.NoError(t, err)
		require.Equal(t, "value 7", coretest.Summary(outcome))
	}
	require.Subset(t, reached, map[string]int{"instruction: AddConstantThenCallKnown": 2000, "instruction: Raise": 2, "instruction: Multiply": 0})
	require.Positive(t, reached["interp: unwinding crosses a segment"])
	require.NotContains(t, reached, "instruction: ", "an opcode has no name")
}
