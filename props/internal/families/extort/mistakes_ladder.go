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

var crash = s.Fault{End: s.Stuck, Reason: "an operand was not checked"}

// unchecked crashes where an operation would find only one of its operands wrong.
func unchecked(name string, operand int) m.Rewrite {
	return m.Each(func(e *s.Primitive) s.Term {
		if e.Prim.Name != name || !isFrom(e, name) {
			return e
		}
		p := *e.Prim
		p.Checks = slices.DeleteFunc(slices.Clone(p.Checks), func(c s.Check) bool { return c.Operand == operand })
		for _, c := range e.Prim.Checks {
			if c.Operand == operand {
				if c.Test == s.OfKind || c.Test == s.WithTag {
					c.Fault = crash
				}
				p.Checks = append(p.Checks, c)
			}
		}
		return m.Applied(e, &p, e.Args...)
	})
}

// neverFails crashes where a form that is more than one primitive would give err.
func neverFails(names string) m.Rewrite {
	return m.Each(func(e *s.Raise) s.Term {
		if slices.ContainsFunc(strings.Fields(names), func(name string) bool { return isFrom(e, name) }) {
			return m.Stuck(crash.Reason)
		}
		return e
	})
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

func checkMistakes() (shelves []shelf) {
	for _, row := range []struct {
		needs, names string
		operand      int
		what         string
	}{
		{"", "add1 sub1 zero? char->integer integer->char write-byte", 0, "operand"}, {"abs", "abs", 0, "operand"},
		{"variables", "+ - < =", 0, "left"}, {"variables", "+ - < =", 1, "right"}, {"pairs", "car cdr unbox", 0, "operand"},
		{"vectors", "vector-length", 0, "operand"}, {"vectors", "make-vector", 0, "length"}, {"vectors", "vector-ref vector-set!", 0, "vector"}, {"vectors", "vector-ref vector-set!", 1, "index"},
		{"strings", "string-length", 0, "operand"}, {"strings", "make-string", 0, "length"}, {"strings", "make-string", 1, "character"}, {"strings", "string-ref", 0, "string"}, {"strings", "string-ref", 1, "index"},
		{"vector-to-list", "vector->list", 0, "operand"},
	} {
		for _, name := range strings.Fields(row.names) {
			id, what := spelt(name)+"-"+row.what+"-unchecked", row.what
			if what == "operand" {
				id = spelt(name) + "-unchecked"
			} else if what == "left" || what == "right" {
				what += " operand"
			}
			shelves = append(shelves, on(checks+" "+row.needs,
				m.Unchecked(id, fmt.Sprintf("%s does not check the type of its %s; a wrong one should give err.", name, what), unchecked(name, row.operand))))
		}
	}
	for _, name := range []string{"length", "reverse", "list->vector"} {
		shelves = append(shelves, on(spelt(name), m.Unchecked(spelt(name)+"-unchecked", name+" accepts what is no proper list; that should be err.", neverFails(name))))
	}
	for _, row := range [][2]string{{"vector-ref", "vector"}, {"vector-set!", "vector"}, {"string-ref", "string"}} {
		name, id := row[0], spelt(row[0])
		is := func(test string) string {
			return "(if (" + row[1] + "? %1) " + strings.ReplaceAll(test, "LENGTH", "("+row[1]+"-length %1)") + " #f)"
		}
		shelves = append(shelves, on(row[1]+"s",
			wild(id+"-takes-length", name+" accepts an index that equals the length; the last index is one less.", when(name, is("(eq? %2 LENGTH)"), garbage)),
			wild(id+"-takes-negative", name+" accepts a negative index; that should be err.", when(name, is("(< %2 0)"), garbage)),
			wild(id+"-unbounded", name+" accepts any index past the end; that should be err.", when(name, is("(< (sub1 LENGTH) %2)"), garbage)),
			m.Respelling(id+"-refuses-last", name+" refuses the last index.", when(name, is("(eq? %2 (sub1 LENGTH))"), "(add1 #f)")),
			m.Respelling(id+"-refuses-0", name+" refuses the index 0.", when(name, "(eq? %2 0)", "(add1 #f)"))))
	}
	for _, kind := range []string{"vector", "string"} {
		name := "make-" + kind
		shelves = append(shelves, on(kind+"s",
			wild(name+"-takes-negative", name+" accepts a negative length; that should be err.", when(name, "(< %1 0)", garbage)),
			wild(name+"-empty", name+" goes wrong when the length is 0; it should give the one empty "+kind+".", when(name, "(eq? %1 0)", garbage)),
			wild("empty-"+kind+"-length", kind+"-length goes wrong on an empty "+kind+"; it should give 0.", when(kind+"-length", "(zero? ("+kind+"-length %1))", garbage))))
	}
	return shelves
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
