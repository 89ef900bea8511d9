package erda

import "strings"

// texts splits a list at each semicolon that follows a space, and puts each text on one line.
func texts(list string) []string {
	all := strings.Split(list, " ;")
	for i, text := range all {
		if all[i] = strings.TrimSpace(text); strings.Contains(all[i], "\n") {
			all[i] = strings.Join(strings.Fields(text), " ")
		}
	}
	return all
}

// keywordSorts are the operands that are not expressions.
var keywordSorts = []string{"class", "pre", "post", "alert", "opener"}

var operands = map[string][]string{
	"int":     texts("0 ; 1 ; -1 ; 2 ; -2 ; 3 ; 6 ; -6 ; 7 ; -7"),
	"wide":    texts("‹int› ; ‹int› ; ‹int› ; 4611686018427387903 ; -4611686018427387904 ; 2147483648"),
	"index":   texts("0 ; 0 ; 1 ; 2 ; 3 ; 4 ; -1"),
	"bool":    texts("#t ; #f"),
	"string":  texts(`"" ; "a" ; "ab" ; "abc" ; "b" ; "λ→é" ; "\a\b\t\n\v\f\r\e\"\\"`),
	"numeral": texts(`"0" ; "-12" ; "+7" ; "007" ; "" ; "-" ; "1a" ; " 1" ; "1/" ; "e5" ; "1e" ; "." ; "4611686018427387903" ; "-4611686018427387904"`),
	"name":    texts(`‹numeral› ; ‹numeral› ; "1.5" ; ".5" ; "1." ; "1/2" ; "-1e+3" ; "1.2.3" ; "#" ; "#%" ; "#a" ; "a#" ; "a;" ; "(" ; "a'" ; ".."`),
	"symbol":  texts("'a ; 'b ; '|b c| ; '||"),
	"list":    texts(`'() ; '(1) ; '(1 2) ; '(2 1 2) ; '(0 "a" (1) a)`),
	"pair":    texts("'(1 2) ; '((1) (2) 3) ; '(1 2 . 3)"),
	"table":   texts("'() ; '((1 . 2)) ; '((0 a) (1 b) (1 c) (2 d))"),
	"any": texts(`‹int› ; ‹int› ; ‹bool› ; ‹string› ; ‹symbol› ; ‹list› ; ‹pair› ; '(1 . 2) ; '((0 . 1) 2) ; '((0 . 1) . 2) ;
		(void) ; (read-line)`),
	"pattern": texts(`"~a~s" ; "~A~%~S" ; "~v ~V~N" ; "~~a~s~n~a."`),
	"broken":  texts(`"~" ; "~a~" ; "~x" ; "" ; "~a" ; "~a~a" ; ‹pattern›`),
	// A result needs wrapped mode, and the library.
	"result": texts(`1 ; 'a ; #f ; (raise 'low) ; (raise-with-value 'high ‹int›) ; (not (raise-with-value 'low 1)) ;
		(raise-with-cause 'odd (raise 'low)) ; (set-bad-result-value (add1 (raise 'low)) (raise 'high))`),
	"stray": texts("‹result› ; null"),
	"test":  texts("#t ; #f ; (not (raise 'low))"),
	"class": texts(`exn:fail? ; exn:fail:user? ; exn:fail:contract? ; exn:fail:contract:divide-by-zero? ; exn:fail:contract:arity? ;
		exn:fail:contract:variable?`),
	"pre":    texts("pre-when ; pre-unless"),
	"post":   texts("post-when ; post-unless"),
	"opener": texts("car ; cdr ; cadr ; reverse"),
	"alert":  texts("low ; high ; odd ; bad-arg"),
}

