package erda_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/unwind-lang/unwind/bigstep"
	"github.com/unwind-lang/unwind/internal/langtest"
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/erda"
	"github.com/unwind-lang/unwind/semantics"
)

const sigma, cxx = "#lang erda/sigma-rvm\n", "#lang erda/cxx\n"

var refusals = map[string]string{
	"#lang erda/jvm":                               "1:7: `erda/jvm` is not a variant",
	"(+ 1 2)":                                      "import it with `(require (only-in racket/base +))`",
	"(set! x 1)":                                   "erda/sigma-rvm does",
	"(Define x 1)":                                 "write `define`, not `Define`",
	"(define (f) #:Handler 1)":                     "write `#:handler`, not `#:Handler`",
	"(not [not 1]":                                 "1:1: unclosed",
	"1 #| note":                                    "1:3: unclosed",
	"(rase 'a)":                                    "did you mean `raise`?",
	"(define-syntax m 1)":                          "that needs Racket itself",
	"(require racket/string)":                      "there are racket/base, racket/bool",
	"(require (for-syntax racket/base))":           "is not a kind of import",
	"(require (only-in racket/base atan))":         "1:31: `atan` is not available",
	"(require (only-in racket/base [car if]))":     "`if` is a form",
	"(provide (struct-out not))":                   "not the name of a struct",
	"(provide ghost)":                              "unbound name `ghost`",
	"(provide (all-from-out racket/base))":         "does not require",
	"(define try 1)":                               "`try` is a form",
	"(define (f x x) x)":                           "1:14: `x` is bound twice",
	"(define a 1) (define a 2)":                    "`a` is bound twice",
	"(let () (define (f) 1) 2)":                    "only at module level",
	"(let () (define a 1))":                        "must end in an expression",
	"(let ([f 1]) (f))":                            "`f` is not a function",
	"raise":                                        "functions are not values",
	"(default 1 value)":                            "`value` has a meaning only",
	"(raise 'a 'b)":                                "expected 1, given 2",
	"(declare (raise n))":                          "cannot be declared",
	"(declare (not x) #:alert ([a on-throw not]))": "not an exception predicate",
	"(declare (not x) #:alert ([a sometimes #t]))": "not a kind of alert",
	"(cond [#t 1])":                                "needs a last clause",
	"(try 1 #:catch [_ 1] [(a) 2])":                "in the last clause",
	"'(1)":                                         "only a name can be quoted",
	"()":                                           "expected (function argument ...)",
	"(if 1 2 3 #:cleanup)":                         "#:cleanup is only for",
	"1/0":                                          "1:1: division by zero",
	"(not 1+2i)":                                   "1:6: the number is complex",
	"(require racket/base) (struct p (x) #:mutable)":             "expected (struct name (field ...))",
	"(require racket/base) (let () (struct p (x)) 1)":            "only at module level",
	"(or" + strings.Repeat(" 1", 30_000) + ")":                   "--max-nesting",
	sigma + "(define (f x) #:alert ([a pre-when (set! x 1)]) x)": "in an alert test",
	cxx + "(require erda/data)":                                  "not available in erda/cxx",
	cxx + "4611686018427387904":                                  "integers that fit in 63 bits",
	cxx + "1.5":                                                  "integers that fit in 63 bits",
	cxx + "(require racket/base) (sqrt 4)":                       "erda/cxx does not have it",
	cxx + "(let go () 1)":                                        "no named `let`",
	cxx + "(define (f) #:: (inline) 1)":                          "unknown annotation `inline`",
	cxx + "(define (f) #:: (^(-> T)) 1)":                         "unbound name `T`",
	cxx + "(define #:type T) T":                                  "`T` is not an expression",
	cxx + "(declare (not x)) (declare (not x))":                  "declared twice",
}

func TestRefusals(t *testing.T) {
	for text, want := range refusals {
		_, err := erda.Language.Compile("p", []byte(text), typed)
		require.ErrorContains(t, err, want)
	}
}

func TestAnyDataAreRefusedWithAPlaceOrRun(t *testing.T) {
	heads := strings.Fields(`define declare provide require define-data begin begin0 if or and cond let let* letrec block try default
		on-alert anti-do set! when quote #%datum #%plain-app raise default-to-bad not car only-in rename-out type -> <> for-all literal #:let #:when x f`)
	atoms := strings.Fields(`x f 1 #t "s" 'a value else _ null pre-when on-throw Bool export #:alert #:handler #:direct #:catch #:cleanup #:: #:type #:let #:invariant`)
	var datum func(t *rapid.T, depth int) string
	datum = func(t *rapid.T, depth int) string {
		if depth == 0 || rapid.Bool().Draw(t, "atom") && depth < 4 {
			return rapid.SampledFrom(atoms).Draw(t, "atom")
		}
		text := "(" + rapid.SampledFrom(append(heads, "")).Draw(t, "head")
		for range rapid.IntRange(0, 4).Draw(t, "items") {
			text += " " + datum(t, depth-1)
		}
		return text + ")"
	}
	rapid.Check(t, func(t *rapid.T) {
		start := rapid.SampledFrom([]string{"rvm (require erda/data)", "sigma-rvm", "cxx"}).Draw(t, "variant")
		for range 50 {
			text := "#lang erda/" + start + " (require racket/base) (define x 1) " + datum(t, 4)
			programs, err := erda.Language.Compile("p", []byte(text), lang.Options{})
			if err != nil {
				require.Regexp(t, `^p:1:\d+: `, err.Error())
				continue
			}
			outcome, err := bigstep.Run(t.Context(), programs[0], semantics.Config{Limits: semantics.Limits{Fuel: 10_000}})
			require.NoError(t, err, text)
			require.NotEqual(t, semantics.Stuck, outcome.End, text)
		}
	})
}

func FuzzCompile(f *testing.F) {
	for _, text := range annotatedPrograms(f) {
		f.Add(text)
	}
	for text := range refusals {
		if len(text) < 1000 {
			f.Add("#lang erda/rvm\n" + text)
			f.Add(text)
		}
	}
	f.Fuzz(func(t *testing.T, text string) { langtest.AnyText(t, erda.Language, text) })
}

func TestFormatAndDeclarations(t *testing.T) {
	src := &semantics.Source{Text: "#lang erda/cxx ; note\n(begin ( define  x #::( ^ Bool)\n' |a b| ) x) (#%datum . 1)"}
	tidy, err := erda.Language.Format(src)
	require.NoError(t, err)
	require.Equal(t, "#lang erda/cxx\n(begin (define x #:: (^Bool) '|a b|) x)\n(#%datum . 1)\n", tidy)
	require.Equal(t, "#lang erda/cxx\n(define x #:: (^Bool) '|a b|)\n", erda.Language.Declarations(src))
}
