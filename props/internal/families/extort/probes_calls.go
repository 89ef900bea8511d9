package extort

import (
	"fmt"
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/probe"
)

func callProbes() []string {
	var texts []string
	params, lists := []string{"", "a", "a b", "a b c d"}, []string{"'()", "(cons a '())", "(cons a b)", "(cons a (cons b (cons c d)))"}
	arguments := []string{"", "1", "1 2", "1 2 3 4"}
	for i := range params {
		for j := range params { // a tail call from each arity to each
			texts = append(texts, fmt.Sprintf("(define (f %s) (g %s)) (define (g %s) %s) (cons (f %s) 9)", params[i], strings.ReplaceAll(arguments[j], "1", "5"), params[j], lists[j], arguments[i]))
		}
	}
	return slices.Concat(texts,
		probe.Fill(arguments, "(both □)", "(define (f) (both □)) (f)", "((lambda (a) a) □)", "(spare □)", "(define (f . r) r) (f □)", "(define (f a b . r) (cons r b)) (let ((y 9)) (cons (f □) y))",
			"(define f (case-lambda [(a) 7] [(a b) b] [(a b) 8] [() 9])) (f □)", "(define f (case-lambda [(a b . r) r] [(a b) 8] [r 9])) (f □)", "(apply spare □ (cons 5 (cons 6 '())))"),
		probe.Fill([]string{"(same 1)"}, "(define (f) (if □ 2 3)) (f)", "(define (f) (begin □ 2)) (f)", "(define (f) (let ((y □)) 2)) (f)", "(define (f) (match □ [_ 2])) (f)", "(define (f) (add1 □)) (f)"),
		[]string{
			"(define f (case-lambda)) (f)", "(apply both '())", "(apply spare 1 (cons 2 3))", "(both (write-byte 65))", "(1 (write-byte 65))", "(define (f) (1)) (f)",
			"(define (f a b) (both b a)) (f 1 2)", "(define (f a) (let ((b 2)) (let ((c 3)) (both c a)))) (cons (f 1) 9)", "(define (f a) (write-byte a)) (f 65)", "(define (f a b) (write-byte a)) (f 65 1)",
			"(define (f n) (if (zero? n) 0 (+ n (f (sub1 n))))) (f 100)", "(define (e? n) (if (zero? n) #t (o? (sub1 n)))) (define (o? n) (if (zero? n) #f (e? (sub1 n)))) (e? 7)",
			"(define (f n) (if (zero? n) '() (cons n (f (sub1 n))))) (f 50)", `(define (f) "ab") (eq? (f) (f))`, "(define (a-b) 1) (define (a_b) 2) (cons (a-b) (a_b))",
			"(let ((y 1)) (let ((f (lambda () y))) (let ((y 2)) (f))))", "(let ((y 1)) ((lambda (y) y) 2))", "(let ((y 1)) ((lambda () (let ((y (add1 y))) y))))", "(let ((y 1)) (let ((z 2)) ((lambda (a) (cons a (cons y z))) 3)))",
			"((((lambda (a) (lambda (b) (lambda (c) (cons a (cons b c))))) 1) 2) 3)", "(let ((y 1)) ((lambda () (match 2 [u (cons u y)]))))", "(let ((y 1)) ((lambda () (cons (match 2 [y y]) y))))",
			"(define (f a) (lambda () a)) (let ((y (f 1))) (let ((z (f 2))) (cons (y) (z))))", "(let ((y 1)) (let ((f (lambda () y))) (cons (box 2) (f))))", "(define (f) same) ((f) 1)", "(define (f) 1) (let ((f 2)) f)",
			"(let ((y 1)) ((lambda (a . r) (cons y r)) 2 3 4))", "(let ((y 1)) ((lambda () (let* ((z y) (y 2)) z))))", "((lambda (f) (f f 3)) (lambda (f n) (if (zero? n) 0 (+ n (f f (sub1 n))))))",
		})
}

// turns is enough to overflow a stack of 8 MiB, with frames of three words.
const turns = "400000"

var tailCallStrain = family.Strain{
	ID:       "tail-call",
	Sentence: "The answer is wrong only once a loop has turned many times. A call in this position is a tail call, and should leave nothing on the stack.",
	Ease:     strings.NewReplacer(turns, "3").Replace,
}

