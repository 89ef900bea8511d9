package trinket

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/lang/trinket"
	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/familytest"
	"github.com/unwind-lang/unwind/semantics"
)

func TestLawsHold(t *testing.T) { familytest.LawsHold(t, Dialects()[0]) }

func TestLawsCatchFaultyEngines(t *testing.T) {
	// faulty returns a trial on an engine that rewrites each term before it runs.
	faulty := func(text string, rewrite func(semantics.Term) semantics.Term) family.Trial {
		tried := familytest.Trial(t, trinket.Language, family.Program{Tree: form(text)}, nil)
		sound := tried.Run
		tried.Run = func(p *semantics.Program) semantics.Outcome {
			return sound(p.WithBody(semantics.Rewrite(p.Body, rewrite)))
		}
		tried.Outcome = tried.Run(tried.Program)
		return tried
	}
	skipsFinally := faulty("try { nil[0] } finally { 1 }", func(e semantics.Term) semantics.Term {
		if f, ok := e.(*semantics.Finally); ok {
			return &semantics.Seq{First: f.Body, Second: f.Cleanup}
		}
		return e
	})
	require.ErrorContains(t, finallyRunsOnce(t.Context(), skipsFinally), "did not run")

	runsBlockTwice := faulty("try { print(1) } catch { 2 }", func(e semantics.Term) semantics.Term {
		if try, ok := e.(*semantics.Try); ok {
			return &semantics.Seq{First: try.Body, Second: try}
		}
		return e
	})
	require.ErrorContains(t, idleCatchChangesNothing(t.Context(), runsBlockTwice), "changed the outcome")

	losesOutput := familytest.Trial(t, trinket.Language, family.Program{Tree: form("print(1); nil[0]"), WellTyped: true}, nil)
	losesOutput.Outcome.Output = ""
	require.ErrorContains(t, outputIsKept(t.Context(), losesOutput), "0 lines")
	require.ErrorContains(t, progress(t.Context(), losesOutput), "NilDereferenceException")
}

func TestProgramsReachEveryRule(t *testing.T) {
	const count = 3000
	fired, ends := map[string]int{}, map[semantics.End]int{}
	for i := range count {
		ends[familytest.Trial(t, trinket.Language, Dialects()[0].Program(familytest.Options(t, Dialects()[0]), 1, i), fired).Outcome.End]++
	}
	t.Log(ends, fired)
	for _, rule := range trinket.Language.Rules() {
		require.Positive(t, fired[rule.Name], rule.Name)
		delete(fired, rule.Name)
	}
	require.Empty(t, fired, "rules that are not in the catalogue")
	require.Less(t, ends[semantics.Limited], count/20)
	require.Greater(t, ends[semantics.Normal], count/3)
}

func TestPrintedTermsMeanTheSame(t *testing.T) {
	for i := range 500 {
		p := Dialects()[0].Program(familytest.Options(t, Dialects()[0]), 2, i)
		original := familytest.Trial(t, trinket.Language, p, nil)
		p.Tree = form(trinket.Language.PrintTerm(original.Program.Body, nil).Text)
		want, got := original.Outcome.Canonical(), familytest.Trial(t, trinket.Language, p, nil).Outcome.Canonical()
		want.Where, got.Where = "", ""
		require.Equal(t, want, got, original.Source.Text)
	}
}

func TestPlainGarterHasNoTry(t *testing.T) {
	for i := range 300 {
		require.NotContains(t, Dialects()[0].Program(familytest.Options(t, Dialects()[0], garterFeature), 3, i).Tree.String(), "try")
	}
}
