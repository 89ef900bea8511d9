package erda_test

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/internal/engines"
	"github.com/unwind-lang/unwind/internal/langtest"
	"github.com/unwind-lang/unwind/internal/testenv"
	"github.com/unwind-lang/unwind/interp"
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/erda"
	"github.com/unwind-lang/unwind/semantics"
)

const input = "one\r\n\ntwo"

var typed = lang.Options{Typed: true}

// run also holds the engine to the evaluator, unless the program goes too deep for that.
func run(t *testing.T, engine semantics.Engine, text string, o lang.Options) semantics.Report {
	t.Helper()
	programs, err := erda.Language.Compile("main.erda", []byte(text), o)
	require.NoError(t, err, text)
	outcome, err := engine(t.Context(), programs[0], semantics.Config{Input: strings.NewReader(input)})
	require.NoError(t, err, text)
	report := programs[0].Report(t.Context(), outcome, semantics.Limits{})
	report.Stdout = outcome.Output + report.Stdout
	if want := langtest.Evaluate(t, erda.Language, "main.erda", text, input, o, 0); want.Stderr != semantics.OutOfDepth+"\n" {
		require.Equal(t, want, report, "the evaluator, on %.200s", text)
	}
	return report
}

func onEngines(t *testing.T, names []string, test func(*testing.T, semantics.Engine)) {
	for _, name := range names {
		t.Run(name, func(t *testing.T) {
			if name == engines.Native {
				testenv.NeedNative(t)
			}
			engine, err := engines.Find(name)
			require.NoError(t, err)
			test(t, engine)
		})
	}
}

// annotatedPrograms returns testdata and the manual's examples, which give each line of output after ";=>".
func annotatedPrograms(t testing.TB) (texts []string) {
	manual, err := os.ReadFile("../../docs/erda.md")
	require.NoError(t, err)
	for _, block := range regexp.MustCompile("(?s)```racket\n(.*?)```").FindAllSubmatch(manual, -1) {
		texts = append(texts, string(block[1]))
	}
	require.NotEmpty(t, texts)
	paths, err := filepath.Glob("testdata/*.erda")
	require.NoError(t, err)
	require.NotEmpty(t, paths)
	for _, path := range paths {
		text, err := os.ReadFile(path)
		require.NoError(t, err)
		texts = append(texts, string(text))
	}
	return texts
}

func TestAnnotatedPrograms(t *testing.T) {
	onEngines(t, engines.Names, func(t *testing.T, engine semantics.Engine) {
		for _, text := range annotatedPrograms(t) {
			var want string
			for line := range strings.Lines(text) {
				_, output, _ := strings.Cut(line, ";=> ")
				want += output
			}
			require.Equal(t, semantics.Report{Stdout: want}, run(t, engine, text, lang.Options{}))
		}
	})
}

func TestFailuresHaveAPlaceAndAMessage(t *testing.T) {
	cases := []struct {
		text, want string
		exit       int
	}{
		{`1 (+ 1 "a")`, `2:3: +: expected a number, given "a"`, 1},
		{`(modulo 1 0)`, "2:1: modulo: division by zero", 1},
		{`(add1 1 2)`, "2:1: add1: wrong number of arguments: expected 1, given 2", 1},
		{`(error 'oops)`, "2:1: error: oops", 1},
		{`(error 'fill "~a of ~s" 1 "jar")`, `2:1: fill: 1 of "jar"`, 1},
		{`(raise-user-error "no" 'a "b")`, `2:1: no 'a "b"`, 1},
		{`(format "~a")`, "2:1: format: too few values", 1},
		{`(format "~" 1)`, "2:1: format: unknown directive", 1},
		{`(length (cons 1 2))`, "2:1: length: expected a list, given '(1 . 2)", 1},
		{`(assoc 1 (list 2))`, "2:1: assoc: expected a pair in the list, given 2", 1},
		{`(substring "ab" 2 1)`, "2:1: substring: the range is not within", 1},
		{`(define (f) null) (f)`, "2:19: f: a regular function must give a wrapped value", 1},
		{`(define (f) #:alert ([a pre-when 0]) 1) (f)`, "2:34: the test of the alert a: expected a boolean, given 0", 1},
		{`(letrec ([a b] [b 1]) a)`, "2:13: b: used before its definition", 1},
		{`(value-of-result null)`, "2:1: result-has-value?: expected a Good value", 1},
		{`(odd? 1.5)`, "2:1: odd?: expected an integer, given 1.5", 1},
		{`(/ 1 0 'a)`, "2:1: /: expected a number, given 'a", 1},
		{`(inexact->exact +inf.0)`, "2:1: inexact->exact: expected a rational number", 1},
		{`(first (cons 1 2))`, "2:1: first: expected a list, given '(1 . 2)", 1},
		{`(third (list 1 2))`, "2:1: third: expected a longer list, given '(1 2)", 1},
		{`(take (list 1) 2)`, "2:1: take: the list cannot be split at 2", 1},
		{`(drop (list 1) 1.0)`, "2:1: drop: expected an index, given 1.0", 1},
		{`(expt 10 (expt 10 10))`, "2:1: the number is too large", 3},
		{`(expt 1/2 (expt 10 100))`, "2:1: the number is too large", 3},
		{`(/ (expt 3 400000) (expt 2 600000))`, "2:1: the number is too large", 3},
		{`(sqrt -4)`, "2:1: the number is complex", 3},
		{`(string->number "+i")`, "2:1: the number is complex", 3},
	}
	onEngines(t, engines.Names, func(t *testing.T, engine semantics.Engine) {
		for _, c := range cases {
			got := run(t, engine, "(require racket/base racket/list)\n"+c.text, typed)
			require.Contains(t, got.Stderr, c.want, c.text)
			require.Equal(t, c.exit, got.Exit, c.text)
		}
	})
}

