package erda

import (
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/probe"
	"github.com/unwind-lang/unwind/props/internal/words"
)

func oracle(language *lang.Language) family.Oracle {
	return family.Oracle{
		Probes: probes, Lexer: words.Lisp, Leaves: []string{"0", "#t", "#f"},
		ErrorFeature: "mistakes",
		Syntax:       map[string]string{"sigma": `erda/sigma-rvm`, "cxx": `erda/cxx`, "data": `erda/data`, numbers: `racket/list`},
		Mistakes:     func() []family.Mistake { return catalogue(language) },
	}
}

const badValue = "(raise 'a)"

func probes(o family.Options) []family.Probe {
	results := []string{"1", "#f", badValue}
	topics := [][]family.Probe{
		probe.Topic(probe.Around("#lang erda/sigma-rvm\n□", slices.Concat(
			probe.Fill(results, "(if □ 1 2)", "(when □ 2)", "(unless □ 2)", "(define x 0) (set! x □) x", "(define x 0) (if □ 1 2 #:cleanup (set! x value)) x", "(define x 0) (when □ 1 #:cleanup (set! x 2)) x"),
			[]string{"(define x 0) (define (f) (set! x 1)) (f)", "(define (f x) #:alert ([b post-when x]) (set! x #t) 1) (f #f)", "(define x 0) (define (f y) (set! y 1) y) (f x) x"})...)),
		probe.Topic(probe.Around("#lang erda/cxx\n□", probe.Fill([]string{"1", "#f"}, "(if □ 1 2)", "(define (f x) #:alert ([b pre-when x]) 2) (not (f □))", "(define (f x) #:alert ([b post-when x]) 2) (f □)")...)),
	}
	if o.Features["rvm"] || !o.Features["sigma"] && !o.Features["cxx"] {
		for _, texts := range [][]string{formProbes(results), applicationProbes(results), alertProbes(), recoveryProbes(results), scopeProbes()} {
			topics = append(topics, probe.Topic(probe.Around("#lang erda/rvm\n□", texts...)))
		}
	}
	if o.Features[numbers] || len(o.Features) == 0 {
		topics = append(topics, probe.Topic(numberProbes()))
	}
	return probe.InOrder(topics...)
}

func formProbes(results []string) []string {
	forms := []probe.Form{
		probe.FormOf("(if □ □ 2)", "#t", "1"), probe.FormOf("(or □ □)", "1", "2"), probe.FormOf("(and □ □)", "#f", "2"), probe.FormOf("(begin0 □ □)", "1", "2"), probe.FormOf("(let ([x □] [y □]) □)", "1", "2", "3"),
		probe.FormOf("(default □ □)", "1", "2"), probe.FormOf("(cond [□ □] [else 3])", "#f", "2"), probe.FormOf("(anti-do ([x □] [y □]) x)", "1", "2"), probe.FormOf("(list □ □)", "1", "2"),
	}
	return slices.Concat(
		probe.Fill(results, "□", "(if □ 1 2)", "(if-not □ 1 2)", "(not □)", "(or □ □)", "(and □ □)", "(begin0 □ 2)", "(let () □ 2)", "(let ([x □]) 2)", "(cond [□ 1] [else 2])",
			"(anti-do ([x □]) x)", "(block (#:let x 1) (#:when □ #:let x 2) x)", "(bad-result? □)", "(value-of-result (raise-with-value 'b □))", "(raise-with-cause 'b □)"),
		probe.AtAll(forms, "(require (only-in racket/base display list)) □", "(begin (display □) ◇)"),
		probe.AtEach(forms[:8], "(if #t 1 □)", "z"),
		[]string{"(or)", "(and)", "(raise 1)", "'a", `"s"`, "(begin 1 2)", "4294967296", "(anti-do () '(1 a))", "(let ([x 1]) (anti-do () x))"},
	)
}

func applicationProbes(results []string) []string {
	return slices.Concat(
		probe.Fill(results, "(define (f x) 2) (f □)", "(define (f x) #:handler 2) (f □)", "(define (f x) #:direct 2) (f □)", "(define (f) □) (not (f))"),
		probe.Around("(require (only-in racket/base display)) (define (f x y) 3) □", "(f (display 1) (display 2))", "(f (raise 'a) (display 2))", "(f (raise 'a) (raise 'b))", "(f 1)"),
		probe.Around("(require (only-in racket/base + quotient modulo exn:fail?)) □", "(+ 1 2)", "(+ 1 #t)", "(quotient -7 2)", "(modulo -7 2)", "1 (quotient 1 0) 2", "(default (quotient 1 0) 2)",
			"(declare (quotient a b) #:alert ([z on-throw exn:fail?])) (quotient 1 0)", "(define (f) #:alert ([z on-throw exn:fail?]) (quotient 1 0)) (f)"),
		probe.Around("(require erda/data) (define-data d (x) #:invariant x) □", "(d 1)", "(d #f)", "(d-x (d 1))", "(anti-do () (d #f))"),
	)
}

