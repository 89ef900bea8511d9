package extort

import (
	"bytes"
	"context"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/unwind-lang/unwind/bigstep"
	"github.com/unwind-lang/unwind/internal/props/family"
	"github.com/unwind-lang/unwind/lang/extort"
	"github.com/unwind-lang/unwind/semantics"
)

func trial(t require.TestingT, p family.Program, fired func(string)) family.Trial {
	src, err := extort.Language.Read("p", []byte(p.Tree.String()), p.Options)
	require.NoError(t, err)
	programs, err := extort.Language.Lower(src, p.Options)
	require.NoError(t, err)
	run := func(program *semantics.Program) semantics.Outcome {
		outcome, err := bigstep.RunCounting(context.Background(), program, semantics.Config{Input: bytes.NewReader(p.Input)}, fired)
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
	programs := Families()[0].Generator(options(t, arithmetic))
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
	for _, text := range []string{"(write-byte 65)", "(add1 #f)"} {
		tried := trial(t, family.Program{Tree: leaf(text), WellTyped: true}, func(string) {})
		tried.Run = func(*semantics.Program) semantics.Outcome { return semantics.Outcome{End: semantics.Stuck} }
		stuck := tried
		stuck.Outcome = tried.Run(nil)
		for _, law := range laws {
			if law.Check(t.Context(), tried) != nil || law.Check(t.Context(), stuck) != nil {
				broken[law.Name] = true
			}
		}
	}
	require.Len(t, broken, len(laws))
}

func TestProgramsReachEveryRuleAndBoundary(t *testing.T) {
	const count = 2000
	fired, ends := map[string]int{}, map[semantics.End]int{}
	refused := map[semantics.Value]bool{}
	for i := range count {
		outcome := trial(t, Families()[0].Program(options(t, arithmetic), 1, i), func(rule string) { fired[rule]++ }).Outcome
		if ends[outcome.End]++; outcome.End == semantics.Raised {
			refused[outcome.Value.(*semantics.Data).Fields[1]] = true
		}
	}
	t.Log(ends, fired)
	rules := extort.Language.Rules()
	for _, rule := range rules {
		require.Positive(t, fired[rule.Name], rule.Name)
	}
	require.Len(t, fired, len(rules))
	require.Less(t, ends[semantics.Limited], count/20)
	require.Greater(t, ends[semantics.Normal], count/3)
	for _, n := range []semantics.Int{-1, 256, 55296, 57343, 1114112} {
		require.True(t, refused[n], "no range check met %d", n)
	}
}

func TestDefaultProgramsKeepToTheCourse(t *testing.T) {
	o := options(t)
	o.Portable = true
	for i := range 300 {
		text := Families()[0].Program(o, 2, i).Tree.String()
		require.NotRegexp(t, `\([+-] |#true|#x`, text)
		require.False(t, strings.ContainsFunc(text, func(c rune) bool { return c < ' ' || c > '~' }), text)
	}
}
