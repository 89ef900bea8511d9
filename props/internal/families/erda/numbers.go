package erda

import (
	"fmt"
	"math"
	"math/big"
	"strings"

	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/tree"
)

// numberOperations throw only on a zero divisor or a list that is too short.
var numberOperations = []operation{
	{anyNumber, "+", "nn"}, {anyNumber, "-", "nn"}, {anyNumber, "*", "nn"}, {anyNumber, "*", "nin"}, {anyNumber, "/", "ii"}, {anyNumber, "/", "nn"},
	{anyNumber, "-", "n"}, {anyNumber, "abs", "n"}, {anyNumber, "add1", "n"}, {anyNumber, "min", "nn"}, {anyNumber, "max", "ni"},
	{anyNumber, "floor", "n"}, {anyNumber, "ceiling", "n"}, {anyNumber, "round", "n"}, {anyNumber, "truncate", "n"}, {anyNumber, "exact->inexact", "n"},
	{integer, "gcd", "ii"}, {integer, "first", "l"}, {integer, "last", "l"}, {list, "rest", "l"}, {list, "take", "li"}, {list, "drop", "li"},
	{boolean, "<", "nn"}, {boolean, ">=", "ni"}, {boolean, "=", "nn"}, {boolean, "equal?", "nn"}, {boolean, "exact?", "n"}, {boolean, "integer?", "n"},
	{boolean, "empty?", "l"}, {text, "number->string", "n"},
}

var numberOperands = map[string][]string{
	"real":  texts("‹exact› ; ‹exact› ; ‹float› ; ‹float› ; ‹edge› ; ‹edge›"),
	"exact": texts("‹int› ; ‹huge› ; ‹huge› ; ‹fraction› ; ‹fraction› ; -5/2 ; 7/2 ; 1/3"),
	"whole": texts("‹int› ; ‹wide› ; ‹huge› ; ‹huge› ; ‹huge› ; 6.0 ; -4.0 ; 1e20"),
	"edge": texts(`0 ; 1 ; -1 ; 0.0 ; -0.0 ; 1.0 ; 2.5 ; -1.5 ; 1/2 ; +inf.0 ; -inf.0 ; +nan.0 ; 5e-324 ; 1.7976931348623157e308 ; 1e23 ; .0001 ;
		4611686018427387903 ; 4611686018427387904 ; -4611686018427387904 ; -4611686018427387905 ; 9007199254740993 ; 9007199254740992.0`),
	"halfway": texts("9007199254740993/2 ; 9007199254740995/2 ; -18446744073709553664 ; (/ ‹int› (expt 2 1075)) ; 5/2 ; -1/2 ; 7/2"),
	"border":  texts("4611686018427387903 ; 4611686018427387904 ; -4611686018427387904 ; -4611686018427387905"),
	"power":   texts("‹int› ; 23 ; -40 ; 1/2 ; -3/2 ; 0.0 ; 2.0 ; -0.3 ; 1000.5 ; +inf.0"),
	"step":    texts("1 ; -1 ; 2 ; 3/4 ; -1.5"),
	"decimal": texts(`"1.5" ; "-.5e1" ; "1." ; "6/4" ; "1/0" ; "1/2e2" ; "1D-3" ; "+inf.0" ; "-NaN.f" ; "inf.0" ; "1e400" ; "-1e-400" ; "-0.0" ; "1.2/3" ;
		"1e+" ; "1i" ; "1@" ; "123456789012345678901234567890123456789"`),
}