func TestCxxHasOnlySmallIntegers(t *testing.T) {
	onEngines(t, engines.Names, func(t *testing.T, engine semantics.Engine) {
		for _, text := range []string{"(* 4611686018427387903 2 0)", "(/ 1 2)", `(string->number "1e3")`, "(abs -4611686018427387904)"} {
			got := run(t, engine, "#lang erda/cxx\n(require racket/base)\n"+text, typed)
			require.Contains(t, got.Stderr, "3:1: erda/cxx has no numbers but the integers")
			require.Equal(t, 3, got.Exit)
		}
	})
}

func TestPromptRedefines(t *testing.T) {
	var recalled, output string
	for _, entry := range []string{
		"(require racket/base) (define (f) 1)", "(define x (f))", "(define x (+ x 10)) x", "(define (f) 2) (f)",
	} {
		output += run(t, interp.Run, recalled+entry, lang.Options{Typed: true, Recalled: len(recalled)}).Stdout
		recalled += erda.Language.Declarations(&semantics.Source{Text: entry})
	}
	require.Equal(t, "(Good 11)\n(Good 2)\n", output)
	_, err := erda.Language.Compile("p", []byte(recalled+"(define x 1) (define x 2)"), lang.Options{Typed: true, Recalled: len(recalled)})
	require.ErrorContains(t, err, "bound twice")
}

func TestLongChains(t *testing.T) {
	const length = 5000
	sum := strings.Repeat("(+ 1 ", length) + "0" + strings.Repeat(")", length)
	lets := "(let* ([x 0]" + strings.Repeat(" [x (add1 x)]", length) + ") x)"
	onEngines(t, engines.Names, func(t *testing.T, engine semantics.Engine) {
		require.Equal(t, semantics.Report{Stdout: "(Good 5000)\n(Good 5000)\n"}, run(t, engine, "(require racket/base)"+sum+lets, typed))
	})
}

func TestLargeNumbersAreCollected(t *testing.T) {
	const text = `(require racket/base)
		(define (climb n) (if (zero? n) (expt 2 400000) (+ 1 (climb (- n 1)))))
		(remainder (climb 5000) 65536)`
	programs, err := erda.Language.Compile("main.erda", []byte(text), typed)
	require.NoError(t, err)
	onEngines(t, []string{engines.Interp, engines.Native}, func(t *testing.T, engine semantics.Engine) {
		outcome, err := engine(t.Context(), programs[0], semantics.Config{Limits: semantics.Limits{MaxMemory: 100 << 20}})
		require.NoError(t, err)
		require.Equal(t, "(Good 5000)\n", outcome.Output, outcome.Reason)
	})
}

func TestDeepValuesPrint(t *testing.T) {
	const depth, text = 100_000, `(require racket/base)
		(define one 1)
		(anti-do () (let nest ([n 100000] [v one]) (if (zero? n) v (nest (- n 1) (list v)))))
		(define (fail n) (if (zero? n) (raise 'e) (not (fail (- n 1)))))
		(fail 100000)`
	want := "(Good " + strings.Repeat("(list ", depth) + "(Good 1)" + strings.Repeat(")", depth+1) + "\n" +
		strings.Repeat("(Bad bad-arg not)←", depth) + "(Bad e raise)\n"
	onEngines(t, []string{engines.Interp, engines.Native}, func(t *testing.T, engine semantics.Engine) {
		got := run(t, engine, text, typed)
		require.Empty(t, got.Stderr)
		require.True(t, want == got.Stdout, "the output differs")
	})
}
