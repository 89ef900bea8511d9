package extort

import (
	"slices"
	"strconv"
	"strings"

	m "github.com/unwind-lang/unwind/props/internal/mistake"
)

// These are the mistakes that only a compiler makes: in labels, immediates, and the layout of the stack and the heap.

// rejected is the respelling of a mistake that keeps some programs from being compiled or assembled at all.
func rejected(sign string, test func(program *datum) bool) func(string) string {
	return func(source string) string {
		if strings.Contains(source, sign) && test(readProgram(source)) {
			return garbage
		}
		return source
	}
}

func (r rung) assemblyMistakes() (shelves []shelf) {
	for _, row := range [][2]string{
		{"conditionals", "if"}, {"abs", "abs"}, {"not", "not"}, {"cond", "cond"}, {"case", "case"}, {"vectors", "make-vector"}, {"strings", "make-string"},
		{"length", "length"}, {"reverse", "reverse"}, {"list-to-vector", "list->vector"}, {"vector-to-list", "vector->list"}, {"apply", "apply"}, {"match", "match"}, {"exceptions", "with-handlers"},
	} {
		name := row[1]
		shelves = append(shelves, on(row[0], wild(spelt(name)+"-label-reused", "A program goes wrong if it has "+name+" twice. Make its labels afresh each time, with gensym.",
			rejected("("+name+" ", func(program *datum) bool { return len(program.find(name)) > 1 }))))
	}
	// An immediate has 32 bits, where a whole word has 64.
	greatest := r.greatest() >> 32
	anyIsWide := func(data []*datum) bool {
		return slices.ContainsFunc((&datum{items: data}).everything(), func(d *datum) bool {
			n, err := strconv.Atoi(d.atom)
			return err == nil && (n > greatest || n < -greatest-1)
		})
	}
	const advice = " goes wrong if it needs more than 32 bits with its tag. Cmp takes no wider immediate, so move it to a register first."
	return append(shelves,
		on("case", wild("wide-case-datum", "An integer in a clause of case"+advice, rejected("(case ", func(program *datum) bool {
			return slices.ContainsFunc(program.find("case"), func(e *datum) bool { return anyIsWide(column(e.from(2), 0)) })
		}))),
		on("match", wild("wide-pattern", "An integer in a pattern"+advice, rejected("(match ", func(program *datum) bool { return anyIsWide(program.patterns()) }))),
		on("strings", wild("odd-string-length", "An object that is made after a string of odd length goes wrong. Round the string's size up, to keep the heap aligned to 8 bytes.", afterOddString)))
}

var afterOddString = each("cons box make-vector", func(e, program *datum) {
	for _, other := range program.expressions() {
		if other == e {
			return
		}
		if n, err := strconv.Atoi(other.at(1).atom); other.is("make-string") && err == nil && n%2 == 1 {
			e.becomes("(begin $0 " + garbage + ")")
			return
		}
	}
})

// misplaced spoils, in some parts of a form, each variable that is bound outside the form.
func misplaced(names string, parts func(e *datum) []*datum) func(string) string {
	return each(names, func(e, program *datum) {
		outer, inner := program.variables(), e.variables()
		for _, part := range parts(e) {
			for _, use := range part.expressions() {
				if slices.Contains(outer, use.atom) && !slices.Contains(inner, use.atom) {
					use.atom = garbage
				}
			}
		}
	})
}

// unaligned spoils each call into C that is made with an odd, or an even, number of words pushed.
func unaligned(parity int) func(string) string {
	var spoil func(e *datum, depth int)
	spoil = func(e *datum, depth int) {
		for i, part := range e.parts() {
			switch {
			case e.is("if begin cond case"):
				spoil(part, depth)
			case e.is("let let*"):
				spoil(part, depth+i)
			default:
				spoil(part, depth+max(i-1, 0))
			}
		}
		if e.is("read-byte peek-byte write-byte") && depth%2 == parity {
			e.becomes("(begin $0 (begin (write-byte 33) " + garbage + "))")
		}
	}
	return editing(func(program *datum) { spoil(program.last(), 0) })
}

func stackMistakes() []shelf {
	const advice = " is read from the wrong place on the stack. Extend the compile-time environment for each value that is pushed."
	later := func(e *datum) []*datum { return e.from(2) }
	bodies := func(e *datum) []*datum { return column(e.from(2), 1) }
	const alignment = " number of values on the stack goes wrong. Pad the stack to 16 bytes at each such call."
	return []shelf{
		on("variables",
			wild("operand-offset", "A variable in the second operand of an operation"+advice, misplaced("+ - < = cons eq? make-vector make-string vector-ref string-ref", func(e *datum) []*datum {
				if len(e.items) != 3 {
					return nil
				}
				return later(e)
			})),
			wild("let-offset", "An outer variable in the body of a let"+advice, misplaced("let", later)),
			wild("unaligned-at-odd-depth", "A call into C with an odd"+alignment, unaligned(1)),
			wild("unaligned-at-even-depth", "A call into C with an even"+alignment, unaligned(0))),
		on("vectors", wild("third-operand-offset", "A variable in the last operand of vector-set!"+advice, misplaced("vector-set!", func(e *datum) []*datum { return e.from(3) }))),
		on("n-ary-let", wild("binding-offset", "A variable in a later binding of a let"+advice, misplaced("let", func(e *datum) []*datum { return column(e.at(1).from(1), 1) }))),
		on("n-ary-plus variables", wild("summand-offset", "A variable in a later operand of +"+advice, misplaced("+", func(e *datum) []*datum { return e.from(3) }))),
		on("case variables", wild("case-offset", "A variable in a clause of case"+advice, misplaced("case", bodies))),
		on("list", wild("list-offset", "A variable in a later operand of list"+advice, misplaced("list", later))),
		on("vector", wild("vector-offset", "A variable in a later operand of vector"+advice, misplaced("vector", later))),
		on("exceptions", wild("with-handlers-offset", "A variable in the body of with-handlers"+advice, misplaced("with-handlers", later))),
		on("match", wild("match-offset", "An outer variable in a clause of match"+advice, misplaced("match", bodies)),
			wild("failed-cons-leaves-stack", "A cons pattern that fails in one of its parts leaves values on the stack. Pop all that the pattern has pushed before the next clause.",
				afterFailed("cons", "(cons _ _)")),
			wild("failed-and-leaves-stack", "An and pattern that fails leaves values on the stack. Pop all that the pattern has pushed before the next clause.", afterFailed("and", "_"))),
		on("variables", m.Respelling("outer-variable-wins", "A let does not hide an outer variable of the same name.", each("let", func(e, program *datum) {
			for _, outer := range program.find("let") {
				if name := e.at(1).at(0).at(0); outer.at(1).at(0).at(0).atom == name.atom && name.atom != "" && slices.Contains(outer.at(2).expressions(), e) {
					name.atom = "%hidden"
				}
			}
		}))),
	}
}

// afterFailed spoils a match in which a pattern of some name fails, on a value that fits another.
func afterFailed(name, other string) func(string) string {
	return each("match", func(e, _ *datum) {
		for i := len(e.items) - 2; i >= 2; i-- {
			if e.at(i).at(0).is(name) {
				e.items = slices.Insert(e.items, i+1, &datum{atom: "[" + other + " " + garbage + "]"})
			}
		}
	})
}