// The calls of each sort: those that never throw, those that throw on some numbers, and those that are mistakes.
var (
	totalCalls = texts(`+ ; + ‹wide› ; + ‹int› ‹int› ‹int› ; - ‹int› ; - ‹int› ‹int› ‹int› ; * ; * ‹wide› ; * ‹int› ‹int› ‹int› ;
		add1 ‹int› ; sub1 ‹int› ; abs ‹int› ; min ‹wide› ; min ‹wide› ‹wide› ‹wide› ; max ‹wide› ‹wide› ‹wide› ; / -1 ; / 84 -6 7 ;
		= ‹int› ; = ‹wide› ‹wide› ; = ‹int› ‹int› ‹int› ; < ‹wide› ‹wide› ; < ‹int› ‹int› ‹int› ; > ‹wide› ‹wide› ; > ‹int› ‹int› ‹int› ;
		<= ‹wide› ‹wide› ; <= ‹int› ‹int› ‹int› ‹int› ; >= ‹wide› ‹wide› ; >= ‹int› ‹int› ‹int› ;
		zero? ‹wide› ; positive? ‹wide› ; negative? ‹wide› ; even? ‹wide› ; odd? ‹wide› ;
		not ‹any› ; equal? ‹any› ‹any› ; equal? ‹list› ‹list› ; eq? ‹symbol› ‹symbol› ; eqv? ‹wide› ‹wide› ; symbol=? ‹symbol› ‹symbol› ;
		number? ‹any› ; integer? ‹any› ; boolean? ‹any› ; symbol? ‹any› ; string? ‹any› ; pair? ‹any› ; null? ‹any› ; list? ‹any› ;
		void? ‹any› ; eof-object? ‹any› ; eof-object? (read-line) ; ‹class› ‹any› ; exn? ‹any› ;
		cons ‹any› ‹any› ; list ; list ‹any› ‹any› ‹any› ; car ‹pair› ; cdr ‹pair› ; cadr ‹pair› ; length ‹list› ; reverse ‹list› ;
		append ; append ‹any› ; append ‹list› ‹list› ‹any› ; member ‹int› ‹list› ; member ‹list› ‹list› ; assoc ‹index› ‹table› ;
		string-append ; string-append ‹string› ‹string› ‹string› ; string-length ‹string› ; string=? ‹string› ‹string› ‹string› ;
		string<? ‹string› ; string<? ‹string› ‹string› ; string<? ‹string› ‹string› ‹string› ; symbol->string ‹symbol› ;
		string->symbol ‹name› ; string->symbol ‹name› ; string->number ‹numeral› ; string->number ‹numeral› ; number->string ‹wide› ;
		format ‹pattern› ‹any› ‹any› ; printf ‹pattern› ‹any› ‹any› ; display ‹any› ; displayln ‹any› ; write ‹any› ; writeln ‹any› ;
		print ‹any› ; newline ; read-line ; void ; void ‹any› ‹any›`)
	partialCalls = texts(`quotient ‹wide› ‹int› ; remainder ‹wide› ‹int› ; modulo ‹wide› ‹int› ; modulo ‹int› ‹wide› ; / 42 ‹int› ;
		list-ref ‹list› ‹index› ; list-ref ‹pair› ‹index› ; substring ‹string› ‹index› ; substring ‹string› ‹index› ‹index›`)
	throwingCalls = texts(`format ‹broken› ; format ‹broken› ‹any› ; printf ‹broken› ‹any› ; error ‹symbol› ; error ‹string› ‹any› ‹any› ;
		error ‹symbol› ‹broken› ‹any› ; error ‹symbol› ‹any› ; raise-user-error ‹symbol› ‹pattern› ‹any› ‹any› ; raise-user-error ‹string› ;
		member ‹int› ‹any› ; assoc ‹index› ‹any› ; cadr ‹any› ; reverse ‹any› ; append ‹list› ‹any› ‹any› ; string->number ‹name›`)
	libraryCalls = texts(`result? ‹result› ; good-result? ‹result› ; bad-result? ‹result› ; result-has-value? ‹result› ;
		value-of-result ‹result› ; default-to-bad ‹result› ; set-bad-result-value ‹result› ‹result› ; alert-name? ‹result› ;
		alert-name=? ‹symbol› ‹symbol› ; alert-name=? ‹result› ‹result› ; alert-name-of ‹result› ; raise ‹result› ;
		raise-with-value ‹symbol› ‹result› ; raise-with-cause ‹symbol› ‹result› ; result? null ; good-result? null ; default-to-bad null ;
		Good ‹any› ; Good-v (Good ‹any›) ; list (Good? (Good 1)) (Bad? ‹any›) ; equal? (Good ‹int›) (Good ‹int›) ;
		list (Good ‹any›) ‹any› ; cons ‹any› (Good ‹any›) ; append ‹list› (cons (Good 1) ‹any›) ; display (list (Good ‹any›))`)
)

