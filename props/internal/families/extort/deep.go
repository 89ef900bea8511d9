package extort

import (
	"strings"
	"sync"

	"github.com/unwind-lang/unwind/props/internal/deep"
	"github.com/unwind-lang/unwind/props/internal/family"
)

// deepGrammar is for Iniquity and above. What a sort or a rule needs is forms of the row.
var deepGrammar = sync.OnceValue(func() *deep.Grammar {
	return &deep.Grammar{
		Program: "□\n□", NodeSort: expression,
		Let: "(let ((• □)) □)", If: "(if □ □ □)", Equal: "(= □ □)",
		Add: "(+ □ □)", Subtract: "(- □ □)", Triple: "(triple □)", Wrap: "(wrap □)",
		Call: "(□ □)", Comma: " ", Mutual: true,
		Global: func(_ *family.Dice, group []deep.Function) string {
			texts := make([]string, len(group))
			for i, f := range group {
				texts[i] = "(define (" + f.Name + " " + strings.Join(f.Params, " ") + ") □)"
			}
			return strings.Join(texts, "\n")
		},
		Sorts: deepSorts(), Rules: deepRules(),
		Library: []deep.Declaration{
			{Name: "gather", Text: "(define (gather x . r) (wrap (- x (total r))))"},
			{Name: "select", Text: "(define select (case-lambda [() 1] [(x) x] [(x y) (select y)] [(x y z) (wrap (- x (select z y)))]))"},
			{Name: "total", Text: "(define (total l) (if (empty? l) 0 (wrap (- (car l) (total (cdr l))))))"},
			{Name: "sum-ring", Text: "(define (sum-ring r k) (if (zero? k) 0 (wrap (+ (vector-ref r 0) (sum-ring (vector-ref r 1) (sub1 k))))))"},
			{Name: "weigh", Text: "(define (weigh m) (if (cons? m) (car m) (if (box? m) (unbox m) (if (vector? m) (vector-ref m 1) " +
				"(if (string? m) (string-length m) (if (char? m) 3 (if (empty? m) 4 (if m m 5))))))))"},
			{Name: "three", Text: "(define (three a b c) (let ((v (make-vector 3 a))) (begin (vector-set! v 1 b) (begin (vector-set! v 2 c) v))))"},
			{Name: "triple", Text: "(define (triple x) (+ x (+ x x)))"},
			{Name: "minus?", Text: "(define (minus? x) (< x 0))"},
			{Name: "same", Text: "(define (same x) x)"},
			// There is no remainder, and an overflow would end the run.
			{Name: "wrap", Text: "(define (wrap x) (if (< x 1099511627776) (if (< -1099511627776 x) x (shrink (- 0 x))) (shrink x)))"},
			{Name: "shrink", Text: "(define (shrink x) (if (< 17592186044416 x) (shrink (- x 17000000000011)) (if (< 999999999989 x) (shrink (- x 999999999989)) x)))"},
		},
	}
})

