package compiler_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/compiler"
	"github.com/unwind-lang/unwind/compiler/internal/ir"
	"github.com/unwind-lang/unwind/internal/coretest"
	"github.com/unwind-lang/unwind/internal/testenv"
)

func runSpoilt(t *testing.T, text, pass string, spoil func(*ir.Step)) error {
	defer compiler.Spoil(pass, spoil)()
	job := compiler.Job{Program: coretest.Program(text), Options: compiler.Options{Verify: true, CollectAlways: true}}
	_, err := compiler.RunBatch(t.Context(), []compiler.Job{job})
	return err
}

func TestTheVerifierCatchesASpoiltPass(t *testing.T) {
	const text = `(rec f (n) (if (< n 1) (raise 0) (A (f (- n 1)))) (let a (f (self)) (let b (f 2) (try (B a (f 3)) x (B b x)))))`
	for _, c := range []struct {
		pass, want string
		spoil      func(*ir.Step)
	}{
		{"prune", "is out of scope", func(s *ir.Step) {
			if s.Op == ir.Try {
				ir.Last(s.Body).Args[0] = s.Label.Params[0]
			}
		}},
		{"simplify", "could jump to its try", func(s *ir.Step) {
			if s.Op == ir.Try {
				ir.Last(s.Body).Op = ir.Raise
			}
		}},
		{"registers", "does not find", func(s *ir.Step) { s.Layout.Roots.Slots = 0 }},
		{"registers", "has a root that holds no value", func(s *ir.Step) { s.Layout.Roots.Registers |= 1 << 5 }},
		{"registers", "does not find", func(s *ir.Step) { slices.Reverse(s.Layout.In) }},
		{"registers", "has a root that holds no value", func(s *ir.Step) {
			if s.Op == ir.Try {
				s.Layout.Moves = nil
			}
		}},
	} {
		err := runSpoilt(t, text, c.pass, c.spoil)
		require.ErrorContains(t, err, "after the pass "+c.pass)
		require.ErrorContains(t, err, c.want)
	}
}

// The program allocates nothing after the write, and never reads the cell.
func TestAMissingBarrierShowsAtOnce(t *testing.T) {
	testenv.NeedNative(t)
	const text = `(let c (ref 0) (do (send 1 c) (set c (A (self))) 0))`
	require.NoError(t, runSpoilt(t, text, "simplify", func(*ir.Step) {}))
	require.ErrorContains(t, runSpoilt(t, text, "simplify", func(s *ir.Step) { s.Plain = true }), "no write barrier")
}