// The groups of trials of forms, beside those named for a variant or a feature.
const (
	everyVariant     = "every variant"
	withRecovery     = "all but erda/cxx"
	withDerivedForms = "all but erda/sigma-rvm"
)

var formTrials = map[string][]string{
	everyVariant: {
		"(define (t§ n) #:alert ([low ‹pre› (if (< n 1) ‹bool› (t§ (- n 1)))]) (even? n))\n(t§ ‹index›)",
		"(let ([x ‹int›] [y ‹int›]) (let ([x y] [y x]) (list x y (#%datum . 5))))",
		"(begin (define v§ ‹any›) v§ (begin0 ‹any› (display 1) (display 2)))",
		"(define (t§ x y) #:alert ([low ‹pre› (< x y)] [high ‹pre› (= x y)] [odd ‹post› (< value 0)] [low ‹post› (= value x)]) (- x y))\n(t§ ‹int› ‹int›)",
		"(define (t§ n) (if (< n 1) n (u§ (- n 1))))\n(define (u§ n) #:handler (t§ n))\n(t§ ‹index›)",
		"(define (t§ x) #:alert ([low pre-when #t]) (list x))\n(list (#%plain-app t§ ‹any›) (t§ ‹any›))",
	},
	withDerivedForms: {
		"(list (and) (or) (and ‹any›) (or ‹any›) (and ‹any› ‹any›) (or #f ‹any›) (cond [else ‹any›]))",
		"(anti-do ([x ‹bool›] [y ‹any›]) (list (and) (or) (cond [x] [(not y) 1 2]) (cond) (if-not y 1 2) (block [#:when x #:let y 0] y)))",
		"(block (define x ‹int›) (display x) [#:when ‹bool› #:let x (+ x 1)] [#:when ‹bool› #:let x (* x 2)] x)",
	},
	withRecovery: {
		"(require (rename-in racket/base [sub1 less§]))\n(declare (less§ n) #:alert ([low ‹post› (< value n 2)]))\n(less§ ‹int›)",
		"(try (display 1) ‹result› #:catch [(‹alert› ‹alert›) (list 1 (alert-name-of value))] [() 2] [(‹alert›) value])",
		"(list (default (try ‹result› #:catch) 0) (try ‹result› #:catch [_ (bad-result? value)]))",
		"(on-alert ([(raise not) 1] [(raise) (not value)]) (on-alert ([(add1 same) (list (raise 'odd))]) (list ‹result›)))",
		"(define (t§ x) #:handler #:alert ([low ‹pre› ‹test›] [high ‹post› (good-result? value)] [odd ‹post› ‹test›]) x)\n(t§ ‹result›)",
		"(let ([r ‹result›]) (anti-do () (list r (cons 1 r) (Good? r) (Bad? r) (if r 1 2) (result? r) (default-to-bad r))))",
		"(let again ([n ‹index›]) (anti-do ([k n]) (if (< k 1) k (again (Good (- k 1))))))",
	},
	rvm: {"(block [#:let x ‹result›] [#:when ‹test› #:let x ‹result›] (display 1) x)", "(cond [‹test› 1] [‹test› 2] [else (or ‹test› ‹result›)])"},
	sigma: {
		"(define (t§ x) #:alert ([low ‹post› (< x value)]) (set! x (+ x ‹int›)) x)\n(t§ ‹int›)",
		"(let ([x ‹int›]) (unless ‹test› (set! x ‹result›) #:cleanup (define y value) (set! x y)) x)",
		"(let ([x 1]) (list x (begin (set! x ‹int›) x) (try ‹result› #:catch [_ (set! x value) 0]) x))",
	},
	cxx: {"(define (t§ x) #:alert ([low ‹pre› ‹any›] [high ‹post› ‹any›]) x)\n(t§ ‹any›)"},
	data: {
		"(define-data unit§ () #:invariant ‹bool›)\n(list (unit§) (unit§? ‹any›))",
		"(define-data box§ (v) #:invariant v)\n(define-data tag§ (v) #:invariant #t)\n(list (equal? (box§ 1) (tag§ 1)) (box§? (tag§ 1)) (box§-v (box§ ‹any›)))",
		"(define-data box§ (v) #:invariant v)\n(‹opener› (anti-do ([v ‹bool›]) (list (box§ v) (box§ (not v)))))",
		"(define-data box§ (v) #:invariant v)\n(define (t§ x) #:handler (#%plain-app Good (#%plain-app box§ (#%plain-app Good-v x))))\n(t§ ‹bool›)",
		"(define-data box§ (v) #:invariant v)\n(let ([l (anti-do ([v ‹bool›]) (list (box§ v) (Good (box§ v))))]) (list (default (list-ref l 0) 0) (Good-v (cadr l))))",
		"(define-data box§ (v) #:invariant v)\n(append (list) (default-to-bad (box§ ‹bool›)))",
	},
}