func deepSorts() []deep.Sort {
	of := func(templates ...string) []string { return templates }
	return []deep.Sort{
		{Name: deep.Int, Leaves: of("1", "0", "-2", "7", "100", "2147483648", "‹small›"), Digest: "•", Next: of("(add1 •)", "(wrap (- • ‹int›))")},
		{Name: deep.Count, Digest: "•"},
		{Name: deep.Bool, Leaves: of("#t", "#f", "(= ‹small› ‹small›)", "(< ‹small› ‹$count›)", "(< ‹int› ‹int›)"), Digest: "(if • 5 8)", Next: of("(eq? • #f)")},
		// A small integer goes round, so that a test or an index varies from turn to turn.
		{Name: "small", Leaves: of("0", "1", "2"), Digest: "•", Next: of("(if (< • 2) (add1 •) 0)", "(- 2 •)")},
		{Name: "char", Leaves: of(`#\a`, "(integer->char (+ 954 ‹small›))"), Digest: "(char->integer •)"},
		{Name: "text", Leaves: of(`"abc"`, "(make-string (+ 3 ‹small›) ‹char›)"), Digest: "(+ (string-length •) (char->integer (string-ref • 2)))"},
		{Name: "box", Leaves: of("(box ‹int›)"), Digest: "(unbox •)", Next: of("(box (add1 (unbox •)))")},
		{Name: "list", Leaves: of("'()"), Digest: "(if (empty? •) 0 (car •))", Whole: "(total •)", Next: of("(cons ‹int› •)")},
		{Name: "few", Leaves: of("(cons ‹int› (cons ‹int› '()))", "(cons ‹int› '())", "'()"), Digest: "(total •)"},
		{
			Name: "row", Mutable: true, Leaves: of("(make-vector 3 ‹int›)", "(three ‹int› ‹int› ‹int›)", "(make-vector 40 ‹int›)"),
			Digest: "(wrap (- (triple (vector-ref • 0)) (- (vector-ref • 1) (vector-ref • 2))))", Next: of("(three (vector-ref • 1) (vector-ref • 2) ‹int›)"),
		},
		{Name: "stack", Mutable: true, Leaves: of("(make-vector 1 ‹list›)"), Digest: "(weigh (vector-ref • 0))", Whole: "(total (vector-ref • 0))"},
		{
			Name: "ring", Mutable: true, Leaves: of("(let ((r# (make-vector 2 ‹int›))) (begin (vector-set! r# 1 r#) r#))"),
			Digest: "(vector-ref (vector-ref • 1) 0)", Whole: "(sum-ring • 40)", Next: of("(vector-ref • 1)"),
		},
		// A mixed value is a scalar on some turns and an object on others.
		{
			Name: "mixed", Leaves: of("‹int›", "‹row›", "#f", "‹few›", "‹box›", "‹text›", "‹char›", "(if ‹bool› ‹int› ‹box›)"), Digest: "(weigh •)",
			Next: of("(if (cons? •) ‹int› (cons ‹int› 0))", "(if (vector? •) #f ‹row›)"),
		},
		{Name: "slots", Mutable: true, Leaves: of("(three ‹mixed› ‹mixed› ‹mixed›)"), Digest: "(wrap (- (weigh (vector-ref • 0)) (- (weigh (vector-ref • 1)) (weigh (vector-ref • 2)))))"},
		{
			Name: "fun", Needs: "lambda", Active: true, Leaves: of("(lambda (x#) ‹int fun x#:int›)", "(lambda (x#) ‹int fun x#:int›)", "same"), Digest: "(• 3)",
			Next: of("(if ‹bool› • ‹fun›)", "(let ((k# (• ‹int›))) (lambda (x#) (wrap (- k# x#))))"),
		},
		{Name: "curried", Needs: "lambda", Active: true, Leaves: of("(lambda (x#) (lambda (y# z#) ‹int fun x#:int y#:int z#:bool›))"), Digest: "((• 4) 9 #t)"},
		// Each turn makes a chain one closure longer, so it is called only at the end.
		{
			Name: "chain", Needs: "lambda", Active: true, Leaves: of("same"), Digest: "1", Whole: "(• 1)",
			Next: of("(let ((k# ‹int›)) (lambda (x#) (• (wrap (- k# x#)))))", "(let ((k# ‹int›)) (lambda (x#) (wrap (- k# (• x#)))))"),
		},
		{Name: "hook", Needs: "lambda", Mutable: true, Active: true, Leaves: of("(make-vector 1 ‹fun›)"), Digest: "((vector-ref • 0) 2)"},
	}
}

