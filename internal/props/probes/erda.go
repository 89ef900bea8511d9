package probes

import (
	"slices"

	"github.com/unwind-lang/unwind/internal/props/family"
	"github.com/unwind-lang/unwind/internal/props/words"
)

func erda() family.Oracle {
	return family.Oracle{
		Probes: erdaProbes, Lexer: words.Lisp, Leaves: []string{"0", "#t", "#f"},
		ErrorFeature: "mistakes",
		Syntax:       map[string]string{"sigma": `erda/sigma-rvm`, "cxx": `erda/cxx`, "data": `erda/data`},
	}
}

const erdaBad = "(raise 'a)"

func erdaProbes(o family.Options) []family.Probe {
	results := []string{"1", "#f", erdaBad}
	topics := [][]family.Probe{
		topic(around("#lang erda/sigma-rvm\n□", slices.Concat(
			fill(results, "(if □ 1 2)", "(when □ 2)", "(unless □ 2)", "(define x 0) (set! x □) x", "(define x 0) (if □ 1 2 #:cleanup (set! x value)) x", "(define x 0) (when □ 1 #:cleanup (set! x 2)) x"),
			[]string{"(define x 0) (define (f) (set! x 1)) (f)", "(define (f x) #:alert ([b post-when x]) (set! x #t) 1) (f #f)", "(define x 0) (define (f y) (set! y 1) y) (f x) x"})...)),
		topic(around("#lang erda/cxx\n□", fill([]string{"1", "#f"}, "(if □ 1 2)", "(define (f x) #:alert ([b pre-when x]) 2) (not (f □))", "(define (f x) #:alert ([b post-when x]) 2) (f □)")...)),
	}
	if o.Features["rvm"] || !o.Features["sigma"] && !o.Features["cxx"] {
		for _, texts := range [][]string{erdaForms(results), erdaApplications(results), erdaAlerts(), erdaRecovery(results), erdaScopes()} {
			topics = append(topics, topic(around("#lang erda/rvm\n□", texts...)))
		}
	}
	return inOrder(topics...)
}

func erdaForms(results []string) []string {
	forms := []form{
		formOf("(if □ □ 2)", "#t", "1"), formOf("(or □ □)", "1", "2"), formOf("(and □ □)", "#f", "2"), formOf("(begin0 □ □)", "1", "2"), formOf("(let ([x □] [y □]) □)", "1", "2", "3"),
		formOf("(default □ □)", "1", "2"), formOf("(cond [□ □] [else 3])", "#f", "2"), formOf("(anti-do ([x □] [y □]) x)", "1", "2"), formOf("(list □ □)", "1", "2"),
	}
	return slices.Concat(
		fill(results, "□", "(if □ 1 2)", "(if-not □ 1 2)", "(not □)", "(or □ □)", "(and □ □)", "(begin0 □ 2)", "(let () □ 2)", "(let ([x □]) 2)", "(cond [□ 1] [else 2])",
			"(anti-do ([x □]) x)", "(block (#:let x 1) (#:when □ #:let x 2) x)", "(bad-result? □)", "(value-of-result (raise-with-value 'b □))", "(raise-with-cause 'b □)"),
		atAll(forms, "(require (only-in racket/base display list)) □", "(begin (display □) ◇)"),
		atEach(forms[:8], "(if #t 1 □)", "z"),
		[]string{"(or)", "(and)", "(raise 1)", "'a", `"s"`, "(begin 1 2)", "4294967296", "(anti-do () '(1 a))", "(let ([x 1]) (anti-do () x))"},
	)
}

func erdaApplications(results []string) []string {
	return slices.Concat(
		fill(results, "(define (f x) 2) (f □)", "(define (f x) #:handler 2) (f □)", "(define (f x) #:direct 2) (f □)", "(define (f) □) (not (f))"),
		around("(require (only-in racket/base display)) (define (f x y) 3) □", "(f (display 1) (display 2))", "(f (raise 'a) (display 2))", "(f (raise 'a) (raise 'b))", "(f 1)"),
		around("(require (only-in racket/base + quotient modulo exn:fail?)) □", "(+ 1 2)", "(+ 1 #t)", "(quotient -7 2)", "(modulo -7 2)", "1 (quotient 1 0) 2", "(default (quotient 1 0) 2)",
			"(declare (quotient a b) #:alert ([z on-throw exn:fail?])) (quotient 1 0)", "(define (f) #:alert ([z on-throw exn:fail?]) (quotient 1 0)) (f)"),
		around("(require erda/data) (define-data d (x) #:invariant x) □", "(d 1)", "(d #f)", "(d-x (d 1))", "(anti-do () (d #f))"),
	)
}

func erdaAlerts() []string {
	return slices.Concat(
		around("(define (f) #:alert ([b □]) 2) (f)", fill([]string{"#t", "#f", "1", erdaBad}, "pre-when □", "pre-unless □", "post-when □", "post-unless □")...),
		around("(define (f) #:alert (□) 2) (f)", "[b pre-when #t] [c pre-when #t]", "[b post-when #t] [c post-when #t]", "[b post-when #t] [c pre-when #t]", "[b post-unless value]"),
		[]string{
			"(require (only-in racket/base display)) (define (f) #:alert ([b pre-when #t]) (display 1)) (f)",
			"(define (f) #:alert ([b post-when #t]) (raise 'a)) (f)", "(define (f) #:handler #:alert ([b post-when #t]) (raise 'a)) (f)",
		},
	)
}

func erdaRecovery(results []string) []string {
	return slices.Concat(
		fill(results, "(default □ 2)", "(try □ #:catch [(a) 2])", "(try □ #:catch [(b) 2])", "(try □ #:catch [(b) 2] [_ 3])", "(try □ 1 #:catch [(a) 2])",
			"(try (not □) #:catch [(a) value])", "(try (not □) #:catch [(bad-arg) 2])", "(on-alert ([(not) 2]) (not □))", "(on-alert ([(not) #f]) (if (not □) 1 2))"),
		[]string{
			"(try (raise 'a) #:catch [(a) 1] [(a) 2])", "(try (raise 'a) #:catch [(a) (raise 'b)] [(b) 2])", "(try (raise-with-cause 'b (raise 'a)) #:catch [(a) 1])",
			"(on-alert ([(raise) 1] [(raise) 2]) (raise 'a))", "(on-alert ([(raise) 1]) (on-alert ([(raise) 2]) (raise 'a)))", "(on-alert ([(raise) (raise 'b)]) (raise 'a))",
			"(define (f) (raise 'a)) (on-alert ([(raise) 1]) (f))",
		},
	)
}

func erdaScopes() []string {
	return []string{
		"(let ([x 1]) (let ([x 2] [y x]) y))", "(let ([x 1]) (let* ([x 2] [y x]) y))", "(letrec ([x y] [y 1]) x)", "(define x 1) (define (f) x) (let ([x 2]) (f))",
		"(define x 1) (define (f x) x) (f 2) x", "(define (f) (g)) (define (g) 1) (f)", "x (define x 1)", "(let ([if 1]) if)", "(let ([x 1] [x 2]) x)", "(define (f) z) 1", "1 z",
	}
}
