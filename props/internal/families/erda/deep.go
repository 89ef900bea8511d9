package erda

import (
	"slices"
	"strings"
	"sync"

	"github.com/unwind-lang/unwind/props/internal/deep"
	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/tree"
)

// What a variant has, as far as deep programs care.
const (
	recovery     = "recovery"
	derivedForms = "derived"
)

func (g *generator) deepProgram() family.Program {
	has := map[string]bool{g.variant: true, recovery: g.variant != cxx, derivedForms: g.variant != sigma, data: g.Features[data] && g.variant != cxx}
	beyondCxx := " / sqrt expt floor ceiling exact->inexact substring"
	if g.variant == cxx {
		beyondCxx = ""
	}
	header := "#lang " + langLines[g.variant] + "\n(require (only-in racket/base + - * quotient remainder modulo add1 sub1 abs min max = < > <= >= zero? even? " +
		"equal? number? null? cons list car cdr length reverse append list-ref string-append string-length number->string string<? displayln exn:fail?" + beyondCxx + "))\n□"
	return family.Program{Tree: tree.Form("module", header, deepGrammar().Draw(g.Dice, g.Size, has)), WellTyped: true}
}

// wrapped keeps an integer far from the limit of 63 bits.
func wrapped(text string) string { return "(remainder " + text + " 1099511627689)" }

var deepGrammar = sync.OnceValue(func() *deep.Grammar {
	return &deep.Grammar{
		Program: "□\n□\n", NodeSort: wrappedSort,
		Let: "(let ([• □]) □)", If: "(if □ □ □)", Equal: "(= □ □)",
		Add: "(+ □ □)", Subtract: "(- □ □)", Triple: "(* 3 □)", Wrap: wrapped("□"),
		Call: "(□ □)", Comma: " ", Mutual: true, Global: defineFunctions,
		Sorts: deepSorts(), Rules: deepRules(),
		Library: []deep.Declaration{
			{Name: "(total ", Text: "(define (total l) (if (null? l) 0 " + wrapped("(- (car l) (total (cdr l)))") + "))"},
			{Name: "(weigh ", Text: "(define (weigh m) (if (number? m) m (length m)))"},
			{Name: "(quotient ", Text: "(declare (quotient n d) #:alert ([low pre-when (zero? d)]))"},
			{Name: "(list-ref ", Text: "(declare (list-ref l i) #:alert ([high on-throw exn:fail?]))"},
			{Name: "(fussy ", Text: "(define (fussy n) #:alert ([odd post-unless (even? value)]) n)"},
			{Name: "(span", Text: "(require erda/data)\n(define-data span (lo hi) #:invariant (<= lo hi))"},
		},
	}
})

// defineFunctions gives some functions alerts that are tested at every call, and seldom fire.
func defineFunctions(dice *family.Dice, group []deep.Function) string {
	var text strings.Builder
	for _, f := range group {
		var alerts []string
		if i := slices.Index(f.Types[:len(f.Params)], deep.Int); i >= 0 && dice.OneIn(3) {
			alerts = append(alerts, "[low pre-when (= "+f.Params[i]+" -77)]")
		}
		// A handler tests a Bad result too, and keeps it twice, so that it would print exponentially.
		kind := family.Pick(dice, "", "", "", " #:handler")
		if f.Types[len(f.Params)] == deep.Int && kind == "" && dice.OneIn(4) {
			alerts = append(alerts, "[high post-unless (< value 1099000000000)]")
		}
		text.WriteString("(define (" + f.Name + " " + strings.Join(f.Params, " ") + ")" + kind)
		if alerts != nil {
			text.WriteString(" #:alert (" + strings.Join(alerts, " ") + ")")
		}
		text.WriteString(" □)\n")
	}
	return text.String()
}

func deepSorts() []deep.Sort {
	of := func(templates ...string) []string { return templates }
	return []deep.Sort{
		{Name: deep.Int, Type: deep.Int, Leaves: of("1", "0", "-2", "7", "100", "‹small›"), Digest: "•", Next: of("(add1 •)", wrapped("(- • ‹int›)"))},
		{Name: deep.Count, Type: deep.Int, Digest: "•"},
		{Name: deep.Bool, Leaves: of("#t", "#f", "(= ‹small› ‹small›)", "(even? ‹$count›)", "(< ‹int› ‹int›)"), Digest: "(if • 5 8)", Next: of("(not •)")},
		// A small integer goes round, so that a test or a divisor varies from turn to turn.
		{Name: "small", Type: deep.Int, Leaves: of("0", "1", "2"), Digest: "•", Next: of("(modulo (add1 •) 3)", "(- 2 •)")},
		{Name: "list", Leaves: of("(list)", "(list ‹int› ‹int›)"), Digest: "(if (null? •) 0 (car •))", Whole: "(total (reverse •))", Next: of("(cons ‹int› •)")},
		{
			Name: "text", Leaves: of(`"a"`, `""`, "(number->string ‹small›)"), Next: of("(string-append • (number->string ‹small›))", `(string-append "12345678" •)`),
			Digest: `(if (string<? • "b") 1 2)`, Whole: "(begin (displayln •) (string-length •))",
		},
		{
			Name: "real", Needs: recovery, Leaves: of("0.5", "-0.0", "1e308", "(exact->inexact ‹int›)", "(/ ‹small› 4.0)"), Next: of("(+ (* • 0.75) ‹small›)", "(- 1 (/ • 3))", "(+ • 0.1)"),
			Digest: "(if (> • 1) 1 (if (<= • 0.5) 2 3))", Whole: "(begin (displayln •) 1)",
		},
		{Name: "mixed", Leaves: of("‹int›", "(list ‹int›)"), Digest: "(weigh •)", Next: of("(if (number? •) (list • •) ‹int›)")},
		{Name: "span", Needs: data, Leaves: of("(span ‹small› 2)", "(span -5 (abs ‹int›))"), Digest: wrapped("(- (span-hi •) (span-lo •))"), Next: of("(span (span-lo •) (add1 (span-hi •)))")},
		// A place is a variable that is assigned, and a bin one that holds objects.
		{Name: "place", Mutable: true, Digest: "•"},
		{Name: "bin", Mutable: true, Digest: "(weigh •)"},
	}
}

