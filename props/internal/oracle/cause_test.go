package oracle_test

import (
	"context"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/lang/trinket"
	"github.com/unwind-lang/unwind/props/internal/check"
	"github.com/unwind-lang/unwind/props/internal/oracle"
)

const segfault = "dies by signal: segmentation fault"

// garterStandIn has four bugs, of which two are in the catalogue, and the habits of the starter code.
func garterStandIn(t *testing.T) oracle.Func {
	o, f := newOracle(t, "garter", 0)
	var (
		bigComparand = regexp.MustCompile(`== -?\d{10}`)
		closure      = regexp.MustCompile(`<closure, arity = (\d+)>`)
		manyParams   = regexp.MustCompile(`(lambda|def \w+)\(([\w ]+,){6}`)
	)
	return altered(making(o, f, "less-includes-equal", "product-wraps"), func(source string, answer *oracle.Answer) {
		switch {
		case answer.Exit == 2:
		case trinket.MarkShadows(source) != source:
			*answer = oracle.Answer{Stderr: "Errors:\nThe identifier shadows one defined before", Exit: 1}
		case bigComparand.MatchString(source):
			*answer = oracle.Answer{Stderr: "/tmp/x/program.s:31: error: invalid operands for cmp\nmake: *** [program.o] Error 1", Exit: 2}
		case manyParams.MatchString(source):
			*answer = oracle.Answer{Exit: -1, Trouble: segfault}
		case answer.Exit != 0:
			answer.Stdout += "  0/0x55e0: (nil) (0)\n"
		}
		answer.Stdout = closure.ReplaceAllString(strings.ReplaceAll(answer.Stdout, ",)", ", )"), "[0x55e5 - 5] ==> <function arity $1, closed 0, fn-ptr 0x4011>")
	})
}

func kinds(ids []string) (kinds []string) {
	origin := regexp.MustCompile(`-([0-9a-f]{8}|1-\d+)$`)
	for _, id := range ids {
		kinds = append(kinds, origin.ReplaceAllString(id, ""))
	}
	return kinds
}

func TestFourBugsAndSomeHabitsGiveFourFindings(t *testing.T) {
	t.Run("garter", func(t *testing.T) {
		o, _ := newOracle(t, "garter", 1000)
		report, ids := findings(t, o, garterStandIn(t), 8)
		require.ElementsMatch(t, []string{"less-includes-equal", "product-wraps", "fails", "crash"}, kinds(ids))
		assert.Equal(t, 4, report.Causes)
		assert.Greater(t, report.Failed, 20)
		assembly := report.Failures[slices.Index(kinds(ids), "fails")]
		assert.Contains(t, assembly.Stderr, "invalid operands for cmp\nmake:")
		assert.Regexp(t, `^\S+ == -?\d+\n$`, assembly.Source)
	})
	t.Run("fbrx", func(t *testing.T) {
		o, f := newOracle(t, "fbrx", 1200)
		bugs := []string{"let-does-not-shadow", "unbound-in-record", "handler-catches-all", "append-swapped"}
		_, ids := findings(t, o, altered(making(o, f, append(bugs, "logic-short-circuits", "parameter-hides-function")...), func(_ string, answer *oracle.Answer) {
			answer.Stdout = strings.NewReplacer("\n", "\r\n", "#TypeMismatch 0", "#TypeMismatch 1").Replace(answer.Stdout)
		}), 8)
		assert.ElementsMatch(t, bugs, ids)
	})
	t.Run("extort", func(t *testing.T) {
		o, f := newOracle(t, "extort", 1000)
		bugs := []string{"zero-is-false", "sub1-unchecked", "peek-consumes", "write-takes-256"}
		_, ids := findings(t, o, altered(making(o, f, bugs...), func(_ string, answer *oracle.Answer) {
			if answer.Exit != 0 {
				answer.Stdout, answer.Exit = strings.TrimSuffix(answer.Stdout, "err\n")+"'err", 0
			}
			answer.Stdout = strings.ReplaceAll(answer.Stdout, "\n", "\r\n")
		}), 8)
		assert.ElementsMatch(t, bugs, ids)
	})
}

