package oracle_test

import (
	"context"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/props/internal/check"
	"github.com/unwind-lang/unwind/props/internal/families"
	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/oracle"
	"github.com/unwind-lang/unwind/semantics"
)

func oracleWith(t *testing.T, language string, programs int, settings oracle.Settings, features ...string) (*oracle.Oracle, *family.Dialect) {
	t.Helper()
	f, err := families.All().Named(language)
	require.NoError(t, err)
	options, err := f.Options(40, features)
	require.NoError(t, err)
	settings.Limits = semantics.Limits{Fuel: oracle.DefaultFuel}
	o, err := oracle.New(f, check.Campaign{Options: options, Seed: 1, Programs: programs}, settings)
	require.NoError(t, err)
	return o, f
}

func newOracle(t *testing.T, language string, programs int, features ...string) (*oracle.Oracle, *family.Dialect) {
	t.Helper()
	return oracleWith(t, language, programs, oracle.Settings{}, features...)
}

// making returns an implementation with some of the catalogue's mistakes, or with none.
func making(o *oracle.Oracle, f *family.Dialect, ids ...string) oracle.Func {
	all := &family.Mistake{Respell: func(source string) string { return source }, Rewrite: func(body semantics.Term) semantics.Term { return body }}
	catalogue := f.Oracle.Mistakes()
	for _, id := range ids {
		m, before := catalogue[slices.IndexFunc(catalogue, func(m family.Mistake) bool { return m.ID == id })], *all
		if m.Respell != nil {
			all.Respell = func(source string) string { return m.Respell(before.Respell(source)) }
		}
		if m.Rewrite != nil {
			all.Rewrite = func(body semantics.Term) semantics.Term { return m.Rewrite(before.Rewrite(body)) }
		}
	}
	return o.Mistaken(all)
}

// altered returns an implementation that changes the answers of another.
func altered(base oracle.Func, change func(source string, answer *oracle.Answer)) oracle.Func {
	return func(ctx context.Context, source string, input []byte) oracle.Answer {
		answer := base(ctx, source, input)
		change(source, &answer)
		return answer
	}
}

func findings(t *testing.T, o *oracle.Oracle, implementation oracle.Implementation, most int) (*check.Report, []string) {
	t.Helper()
	report, _, err := o.Test(t.Context(), implementation, most)
	require.NoError(t, err)
	var ids []string
	for _, failure := range report.Failures {
		t.Logf("%s, in %d programs: %s%s", failure.ID, failure.Programs, failure.Source, failure.Actual)
		ids = append(ids, failure.ID)
	}
	return report, ids
}

func onlyFinding(t *testing.T, o *oracle.Oracle, implementation oracle.Implementation) check.Failure {
	t.Helper()
	report, _ := findings(t, o, implementation, 1)
	require.Len(t, report.Failures, 1)
	return report.Failures[0]
}

func TestMistakesAreReducedToSmallPrograms(t *testing.T) {
	for _, language := range []string{"fb", "extort", "garter"} {
		o, f := newOracle(t, language, 2000)
		var sizes []int
		for _, c := range o.Measure(t.Context()) {
			require.Positive(t, c.After, "%s %s is not caught", language, c.Mistake.ID)
			sizes = append(sizes, f.Oracle.Lexer.Count(c.Question.Source))
		}
		slices.Sort(sizes)
		require.LessOrEqual(t, sizes[len(sizes)/2], 15, language)
	}
}

func TestAnUnknownFaultIsReducedAndNotNamed(t *testing.T) {
	o, f := newOracle(t, "trinket", 2000)
	nineElements := regexp.MustCompile(`\((?:[^(),]+,){8}[^(),]+\)\n`)
	found := onlyFinding(t, o, altered(making(o, f), func(_ string, answer *oracle.Answer) {
		answer.Stdout = nineElements.ReplaceAllString(answer.Stdout, "too long\n")
	}))
	require.Equal(t, "(0, 0, 0, 0, 0, 0, 0, 0, 0)\n", found.Source)
	require.Empty(t, found.Mistake)
}