var throwingFormTrials = map[string][]string{
	everyVariant: {
		"(define (t§ x) x)\n(t§ (display 1) (display 2))", "(define (t§ x y) #:direct x)\n(t§ (display 1))", "(if null 1 2)",
		"(define (t§) #:alert ([low ‹pre› null]) 1)\n(t§)", "(define (t§) #:alert ([low ‹post› ‹any›]) 1)\n(t§)",
		"(define (t§ x) (u§ x))\n(define (u§ x) #:handler x)\n(t§ null)", "(anti-do ([x 1] [y null]) x)",
		"(t§ (display 1))\n(define (t§ x) #:direct x)", "(define (t§) v§)\n(define v§ (t§))",
	},
	rvm: {
		"(#%plain-app value-of-result ‹stray›)", "(#%plain-app alert-name-of ‹stray›)", "(#%plain-app raise-with-cause ‹stray› ‹stray›)",
		"(#%plain-app set-bad-result-value ‹stray› 1)", "(#%plain-app alert-name=? ‹stray› ‹stray›)", "(result-has-value? ‹stray›)",
		"(define-data box§ (v) #:invariant #t)\n(box§-v ‹any›)", "(define-data box§ (v) #:invariant #t)\n(box§ 1 2)",
		"(box§? (display 1))\n(define-data box§ (v) #:invariant #t)",
		"(define-data box§ (v) #:invariant (car v))\n(declare (box§ v) #:alert ([low on-throw exn?]))\n(box§ ‹any›)",
		"(define-data box§ (v) #:invariant #t)\n(declare (box§ v) #:direct)\n(box§ ‹result›)",
		"(define (t§) #:alert ([low on-throw ‹class›] [high on-throw ‹class›]) v§)\n(t§)\n(define v§ 1)",
	},
	sigma: {"(set! v§ (display 1))\n(define v§ 1)", "(let () (set! x (display 1)) (define x 1) x)", "(define (t§ x) (set! x 1))\n(t§ 0)", "(add1 (when #f 1))"},
}
