package erda_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/internal/engines"
	"github.com/unwind-lang/unwind/interp"
	"github.com/unwind-lang/unwind/lang/erda"
	"github.com/unwind-lang/unwind/semantics"
)

func TestACallWithNoStepsAfterItIsATailCall(t *testing.T) {
	programs, err := erda.Language.Compile("main.erda", []byte(`(require (only-in racket/base - = <))
		(define (down n out) #:alert ([negative pre-when (< n 0)]) (if (= n 0) out (across (- n 1))))
		(define (across n) (down n 'landed))
		(across 1000)`), typed)
	require.NoError(t, err)
	onEngines(t, engines.Names, func(t *testing.T, engine semantics.Engine) {
		outcome, err := engine(t.Context(), programs[0], semantics.Config{Limits: semantics.Limits{MaxDepth: 20}})
		require.NoError(t, err)
		require.Equal(t, "(Good 'landed)\n", outcome.Output, outcome.Reason)
	})
}

func TestABareResultThrowsHoweverItArrives(t *testing.T) {
	for name, text := range map[string]string{
		"as an argument":   `(define (f x) x) (f (leak))`,
		"through a local":  `(define (f x) (define y x) (if #t y 0)) (f (leak))`,
		"through a global": `(define g (leak)) (define (f) g) (f)`,
		"from a handler":   `(define (h x) #:handler x) (define (f) (h (leak))) (f)`,
		"from a recovery":  `(define (f) (default (raise 'e) (leak))) (f)`,
		"from on-alert":    `(define (f) (on-alert ([(raise) (leak)]) (raise 'e))) (f)`,
		"from set!":        `(define g 1) (define (f) (set! g 2)) (f)`,
		"from an alert":    `(define (f x) x) (define (g x) #:alert ([a pre-when (f (leak))]) x) (g 1)`,
	} {
		source := "#lang erda/sigma-rvm\n(define kept 0)\n(define (leak) #:direct (anti-do ([x 5]) (set! kept x)) kept)\n" + text
		report := run(t, interp.Run, source, typed)
		require.Contains(t, report.Stderr, "f: a regular function must give a wrapped value", name)
	}
}
