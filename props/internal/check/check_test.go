package check_test

import (
	"context"
	"errors"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/unwind-lang/unwind/internal/engines"
	"github.com/unwind-lang/unwind/internal/testenv"
	"github.com/unwind-lang/unwind/interp"
	"github.com/unwind-lang/unwind/props/internal/check"
	"github.com/unwind-lang/unwind/props/internal/families"
	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/semantics"
)

func checker(t *testing.T, f *family.Dialect, engineNames ...string) (*check.Checker, check.Campaign) {
	t.Helper()
	c, err := check.New(f, check.DefaultLimits(), engineNames...)
	require.NoError(t, err)
	options, err := f.Options(40, nil)
	require.NoError(t, err)
	return c, check.Campaign{Options: options, Seed: 1, Programs: 500}
}

func named(t *testing.T, language string) *family.Dialect {
	t.Helper()
	f, err := families.All().Named(language)
	require.NoError(t, err)
	return f
}

func TestPropertiesHoldOnAllEngines(t *testing.T) {
	testenv.NeedNative(t)
	for _, f := range families.All() {
		t.Run(f.Language.Name, func(t *testing.T) {
			c, campaign := checker(t, f, engines.Names[1:]...)
			campaign.Programs = 250
			report := c.Run(t.Context(), campaign)
			require.Empty(t, report.Failures)
			require.Less(t, report.Inconclusive, campaign.Programs/20)
			require.Len(t, report.Rules, len(f.Rules(campaign.Options)), "a rule fired that the catalogue lacks")
		})
	}
}

func TestPropertiesHoldOnFreshPrograms(t *testing.T) {
	for _, f := range families.All() {
		t.Run(f.Language.Name, func(t *testing.T) {
			c, campaign := checker(t, f, engines.Smallstep, engines.Interp)
			rapid.Check(t, func(rt *rapid.T) {
				p := f.Generator(campaign.Options).Draw(rt, "program")
				if failure := c.Program(t.Context(), p); failure != nil {
					rt.Fatalf("this does not hold: %s\n%s", failure.Property, p.Tree)
				}
			})
		})
	}
}

// rewriting returns an engine that runs each program after a change to its terms.
func rewriting(change func(semantics.Term) semantics.Term) check.Engine {
	return check.OneByOne("wrong", func(ctx context.Context, p *semantics.Program, c semantics.Config) (semantics.Outcome, error) {
		return interp.Run(ctx, p.WithBody(semantics.Rewrite(p.Body, change)), c)
	})
}

func TestAWrongEngineIsCaughtAndReduced(t *testing.T) {
	for name, change := range map[string]func(semantics.Term) semantics.Term{
		"subtracts backwards": func(e semantics.Term) semantics.Term {
			if p, ok := e.(*semantics.Primitive); ok && p.Prim.Op == semantics.Subtract {
				return &semantics.Primitive{Node: p.Node, Prim: p.Prim, Args: []semantics.Term{p.Args[1], p.Args[0]}}
			}
			return e
		},
		"never catches": func(e semantics.Term) semantics.Term {
			if try, ok := e.(*semantics.Try); ok {
				return try.Body
			}
			return e
		},
	} {
		t.Run(name, func(t *testing.T) {
			c, campaign := checker(t, named(t, "d"))
			c.Engines = []check.Engine{rewriting(change)}
			report := c.Run(t.Context(), campaign)
			require.Len(t, report.Failures, 1)
			failure := report.Failures[0]
			require.Equal(t, check.Agreement, failure.Property)
			require.NotEqual(t, failure.Expected, failure.Actual)
			require.LessOrEqual(t, len(strings.Fields(failure.Source)), 12, failure.Source)

			campaign.First, campaign.Programs = failure.Index, 1
			require.Equal(t, failure.Source, c.Run(t.Context(), campaign).Failures[0].Source, "the replay")
		})
	}
}

func TestAnEngineThatBreaksIsAFailure(t *testing.T) {
	c, campaign := checker(t, named(t, "fb"))
	c.Engines = []check.Engine{check.OneByOne("broken", func(context.Context, *semantics.Program, semantics.Config) (semantics.Outcome, error) {
		return semantics.Outcome{}, errors.New("out of order")
	})}
	report := c.Run(t.Context(), campaign)
	require.Len(t, report.Failures, 1)
	require.Equal(t, "fault: out of order", report.Failures[0].Actual)
}

func TestTheReportDependsOnNeitherCoresNorShards(t *testing.T) {
	c, campaign := checker(t, named(t, "d"), engines.Interp)
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	alone := c.Run(t.Context(), campaign)
	runtime.GOMAXPROCS(4)
	require.Equal(t, alone, c.Run(t.Context(), campaign))

	campaign.Shards = 3
	joined := c.Run(t.Context(), campaign)
	for campaign.Shard = 1; campaign.Shard < campaign.Shards; campaign.Shard++ {
		joined.Add(c.Run(t.Context(), campaign))
	}
	require.Equal(t, alone, joined)
}