func deepRules() []deep.Rule {
	rules := deep.Rules
	const boxed, paired = "(lambda (e) (box? e))", "(lambda (e) (cons? e))"
	return []deep.Rule{
		rules(deep.Int, "", 4, "(wrap (+ ‹int› ‹int›))", "(wrap (- ‹int› ‹int›))", "(add1 ‹int›)", "(sub1 ‹int›)", "(vector-ref ‹row› ‹small›)", "(vector-ref ‹$row› 1)",
			"(‹fun› ‹int›)", "(‹$fun› ‹int›)", "((‹curried› ‹int›) ‹int› ‹bool›)", "((vector-ref ‹$hook› 0) ‹int›)"),
		rules(deep.Int, "", 1, "(weigh ‹mixed›)", "(unbox ‹box›)", "(vector-length ‹row›)", "(char->integer (string-ref ‹text› ‹small›))"),
		rules(deep.Int, "abs negation", 1, "(abs ‹int›)", "(- ‹int›)"),
		rules(deep.Int, "n-ary-plus", 1, "(wrap (+ ‹int› ‹int› ‹int›))"),
		rules(deep.Int, "length", 1, "(length ‹few›)"),
		rules(deep.Int, "rest", 2, "(gather ‹int›)", "(gather ‹int› ‹int› ‹int›)"),
		rules(deep.Int, "case-lambda", 2, "(select ‹int› ‹int›)", "(select ‹int› ‹int› ‹int›)"),
		rules(deep.Int, "rest case-lambda apply", 2, "(apply gather ‹int› ‹few›)", "(apply select ‹few›)", "(apply ‹fun› (cons ‹int› '()))"),
		rules("fun", "rest", 2, "gather", "(lambda (x# . r#) ‹int fun x#:int r#:few›)"),
		rules("few", "reverse", 2, "(reverse ‹few›)"),
		rules("few", "list-to-vector vector-to-list", 2, "(vector->list (list->vector ‹few›))"),
		rules("row", "vector", 2, "(vector ‹int› ‹int› ‹int›)"),
		rules("list", "", 2, "(vector-ref ‹$stack› 0)", "(if (empty? ‹$list›) '() (cdr ‹$list›))"),
		rules("mixed", "", 2, "(vector-ref ‹$slots› ‹small›)"),
		rules(deep.Bool, "", 2, "(zero? ‹small›)", "(= ‹int› ‹int›)", "(< ‹small› ‹small›)", "(eq? ‹mixed› ‹mixed›)", "(eq? ‹row› ‹row›)",
			"(cons? ‹mixed›)", "(box? ‹mixed›)", "(vector? ‹mixed›)", "(string? ‹mixed›)", "(empty? ‹mixed›)"),
		rules(deep.Effect, "", 3,
			"(vector-set! ‹$row› ‹small› ‹int›)", "(vector-set! ‹$row› 2 (wrap (+ (vector-ref ‹$row› 0) (vector-ref ‹$row› 2))))", "(vector-set! ‹$hook› 0 ‹fun›)",
			"(vector-set! ‹$slots› ‹small› ‹mixed›)", "(vector-set! ‹$stack› 0 (cons ‹int› (vector-ref ‹$stack› 0)))", "(vector-set! ‹$ring› 1 (three ‹int› (vector-ref ‹$ring› 1) 0))"),
		rules(deep.Effect, "", 1, "(write-byte (+ 97 ‹small›))"),
		rules("*", "", 12, "(begin ‹effect› ‹*›)"),
		rules("*", "", 1, "(same ‹*›)"),
		rules("*", "lambda", 1, "((lambda () ‹*›))"),
		rules("*", "cond case", 2, "(cond [‹bool› ‹*›] [‹mixed› ‹*›] [else ‹*›])", "(case ‹small› [(0 2) ‹*›] [else ‹*›])"),
		rules("*", "n-ary-let let*", 2, "(let ((x# ‹int›) (y# ‹mixed›)) ‹* x#:int y#:mixed›)", "(let* ((x# ‹int›) (y# ‹int x#:int›)) ‹* x#:int y#:int›)"),
		rules("*", "match", 3, "(match ‹mixed› [(box x#) ‹* x#:int›] [(cons x# '()) ‹* x#:int›] [m# ‹* m#:mixed›])", "(match ‹list› ['() ‹*›] [(cons x# l#) ‹* x#:int l#:list›])"),
		rules("*", "list-patterns vector-patterns predicate-patterns", 2,
			"(match ‹mixed› [(list x# y#) ‹* x#:int y#:int›] [(vector x# (? minus?) y#) ‹* x#:int y#:int›] [_ ‹*›])"),
		rules("*", "exceptions", 3,
			"(with-handlers (["+boxed+" (lambda (x#) ‹= x#:box›)]) ‹* +box›)", "(with-handlers (["+paired+" (lambda (x#) ‹= x#:few›)]) ‹* +pair›)",
			"‹!box›(raise (box ‹int›))", "‹!pair›(raise (cons ‹int› '()))"),
		rules("*", "exceptions n-ary-handlers", 2, "(with-handlers (["+paired+" (lambda (x#) ‹= x#:few›)] ["+boxed+" (lambda (x#) ‹= x#:box›)]) ‹* +box +pair›)"),
	}
}
