package smallstep_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/internal/coretest"
	"github.com/unwind-lang/unwind/semantics"
	"github.com/unwind-lang/unwind/smallstep"
)

func TestCore(t *testing.T) { coretest.TestEngine(t, smallstep.Run) }

func finished(t *testing.T, text string) *smallstep.Machine {
	m := smallstep.New(t.Context(), coretest.Program(text), semantics.Config{})
	for m.Step() {
	}
	return m
}

func TestCollectSweepsJustWhatIsUnreachable(t *testing.T) {
	m := finished(t, `(let kept (ref 1) (let cycle (ref 0) (do (set cycle cycle) (ref (record (fun () kept))))))`)
	m.Collect()
	_, store, ok := m.Plug()
	require.True(t, ok)
	require.Len(t, store, 3)
	require.Equal(t, []semantics.Value{semantics.Int(1)}, store[0])
	require.Nil(t, store[1])
	require.NotNil(t, store[2])
}

func TestRunUsesSweptAddressesAgain(t *testing.T) {
	const cells = 200_000
	program := coretest.Program(`(rec f (n) (if (< n 1) (ref 7) (do (ref n) (f (- n 1)))) (f 200000))`)
	o, err := smallstep.Run(t.Context(), program, semantics.Config{})
	require.NoError(t, err)
	require.Equal(t, "value cell @0, 7", coretest.Summary(o))
	require.Less(t, int(o.Value.(semantics.Cell)), cells/2)
}

func TestPlugCopiesTheStore(t *testing.T) {
	m := smallstep.New(t.Context(), coretest.Program(`(set (ref 1) 2)`), semantics.Config{})
	require.True(t, m.Step())
	_, store, _ := m.Plug()
	require.True(t, m.Step())
	require.Equal(t, [][]semantics.Value{{semantics.Int(1)}}, store)
}

func TestPlugRefusesWhatNoTermExpresses(t *testing.T) {
	for _, text := range []string{`(spawn 0)`, `(send (self) 0)`} {
		_, _, ok := finished(t, text).Plug()
		require.False(t, ok, text)
	}
}

func TestNoStepFollowsTheEnd(t *testing.T) {
	m := finished(t, `(do (write 97) (1))`)
	require.False(t, m.Step())
	require.Equal(t, "stuck at 16 (not a function) wrote a", coretest.Summary(m.Outcome()))
}

func TestAMachineKeepsItsError(t *testing.T) {
	for _, text := range []string{`(do 0 lost)`, `(do 0 (first 1))`} {
		m := finished(t, text)
		require.ErrorContains(t, m.Err(), "test:1:7: invalid core program")
		require.Contains(t, coretest.Summary(m.Outcome()), "stuck at 7 (invalid core program")
		m.Collect()
		_, _, ok := m.Clone(nil).Plug()
		require.False(t, ok)
	}
	require.NoError(t, finished(t, `(1)`).Err())
}
