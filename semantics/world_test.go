package semantics_test

import (
	"context"
	"errors"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/semantics"
)

func TestFuelIsExact(t *testing.T) {
	const fuel = 20_000
	w := semantics.NewWorld(t.Context(), semantics.Config{Limits: semantics.Limits{Fuel: fuel}})
	for range fuel {
		require.Nil(t, w.Spend(1))
	}
	require.Equal(t, semantics.Limit(semantics.OutOfFuel), w.Spend(1))
}

func TestReserveKeepsTheLimits(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	w := semantics.NewWorld(ctx, semantics.Config{})
	require.Nil(t, w.Reserve(1<<20))
	require.Equal(t, semantics.Limit(semantics.OutOfMemory), w.Reserve(semantics.DefaultMaxMemory))
	cancel()
	require.Equal(t, semantics.Limit(semantics.Interrupted), w.Reserve(1<<20))
}

func TestAPromptShowsBeforeInputIsRead(t *testing.T) {
	var output strings.Builder
	w := semantics.NewWorld(t.Context(), semantics.Config{Input: strings.NewReader("a"), Output: &output})
	w.Write("? ")
	b, _ := w.Peek()
	require.Equal(t, "? a", output.String()+string(b))
	require.Zero(t, w.Consumed())
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, errors.New("full") }

func TestLostOutputIsALimit(t *testing.T) {
	w := semantics.NewWorld(t.Context(), semantics.Config{Output: fullDisk{}})
	w.Write("a")
	require.Equal(t, semantics.Outcome{End: semantics.Limited, Reason: semantics.WriteFailed + ": full"}, w.Finish(semantics.Outcome{Value: one}))
}
