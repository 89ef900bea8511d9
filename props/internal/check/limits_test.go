package check_test

import (
	"context"
	"log"
	"os"
	"runtime"
	"runtime/debug"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/internal/engines"
	"github.com/unwind-lang/unwind/interp"
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/props/internal/check"
	"github.com/unwind-lang/unwind/props/internal/families"
	"github.com/unwind-lang/unwind/semantics"
)

func onlyFailure(t *testing.T, c *check.Checker, campaign check.Campaign) check.Failure {
	t.Helper()
	report := c.Run(t.Context(), campaign)
	require.Len(t, report.Failures, 1)
	return report.Failures[0]
}

func TestALimitOfTheReferenceIsNeverAgreement(t *testing.T) {
	c, campaign := checker(t, named(t, "fb"), engines.Interp)
	c.Limits.Fuel = 1
	report := c.Run(t.Context(), campaign)
	require.Empty(t, report.Failures)
	require.Less(t, report.Programs, campaign.Programs/10, "only a program that is a value ends in one step")
	require.Equal(t, campaign.Programs, report.Programs+report.Inconclusive)
}

func TestALimitThatTheReferenceIsFarBelowIsAFailure(t *testing.T) {
	for reason, lower := range map[string]func(*semantics.Limits){
		semantics.OutOfDepth: func(l *semantics.Limits) { l.MaxDepth = 500 },
		semantics.OutOfFuel:  func(l *semantics.Limits) { l.Fuel = 300 },
	} {
		c, campaign := checker(t, named(t, "d"))
		campaign.Programs = 20_000
		c.Engines = []check.Engine{check.OneByOne("timid", func(ctx context.Context, p *semantics.Program, config semantics.Config) (semantics.Outcome, error) {
			lower(&config.Limits)
			return interp.Run(ctx, p, config)
		})}
		failure := onlyFailure(t, c, campaign)
		require.Equal(t, check.Termination, failure.Property)
		require.Equal(t, "timid reached a limit that bigstep stays far below: "+reason, failure.Detail)
	}
}

func TestEnginesMustMeetALimitOfTheLanguageAlike(t *testing.T) {
	c, campaign := checker(t, named(t, "extort"))
	campaign.Programs = 5000
	c.Engines = []check.Engine{rewriting(func(e semantics.Term) semantics.Term {
		if p, ok := e.(*semantics.Primitive); ok && p.Prim.Overflow != nil {
			wrapping := *p.Prim
			wrapping.Overflow = nil
			return &semantics.Primitive{Node: p.Node, Prim: &wrapping, Args: p.Args}
		}
		return e
	})}
	require.Regexp(t, `\((add1|sub1) -?461168601842738790\d\)`, onlyFailure(t, c, campaign).Source)
}

func uses[T semantics.Term](p *semantics.Program) (found bool) {
	semantics.Walk(p.Body, func(e semantics.Term) bool {
		_, is := e.(T)
		found = found || is
		return !found
	})
	return found
}

func TestAnEngineThatHangsIsReportedAndReduced(t *testing.T) {
	t.Parallel()
	c, campaign := checker(t, named(t, "d"))
	c.Engines = []check.Engine{check.OneByOne("sleepy", func(ctx context.Context, p *semantics.Program, config semantics.Config) (semantics.Outcome, error) {
		if uses[*semantics.While](p) {
			<-ctx.Done()
		}
		return interp.Run(ctx, p, config)
	})}
	failure := onlyFailure(t, c, campaign)
	require.Equal(t, "sleepy does not end", failure.Detail)
	require.Regexp(t, `^While \w+ Do \w+\b`, failure.Source)
}

// The test binary is also a worker, whose D has a lowering that goes wrong on a While.
var faults = map[string]func(){
	"grows": func() {
		for heap := [][]byte{}; ; heap = append(heap, make([]byte, 8<<20)) {
			runtime.KeepAlive(heap)
		}
	},
	"overflows": func() {
		debug.SetMaxStack(1 << 20)
		var descend func(int) int
		descend = func(n int) int { return descend(n+1) + 1 }
		descend(0)
	},
}

func TestMain(m *testing.M) {
	if len(os.Args) != 3 || os.Args[1] != "worker" {
		os.Exit(m.Run())
	}
	known := families.All()
	language := *known[0].Language
	lower := language.Lower
	language.Lower = func(src *semantics.Source, o lang.Options) ([]*semantics.Program, error) {
		programs, err := lower(src, o)
		if err == nil && uses[*semantics.While](programs[0]) {
			faults[os.Args[2]]()
		}
		return programs, err
	}
	known[0].Language = &language
	if err := check.Serve(context.Background(), known, os.Stdin, os.Stdout); err != nil {
		log.Fatal(err)
	}
}

func TestAWorkerThatDiesOrGrowsIsReplaced(t *testing.T) {
	t.Parallel()
	for fault, detail := range map[string]string{"grows": "the lowering grows without bound", "overflows": "died: stack overflow"} {
		c, campaign := checker(t, named(t, "d"), engines.Interp)
		c.Workers = &check.Workers{Command: []string{os.Args[0], "worker", fault}}
		failure := onlyFailure(t, c, campaign)
		c.Workers.Close()
		require.Equal(t, check.Termination, failure.Property)
		require.Contains(t, failure.Detail, detail)
		require.Regexp(t, `^While \w+ Do \w+\b`, failure.Source)
	}
}

func TestAWrongLoweringIsCaughtByTheLanguagesOwnRules(t *testing.T) {
	for name, wrong := range map[string][2]semantics.Op{
		"fb": {semantics.And, semantics.Or}, "extort": {semantics.PeekByte, semantics.ReadByte}, "trinket": {semantics.GreaterEqual, semantics.Greater},
	} {
		d := named(t, name)
		language := *d.Language
		lower := language.Lower
		language.Lower = func(src *semantics.Source, o lang.Options) ([]*semantics.Program, error) {
			programs, err := lower(src, o)
			for _, p := range programs {
				p.Body = semantics.Rewrite(p.Body, func(e semantics.Term) semantics.Term {
					if old, ok := e.(*semantics.Primitive); ok && old.Prim.Op == wrong[0] {
						prim := *old.Prim
						prim.Op = wrong[1]
						return &semantics.Primitive{Node: old.Node, Prim: &prim, Args: old.Args}
					}
					return e
				})
			}
			return programs, err
		}
		d.Language = &language
		c, campaign := checker(t, d, engines.Interp)
		campaign.Programs = 5000
		require.Equal(t, check.Definition, onlyFailure(t, c, campaign).Property, name)
	}
}
