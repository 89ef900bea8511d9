package trinket

import (
	"bytes"
	"context"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/unwind-lang/unwind/bigstep"
	"github.com/unwind-lang/unwind/internal/props/family"
	"github.com/unwind-lang/unwind/lang/trinket"
	"github.com/unwind-lang/unwind/semantics"
)

func trial(t require.TestingT, p family.Program, fired func(string)) family.Trial {
	src := &semantics.Source{Name: "p", Text: p.Tree.String()}
	programs, err := trinket.Language.Lower(src, p.Options)
	require.NoError(t, err)
	run := func(program *semantics.Program) semantics.Outcome {
		config := semantics.Config{Input: bytes.NewReader(p.Input), Limits: semantics.Limits{Fuel: 100_000}}
		outcome, err := bigstep.RunCounting(context.Background(), program, config, fired)
		require.NoError(t, err)
		return outcome
	}
	return family.Trial{Source: src, Program: programs[0], Input: p.Input, WellTyped: p.WellTyped, Outcome: run(programs[0]), Run: run}
}

func ignore(string) {}

func options(t *testing.T, features ...string) family.Options {
	o, err := Families()[0].Options(40, features)
	require.NoError(t, err)
	return o
}

func TestLawsHold(t *testing.T) {
	programs := Families()[0].Generator(options(t))
	rapid.Check(t, func(t *rapid.T) {
		tried := trial(t, programs.Draw(t, "program"), ignore)
		if tried.Outcome.End == semantics.Limited {
			return
		}
		for _, law := range laws {
			require.NoError(t, law.Check(context.Background(), tried), "%s: %s", law.Name, tried.Source.Text)
		}
	})
}

func TestLawsCatchFaultyEngines(t *testing.T) {
	// faulty returns a trial on an engine that rewrites each term before it runs.
	faulty := func(text string, rewrite func(semantics.Term) semantics.Term) family.Trial {
		tried := trial(t, family.Program{Tree: form(text)}, ignore)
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

	losesOutput := trial(t, family.Program{Tree: form("print(1); nil[0]"), WellTyped: true}, ignore)
	losesOutput.Outcome.Output = ""
	require.ErrorContains(t, outputIsKept(t.Context(), losesOutput), "0 lines")
	require.ErrorContains(t, progress(t.Context(), losesOutput), "NilDereferenceException")
}

func TestProgramsReachEveryRule(t *testing.T) {
	const count = 3000
	fired, ends := map[string]int{}, map[semantics.End]int{}
	for i := range count {
		ends[trial(t, Families()[0].Program(options(t), 1, i), func(rule string) { fired[rule]++ }).Outcome.End]++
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
		p := Families()[0].Program(options(t), 2, i)
		original := trial(t, p, ignore)
		p.Tree = form(trinket.Language.PrintTerm(original.Program.Body, nil).Text)
		want, got := original.Outcome.Canonical(), trial(t, p, ignore).Outcome.Canonical()
		want.Where, got.Where = "", ""
		require.Equal(t, want, got, original.Source.Text)
	}
}

func TestPlainGarterHasNoTry(t *testing.T) {
	for i := range 300 {
		require.NotContains(t, Families()[0].Program(options(t, garterFeature), 3, i).Tree.String(), "try")
	}
}