func alertProbes() []string {
	return slices.Concat(
		probe.Around("(define (f) #:alert ([b □]) 2) (f)", probe.Fill([]string{"#t", "#f", "1", badValue}, "pre-when □", "pre-unless □", "post-when □", "post-unless □")...),
		probe.Around("(define (f) #:alert (□) 2) (f)", "[b pre-when #t] [c pre-when #t]", "[b post-when #t] [c post-when #t]", "[b post-when #t] [c pre-when #t]", "[b post-unless value]"),
		[]string{
			"(require (only-in racket/base display)) (define (f) #:alert ([b pre-when #t]) (display 1)) (f)",
			"(define (f) #:alert ([b post-when #t]) (raise 'a)) (f)", "(define (f) #:handler #:alert ([b post-when #t]) (raise 'a)) (f)",
		},
	)
}

func recoveryProbes(results []string) []string {
	return slices.Concat(
		probe.Fill(results, "(default □ 2)", "(try □ #:catch [(a) 2])", "(try □ #:catch [(b) 2])", "(try □ #:catch [(b) 2] [_ 3])", "(try □ 1 #:catch [(a) 2])",
			"(try (not □) #:catch [(a) value])", "(try (not □) #:catch [(bad-arg) 2])", "(on-alert ([(not) 2]) (not □))", "(on-alert ([(not) #f]) (if (not □) 1 2))"),
		[]string{
			"(try (raise 'a) #:catch [(a) 1] [(a) 2])", "(try (raise 'a) #:catch [(a) (raise 'b)] [(b) 2])", "(try (raise-with-cause 'b (raise 'a)) #:catch [(a) 1])",
			"(on-alert ([(raise) 1] [(raise) 2]) (raise 'a))", "(on-alert ([(raise) 1]) (on-alert ([(raise) 2]) (raise 'a)))", "(on-alert ([(raise) (raise 'b)]) (raise 'a))",
			"(define (f) (raise 'a)) (on-alert ([(raise) 1]) (f))",
		},
	)
}

// numberProbes import just the functions that they apply. The mention of racket/list marks them as of the feature.
func numberProbes() (probes []string) {
	for _, text := range texts(`(+ 4611686018427387903 1) ; (* 4294967296 4294967296) ; (- (+ 4611686018427387903 1) 1) ; (quotient 100000000000000000000 -7) ;
		(/ 7 2) ; (/ 6 -4) ; (+ 1/2 1/2) ; (+ 1/2 0.25) ; (+ 0.1 0.2) ; (* 0 1.5) ; (/ 1 0.0) ; (/ 1.5 0) ; (- 0.0) ; (list 100.0 1e21 1e-7) ;
		(= 1 1.0) ; (equal? 1 1.0) ; (eqv? 0.0 -0.0) ; (< 1/3 0.5) ; (max 3 2.0) ; (integer? 2.0) ; (even? 1.5) ; (string->number "2.5") ;
		(sqrt 16) ; (sqrt 2) ; (expt 2 100) ; (expt 2 -2) ; (floor -7/2) ; (ceiling -7/2) ; (truncate -7/2) ; (round 5/2) ; (round 3.5) ;
		(gcd 12 -18) ; (numerator 6/4) ; (denominator 6/4) ; (exact->inexact 1/3) ; (inexact->exact 0.5) ; (exact? 1.0) ;
		(range 3) ; (range 5 0 -2) ; (first (list)) ; (rest (list 1 2)) ; (last (list 1 2)) ; (take (list 1 2 3) 1) ; (drop (list 1 2 3) 1) ;
		(struct p (x)) (p-x (p 1)) ; (struct p (x)) (p 1) ; (struct p (x)) (equal? (p 1) (p 1))`) {
		var names []string
		for _, after := range strings.Split(text, "(")[1:] {
			if name, _, _ := strings.Cut(strings.ReplaceAll(after, ")", " "), " "); !slices.Contains(append(names, "p", "p-x", "x"), name) {
				names = append(names, name)
			}
		}
		probes = append(probes, "#lang erda/rvm\n(require (only-in (combine-in racket/base racket/list) "+strings.Join(names, " ")+")) "+text)
	}
	return probes
}

func scopeProbes() []string {
	return []string{
		"(let ([x 1]) (let ([x 2] [y x]) y))", "(let ([x 1]) (let* ([x 2] [y x]) y))", "(letrec ([x y] [y 1]) x)", "(define x 1) (define (f) x) (let ([x 2]) (f))",
		"(define x 1) (define (f x) x) (f 2) x", "(define (f) (g)) (define (g) 1) (f)", "x (define x 1)", "(let ([if 1]) if)", "(let ([x 1] [x 2]) x)", "(define (f) z) 1", "1 z",
	}
}
