package compiler_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/compiler"
	"github.com/unwind-lang/unwind/internal/coretest"
	"github.com/unwind-lang/unwind/semantics"
)

func emit(text, pass string, o compiler.Options) (string, error) {
	o.Verify = true
	return compiler.Emit([]*semantics.Program{coretest.Program(text)}, semantics.Limits{}, o, pass)
}

func TestEveryPassCanBePrinted(t *testing.T) {
	for _, pass := range compiler.Passes() {
		text, err := emit(`(+ 20 1)`, pass, compiler.Options{})
		require.NoError(t, err)
		require.Contains(t, text, "function main")
		require.Equal(t, pass == "anf" || pass == "uncurry", strings.Contains(text, "add 20 1"), text)
	}
	_, err := emit(`1`, "magic", compiler.Options{})
	require.ErrorContains(t, err, "the passes are anf, ")
	_, err = emit(`1`, "asm", compiler.Options{Without: "registers"})
	require.ErrorContains(t, err, `"registers" cannot be left out`)
	_, err = emit(`loose`, "asm", compiler.Options{})
	require.ErrorContains(t, err, "loose is unbound")
}

// Each program loses every step of some sort, or gains copies of it, just if a pass runs.
func TestWhatEachPassDoes(t *testing.T) {
	const sum = `(rec f (n) (if (< n 1) 0 (+ n (f (- n 1)))) (+ (f 9) 1))`
	cases := []struct {
		pass, step, text string
		copies           bool
	}{
		{"uncurry", "closures", `(rec f (a) (fun (b) (if (< a 1) b (+ 1 ((f (- a 1)) b)))) ((f 9) 2))`, false},
		{"loops", "call", `(rec f (n s) (if (< n 1) s (f (- n 1) (+ s n))) (f 9 0))`, false},
		{"loops", "multiply", `(rec f (g n) (if (< n 1) 0 (g (f g (- n 1)))) (+ (f (fun (x) (* x x)) 2) (f (fun (x) 4) 3)))`, true},
		{"inline", "call", `(let f (fun (x) (+ x 1)) (+ (f (self)) (f 2)))`, false},
		{"inline", "try", `(let f (fun (x) (raise (A x))) (try-tag A (f (self)) x x))`, false},
		{"unroll", "subtract", sum, true},
		{"cells", "= cell", `(let c (ref 0) (do (while (< (get c) 9) (set c (+ (get c) 1))) (get c)))`, false},
		{"types", "fail", sum, false},
		{"types", "select", `(rec f (n) (if (< n 1) (record-ba 1 2) (record-ba 3 (select-a (f (- n 1))))) (f 9))`, false},
		{"unbox", "= data", `(rec f (a) (if (< (A-first a) 1) a (A (+ 1 (A-first (f (A (- (A-first a) 1))))))) (A-first (f (A 9))))`, false},
		{"floats", ":float = float-add", `(rec f (n x) (if (< n 1) (float->int x) (f (- n 1) (+. x x))) (f 9 (int->float (self))))`, false},
		{"simplify", "fail", sum, false},
		{"prune", "= data", `(do (A (self)) 2)`, false},
		{"statics", "closures", `(let n (self) (fun () n))`, false},
	}
	covered := map[string]bool{}
	for _, c := range cases {
		count := func(without string) int {
			text, err := emit(c.text, "closures", compiler.Options{Without: without})
			require.NoError(t, err)
			return strings.Count(text, c.step)
		}
		if covered[c.pass] = true; c.copies {
			require.Greater(t, count(""), count(c.pass), c)
			continue
		}
		require.Zero(t, count(""), c)
		require.Positive(t, count(c.pass), c)
	}
	require.Len(t, covered, len(compiler.OptionalPasses()))
}

func TestInliningEnds(t *testing.T) {
	for _, text := range []string{
		`((fun (x) (x x)) (fun (x) (x x)))`,
		`(let twice (fun (f) (fun (x) (f (f x)))) ((((((twice twice) twice) twice) twice) (fun (n) (+ n 1))) 0))`,
	} {
		code, err := emit(text, "closures", compiler.Options{})
		require.NoError(t, err)
		require.Less(t, strings.Count(code, "\n"), 20_000)
	}
}
