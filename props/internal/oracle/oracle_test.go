package oracle_test

import (
	"context"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/props/internal/check"
	"github.com/unwind-lang/unwind/props/internal/families"
	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/oracle"
	"github.com/unwind-lang/unwind/semantics"
)

func newOracle(t *testing.T, language string, programs int, features ...string) (*oracle.Oracle, *family.Dialect) {
	t.Helper()
	f, err := families.All().Named(language)
	require.NoError(t, err)
	options, err := f.Options(40, features)
	require.NoError(t, err)
	return oracle.New(f, check.Campaign{Options: options, Seed: 1, Programs: programs}, semantics.Limits{Fuel: oracle.DefaultFuel}), f
}

// right returns an implementation that makes no mistake.
func right(o *oracle.Oracle) oracle.Implementation {
	return o.Mistaken(&family.Mistake{Respell: func(source string) string { return source }})
}

func onlyFinding(t *testing.T, o *oracle.Oracle, implementation oracle.Implementation) oracle.Finding {
	t.Helper()
	_, findings, err := o.Test(t.Context(), implementation, 1)
	require.NoError(t, err)
	require.Len(t, findings, 1)
	return findings[0]
}

func TestMistakesAreReducedToSmallPrograms(t *testing.T) {
	for _, language := range []string{"fbrx", "extort", "trinket"} {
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

func TestAMistakeIsNamed(t *testing.T) {
	for language, ids := range map[string][]string{
		"fb":      {"and-short-circuits", "logic-short-circuits", "unbound-only-when-run"},
		"d":       {"get-loses-store", "raise-loses-store"},
		"extort":  {"write-takes-256", "write-takes-any-size"},
		"trinket": {"finally-twice"},
	} {
		o, f := newOracle(t, language, 2000)
		for _, id := range ids {
			all := f.Oracle.Mistakes()
			m := &all[slices.IndexFunc(all, func(m family.Mistake) bool { return m.ID == id })]
			named := onlyFinding(t, o, o.Mistaken(m)).Mistake
			require.NotNil(t, named, id)
			require.Equal(t, id, named.ID)
		}
	}
}

func TestAMissingCheckIsNamedWhateverItGives(t *testing.T) {
	o, _ := newOracle(t, "trinket", 2000, "garter")
	found := onlyFinding(t, o, func(ctx context.Context, source string, input []byte) (oracle.Answer, error) {
		answer, err := right(o)(ctx, source, input)
		if strings.Contains(answer.Stderr, "index too high") {
			answer = oracle.Answer{Trouble: "dies by signal: segmentation fault"}
		}
		return answer, err
	})
	require.NotNil(t, found.Mistake)
	require.Equal(t, "length-unchecked", found.Mistake.ID)
}

func TestAnUnknownFaultIsReducedAndNotNamed(t *testing.T) {
	o, _ := newOracle(t, "trinket", 2000)
	nineElements := regexp.MustCompile(`\((?:[^(),]+,){8}[^(),]+\)\n`)
	found := onlyFinding(t, o, func(ctx context.Context, source string, input []byte) (oracle.Answer, error) {
		answer, err := right(o)(ctx, source, input)
		answer.Stdout = nineElements.ReplaceAllString(answer.Stdout, "too long\n")
		return answer, err
	})
	require.Equal(t, "(0, 0, 0, 0, 0, 0, 0, 0, 0)\n", found.Source)
	require.Nil(t, found.Mistake)
}

func TestInputIsReduced(t *testing.T) {
	o, _ := newOracle(t, "trinket", 2000)
	found := onlyFinding(t, o, func(ctx context.Context, source string, input []byte) (oracle.Answer, error) {
		return right(o)(ctx, source, []byte(strings.ReplaceAll(string(input), "-", "")))
	})
	require.Equal(t, "input()\n", found.Source)
	require.Len(t, found.Input, 2)
}

func TestAHangIsReducedWithLessPatienceAndThenConfirmed(t *testing.T) {
	o, _ := newOracle(t, "fb", 2000)
	cutShort := false
	found := onlyFinding(t, o, func(ctx context.Context, source string, input []byte) (oracle.Answer, error) {
		if !strings.Contains(source, " - 3 - ") {
			return right(o)(ctx, source, input)
		}
		if _, hasty := ctx.Deadline(); hasty {
			<-ctx.Done()
			cutShort = true
		}
		return oracle.Answer{Trouble: oracle.Hung}, nil
	})
	require.True(t, cutShort)
	require.Contains(t, found.Source, " - 3 - ")
	require.Equal(t, oracle.Hung, found.Got.Trouble)
}

// asked returns the questions that a right implementation gets, with its answers.
func asked(t *testing.T, language string, programs int, features ...string) map[string]oracle.Answer {
	t.Helper()
	o, _ := newOracle(t, language, programs, features...)
	var mutex sync.Mutex
	answers := map[string]oracle.Answer{}
	report, _, err := o.Test(t.Context(), func(ctx context.Context, source string, input []byte) (oracle.Answer, error) {
		answer, err := right(o)(ctx, source, input)
		mutex.Lock()
		defer mutex.Unlock()
		answers[source] = answer
		return answer, err
	}, 1)
	require.NoError(t, err)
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
	for source := range asked(t, "trinket", 400, "garter") {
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
	o, _ := newOracle(t, "fb", 400)
	for bug, id := range map[string]string{
		"none": "", "short-circuit": "logic-short-circuits", "dynamic-scope": "dynamic-scope", "narrow": "32-bit-arithmetic", "unchecked": "unbound-only-when-run",
	} {
		command := oracle.Command{Words: []string{minifb, "-bug", bug, "{}"}, Extension: ".fb", Timeout: time.Minute}
		report, _, err := o.Test(t.Context(), command.Run, 1)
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
