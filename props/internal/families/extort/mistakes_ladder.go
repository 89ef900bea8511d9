package extort

import (
	"fmt"
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/props/internal/family"
	m "github.com/unwind-lang/unwind/props/internal/mistake"
	s "github.com/unwind-lang/unwind/semantics"
)

// A shelf holds the mistakes that can be made in the dialects that have some forms.
type shelf struct {
	needs    string
	mistakes []family.Mistake
}

func on(needs string, mistakes ...family.Mistake) shelf { return shelf{needs, mistakes} }

func (r rung) mistakes() (all []family.Mistake) {
	for _, shelf := range slices.Concat(sharedWithExtort(), checkMistakes(), operationMistakes(), r.assemblyMistakes(), stackMistakes(), callMistakes(), r.matchMistakes(), handlerMistakes()) {
		if r.has(shelf.needs) {
			all = append(all, shelf.mistakes...)
		}
	}
	return all
}

// garbage stands for whatever a wrong slot of the stack or the heap holds.
const garbage = "-77777"

// wild is a mistake after which anything can happen. Its respelling shows just where.
func wild(id, sentence string, respell func(string) string) family.Mistake {
	mistake := m.Respelling(id, sentence, respell)
	mistake.Arbitrary = true
	return mistake
}

// when makes an operation give a result if its operands, which are named %1 to %3, pass a test.
func when(name, test, result string) func(string) string {
	return each(name, func(e, _ *datum) {
		text := "(if " + test + " " + result + " (" + name + " %1 %2 %3"[:3*len(e.from(1))] + "))"
		for i, operand := range slices.Backward(e.from(1)) {
			text = fmt.Sprintf("(let ((%%%d %s)) %s)", i+1, operand, text)
		}
		*e = datum{atom: text}
	})
}

// binary is everyForm for the forms that have two operands.
func binary(names, template string) func(string) string {
	return each(names, func(e, _ *datum) {
		if len(e.items) == 3 {
			e.becomes(template)
		}
	})
}

// isFrom reports whether a term was lowered from a form of some name.
func isFrom(e s.Term, name string) bool {
	span := e.Info().Span
	return span.Source != nil && strings.HasPrefix(span.Source.Text[span.Start:span.End], "("+name+" ")
}

// spelt returns the name of an operation as a part of an id.
func spelt(name string) string {
	if word, ok := map[string]string{"+": "plus", "-": "minus", "<": "less", "=": "equal", "let*": "let-star"}[name]; ok {
		return word
	}
	return strings.NewReplacer("->", "-to-", "!", "", "zero?", "zero", "?", "-test").Replace(name)
}

// sharedWithExtort has those of Extort's mistakes that touch nothing which a lowering adds.
func sharedWithExtort() []shelf {
	extort := catalogue()
	some := func(needs, ids string) shelf {
		return on(needs, slices.DeleteFunc(slices.Clone(extort), func(mistake family.Mistake) bool { return !slices.Contains(strings.Fields(ids), mistake.ID) })...)
	}
	written := func(e *s.If) bool { return isFrom(e, "if") }
	return []shelf{
		some(characters, "55295-refused 57344-refused last-code-point-refused"),
		some(streams, "peek-consumes read-does-not-consume byte-255-is-eof signed-byte eof-is-minus-one write-refuses-255 write-refuses-0 write-gives-byte"),
		some(checks, `surrogates-accepted first-surrogate-accepted last-surrogate-accepted negative-code-point code-point-unbounded past-last-code-point
			write-takes-any-size write-range-unchecked write-takes-256 write-takes-negative`),
		on("", m.New("32-bit-literals", "Integer literals are cut to 32 bits.", m.Each(m.Narrowed))),
		on("conditionals", m.BranchesSwapped(written)),
		on("booleans", m.AnyTestIsFalse(written)),
		on(streams, m.BothBranches(written), m.TestTwice(written)),
	}
}