func TestAnErrorThatFollowsAWrongValueIsNoSecondCause(t *testing.T) {
	o, f := newOracle(t, "garter", 600)
	right := making(o, f)
	report, _ := findings(t, o, oracle.Func(func(ctx context.Context, source string, input []byte) oracle.Answer {
		return right(ctx, strings.ReplaceAll(source, "sub1(", "add1(add1(0) * "), input)
	}), 8)
	assert.Len(t, report.Failures, 1)
}

func TestReductionKeepsTheSymptom(t *testing.T) {
	o, _ := oracleWith(t, "garter", 1000, oracle.Settings{Strict: []string{"tuple-spacing"}})
	report, ids := findings(t, o, garterStandIn(t), 8)
	require.ElementsMatch(t, []string{"tuple-spacing", "less-includes-equal", "product-wraps", "fails", "crash"}, kinds(ids))
	assert.Equal(t, "tuple-spacing", report.Failures[slices.Index(ids, "tuple-spacing")].OpenPoint)
	assert.Contains(t, report.Failures[slices.Index(kinds(ids), "crash")].Actual, segfault)
}

func TestStrictNamesEachHabitOnce(t *testing.T) {
	o, _ := oracleWith(t, "garter", 400, oracle.Settings{Strict: []string{oracle.EveryPoint}})
	_, ids := findings(t, o, garterStandIn(t), 20)
	assert.Subset(t, ids, []string{"shadow", "tuple-spacing", "closure-text", "heap-dump"})
	assert.LessOrEqual(t, len(ids), 8, ids)
}

func TestEveryIDCanBeIgnoredWithAnotherSeed(t *testing.T) {
	o, f := newOracle(t, "garter", 400)
	_, ids := findings(t, o, garterStandIn(t), 8)
	options, err := f.Options(40, nil)
	require.NoError(t, err)
	settings := o.Settings
	settings.Ignore = ids
	o, err = oracle.New(f, check.Campaign{Options: options, Seed: 2, Programs: 400}, settings)
	require.NoError(t, err)
	report, left := findings(t, o, garterStandIn(t), 8)
	assert.Empty(t, left)
	assert.Positive(t, report.Ignored)

	settings.Ignore = []string{"less-includes-equals"}
	_, err = oracle.New(f, check.Campaign{}, settings)
	assert.ErrorContains(t, err, `has the id "less-includes-equals"`)
}

func TestTheRunGoesOnPastTheHandoutsFaults(t *testing.T) {
	handout := []string{"byte-255-is-eof", "55295-refused", "57344-refused"}
	o, f := newOracle(t, "extort", 800)
	report, ids := findings(t, o, making(o, f, handout...), 1)
	assert.ElementsMatch(t, handout, ids)
	assert.Equal(t, 800, report.Programs)
	assert.False(t, slices.ContainsFunc(report.Failures, func(f check.Failure) bool { return !f.Handout }))

	// A signed byte must not hide behind byte 255, although both are shown by (read-byte).
	signed := making(o, f, append([]string{"signed-byte"}, handout...)...)
	_, ids = findings(t, o, signed, 8)
	assert.ElementsMatch(t, append(handout, "signed-byte"), ids)
	o, _ = oracleWith(t, "extort", 800, oracle.Settings{Ignore: []string{"signed-byte"}})
	_, ids = findings(t, o, signed, 8)
	assert.ElementsMatch(t, handout, ids)
	o, _ = oracleWith(t, "extort", 800, oracle.Settings{Ignore: []string{oracle.IgnoreHandout}})
	_, ids = findings(t, o, signed, 8)
	assert.Equal(t, []string{"signed-byte"}, ids)
}

func TestAMissingFormIsReportedOnce(t *testing.T) {
	o, f := newOracle(t, "fb", 1000)
	withoutRec := altered(making(o, f, "unbound-only-when-run"), func(source string, answer *oracle.Answer) {
		if strings.Contains(source, "Rec") {
			*answer = oracle.Answer{Stderr: "Fatal error: exception Match_failure", Exit: 2}
		}
	})
	report, ids := findings(t, o, withoutRec, 8)
	require.ElementsMatch(t, []string{"no-letrec", "unbound-only-when-run"}, ids)
	assert.Contains(t, report.Failures[slices.Index(ids, "no-letrec")].Hint, "--features=functions,let,big-integers,type-errors")
}

