package stepper

import (
	"bytes"
	"context"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/internal/explain/notation"
	"github.com/unwind-lang/unwind/internal/samples"
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/d"
	"github.com/unwind-lang/unwind/lang/erda"
	"github.com/unwind-lang/unwind/lang/letlang"
	"github.com/unwind-lang/unwind/semantics"
	"github.com/unwind-lang/unwind/smallstep"
)

func timeline(t testing.TB, language *lang.Language, text, input string, fuel int64) *Timeline {
	t.Helper()
	programs, err := language.Compile("t", []byte(text), lang.Options{Typed: true})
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

// steps returns the views of a program that is typed in.
func steps(t *testing.T, language *lang.Language, text string) (all []View) {
	line := timeline(t, language, text, "", 0)
	for step := 0; line.Has(step); step++ {
		all = append(all, line.View(step))
	}
	return all
}

// redexes returns what each step marks, with its values and what it gives.
func redexes(views []View) (all []string) {
	for _, v := range views[:len(views)-1] {
		all = append(all, strings.Join(slices.DeleteFunc([]string{v.Redex, strings.Join(v.Values, ", "), v.Gives}, func(s string) bool { return s == "" }), " | "))
	}
	return all
}

func TestLetlangStepsAreThoseOfTheSource(t *testing.T) {
	views := steps(t, letlang.Language, `effect ask(key: atom) -> number;
func half(n: int) -> number { n / 2 }
do { half(perform ask(@size)) } intercept ask(_) { 9 };`)
	require.Equal(t, []string{
		"perform ask(@size) | @size", "perform ask(@size) | 9",
		"half(perform ask(@size)) | <func half>, 9", "n / 2 | n = 9 | 4.5", "half(perform ask(@size)) | 4.5",
	}, redexes(views))
	require.Equal(t, []string{"intercept ask (line 3)"}, views[0].Handlers)
}

func TestProcessesAndMailboxes(t *testing.T) {
	var text string
	for _, v := range steps(t, letlang.Language, `func echo(to: pid) -> any { std::proc::send(to, @hello) }
spawn echo(std::proc::self()); receive { message(_, word) => word };`) {
		text += v.Text()
	}
	require.Contains(t, text, "process 1: waiting, mailbox []")
	require.Regexp(t, `process 1: ready, mailbox \[.*@hello`, text)
}

func TestErdaStepsAreThoseOfTheSource(t *testing.T) {
	views := steps(t, erda.Language, "(require (only-in racket/base <)) (define limit 9) (define (small? n) (< 0 n limit)) (small? 4)")
	require.Subset(t, redexes(views), []string{"limit | 9", "(< 0 n limit) | n = 4 | #t", "(small? 4) | (Good #t)"})
	require.Len(t, views, 7)
	require.Equal(t, "limit:c1 |-> 9 (changed)", views[0].Store[0].Text())
}

func TestSteppingChangesNoOutcomeAndNamesRulesOfTheCatalogue(t *testing.T) {
	for _, p := range samples.Programs(t, 30, 200, 40) {
		var names []string
		for _, rule := range p.Language.Rules() {
			names = append(names, rule.Name)
		}
		line := timeline(t, p.Language, p.Source, string(p.Input), 5000)
		for step := range line.Last() {
			require.Contains(t, names, line.Event(step).Rule, p.Source)
		}
		if got := line.frontier.Outcome(); got.End != semantics.Limited {
			want, err := smallstep.Run(t.Context(), line.program, semantics.Config{Input: bytes.NewReader(p.Input)})
			require.NoError(t, err)
			require.Equal(t, want.Output, got.Output, p.Source)
			require.Equal(t, line.program.Report(t.Context(), want, line.limits), line.Report(), p.Source)
		}
	}
}

func TestCollectingReachesGarbageThatIsNotListed(t *testing.T) {
	line := timeline(t, d.D, "Let Rec litter n = If n = 0 Then 0 Else (Ref n; litter (n - 1)) In litter 100", "", 0)
	last := line.Last()
	require.Equal(t, 100-mostListed, line.View(last).Omitted)
	require.Equal(t, 100, line.Collect(last))
	require.Empty(t, line.View(last).Store)
	require.NotEmpty(t, line.View(last-1).Store)
}

// BenchmarkStepBack goes back by one from step 100,000, and reports the memory that the timeline keeps for each step.
func BenchmarkStepBack(b *testing.B) {
	const from = 100_000
	for name, text := range map[string]string{
		"loop": "Let n = Ref 0 In While True Do n := !n + 1", "store": "Let Rec f x = f (Ref x) In f 0", "stack": "Let Rec f x = 1 + f x In f 0",
	} {
		b.Run(name, func(b *testing.B) {
			before, line := inUse(), timeline(b, d.D, text, "", 0)
			line.Has(from)
			kept := inUse() - before
			for b.Loop() {
				line.cursor = nil
				line.View(from - 1)
			}
			b.ReportMetric(float64(kept)/from, "B/step")
		})
	}
}

func inUse() int64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}

func TestGoingBackShowsWhatGoingForwardDid(t *testing.T) {
	for _, p := range samples.Programs(t, 30, 100, 25) {
		line := timeline(t, p.Language, p.Source, string(p.Input), 600)
		line.interval = 8 // so that short runs cross checkpoints, and thin them out
		var forward []View
		for step := 0; line.Has(step); step++ {
			forward = append(forward, line.View(step))
			require.True(t, forward[step].End != "" || forward[step].Redex != "", "step %d marks nothing in %s", step, p.Source)
		}
		for step := len(forward) - 1; step >= 0; step -= 3 {
			require.Equal(t, forward[step], line.View(step), p.Source)
		}
	}
}

func TestGoingBackAfterTheTimeIsUp(t *testing.T) {
	const text, late = "While True Do Ref 0", 30_000
	programs, err := d.D.Compile("t", []byte(text), lang.Options{})
	require.NoError(t, err)
	ctx, cancel := context.WithCancel(t.Context())
	line := New(ctx, programs[0], notation.Notation{Language: d.D}, nil, semantics.Limits{})
	line.interval = late + 1 // so that the replay is long enough to look at the clock
	require.True(t, line.Has(late))
	want := line.View(late)
	cancel()
	line.View(0)
	require.Equal(t, want, line.View(late))
}

func TestALongRunKeepsLittleForEachStep(t *testing.T) {
	const steps = 200_000
	before := inUse()
	deep := timeline(t, d.D, "Let Rec f x = 1 + f x In f 0", "", steps/2)
	deep.Last()
	require.Less(t, (inUse()-before)/(steps/2), int64(1500), "where the stack grows at each step")
	runtime.KeepAlive(deep)

	before = inUse()
	line := timeline(t, d.D, "Let n = Ref 0 In While True Do n := !n + 1", "", steps)
	require.Equal(t, "limit", line.View(line.Last()).End)
	require.Less(t, (inUse()-before)/steps, int64(200))

	line.View(100_000)
	line.View(99_999)
	require.LessOrEqual(t, line.interval, 2*steps/mostCheckpoints, "the most steps replayed to go back by one")
}