// The calls on numbers of every sort: those that never throw, and those that throw on some.
var (
	totalNumberCalls = texts(`+ ‹huge› ‹huge› ; - ‹huge› ‹huge› ; * ‹huge› ‹huge› ; + ‹wide› ‹wide› ; - ‹wide› ‹wide› ; * ‹wide› ‹wide› ; - ‹wide› ;
		+ ‹real› ‹real› ; - ‹real› ‹real› ‹real› ; * ‹real› ‹real› ; - ‹real› ; + ‹real› ; abs ‹real› ; add1 ‹real› ; sub1 ‹real› ;
		/ ‹real› ‹huge› ; / ‹real› ‹float› ; / ‹fraction› ; quotient ‹huge› ‹huge› ; remainder ‹huge› ‹huge› ; modulo ‹whole› ‹huge› ;
		min ‹real› ‹real› ; max ‹real› ‹real› ; = ‹real› ‹real› ; < ‹real› ‹real› ; > ‹real› ‹real› ; <= ‹real› ‹real› ‹real› ; >= ‹real› ‹real› ;
		eqv? ‹edge› ‹edge› ; equal? (list ‹real›) (list ‹real›) ; eqv? (- (+ ‹wide› 1) 1) ‹wide› ; = ‹exact› (exact->inexact ‹exact›) ;
		zero? ‹edge› ; positive? ‹real› ; negative? ‹real› ; even? ‹whole› ; odd? ‹whole› ; integer? ‹real› ; number? ‹real› ; exact? ‹real› ; inexact? ‹real› ;
		floor ‹real› ; ceiling ‹real› ; round ‹real› ; truncate ‹real› ; exact->inexact ‹exact› ; inexact->exact ‹float› ;
		exact->inexact ‹halfway› ; list (round ‹halfway›) (* 1.0 ‹halfway›) ; exact->inexact (/ ‹huge› (expt 2 1130)) ;
		member (/ (* 3 ‹border›) 3) (list ‹border› ‹border› ‹border›) ; member (round ‹border›) (list ‹border› ‹border› ‹border›) ;
		gcd ; gcd ‹whole› ; gcd ‹whole› ‹whole› ; gcd ‹exact› ‹exact› ; numerator ‹exact› ; denominator ‹exact› ;
		sqrt (abs ‹real›) ; sqrt (expt ‹exact› 2) ; sqrt (expt (abs ‹fraction›) 7) ; expt ‹fraction› ‹int› ; expt ‹float› ‹int› ; * (expt ‹fraction› 7) ‹real› ;
		number->string ‹real› ; string->number ‹decimal› ; string->symbol ‹decimal› ; string->number (number->string ‹real›) ;
		range ‹int› ; range ‹int› ‹step› ; range ‹step› ‹int› ‹step› ; empty? ‹any›`)
	partialNumberCalls = texts(`/ ‹real› ‹edge› ; quotient ‹whole› ‹whole› ; remainder ‹whole› ‹whole› ; modulo ‹whole› ‹whole› ; / ‹wide› ‹wide› ;
		expt ‹int› ‹int› ; expt (abs ‹real›) ‹power› ; expt (abs ‹edge›) ‹power› ; inexact->exact ‹edge› ; numerator ‹real› ; denominator ‹real› ;
		first ‹list› ; second ‹list› ; third ‹list› ; rest ‹list› ; last ‹list› ; take ‹list› ‹index› ; drop ‹list› ‹index› ; take ‹pair› ‹index› ; drop ‹pair› ‹index›`)
	throwingNumberCalls = texts(`first ‹any› ; rest ‹pair› ; last ‹any› ; range ‹any› 1 ; sqrt ‹string› ; odd? ‹real› ; modulo ‹real› ‹real› ; gcd ‹edge› ‹edge› ;
		/ 1 0 ‹any› ; < 2 1 ‹any› ; number->string ‹any› ; list-ref ‹list› ‹real›`)
)

var structTrials = []string{
	"(struct box§ (v))\n(let ([b (box§ ‹any›)]) (list b (box§-v b) (box§? b) (box§? ‹any›) (equal? b b) (equal? b (box§ (box§-v b))) (member b (list (box§ 1) b))))",
	"(struct two§ (a b) #:transparent)\n(list (two§ ‹any› ‹real›) (two§-b (two§ 1 2)) (equal? (two§ ‹edge› 1) (two§ ‹edge› 1)))",
	"(struct none§ ())\n(declare (none§) #:alert ([low ‹post› ‹bool›]))\n(cons (none§) (format ‹pattern› (none§) (anti-do () empty)))",
}

// numberTrial shows the results of several calls, since a slip in long arithmetic shows on few operands.
func (g *generator) numberTrial(name string) []*tree.Node {
	switch {
	case g.OneIn(8):
		return []*tree.Node{g.fill("form", strings.ReplaceAll(family.Pick(g, structTrials...), trialNumber, name), false)}
	case g.errs(8):
		return g.caught(name, g.call(outerWords(family.Pick(g, throwingNumberCalls...)), g.OneIn(2)))
	case g.OneIn(3):
		return g.caught(name, g.call(outerWords(family.Pick(g, partialNumberCalls...)), g.OneIn(2)))
	}
	calls := make([]*tree.Node, 3)
	for i := range calls {
		calls[i] = g.call(outerWords(family.Pick(g, totalNumberCalls...)), g.OneIn(2))
	}
	return []*tree.Node{top("(list □)", tree.List(" ", calls...))}
}

// numeral returns a constant of a sort that has too many to list, or "" for any other sort. None is zero.
func (g *generator) numeral(sort string) string {
	switch sign := family.Pick(g, "", "", "-"); sort {
	case "huge":
		return sign + g.magnitude(1+g.Below(4))
	case "fraction":
		return sign + g.magnitude(g.Below(4)) + "/" + g.magnitude(g.Below(3))
	case "float":
		mantissa := float64(g.limb()>>g.Below(64) | 1)
		return sign + family.Pick(g,
			fmt.Sprintf("%.*e", g.Below(18), mantissa), fmt.Sprintf("%.20e", math.Ldexp(mantissa, g.Below(90)-80)),
			fmt.Sprintf("%d.%de%d", 1+g.Below(9), g.Below(100), family.Pick(g, g.Below(24)-7, g.Below(630)-323)))
	}
	return ""
}

// magnitude has so many words of 64 bits, below a small one.
func (g *generator) magnitude(limbs int) string {
	n := big.NewInt(int64(1 + g.Below(9)))
	for range limbs {
		n.Lsh(n, 64).Add(n, new(big.Int).SetUint64(g.limb()))
	}
	if limbs > 0 {
		n.Rsh(n, uint(family.Pick(g, 0, 1, g.Below(64))))
	}
	return n.String()
}

// limb is often one through which a carry or a borrow goes on.
func (g *generator) limb() uint64 {
	scattered := uint64(g.Below(1<<16)) * 0x9e3779b97f4a7c15
	return family.Pick(g, 0, math.MaxUint64, 1<<63, 1, scattered, scattered)
}