func TestAnInterpreterWithNoChecksIsOneFinding(t *testing.T) {
	o, f := newOracle(t, "extort", 800)
	report, ids := findings(t, o, altered(making(o, f), func(_ string, answer *oracle.Answer) {
		if answer.Exit != 0 {
			answer.Stdout, answer.Stderr = strings.TrimSuffix(answer.Stdout, "err\n"), "add1: contract violation"
		}
	}), 8)
	require.Equal(t, []string{"wrong-error"}, kinds(ids))
	assert.Contains(t, report.Failures[0].Detail, "print err")
}

func TestAMissingCheckIsNamedWhateverItGives(t *testing.T) {
	o, f := newOracle(t, "garter", 2000)
	found := onlyFinding(t, o, altered(making(o, f), func(_ string, answer *oracle.Answer) {
		if strings.Contains(answer.Stderr, "index too high") {
			*answer = oracle.Answer{Trouble: segfault}
		}
	}))
	require.Equal(t, "length-unchecked", found.MistakeID)
}

func TestAScriptThatDropsTheExitStatusIsNoMissingCheck(t *testing.T) {
	o, f := newOracle(t, "fb", 600)
	report, _ := findings(t, o, altered(making(o, f), func(_ string, answer *oracle.Answer) { answer.Exit = 0 }), 8)
	require.NotEmpty(t, report.Failures)
	assert.LessOrEqual(t, len(report.Failures), 2)
	assert.Empty(t, report.Failures[0].Mistake)
}

func TestAHeapThatFillsIsTheCollectorsFault(t *testing.T) {
	o, f := newOracle(t, "garter", 500)
	_, ids := findings(t, o, altered(making(o, f), func(source string, answer *oracle.Answer) {
		if strings.Contains(source, "churn(15)") {
			*answer = oracle.Answer{Stderr: "Error: out of memory", Exit: 10}
		}
	}), 8)
	assert.Equal(t, []string{"collector"}, ids)
}

func TestHintsOnHowTheCommandIsRun(t *testing.T) {
	o, f := newOracle(t, "fb", 300)
	report, ids := findings(t, o, altered(making(o, f), func(_ string, answer *oracle.Answer) {
		*answer = oracle.Answer{Stdout: "\tFb version 1\n\n# ==> " + answer.Stdout + "# "}
	}), 8)
	require.Equal(t, []string{"banner"}, ids)
	assert.Contains(t, report.Failures[0].Hint, "Fb version 1")

	report, ids = findings(t, o, oracle.Func(func(context.Context, string, []byte) oracle.Answer { return oracle.Answer{Trouble: oracle.Hung} }), 8)
	require.Equal(t, []string{"too-slow"}, ids)
	assert.Equal(t, "0;;\n", report.Failures[0].Source)
	assert.Contains(t, report.Failures[0].Hint, "--timeout")
	assert.Equal(t, 1, report.Programs)
}

func TestATimeOutIsRunAgainBeforeItIsReported(t *testing.T) {
	o, f := newOracle(t, "fb", 100)
	var asked sync.Map
	report, ids := findings(t, o, altered(making(o, f), func(source string, answer *oracle.Answer) {
		if _, again := asked.LoadOrStore(source, true); !again && strings.Contains(source, "And") {
			*answer = oracle.Answer{Trouble: oracle.Hung}
		}
	}), 1)
	assert.Empty(t, ids)
	assert.Equal(t, 100, report.Programs)
}

func TestAReductionThatIsCutShortSaysSo(t *testing.T) {
	for limit, cutShort := range map[time.Duration]bool{time.Nanosecond: true, time.Hour: false} {
		o, f := oracleWith(t, "fb", 300, oracle.Settings{ReductionTime: limit})
		assert.Equal(t, cutShort, onlyFinding(t, o, making(o, f, "minus-is-plus")).OutOfTime)
	}
}
