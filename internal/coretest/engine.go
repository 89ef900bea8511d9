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
	TestLoweringErrors(t, engine)
}

// TestLoweringErrors checks that an engine written in Go says where a program breaks the rules of the core.
func TestLoweringErrors(t *testing.T, engine semantics.Engine) {
	for _, c := range loweringErrors {
		t.Run(c.Name, func(t *testing.T) {
			_, err := engine(t.Context(), Program(c.Text), semantics.Config{})
			require.ErrorAs(t, err, new(*semantics.LoweringError))
			require.ErrorContains(t, err, c.Want)
		})
	}
}

// In these, Want is a part of the error. All but the first two are found only by running them.
var loweringErrors = []Case{
	{"a free variable", `(if true 0 free)`, "1:12: invalid core program: the variable free is unbound"},
	{"a Return in a Finally", `(finally (return 1) 2)`, "1:10: invalid core program: a program cannot have both"},
	{"an unchecked sum", `(trusted (+ 1 true))`, `1:10: invalid core program: no check stopped operands that the operation "+" cannot take`},
	{"an unchecked cell", `(trusted (get (A 1)))`, `1:10: invalid core program: no check stopped operands that the operation "get"`},
	{"a field of a number", `(second 5)`, `1:1: invalid core program: no check stopped operands that the operation "field"`},
	{"a field that is not there", `(second (A 1))`, `1:1: invalid core program: no check stopped operands that the operation "field"`},
	{"an unchecked call", `(trusted ((fun (x) x)))`, "1:10: invalid core program: an Apply with no Faults called what is not a function of 0 parameters"},
	{"a Try that finds no field", `(try-tag A (raise (A)) x x)`, `1:1: invalid core program: a Try caught Data with the tag "A" that has no field`},
	{"a Perform that reaches the wrong clause", `(handle (handle (perform e 1) e () 0) e (x) x)`, "1:17: invalid core program: this Perform has 1 argument"},
	{"a routine that gives nothing", `(broken)`, `1:1: invalid core program: the routine "broken" failed: it gave neither a value nor a failure`},
	{"deep in another process", `(trusted (rec f (n) (if (< n 1) (get n) (+ 1 (f (- n 1)))) (spawn (f 20000))))`, "1:33: invalid core program: no check"},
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
