package coretest_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/unwind-lang/unwind/bigstep"
	"github.com/unwind-lang/unwind/internal/coretest"
	"github.com/unwind-lang/unwind/semantics"
	"github.com/unwind-lang/unwind/smallstep"
)

func TestEveryStateOfEveryCasePlugsBack(t *testing.T) {
	for _, c := range coretest.Cases {
		t.Run(c.Name, func(t *testing.T) { checkEveryState(t, c.Text) })
	}
}

func TestEveryStateOfGeneratedProgramsPlugsBack(t *testing.T) {
	for name, extra := range map[string][]string{
		"return":        {"(return _)", "((fun () _))"},
		"nested return": {"(return+ _)", "(return+ (return+ _))", "((fun () _))"},
		"finally":       {"(finally _ _)"},
		"effects":       {"(perform e _)", "(perform f _)", "(handle _ e (x) _)", "(handle _ f (y) _ e (y) _)"},
		"processes":     {"(spawn _)", "(send 1 _)", "(send 2 _)", "(if (await 0 true) (signal 0) _)", "(do (await 0 false) _)"},
	} {
		t.Run(name, func(t *testing.T) {
			around := "(let x 1 (let y (ref 2) (A %s y)))"
			if name == "effects" {
				around = fmt.Sprintf(around, "(handle %s e (x) x f (x) (raise x))")
			}
			forms := slices.Concat(extra, commonForms)
			programs := rapid.Custom(func(t *rapid.T) string { return fmt.Sprintf(around, draw(t, forms, 4)) })
			for seed := range 400 {
				checkEveryState(t, programs.Example(seed))
			}
		})
	}
}

var (
	leaves      = []string{"x", "y", "3", "(get y)", "(read)", "(do (write 97) 4)"}
	commonForms = []string{
		"(A _ _)", "(do _ _)", "(let x _ _)", "(raise _)", "(try _ x _)", "(try-tag A _ x _)", "(+ _ _)",
		"(ref _)", "(set y _)", "(if (same _ _) _ _)", "((fun (x y) _) _ _)", "(rec g (x) _ (g _))", "(record _)",
		"(let n (ref 0) (while (do _ (< (set n (+ (get n) 1)) 3)) _))",
	}
)

// draw fills each _ of a random form.
func draw(t *rapid.T, forms []string, depth int) string {
	if depth == 0 {
		return rapid.SampledFrom(leaves).Draw(t, "leaf")
	}
	text := rapid.SampledFrom(forms).Draw(t, "form")
	for strings.Contains(text, "_") {
		text = strings.Replace(text, "_", draw(t, forms, depth-1), 1)
	}
	return text
}

// checkEveryState collects garbage at every step of the machine, and demands
// big-step's outcome of each state plugged back, and of the machine at its end.
func checkEveryState(t *testing.T, text string) {
	t.Helper()
	input := func(from int) semantics.Config {
		return semantics.Config{Input: strings.NewReader(coretest.Input[from:])}
	}
	program := coretest.Program(text)
	want, err := bigstep.Run(t.Context(), program, input(0))
	require.NoError(t, err, text)

	m := smallstep.New(t.Context(), program, input(0))
	for step, going := 0, true; ; step++ {
		m.Collect()
		if term, store, ok := m.Plug(); ok {
			got, err := bigstep.Resume(t.Context(), term, store, input(m.World().Consumed()))
			require.NoError(t, err, "step %d of %s", step, text)
			written, _ := m.World().Kept()
			got.Output, got.Consumed = written+got.Output, m.World().Consumed()+got.Consumed
			require.Equal(t, want.Canonical(), got.Canonical(), "step %d of %s", step, text)
		}
		if !going {
			break
		}
		going = m.Step()
	}
	require.Equal(t, want.Canonical(), m.Outcome().Canonical(), text)
}
