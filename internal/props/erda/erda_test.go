package erda

import (
	"bytes"
	"context"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/unwind-lang/unwind/bigstep"
	"github.com/unwind-lang/unwind/internal/props/family"
	"github.com/unwind-lang/unwind/internal/props/tree"
	"github.com/unwind-lang/unwind/lang/erda"
	"github.com/unwind-lang/unwind/semantics"
)

func trial(t require.TestingT, p family.Program, fired func(string)) family.Trial {
	src, err := erda.Language.Read("p", []byte(p.Tree.String()), p.Options)
	require.NoError(t, err)
	programs, err := erda.Language.Lower(src, p.Options)
	require.NoError(t, err, src.Text)
	run := func(program *semantics.Program) semantics.Outcome {
		config := semantics.Config{Input: bytes.NewReader(p.Input), Limits: semantics.Limits{Fuel: 100_000}}
		outcome, err := bigstep.RunCounting(context.Background(), program, config, fired)
		require.NoError(t, err)
		return outcome
	}
	return family.Trial{Source: src, Program: programs[0], WellTyped: p.WellTyped, Outcome: run(programs[0]), Run: run}
}

func options(t *testing.T, features ...string) family.Options {
	o, err := Families()[0].Options(40, features)
	require.NoError(t, err)
	return o
}

func TestLawsHold(t *testing.T) {
	programs := Families()[0].Generator(options(t))
	rapid.Check(t, func(t *rapid.T) {
		tried := trial(t, programs.Draw(t, "program"), func(string) {})
		if tried.Outcome.End == semantics.Limited {
			return
		}
		for _, law := range laws {
			require.NoError(t, law.Check(context.Background(), tried), "%s: %s", law.Name, tried.Source.Text)
		}
	})
}

func TestEachLawCanFail(t *testing.T) {
	broken := map[string]bool{}
	for _, text := range []string{"(define (f x) x) (f 1)", "(not 1 2)"} {
		tried := trial(t, family.Program{Tree: tree.Form("module", "#lang erda/rvm\n"+text), WellTyped: true}, func(string) {})
		tried.Run = func(*semantics.Program) semantics.Outcome { return semantics.Outcome{Output: "something else"} }
		stuck := tried
		stuck.Outcome = semantics.Outcome{End: semantics.Stuck}
		for _, law := range laws {
			if law.Check(t.Context(), tried) != nil || law.Check(t.Context(), stuck) != nil {
				broken[law.Name] = true
			}
		}
	}
	require.Len(t, broken, len(laws))
}

func TestProgramsReachEveryRuleAndKindOfFailure(t *testing.T) {
	const count = 2000
	fired, ends := map[string]int{}, map[semantics.End]int{}
	var output strings.Builder
	for i := range count {
		outcome := trial(t, Families()[0].Program(options(t), 1, i), func(rule string) { fired[rule]++ }).Outcome
		ends[outcome.End]++
		output.WriteString(outcome.Output)
	}
	t.Log(ends, fired)
	rules := erda.Language.Rules()
	for _, rule := range rules {
		require.Positive(t, fired[rule.Name], rule.Name)
	}
	require.Len(t, fired, len(rules))
	require.Less(t, ends[semantics.Limited], count/20)
	require.Greater(t, ends[semantics.Normal], count/2)
	for _, shown := range []string{"bad-precond", "bad-postcond", "broken-DI", "monadic-if/cleanup", "monadic-not", "anti-do", "⇐", "«#(struct:Good", "(list (span"} {
		require.True(t, strings.Contains(output.String(), shown), "no program showed %s", shown)
	}
}

func TestFeaturesChooseTheVariant(t *testing.T) {
	for feature, name := range langLines {
		for i := range 30 {
			p := Families()[0].Program(options(t, feature), 2, i)
			require.True(t, strings.HasPrefix(p.Tree.String(), "#lang "+name+"\n"))
			require.True(t, p.WellTyped)
		}
	}
}
