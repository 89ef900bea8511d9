package extort_test

import (
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/internal/langtest"
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/extort"
	"github.com/unwind-lang/unwind/semantics"
)

func dialect(t testing.TB, name string) *lang.Language {
	words := strings.Fields(name)
	l, err := extort.Language.Family.Dialect(words[0], words[1:]...)
	require.NoError(t, err)
	return l
}

// answers are programs in Loot+, and what they print.
var answers = map[string]string{
	`(list (void) eof (λ () 0) (λ r r) "\u00ad\x7f\101\ud83d\ude00'" #\u00a0 (box '()))`:                        `'(#<void> #<eof> #<procedure> #<procedure> "\u00AD\u007FA😀'" #\u00A0 #&())`,
	"(let ((v (vector (box 1) 0 0))) (begin (vector-set! v 1 (vector-ref v 0)) (begin (vector-set! v 2 v) v)))": "#1='#(#0=#&1 #0# #1#)",
	"(let* ((v (vector 0)) (l (list 1 v))) (begin (vector-set! v 0 (cdr l)) l))":                                "'(1 . #0=(#(#0#)))",
	"(let ((b (box 1))) (cons b b))": "'(#&1 . #&1)",
	"(define (s) \"a\") (define (f . r) r) (list (eq? (s) (s)) (eq? f f) (eq? s f))":                                            "'(#t #t #f)",
	"(let ((l (list 1))) (eq? l (apply (λ r r) l)))":                                                                            "#f",
	"(define f (case-lambda [(a) 1] [(a b . r) r])) (list (f 0) (apply f 1 (list 2 3)) (apply (λ (a b) b) 1 (list 2)))":         "'(1 (3) 2)",
	"(let ((x 1)) (let ((x 2) (y x)) (let* ((x (+ x y)) (x (- x))) (list x y (abs x) (+) (+ 1 2 3)))))":                         "'(-3 1 3 0 6)",
	"(list (cond [#f 1]) (case 2 [() 0] [(1 2) 1] [else 2]) (let ((else #f)) (cond [else 1] [#t 2])))":                          "'(#<void> 1 2)",
	"(vector->list (list->vector (reverse (list 1 2 (length (list 0 0 0))))))":                                                  "'(3 2 1)",
	"(define (zap v) (vector-set! v 0 9)) (match (vector 1) [(and (vector a) (and (? zap) (vector b))) (cons a b)])":            "'(1 . 9)",
	"(with-handlers ([(λ (v) #t) (λ (v) v)]) (with-handlers ([(λ (v) (raise 2)) (λ (v) 0)] [(λ (v) #t) (λ (v) 0)]) (raise 1)))": "2",
}

// failures are programs in Loot+, and a part of what they say on standard error.
var failures = map[string]string{
	"(define (f x) x)\n(f 1 2)":                  "f:2:1: f expects 1 argument, but got 2",
	"(apply (λ (a b) a) (list 1 2 3))":           "the procedure expects 2 arguments, but got 3",
	"(let ((g (λ (a . r) a))) (g))":              "g expects at least 1 argument, but got 0",
	"((case-lambda) 1)":                          "has no clause for this number of arguments: 1",
	"(apply 1 '())":                              "a call expects a procedure, but got 1",
	"(length (cons 1 2))":                        "length expects a list, but got '(1 . 2)",
	"(string-ref \"ab\" 2)":                      "string-ref expects an index from 0 to below the length, but got 2",
	"(make-string 0 0)":                          "make-string expects a character, but got 0",
	"(match (make-vector 300 (list 1)) [1 1])":   "(1) (1...\n",
	"(with-handlers ([(λ (v) #f) 0]) (raise 1))": "with-handlers expects a procedure, but got 0",
	"(raise (box 1))":                            "no handler takes the raised value '#&1",
	"(abs -576460752303423488)":                  "the result is outside the 60-bit range",
	"(make-vector 576460752303423487 0)":         "a vector has at most 16777215 elements",
	"(λ (x x) x)":                                "`x` is bound twice",
	"(let (x 1) x)":                              "write `(let ((x e)) e)`",
	"(define f (λ (x) x)) 1":                     "only functions can be defined",
	"1 (define (f) 1)":                           "a definition cannot follow",
	"(define (total x) x) (totl 1)":              "did you mean `total`?",
	"(cond [else 1] [#t 2])":                     "`else` must be the last clause",
	"(match 1 [(cons a) a] [() 1] [(? car) 1])":  "`car` is not a defined function",
	`"\400"`: "no character has this code",
}

