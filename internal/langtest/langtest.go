// Package langtest holds what the tests of the languages share.
package langtest

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/bigstep"
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/semantics"
)

// Run returns all that the user sees of a text, in a file named "f", on the reference engine.
// Its programs run in turn until one fails. The language's own evaluator must show the same.
func Run(t testing.TB, language *lang.Language, text, input string, o lang.Options) (all semantics.Report) {
	t.Helper()
	programs, err := language.Compile("f", []byte(text), o)
	if err != nil {
		var refusal lang.Diagnostics
		require.ErrorAs(t, err, &refusal)
		return semantics.Report{Stderr: refusal.Error(), Exit: refusal.Exit()}
	}
	for _, p := range programs {
		report := run(t, p, semantics.Config{Input: strings.NewReader(input)})
		all = semantics.Report{Stdout: all.Stdout + report.Stdout, Stderr: all.Stderr + report.Stderr, Exit: report.Exit}
		if all.Exit != 0 {
			break
		}
	}
	if language.Evaluate != nil {
		require.Equal(t, all, Evaluate(t, language, "f", text, input, o, 0), "the evaluator, on %.200s", text)
	}
	return all
}

// Evaluate returns what the language's own evaluator shows of a text that is not refused.
func Evaluate(t testing.TB, language *lang.Language, name, text, input string, o lang.Options, fuel int64) semantics.Report {
	t.Helper()
	src, err := language.Read(name, []byte(text), o)
	require.NoError(t, err)
	report, err := language.Evaluate(src, o, []byte(input), fuel)
	require.NoError(t, err)
	return report
}

// RunsOut holds that the evaluator gives up on each text, for the reason beside it.
func RunsOut(t *testing.T, language *lang.Language, fuel int64, reasons map[string]string) {
	t.Helper()
	for text, reason := range reasons {
		want := semantics.Report{Stderr: reason + "\n", Exit: 3}
		got := Evaluate(t, language, "f", text, "", lang.Options{}, fuel)
		got.Stdout = ""
		require.Equal(t, want, got, text)
	}
}

func run(t testing.TB, p *semantics.Program, c semantics.Config) semantics.Report {
	t.Helper()
	outcome, err := bigstep.Run(t.Context(), p, c)
	require.NoError(t, err)
	report := p.Report(t.Context(), outcome, c.Limits)
	report.Stdout, report.Stderr = outcome.Output+report.Stdout, outcome.Log+report.Stderr
	return report
}

// LostRules returns the names of the rules that whole has and part lacks.
func LostRules(whole, part *lang.Language) []string {
	var lost []string
	kept := part.Rules()
	for _, rule := range whole.Rules() {
		if !slices.ContainsFunc(kept, func(r semantics.Rule) bool { return r.Name == rule.Name }) {
			lost = append(lost, rule.Name)
		}
	}
	return lost
}

// AnyText is the body of a fuzz target. It holds that a text is refused with a
// place, or else runs to a report, and formats to a fixed point that ends alike.
// The language's own evaluator must agree with a run that ends.
func AnyText(t *testing.T, language *lang.Language, text string) {
	src, err := language.Read("f", []byte(text), lang.Options{})
	require.NoError(t, err)
	programs, err := language.Lower(src, lang.Options{})
	if err != nil {
		require.Regexp(t, `^f:[1-9]\d*:[1-9]\d*: `, err.Error())
		return
	}
	tidy, err := language.Format(src)
	require.NoError(t, err)
	again, err := language.Format(&semantics.Source{Text: tidy})
	require.NoError(t, err, tidy)
	require.Equal(t, tidy, again)
	reread, err := language.Lower(&semantics.Source{Text: tidy}, lang.Options{})
	require.NoError(t, err, tidy)
	require.Len(t, reread, len(programs), tidy)

	config := semantics.Config{Limits: semantics.Limits{Fuel: 200, MaxMemory: 256 << 20}}
	for i, p := range programs {
		want, got := run(t, p, config), run(t, reread[i], config)
		require.Equal(t, want.Exit, got.Exit, tidy)
		require.Equal(t, want.Stdout, got.Stdout, tidy)
		if language.Evaluate != nil && len(programs) == 1 && want.Exit != 3 {
			require.Equal(t, want, Evaluate(t, language, "f", text, "", lang.Options{}, 0), text)
		}
	}
}
