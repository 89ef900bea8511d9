package ordered

import (
	"context"
	"runtime"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestWorkThatEndsItsGoroutineEndsTheCallers(t *testing.T) {
	var got []int
	ended := make(chan struct{})
	go func() {
		defer close(ended)
		for n := range Map(t.Context(), slices.Values([]int{1, 2, 3}), func(_ context.Context, n int) int {
			if n == 2 {
				runtime.Goexit()
			}
			return n
		}) {
			got = append(got, n)
		}
	}()
	<-ended
	require.Equal(t, []int{1}, got)
}
