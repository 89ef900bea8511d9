package coretest_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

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
	const programs = 1200
	ended := 0
	for seed := range programs {
		text := coretest.Generate(coretest.Shape{Size: 25, FewNames: true, IllSorted: true}, seed)
		// Each state is run to its end, so the cost is the square of the steps.
		config := semantics.Config{Input: strings.NewReader(coretest.Input), Limits: semantics.Limits{Fuel: 300}}
		o, err := bigstep.Run(t.Context(), coretest.Program(text), config)
		require.NoError(t, err, text)
		if o.End != semantics.Limited {
			checkEveryState(t, text)
			ended++
		}
	}
	require.Greater(t, ended, programs*3/4)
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
