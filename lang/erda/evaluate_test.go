package erda_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/unwind-lang/unwind/bigstep"
	"github.com/unwind-lang/unwind/internal/langtest"
	"github.com/unwind-lang/unwind/lang/erda"
	"github.com/unwind-lang/unwind/lang/erda/internal/ast"
	"github.com/unwind-lang/unwind/lang/erda/internal/host"
	"github.com/unwind-lang/unwind/semantics"
)

// Every program that the other tests give to run is given to the evaluator too.

func TestTheEvaluatorGoesRoundThousandsOfTimes(t *testing.T) {
	const text = "(require racket/base) (define (sum n) (if (zero? n) 0 (+ n (sum (- n 1))))) (sum 10000)"
	assert.Equal(t, "(Good 50005000)\n", langtest.Run(t, erda.Language, text, "", typed).Stdout)
}

func TestTheEvaluatorMakesTailCalls(t *testing.T) {
	const text = `(require racket/base)
		(define (down n) (if (zero? n) 'landed (default (raise 'e) (across (sub1 n)))))
		(define (across n) #:handler (down n))
		(down 210000)
		(anti-do () (let again ([n 210000]) (if (zero? n) n (again (sub1 n)))))`
	want := semantics.Report{Stdout: "(Good 'landed)\n(Good 0)\n"}
	assert.Equal(t, want, langtest.Evaluate(t, erda.Language, "f", text, "", typed, 0))
}

func TestTheEvaluatorAlwaysEnds(t *testing.T) {
	const (
		start = "#lang erda/rvm\n(require racket/base)"
		twice = start + "(define (twice n t) (if (zero? n) t (twice (- n 1) (cons t t))))"
	)
	langtest.RunsOut(t, erda.Language, 100_000, map[string]string{
		start + "(define (f) (f)) (f)":               semantics.OutOfFuel,
		twice + "(twice 80 0)":                       semantics.OutOfFuel,
		twice + "(+ (twice 80 0))":                   semantics.OutOfFuel,
		twice + "(equal? (twice 80 0) (twice 80 0))": semantics.OutOfFuel,
	})
	langtest.RunsOut(t, erda.Language, 0, map[string]string{
		start + "(define (f) #:alert ([a pre-when (f)]) 0) (f)":    semantics.OutOfDepth,
		start + "(define (f) #:alert ([a on-throw exn?]) (f)) (f)": semantics.OutOfDepth,
		start + `(define (f s) (f (string-append s s))) (f "ab")`:  semantics.OutOfMemory,
	})
}

func TestTheEvaluatorAgreesOnEveryHostFunctionAndKindOfValue(t *testing.T) {
	values := []string{"0", "-3", "-4611686018427387904", `"~a"`, "'a", "'((0 . 1) 2 . 3)", "good", "bad"}
	arguments := []string{"", "1 2 3"}
	for _, a := range values {
		arguments = append(arguments, a, a+" "+a, a+" -1", "'a "+a)
	}
	for _, module := range []string{"racket/base", "racket/bool", "erda/i1-internal", host.Library} {
		for _, name := range host.Names(module) {
			if name == ast.HoldsValue {
				continue
			}
			for _, args := range arguments {
				text := "(require racket/base racket/bool erda/i1-internal) (define good 'g) (define bad (raise-with-value 'b 1))" +
					"(anti-do () (" + name + " " + args + "))"
				assert.NotEqual(t, 2, langtest.Run(t, erda.Language, text, input, typed).Exit, text)
			}
		}
	}
}

func TestArgumentsAreEvaluatedBeforeAFunctionIsFoundUndefined(t *testing.T) {
	for _, kind := range []string{"", "#:handler", "#:direct"} {
		got := run(t, bigstep.Run, "(require racket/base) (f (display 1)) (define (f x) "+kind+" x)", typed)
		assert.Equal(t, "1", got.Stdout, kind)
		assert.Contains(t, got.Stderr, "f: used before its definition", kind)
	}
}

func TestTheEvaluatorRefusesWhatTheLoweringDoes(t *testing.T) {
	src := &semantics.Source{Text: "unbound"}
	_, want := erda.Language.Lower(src, typed)
	_, got := erda.Language.Evaluate(src, typed, nil, 0)
	assert.ErrorContains(t, got, "`unbound`")
	assert.Equal(t, want, got)
}