// tailCallProbes loop through each tail position, and allocate nothing as they go.
func (r rung) tailCallProbes() []family.Probe {
	if !r.has("tail-calls") {
		return nil
	}
	loops := probe.Around("(define (f n y) (if (zero? n) 7 □))", probe.Fill([]string{"(f (sub1 n) y)"},
		"□", "(if y □ 0)", "(begin 0 □)", "(let ((z 1)) □)", "(match n [0 0] [_ □])", "(match y [(cons a b) □])", "(cond [y □] [else 0])", "(cond [#f 0] [else □])",
		"(case 1 [(1) □] [else 0])", "(case 1 [(2) 0] [else □])", "(let ((a 1) (b 2)) □)", "(let* ((a 1) (b a)) □)")...)
	loops = append(loops,
		"(define (f n y) (if (zero? n) 7 (g y 1 2 (sub1 n)))) (define (g y a b n) (f n y))",
		"(define (f n y . r) (if (zero? n) 7 (f (sub1 n) y)))", "(define f (case-lambda [(n) (f n 0)] [(n y) (if (zero? n) 7 (f (sub1 n)))]))",
		"(define (f n y) (if (zero? n) 7 (apply f (sub1 n) y '())))", "(define (f n y) ((lambda (g) (g g n)) (lambda (g n) (if (zero? n) 7 (g g (sub1 n))))))")
	probes := probe.Topic(r.accepted(probe.Around("□ (f "+turns+" (cons 1 2))", loops...)...))
	for i := range probes {
		probes[i].Strain = &tailCallStrain
	}
	return probes
}

// patternProbes try each pattern on each value, with a variable on the stack that a failed pattern must leave in its place.
func patternProbes() (texts []string) {
	values := []string{"0", "1", "#f", `#\a`, "'()", `""`, "(box 1)", "(cons 1 2)", "(cons (box 1) (cons 2 '()))", "(make-vector 0 1)", "(make-vector 2 1)"}
	for _, clause := range []string{
		"0 5", "#f 5", `#\a 5`, "'() 5", `"" 5`, "(box a) a", "(box 2) 5", "(cons a b) (cons b a)", "(cons a 3) a", "(cons (box a) (cons b _)) (cons b a)", "(cons a (box b)) a", "(and a 1) a",
		"(and (cons a _) (cons _ b)) (cons b a)", "(list) 5", "(list a) a", "(list a b) (cons b a)", "(vector) 5", "(vector a) a", "(vector a b) (cons b a)", "(vector a 2) a", "(? truthy?) 5", "(cons a (? one?)) a",
	} {
		texts = append(texts, probe.Around("(let ((y 9)) (match □ ["+clause+"] [z (cons y z)]))", values...)...)
	}
	return texts
}

func matchProbes() []string {
	var texts []string
	for _, n := range wideIntegers {
		texts = append(texts, "(match "+n+" [0 1] ["+n+" 2] [_ 3])")
	}
	const pair, list = "(cons 1 2)", "(list 1 2)"
	for _, c := range [][2]string{
		{pair, "(cons a b)"}, {pair, "(cons a 3)"}, {pair, "(cons 3 a)"}, {pair, "(and a 3)"}, {"1", "(and a 2)"}, {"1", "(and a 1)"}, {"(box 1)", "(box a)"}, {pair, "(box a)"}, {"(box 1)", "(cons a b)"},
		{"(cons 1 (box 2))", "(cons a (box 3))"}, {"(cons 1 2)", "(cons a (cons b c))"}, {"(cons 1 2)", "(cons a (box b))"}, {"(cons (cons 1 2) 3)", "(cons (cons b c) a)"}, {pair, "(and (cons b c) a)"},
		{list, "(list a)"}, {list, "(list b a)"}, {list, "(list a b c)"}, {list, "(list a 3)"}, {pair, "(list a)"},
		{"(vector 1 2)", "(vector a)"}, {"(vector 1 2)", "(vector b a)"}, {"(vector 1 2)", "(vector a b c)"}, {"(vector 1 2)", "(vector a 3)"},
		{"0", "(and a (? truthy?))"}, {"#f", "(and a (? truthy?))"}, {pair, "(cons (? one?) a)"},
	} {
		texts = append(texts, "(let ((y 9)) (match "+c[0]+" ["+c[1]+" (cons a y)] [z (cons y z)]))")
	}
	return append(texts, "(match 1)", "(match 1 [2 3])", "(box (match 1 [2 3]))", "(begin (match 1 [2 3]) 4)", "(match 1 [1 2] [1 3])", "(match 1 [y 2] [_ 3])", "(match (begin (write-byte 65) 3) [1 1] [2 2] [_ 3])",
		"(let ((y 1)) (match 2 [y y]))", "(let ((y 1)) (match (cons 2 3) [(cons y 4) y] [_ y]))", "(match (cons 1 2) [(cons _ _) 3])", "(match 1 [(? both) 2] [_ 3])",
		"(define (f a) (match a [(cons b c) (both c b)])) (cons (f (cons 1 2)) 9)", "(match (cons 1 2) [(cons a b) (match b [1 0] [c (cons a c)])])")
}