func TestAReportNamesTheLanguagesOwnRules(t *testing.T) {
	o, f := newOracle(t, "erda", 500)
	found := onlyFinding(t, o, altered(making(o, f), func(_ string, answer *oracle.Answer) {
		answer.Stdout = strings.ReplaceAll(answer.Stdout, " raise)", " throw)")
	}))
	require.Contains(t, found.Rules, "Raise")
	require.NotContains(t, found.Rules, semantics.RuleLet)
}

func TestInputIsReducedAndShownAsText(t *testing.T) {
	o, f := newOracle(t, "trinket", 2000)
	right := making(o, f)
	found := onlyFinding(t, o, oracle.Func(func(ctx context.Context, source string, input []byte) oracle.Answer {
		return right(ctx, source, []byte(strings.ReplaceAll(string(input), "-", "")))
	}))
	require.Equal(t, "input()\n", found.Source)
	require.Regexp(t, `^-\d\n$`, found.Stdin)
}

func TestAHangIsReducedWithLessPatienceAndThenConfirmed(t *testing.T) {
	o, f := newOracle(t, "fb", 2000)
	right := making(o, f)
	var cutShort atomic.Bool
	found := onlyFinding(t, o, oracle.Func(func(ctx context.Context, source string, input []byte) oracle.Answer {
		if !strings.Contains(source, " - 3 - ") {
			return right(ctx, source, input)
		}
		if _, hasty := ctx.Deadline(); hasty {
			<-ctx.Done()
			cutShort.Store(true)
		}
		return oracle.Answer{Trouble: oracle.Hung}
	}))
	require.True(t, cutShort.Load())
	require.Contains(t, found.Source, " - 3 - ")
	require.Contains(t, found.Actual, oracle.Hung)
}

// asked returns the questions that a right implementation gets, with its answers.
func asked(t *testing.T, language string, programs int, features ...string) map[string]oracle.Answer {
	t.Helper()
	o, f := newOracle(t, language, programs, features...)
	var mutex sync.Mutex
	answers := map[string]oracle.Answer{}
	report, _ := findings(t, o, altered(making(o, f), func(source string, answer *oracle.Answer) {
		mutex.Lock()
		defer mutex.Unlock()
		answers[source] = *answer
	}), 1)
	require.Empty(t, report.Failures)
	require.Equal(t, programs, report.Programs)
	return answers
}

func TestFeaturesNarrowThePrograms(t *testing.T) {
	for source, answer := range asked(t, "fbrx", 500, "functions", "let", "records") {
		require.NotRegexp(t, `Rec|Try|Raise|"|@|\d{9}`, source)
		require.True(t, strings.HasSuffix(source, ";;\n"), source)
		require.Zero(t, answer.Exit, source)
		require.NotContains(t, answer.Stdout, "#", "with no type-errors, %s must not go wrong", source)
	}
	for source := range asked(t, "garter", 400) {
		require.NotRegexp(t, `try|printStack`, source)
	}
	for source := range asked(t, "letlang", 200, "effects") {
		require.NotRegexp(t, `spawn|class |let |[^ -~\n]`, source)
	}
	for source := range asked(t, "extort", 400) {
		require.Regexp(t, `^#lang racket\n[ -~]+\n$`, source)
		require.NotRegexp(t, `\([-+] `, source)
	}
}

func TestASeparateInterpreter(t *testing.T) {
	minifb := filepath.Join(t.TempDir(), "minifb.exe")
	output, err := exec.Command("go", "build", "-o", minifb, "../../../internal/minifb").CombinedOutput()
	require.NoError(t, err, string(output))
	o, f := newOracle(t, "fb", 400)
	for bug, id := range map[string]string{
		"none": "", "short-circuit": "logic-short-circuits", "dynamic-scope": "dynamic-scope", "narrow": "32-bit-arithmetic", "unchecked": "unbound-only-when-run",
	} {
		command := oracle.Command{Words: []string{minifb, "-bug", bug, "{}"}, Dialect: f, Timeout: time.Minute}
		report, _, err := o.Test(t.Context(), command, 1)
		require.NoError(t, err)
		if id == "" {
			require.Empty(t, report.Failures)
			require.Equal(t, 400, report.Programs)
			continue
		}
		require.Len(t, report.Failures, 1, bug)
		require.Equal(t, id, report.Failures[0].MistakeID)
	}
}
