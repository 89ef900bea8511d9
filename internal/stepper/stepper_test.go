package stepper

import (
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/internal/notation"
	"github.com/unwind-lang/unwind/internal/props/families"
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/d"
	"github.com/unwind-lang/unwind/semantics"
)

func timeline(t *testing.T, language *lang.Language, text, input string, fuel int64) *Timeline {
	t.Helper()
	programs, err := language.Compile("t", []byte(text), lang.Options{})
	require.NoError(t, err)
	return New(t.Context(), programs[0], notation.Notation{Language: language}, strings.NewReader(input), semantics.Limits{Fuel: fuel})
}

func TestStepsAsText(t *testing.T) {
	line, text := timeline(t, d.D, "Try !(Ref 2) + 1 With #Odd n -> n", "", 0), ""
	for step := 0; line.Has(step); step++ {
		text += line.View(step).Text()
	}
	require.Equal(t, `0. Reference Creation
    Try !(⟦Ref 2⟧) + 1 With #Odd n -> n
    handlers: catch #Odd (line 1)
1. Dereference
    Try ⟦!c1⟧ + 1 With #Odd n -> n
    store: c1 |-> 2 (changed)
    handlers: catch #Odd (line 1)
2. +
    Try ⟦2 + 1⟧ With #Odd n -> n
    store: c1 |-> 2 (garbage)
    handlers: catch #Odd (line 1)
3. Try
    ⟦Try 3 With #Odd n -> n⟧
    store: c1 |-> 2 (garbage)
    handlers: catch #Odd (line 1)
4. end (value): 3
    3
    store: c1 |-> 2 (garbage)
`, text)
}

func TestGoingBackShowsWhatGoingForwardDid(t *testing.T) {
	for _, f := range families.All() {
		options, err := f.Options(30, nil)
		require.NoError(t, err)
		for index := range 25 {
			p := f.Program(options, 1, index)
			line := timeline(t, f.Language, p.Tree.String(), string(p.Input), 600)
			line.interval = 8 // so that short runs cross checkpoints, and thin them out
			var forward []View
			for step := 0; line.Has(step); step++ {
				forward = append(forward, line.View(step))
			}
			for step := len(forward) - 1; step >= 0; step -= 3 {
				require.Equal(t, forward[step], line.View(step), p.Tree.String())
			}
		}
	}
}

func TestALongRunKeepsLittleForEachStep(t *testing.T) {
	const steps = 200_000
	inUse := func() int64 {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return int64(stats.HeapAlloc)
	}
	before := inUse()
	line := timeline(t, d.D, "Let n = Ref 0 In While True Do n := !n + 1", "", steps)
	require.Equal(t, "limit", line.View(line.Last()).End)
	require.Less(t, (inUse()-before)/steps, int64(200))

	line.View(100_000)
	line.View(99_999)
	require.LessOrEqual(t, line.interval, 2*steps/mostCheckpoints, "the most steps replayed to go back by one")
}