func deepRules() []deep.Rule {
	rules := deep.Rules
	return []deep.Rule{
		rules(deep.Int, "", 3,
			wrapped("(+ ‹int› ‹int›)"), wrapped("(- ‹int› ‹int›)"), wrapped("(* ‹int› ‹small›)"), wrapped("(+ ‹int› ‹int› ‹int›)"), "(modulo ‹int› -7)", "(remainder ‹int› 4)",
			"(quotient ‹int› 2)", "(quotient ‹int› (add1 ‹small›))", "(sub1 ‹int›)", "(- ‹int›)", "(abs ‹int›)", "(min ‹int› ‹int›)", "(max ‹int› ‹int›)", "(weigh ‹mixed›)"),
		rules(deep.Int, "", 1, "(define g# ‹int top alone›) ⇒ (let ([x# g#]) ‹int x#:int›)", "(anti-do ([x# ‹int›] [y# ‹small›]) (if (< y# 1) x# (- y# x#)))"),
		rules(deep.Int, recovery, 2,
			"(anti-do ([x# ‹int loop›]) (let again ([n ‹turns›] [s x#] [l '()]) (if (= n 0) (+ s (length l)) (again (- n 1) "+wrapped("(+ (* 3 s) n)")+" (cons s l)))))",
			"(default (quotient ‹int› ‹small›) ‹int›)", "(try (list-ref (list ‹int› ‹int›) ‹small›) #:catch [(high) ‹int›] [_ 3])",
			"(on-alert ([(fussy) (value-of-result value)]) (add1 (fussy ‹int›)))", "(on-alert ([(quotient) 9]) (quotient ‹int› ‹small›))"),
		rules(deep.Int, data+" "+recovery, 2, "(default (span-lo (span ‹small› ‹small›)) ‹int›)"),
		rules(deep.Int, derivedForms, 2, "(block [#:let x# ‹int›] [#:when ‹bool› #:let x# ‹int x#:int›] ‹int x#:int›)"),
		rules("*", derivedForms, 2, "(cond [‹bool› ‹*›] [‹bool› ‹*›] [else ‹*›])", "(if-not ‹bool› ‹*› ‹*›)"),
		rules(deep.Bool, "", 2,
			"(not ‹bool›)", "(< ‹small› ‹small›)", "(<= ‹small› ‹small›)", "(> ‹small› ‹small›)", "(>= ‹small› ‹small›)", "(<= 0 ‹small› 1)", "(zero? ‹small›)", "(even? ‹int›)",
			"(equal? ‹mixed› ‹mixed›)", "(number? ‹mixed›)", "(null? ‹list›)", "(equal? ‹span› ‹span›)"),
		rules(deep.Int, recovery, 2, wrapped("(quotient (* ‹small› 4611686018427387903) 7)")), // which is large on some turns
		rules("real", recovery, 3,
			"(+ ‹real› ‹real›)", "(- ‹real› ‹int›)", "(* ‹real› ‹real›)", "(+ 0.5 (* ‹small› ‹real›))", "(/ ‹real› 4)", "(- ‹real›)", "(sqrt (abs ‹real›))",
			"(expt (abs ‹real›) 0.3)", "(floor ‹real›)", "(ceiling ‹real›)", "(min ‹real› ‹real›)", "(max ‹real› ‹int›)", "(add1 ‹real›)"),
		rules(deep.Bool, recovery, 1, "(< ‹real› ‹real›)", "(= ‹real› ‹small›)", "(>= ‹int› ‹real›)", "(<= 0 ‹real› 1)", "(zero? ‹real›)", "(equal? ‹real› ‹real›)"),
		rules("text", recovery, 1, `(substring (string-append "é" ‹text›) 1)`),
		rules("list", "", 2, "(append (list ‹int›) ‹list›)", "(reverse ‹list›)"),
		rules(deep.Bool, derivedForms, 2, "(and ‹bool› ‹bool›)", "(or ‹bool› ‹bool›)"),
		rules(deep.Bool, recovery, 2, "(bad-result? (fussy ‹int›))"),
		rules("*", "", 4, "(begin ‹effect› ‹*›)"),
		rules(deep.Effect, "", 1, "(displayln ‹int›)"),
		rules("*", sigma, 6, "(let ([p# ‹int›]) ‹* p#:place›)", "(let ([b# ‹mixed›]) ‹* b#:bin›)"),
		rules(deep.Int, sigma, 10, "(begin (set! ‹$place› "+wrapped("(- ‹int› ‹$place›)")+") ‹$place›)", "(begin (set! ‹$bin› ‹mixed›) ‹int›)"),
		rules(deep.Effect, sigma, 4, "(when ‹bool› (set! ‹$place› ‹int›))", "(unless (fussy ‹small›) 0 #:cleanup (set! ‹$place› (add1 ‹$place›)))"),
		rules("*", recovery, 3, "(try ‹* +low› #:catch [(low) ‹=›])", "(default ‹* +low +high› ‹=›)", "(try ‹* +high› #:catch [(odd) ‹=›] [(high) ‹=›])"),
		rules("*", recovery, 4, "‹!low›(raise 'low)", "‹!high›(raise-with-value 'high ‹int›)", "‹!low›(quotient ‹int› 0)"),
	}
}
