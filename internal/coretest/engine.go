package coretest

import (
	"context"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/semantics"
)

// TestEngine checks that an engine written in Go answers [Cases], keeps its
// limits, and takes no depth for tail calls.
func TestEngine(t *testing.T, engine semantics.Engine) {
	run := func(ctx context.Context, t *testing.T, text string, limits semantics.Limits) string {
		o, err := engine(ctx, Program(text), semantics.Config{Input: strings.NewReader(Input), Limits: limits})
		require.NoError(t, err)
		return Summary(o)
	}
	for _, c := range Cases {
		t.Run(c.Name, func(t *testing.T) { require.Equal(t, c.Want, run(t.Context(), t, c.Text, semantics.Limits{})) })
	}
	for _, c := range limitCases {
		t.Run(c.Name, func(t *testing.T) { require.Equal(t, c.Want, run(t.Context(), t, c.Text, c.limits)) })
	}
	t.Run("time", func(t *testing.T) {
		ctx, cancel := context.WithTimeout(t.Context(), 10*time.Millisecond)
		defer cancel()
		require.Equal(t, limit(semantics.OutOfTime), run(ctx, t, `(while true 0)`, semantics.Limits{}))
	})
	t.Run("a free variable is an error", func(t *testing.T) {
		_, err := engine(t.Context(), Program(`(rec f (n) (if (< n 1) free (+ 1 (f (- n 1)))) (spawn (f 20000)))`), semantics.Config{})
		require.ErrorContains(t, err, "free")
	})
}

func limit(reason string) string { return "limit (" + reason + ")" }

var limitCases = []struct {
	Case
	limits semantics.Limits
}{
	{Case{"fuel cannot be caught", `(try (while true 0) x 1)`, limit(semantics.OutOfFuel)}, semantics.Limits{Fuel: 1000}},
	{Case{"fuel covers every process", `(spawn (while true 0))`, limit(semantics.OutOfFuel)}, semantics.Limits{Fuel: 1000}},
	{Case{"depth", `(rec f () (+ 1 (f)) (f))`, limit(semantics.OutOfDepth)}, semantics.Limits{MaxDepth: 100}},
	{Case{"memory", `(rec f (x) (f (A x x x x x x x x)) (f 0))`, limit(semantics.OutOfMemory)}, semantics.Limits{MaxMemory: 4 << 20}},
	{
		Case{"tail calls", `(rec f (n) (if (< n 1) 7 (let m (- n 1) (do 0 (try (raise m) k (finally 0 (f k)))))) (f 5000))`, "value 7"},
		semantics.Limits{MaxDepth: 2},
	},
	{Case{"deep recursion", `(rec f (n) (if (< n 1) 0 (+ 1 (f (- n 1)))) (f 30000))`, "value 30000"}, semantics.Limits{}},
	{
		Case{"waiting deep in a recursion", `(rec f (n) (if (< n 1) (do (spawn (send 1 0)) (await 0 false) 0) (+ 1 (f (- n 1)))) (f 20000))`, "value 20000"},
		semantics.Limits{},
	},
}
