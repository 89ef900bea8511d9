package terminal

import (
	"io"
	"strings"
	"testing"

	tea "charm.land/bubbletea/v2"
	"charm.land/lipgloss/v2"
	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/internal/explain/notation"
	"github.com/unwind-lang/unwind/internal/explain/stepper"
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/d"
	"github.com/unwind-lang/unwind/semantics"
)

// typed runs the whole interface on some keys, and returns its state when it has left.
func typed(t *testing.T, text, keys string) *model {
	t.Helper()
	return typedIn(t, notation.Notation{Language: d.D}, text, keys)
}

func typedIn(t *testing.T, n notation.Notation, text, keys string) *model {
	t.Helper()
	programs, err := d.D.Compile("t", []byte(text), lang.Options{})
	require.NoError(t, err)
	m := newModel(stepper.New(t.Context(), programs[0], n, nil, semantics.Limits{}))
	_, err = tea.NewProgram(m, tea.WithInput(strings.NewReader(keys+"q")), tea.WithOutput(io.Discard), tea.WithWindowSize(80, 24)).Run()
	require.NoError(t, err)
	return m
}

func TestKeys(t *testing.T) {
	const program = `Let twice = Function n -> (n + n) - 0 In
Let kept = !(Ref (twice 4)) In
Try 1 + Raise (#Stop kept) With #Stop n -> n`
	for keys, redex := range map[string]string{
		"n":         "(Function n -> n + n - 0) 4",
		"nn":        "4 + 4",
		"nnnp":      "4 + 4",
		"3g":        "8 - 0",
		"no":        "Ref 8",
		"nnu":       "Ref 8",
		"s":         "Ref 8",
		"r":         "Raise (#Stop 8)",
		"3bc":       "#Stop 8",
		"999g":      "",
		"9gg\x1b[C": "(Function n -> n + n - 0) 4",
	} {
		require.Equal(t, redex, typed(t, program, keys).view.Redex, keys)
	}
	require.Contains(t, typed(t, program, "r").screen(), "(garbage)")
	require.NotContains(t, typed(t, program, "rx").screen(), "(garbage)")
	require.Contains(t, typed(t, program, "e").screen(), "no later perform")
	require.Contains(t, typed(t, program, "?").screen(), "breakpoint")
}

func TestCallsAndDefinitions(t *testing.T) {
	const program = "Let Rec down n = If n = 0 Then 0 Else 1 + down (n - 1) In down 3"
	names := notation.Notation{Language: d.D, Named: true}
	require.Equal(t, "down 1", typedIn(t, names, program, "f3n").view.Redex)
	require.Equal(t, "down 2", typedIn(t, names, program, "f3np").view.Redex)
	require.Equal(t, "1 = 0", typedIn(t, names, program, "f3nfn").view.Redex)
	require.NotContains(t, typedIn(t, names, program, "f3nd").screen(), "source")
	m := typedIn(t, names, program, "f3n")
	for _, size := range []tea.WindowSizeMsg{{Width: 80, Height: 24}, {Width: 120, Height: 30}, {Width: 20, Height: 10}} {
		m.Update(size)
		require.Equal(t, m.height, lipgloss.Height(m.screen()))
		require.LessOrEqual(t, lipgloss.Width(m.screen()), m.width)
		if size.Width >= 80 {
			require.Regexp(t, `(?s)down 2.*down 3.*definitions.*Function n ->`, m.screen())
		}
	}
}

func TestOverATailCall(t *testing.T) {
	const program = "Let id = Function x -> x + 0 In 5 - (Function y -> id y) 2"
	require.Equal(t, "(Function x -> x + 0) 2", typed(t, program, "nn").view.Redex)
	require.Equal(t, "5 - 2", typed(t, program, "nno").view.Redex)
}

func TestABreakpointStopsOnceForEachCall(t *testing.T) {
	const program = "Let Rec down n =\nIf n = 0 Then 0 Else down (n - 1) In\ndown 3"
	require.Equal(t, "3 = 0", typed(t, program, "2bc").view.Redex)
	require.Equal(t, "2 = 0", typed(t, program, "2bcc").view.Redex)
	require.Equal(t, "value", typed(t, program, "2b2bc").view.End)
}

func TestTheScreenFitsAnyWindow(t *testing.T) {
	m := typed(t, "(* \x1b[2J 広い\t*) Let Rec grow x = Try 1 + grow (Ref x) With #No y -> y In grow 0", "300g")
	for _, size := range []tea.WindowSizeMsg{{}, {Width: 24, Height: 11}, {Width: 80, Height: 24}, {Width: 300, Height: 90}} {
		m.Update(size)
		require.Equal(t, m.height, lipgloss.Height(m.screen()))
		require.LessOrEqual(t, lipgloss.Width(m.screen()), m.width)
		require.NotContains(t, m.screen(), "\x1b[2J")
	}
}

func TestTheRedexStaysInViewInALongTerm(t *testing.T) {
	screen := typed(t, strings.Repeat("1000000000000 + (", 180)+"77 - 33"+strings.Repeat(")", 180), "").screen()
	require.Contains(t, screen, "77")
	require.LessOrEqual(t, lipgloss.Height(screen), 24)
	require.LessOrEqual(t, lipgloss.Width(screen), 80)
}
