// Package familytest holds what the tests of each language's generator and laws share.
package familytest

import (
	"bytes"
	"context"
	"maps"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/unwind-lang/unwind/bigstep"
	"github.com/unwind-lang/unwind/internal/trace"
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/semantics"
)

// Trial runs a program on the reference engine. It counts the rules that fire in fired, unless that is nil.
func Trial(t require.TestingT, language *lang.Language, p family.Program, fired map[string]int) family.Trial {
	src, err := language.Read("p", []byte(p.Tree.String()), p.Options)
	require.NoError(t, err)
	programs, err := language.Lower(src, p.Options)
	require.NoError(t, err, src.Text)
	run := func(program *semantics.Program, fired map[string]int) semantics.Outcome {
		config := semantics.Config{Input: bytes.NewReader(p.Input), Limits: semantics.Limits{Fuel: 2_000_000}}
		outcome, err := bigstep.RunCounting(context.Background(), program, config, func(rule string) {
			if fired != nil {
				fired[rule]++
			}
		})
		require.NoError(t, err, src.Text)
		return outcome
	}
	return family.Trial{
		Source: src, Program: programs[0], Input: p.Input, Options: p.Options, WellTyped: p.WellTyped, Outcome: run(programs[0], fired),
		Run: func(program *semantics.Program) semantics.Outcome { return run(program, nil) },
	}
}

// OwnRulesFire requires that each of a language's own rules fires in some of so many programs.
func OwnRulesFire(t *testing.T, f *family.Dialect, count int) {
	const fuel = 100_000
	fired := map[string]int{}
	for i := 0; i < count && len(fired) < len(f.Language.OwnRules.Book()); i++ {
		p, counter := f.Program(Options(t, f), 1, i), trace.Count()
		_, err := f.Language.Trace(&semantics.Source{Name: f.FileName(), Text: p.Tree.String()}, p.Options, p.Input, fuel, counter)
		require.NoError(t, err, p.Tree.String())
		maps.Copy(fired, counter.Counts())
	}
	for _, rule := range f.Language.OwnRules.Book() {
		require.Positive(t, fired[rule.Name], rule.Name)
	}
	require.Len(t, fired, len(f.Language.OwnRules.Book()), "two rules have one name")
}

// Options returns the options of the usual size, with some features or, if none is named, the usual ones.
func Options(t require.TestingT, f *family.Dialect, features ...string) family.Options {
	o, err := f.Options(40, features)
	require.NoError(t, err)
	return o
}

// LawsHold checks a family's laws on the programs that rapid draws.
func LawsHold(t *testing.T, f *family.Dialect, features ...string) {
	programs := f.Generator(Options(t, f, features...))
	rapid.Check(t, func(t *rapid.T) {
		tried := Trial(t, f.Language, programs.Draw(t, "program"), nil)
		if tried.Outcome.End == semantics.Limited {
			return
		}
		for _, law := range f.Laws {
			require.NoError(t, law.Check(context.Background(), tried), "%s: %s", law.Name, tried.Source.Text)
		}
	})
}
