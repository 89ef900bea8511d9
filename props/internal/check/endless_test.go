package check

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/internal/engines"
	"github.com/unwind-lang/unwind/internal/testenv"
	"github.com/unwind-lang/unwind/props/internal/families"
)

func TestARunawayBesideAWideFrameIsNoFailure(t *testing.T) {
	testenv.NeedNative(t)
	fb, err := families.All().Named("fb")
	require.NoError(t, err)
	c, err := New(fb, DefaultLimits(), engines.Native)
	require.NoError(t, err)
	var lets, sum string
	for i := range 24 { // each is live across the call
		lets, sum = lets+fmt.Sprintf("Let x%d = n + %[1]d In ", i), sum+fmt.Sprintf(" - x%d", i)
	}
	text := "Let Rec f n = If n = 0 Then 0 Else " + lets + "f (n - 1)" + sum + " In f 2"
	c.warmUp(t.Context())
	require.Nil(t, c.judge(t.Context(), []subject{{Text: text}}, manner{Thorough: true}).Verdicts[0].Failure)
}