func handlerProbes() []string {
	texts := []string{
		"(raise 1)", "(begin (write-byte 65) (raise 1))", "‹ALL 1›", "‹ALL (raise 1)›", "‹ALL (raise #f)›", "‹ALL (raise (cons 1 2))›", "‹ALL (add1 #f)›", "‹ALL (same)›", "‹ALL (raise (raise 1))›",
		"‹NONE (raise 1)›", "‹ALL ‹NONE (raise 1)››", "‹ALL (cons 2 ‹ALL (raise 1)›)›", "(begin ‹ALL 1› (raise 2))", "(begin ‹ALL (raise 1)› (raise 2))",
		"‹ALL (cons ‹ALL 1› (raise 2))›", "‹ALL (cons ‹ALL (raise 1)› (raise 2))›", "‹ALL (‹ALL (lambda () (raise 1))›)›", "(cons ‹ALL (raise 1)› ‹ALL (raise 2)›)",
		"‹ALL (with-handlers ([one? (lambda (e) (raise (if (one? e) 2 3)))]) (raise 1))›", "‹ALL (with-handlers ([truthy? (lambda (e) (if (one? e) (raise 2) 3))]) (raise 1))›", "‹ALL (with-handlers ([throw same]) (raise 1))›",
		"(with-handlers ([truthy? same]) (raise 0))", "(with-handlers ([noisy? same]) (raise 1))", "(with-handlers ([1 2]) 3)", "(with-handlers ([1 same]) (raise 3))", "(with-handlers ([truthy? 2]) (raise 3))",
		"(with-handlers ([both same]) (raise 3))", "(with-handlers ([truthy? both]) (raise 3))", "(let ((y 9)) (cons ‹ALL (let ((z 1)) (+ z (raise 2)))› y))", "(let ((y 9)) (cons ‹ALL (+ 1 (throw 2))› y))",
		"(define (f n) (if (zero? n) (raise 7) (add1 (f (sub1 n))))) (let ((y 9)) (cons ‹ALL (f 20)› y))", "(define (f) ‹ALL (throw 1)›) (cons (f) 9)", "(define (f) ‹ALL (same 1)›) (begin (f) (raise 2))",
		"(define (f n) (if (zero? n) (raise 0) (with-handlers ([truthy? (lambda (e) (raise (+ e n)))]) (f (sub1 n))))) ‹ALL (f 5)›", "‹ALL (begin (write-byte 65) (raise 1))›", "(cons ‹ALL (raise 1)› (write-byte 65))",
		"(let ((v (make-vector 1 0))) (cons ‹ALL (begin (vector-set! v 0 (box 1)) (raise 2))› v))", "‹ALL (with-handlers () (raise 1))›",
		"(with-handlers ([one? same] [truthy? (lambda (e) (box e))]) (raise 1))", "(with-handlers ([one? same] [truthy? (lambda (e) (box e))]) (raise 2))", "‹ALL (with-handlers ([one? throw] [one? same]) (raise 1))›",
	}
	handlers := strings.NewReplacer("‹ALL", "(with-handlers ([(lambda (e) #t) (lambda (e) (box e))])", "‹NONE", "(with-handlers ([(lambda (e) #f) (lambda (e) e)])", "›", ")")
	for i, text := range texts {
		texts[i] = handlers.Replace(text)
	}
	return texts
}