func TestTheTopRung(t *testing.T) {
	top := dialect(t, "loot+")
	for text, want := range answers {
		assert.Equal(t, semantics.Report{Stdout: want + "\n"}, langtest.Run(t, top, text, "", lang.Options{}), text)
	}
	for text, want := range failures {
		assert.Contains(t, langtest.Run(t, top, text, "", lang.Options{}).Stderr, want, text)
	}
}

func TestARefusalNamesADialectThatHasTheForm(t *testing.T) {
	for _, c := range [][3]string{
		{"abscond", "(add1 1)", "Abscond has no `add1`; use --lang blackmail"},
		{"con", "(zero? 1)", "use --lang dupe"},
		{"con", "(if 1 2 3)", "use --lang dupe"},
		{"extort", "(- 1)", "use --lang extort+ or --features +negation"},
		{"extort", "(define (f) 1) (f)", "Extort has no `define`; use --lang iniquity"},
		{"fraud", "(let () 1)", "use --lang fraud+ or --features +n-ary-let"},
		{"fraud+ -case", "(case 1 [else 1])", "Fraud+ (-case) has no `case`"},
		{"fraud+", "(cond [#t 1])", "`cond` without `else`"},
		{"hoax", "(not 1)", "use --lang loot+ or --features +not"},
		{"knock", "(define (f) f) 1", "use --lang loot"},
		{"knock", "(let ((g 1)) (g))", "use --lang loot"},
	} {
		got := langtest.Run(t, dialect(t, c[0]), c[1], "", lang.Options{})
		assert.Equal(t, 2, got.Exit, c)
		assert.Contains(t, got.Stderr, c[2])
	}
}

func TestAnExtensionNeedsItsRung(t *testing.T) {
	assert.Equal(t, "2\n", langtest.Run(t, dialect(t, "fraud +let*"), "(let* ((x 1) (x (add1 x))) x)", "", lang.Options{}).Stdout)
	_, err := extort.Language.Family.Dialect("dupe", "+let*")
	assert.ErrorContains(t, err, "add it to fraud or a higher rung")
}

func TestAFileFitsTheLowestDialectWithItsForms(t *testing.T) {
	for text, want := range map[string]string{
		"1": "extort", "(add1 x)": "extort", "(": "extort", "(cond [else 1])": "dupe+", "(let ((x 1)) y)": "fraud", "(+ 1 2 3)": "loot+",
		"(let ((car 1)) car)": "fraud", `"a"`: "hoax", "(define (f) 1) (f)": "iniquity", "((λ (x) y) 1)": "loot", "(raise 1)": "loot-exceptions",
	} {
		assert.Equal(t, want, extort.Language.Family.Fit([]byte(text), lang.Options{}).Name, text)
	}
}

func TestTheLaddersManual(t *testing.T) {
	manual, err := os.ReadFile("../../docs/cmsc430.md")
	require.NoError(t, err)
	rows := regexp.MustCompile("(?m)^\\| `(.+)` \\| (?:`(.+)`|nothing) \\| (\\d) \\|").FindAllStringSubmatch(string(manual), -1)
	require.NotEmpty(t, rows)
	for _, row := range rows {
		got := langtest.Run(t, dialect(t, "loot+"), row[1], "", lang.Options{})
		assert.Equal(t, row[2:], []string{strings.TrimSuffix(got.Stdout, "\n"), fmt.Sprint(got.Exit)}, row[1])
	}
	for _, name := range append(extort.Language.Family.Names(), extort.Language.Family.Features()...) {
		assert.Regexp(t, "[` ]"+regexp.QuoteMeta(name)+"`", string(manual))
	}
}

func FuzzTopRung(f *testing.F) {
	for _, programs := range []map[string]string{answers, failures} {
		for text := range programs {
			f.Add(text)
		}
	}
	top := dialect(f, "loot+")
	f.Fuzz(func(t *testing.T, text string) { langtest.AnyText(t, top, text) })
}

func TestAPromptRemembersDefinitionsAndLetsThemBeReplaced(t *testing.T) {
	loot := dialect(t, "loot")
	recalled := loot.Declarations(&semantics.Source{Text: "(define (f) 1) (define (g) (f)) (g)"})
	got := langtest.Run(t, loot, recalled+"(define (f) 2) (g)", "", lang.Options{Recalled: len(recalled)})
	assert.Equal(t, semantics.Report{Stdout: "2\n"}, got)
}
