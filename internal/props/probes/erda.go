package probes

import (
	"slices"

	"github.com/unwind-lang/unwind/internal/props/family"
)

var erdaSyntax = map[string]string{"rvm": ``}

func erda(o family.Options) []family.Program {
	results := []string{"1", "#f", "(raise 'a)"}
	return programs(o, erdaSyntax, "", around("#lang erda/rvm\n□", slices.Concat(
		fill(results, "(if □ 1 2)", "(if-not □ 1 2)", "(not □)", "(or □ □)", "(and □ □)", "(begin0 □ 2)", "(default □ 2)",
			"(try □ #:catch [(a) 2])", "(try □ #:catch [(b) 2])", "(try (not □) #:catch [(a) value])", "(anti-do ([x □]) x)",
			"(block (#:let x 1) (#:when □ #:let x 2) x)", "(on-alert ([(not) 2]) (not □))",
			"(define (f x) 2) (f □)", "(define (f x) #:handler 2) (f □)", "(define (f x) #:direct 2) (f □)"),
		fill([]string{"pre-when #t", "pre-when #f", "pre-when 1", "pre-unless #t", "pre-unless #f", "post-when #t", "post-unless #f", "pre-when (raise 'a)", "post-when (raise 'a)"},
			"(define (f) #:alert ([b □]) 2) (f)"),
		[]string{"(let ([x 1]) (let ([x 2] [y x]) y))", "(let* ([x 1] [y x]) y)", "(letrec ([x y] [y 1]) x)", "(if #t 1 y)", "(or)", "(and)", "(raise 1)"},
	)...))
}