func operationMistakes() []shelf {
	plain := m.Respelling
	clausesReversed := func(from int) func(e, _ *datum) {
		return func(e, _ *datum) {
			if clauses := e.from(from); e.last().is("else") {
				slices.Reverse(clauses[:len(clauses)-1])
			}
		}
	}
	return []shelf{
		on("increments", plain("sub1-adds", "sub1 adds.", everyForm("sub1", "(add1 $1)"))),
		on("add2", plain("add2-adds-1", "add2 adds only 1.", everyForm("add2", "(add1 $1)"))),
		on("abs", plain("abs-keeps-sign", "abs leaves a negative number as it is.", everyForm("abs", "(add1 (sub1 $1))"))),
		on("not case", plain("not-needs-boolean", "not gives #t for a value that is no boolean; only #f is false.", everyForm("not", "(case $1 [(#t) #f] [else #t])"))),
		on("cond", plain("cond-takes-last", "cond tries its clauses from the last; it should take the first whose test is not #f.", each("cond", clausesReversed(1)))),
		on("cond case", plain("cond-needs-true", "cond takes a clause only if its test is #t; anything but #f will do.", each("cond", func(e, _ *datum) {
			for _, clause := range e.from(1) {
				if !clause.is("else") {
					clause.at(0).becomes("(case $0 [(#t) #t] [else #f])")
				}
			}
		}))),
		on("case", plain("case-takes-last", "case tries its clauses from the last; it should take the first that lists the value.", each("case", clausesReversed(2))),
			plain("case-tries-one-datum", "case compares only the first datum of each clause.", each("case", func(e, _ *datum) {
				for _, data := range column(e.from(2), 0) {
					data.items = data.items[:min(1, len(data.items))]
				}
			}))),
		on("case io", wild("case-subject-repeated", "case evaluates its subject more than once.", everyForm("case", "(begin $1 $0)"))),
		on(streams, plain("sequence-skips-first", "begin skips its first part; that should run, for its effects and its errors.", everyForm("begin", "$2"))),
		on("variables",
			plain("minus-swapped", "Subtraction takes the left operand from the right; it should be the other way round.", binary("-", "(- 0 $0)")),
			plain("less-swapped", "< compares its operands the wrong way round.", when("<", "#t", "(< %2 %1)")),
			plain("less-or-equal", "< gives #t for equal numbers.", when("<", "(= %1 %2)", "#t")),
			plain("operands-right-to-left", "An operation evaluates its right operand first; the left one comes first.", each("+ - < = cons eq? make-vector make-string vector-ref string-ref", func(e, _ *datum) {
				if len(e.items) == 3 {
					e.becomes("(let ((%2 $2)) (" + e.at(0).atom + " $1 %2))")
				}
			}))),
		on("n-ary-let let*", m.Respelt("let-is-sequential", "A binding of a let sees those before it; only in let* should it.", "(let ", "(let* "),
			m.Respelt("let-star-is-parallel", "A binding of a let* does not see those before it.", "(let* ", "(let ")),
		on("n-ary-let", plain("let-names-reversed", "A let gives its values to its names in reverse order.", each("let", func(e, _ *datum) {
			for i, name := range m.Reversed(column(e.at(1).items, 0)) {
				e.at(1).at(i).items[0] = name
			}
		}))),
		on("pairs", plain("cons-swapped", "cons puts its operands in the pair the wrong way round.", when("cons", "#t", "(cons %2 %1)")),
			m.Respelt("car-cdr-swapped", "car gives the cdr, and cdr the car.", "(car ", "(cdr ", "(cdr ", "(car ")),
		on("vectors", plain("vector-set-gives-value", "vector-set! gives the value that it stores; it should give void.", when("vector-set!", "(vector-set! %1 %2 %3)", "%3"))),
		on("reverse", plain("reverse-keeps-order", "reverse leaves the elements in their order.", everyForm("reverse", "(reverse $0)"))),
		on("reverse list-to-vector", plain("list-to-vector-reversed", "list->vector puts the elements in reverse order.", everyForm("list->vector", "(list->vector (reverse $1))"))),
		on("reverse vector-to-list", plain("vector-to-list-reversed", "vector->list puts the elements in reverse order.", everyForm("vector->list", "(reverse $0)"))),
		on("vector", wild("vector-reversed", "vector takes its operands in reverse order.", each("vector", func(e, _ *datum) { slices.Reverse(e.from(1)) }))),
	}
}
