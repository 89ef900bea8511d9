package extort

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/unwind-lang/unwind/props/internal/family"
	m "github.com/unwind-lang/unwind/props/internal/mistake"
	"github.com/unwind-lang/unwind/props/internal/probe"
	s "github.com/unwind-lang/unwind/semantics"
)

// A point is open in the dialects that have some forms, and lack another.
type point struct {
	needs, lacks string
	family.OpenPoint
}

func (r rung) openPoints() (open []family.OpenPoint) {
	for _, p := range slices.Concat(printingPoints(), runningPoints(), formPoints()) {
		if r.has(p.needs) && (p.lacks == "" || !r.has(p.lacks)) {
			open = append(open, p.OpenPoint)
		}
	}
	return open
}

func accepting(needs, id, ours, theirs, example string, change func(answer string) string) point {
	return point{needs: needs, OpenPoint: family.OpenPoint{
		ID: id, Ours: ours, Theirs: theirs, Examples: probe.Reading("", example),
		Tolerate: func(c *family.Comparison) {
			if answer, ok := strings.CutPrefix(c.Got.Stdout, c.Written); ok && c.Right.Exit == 0 {
				c.Got.Stdout, c.Right.Stdout = c.Written+change(answer), c.Written+change(strings.TrimPrefix(c.Right.Stdout, c.Written))
			}
		},
	}}
}

func avoiding(needs, id, ours, theirs string, avoids func(family.Posed) bool, examples ...string) point {
	return point{needs: needs, OpenPoint: family.OpenPoint{ID: id, Ours: ours, Theirs: theirs, Avoids: avoids, Examples: probe.Reading("", examples...)}}
}

func (p point) without(form string) point {
	p.lacks = form
	return p
}

var (
	escapes       = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\\\\|#?\\(u[0-9A-F]{4}|U[0-9A-F]{8})`) })
	procedureName = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`#<procedure:[^>]*>`) })
)

// unescaped writes each character as itself, whether it is in a string or after #\.
func unescaped(answer string) string {
	return escapes().ReplaceAllStringFunc(answer, func(escape string) string {
		before, digits, _ := strings.Cut(strings.ToLower(escape), `\u`)
		code, err := strconv.ParseInt(digits, 16, 32)
		switch {
		case err != nil:
			return escape
		case before == "#":
			return `#\` + string(rune(code))
		}
		return string(rune(code))
	})
}

func printingPoints() []point {
	inExtort := openPoints()
	return []point{
		{needs: streams, OpenPoint: inExtort[0]}, {needs: checks, OpenPoint: inExtort[1]},
		accepting(characters, "character-escapes", `A character with no glyph prints as its code, as in #\u0080.`,
			"The course's runtime prints it as itself, and in a string goes by an older Unicode.", "(integer->char 128)", unescaped),
		accepting("pairs", "void-in-data", "Inside data, void prints as #<void>.", "The course's runtime prints nothing for it.", "(box (void))",
			func(answer string) string {
				if !strings.HasPrefix(answer, "'") {
					return answer
				}
				return strings.ReplaceAll(answer, "#<void>", "")
			}),
		accepting("lambda", "procedure-names", "A procedure prints as #<procedure>.", "An interpreter that prints with Racket adds a name.", "(lambda (x) x)",
			func(answer string) string { return procedureName().ReplaceAllString(answer, "#<procedure>") }),
		avoiding("vectors", "cyclic-answer", "An answer that contains itself prints with labels.", "The course's runtime prints without end.",
			func(p family.Posed) bool { return strings.Contains(p.Answer.Stdout, "#0=") }, "(let ((v (make-vector 1 0))) (begin (vector-set! v 0 v) v))"),
	}
}

func runningPoints() []point {
	functions := m.Meeting(func(v []s.Value, _ s.Heap) bool {
		return len(v) == 2 && v[0].Kind() == s.FunctionKind && v[1].Kind() == s.FunctionKind
	}, s.Same)
	texts := m.Meeting(func(v []s.Value, heap s.Heap) bool {
		return len(v) == 2 && isText(v[0], heap) && isText(v[1], heap) && slices.Equal(heap.Contents(int(v[0].(s.Tuple))), heap.Contents(int(v[1].(s.Tuple)))) &&
			(v[0] != v[1] || len(heap.Contents(int(v[0].(s.Tuple)))) == 0)
	}, s.Same)
	comparing := func(p family.Posed) bool { return strings.Contains(p.Source, "(eq? ") }
	return []point{
		avoiding("booleans", "failed-check", "A failed check is err.", "Below Extort it is undefined.",
			func(p family.Posed) bool { return p.Answer.Exit == 1 }, "(add1 #f)").without(checks),
		avoiding("strings", "string-identity", "Two equal literals are not eq?, and all empty strings are.", "In Racket it is the other way round.",
			func(p family.Posed) bool {
				return comparing(p) && (strings.Contains(p.Source, `"`) || strings.Contains(p.Source, "make-string")) && texts(p)
			}, `(eq? "a" "a")`, `(eq? "" (make-string 0 #\a))`),
		avoiding("lambda", "procedure-identity", "A defined function is eq? to itself.", "The course's interpreter makes a new procedure at each mention.",
			func(p family.Posed) bool { return comparing(p) && functions(p) }, "(define (f) 1) (eq? f f)"),
		avoiding("pairs", "heap-size", "The heap grows, and garbage is collected.", "The course's compilers have 10,000 words for the whole run, and no check.", fillsHeap),
		avoiding("functions", "stack-size", "Calls may nest very deeply, and a tail call takes no space.", "The course's compilers have a stack of 8 MiB, and no tail calls before Jig.", mayFillStack),
		avoiding("exceptions", "handler-check", "When a value arrives, a handler that is no procedure is err at once.", "Racket calls the predicate first.",
			func(p family.Posed) bool { return strings.Contains(p.Answer.Stderr, "with-handlers expects") }, "(with-handlers ([(lambda (e) (write-byte 65)) 1]) (raise 2))"),
	}
}

// isText reports whether a value may be what stands for a string in a comparison.
func isText(v s.Value, heap s.Heap) bool {
	tuple, ok := v.(s.Tuple)
	return ok && !slices.ContainsFunc(heap.Contents(int(tuple)), func(part s.Value) bool { return part.Kind() != s.CharKind })
}

// having returns the test of whether a program that has some text passes another test.
func having(text string, test func(program *datum) bool) func(family.Posed) bool {
	return func(p family.Posed) bool { return strings.Contains(p.Source, text) && test(readProgram(p.Source)) }
}

func formPoints() []point {
	inPattern := func(test func(part, program *datum) bool) func(family.Posed) bool {
		return having("(match ", func(program *datum) bool {
			return slices.ContainsFunc((&datum{items: program.patterns()}).everything()[1:], func(part *datum) bool { return test(part, program) })
		})
	}
	return []point{
		avoiding("", "other-syntax", "'5, () and a second expression are refused.", "The course's parsers take them on some rungs.",
			func(p family.Posed) bool { return p.Body == nil && !strings.Contains(p.Answer.Stderr, "unbound") }, "'5", "()", "1 2"),
		avoiding("lambda", "eof-called", "A call of eof is err.", "The course's parser refuses it.",
			having("(eof", func(program *datum) bool { return len(program.find("eof")) > 0 }), "(eof)"),
		avoiding("match", "clause-scope", "A variable of one clause is unbound in the next.", "The course's interpreter does not refuse it.",
			func(p family.Posed) bool { return p.Body == nil && strings.Contains(p.Source, "(match ") }, "(match 1 [x 2] [_ x])"),
		avoiding("match", "string-pattern", `A string pattern other than "" never fits.`, "In Racket it fits an equal string.",
			inPattern(func(part, _ *datum) bool { return len(part.atom) > 2 && part.atom[0] == '"' }), `(match "a" ["a" 1] [_ 2])`),
		avoiding("match", "repeated-pattern-variable", "If a pattern has a variable twice, the last wins.", "In Racket both parts must be equal.",
			inPattern(func(part, _ *datum) bool {
				names := slices.Sorted(slices.Values(part.patternVariables()))
				return len(names) > len(slices.Compact(names))
			}), "(match (cons 1 2) [(cons a a) a] [_ 3])"),
		avoiding("match lambda", "underscore-variable", "_ can name a variable.", "The course's compiler loses it in a lambda, under the pattern _.",
			having("_", func(program *datum) bool { return slices.Contains(program.variables(), "_") }), "(let ((_ 1)) ((lambda () (match 2 [_ _]))))"),
		avoiding("predicate-patterns", "predicate-effects", "(? f) calls f each time that the pattern is reached.", "Racket may skip calls, and the course's interpreter makes more.",
			inPattern(func(part, program *datum) bool { return part.is("?") && mayHaveEffects(program, part.at(1).atom) }),
			"(define (f x) (begin (write-byte 65) #f)) (match 1 [(? f) 2] [(? f) 3] [_ 4])"),
		avoiding("functions", "function-name-as-variable", "A call goes to the function, even where a variable has its name.", "In Racket the variable hides it.",
			having("(define ", func(program *datum) bool {
				variables := program.variables()
				return slices.ContainsFunc(program.find("define"), func(f *datum) bool { return slices.Contains(variables, f.definedName()) })
			}), "(define (f) 1) (let ((f 2)) (f))").without("lambda"),
		avoiding("exceptions n-ary-handlers", "handler-order", "Predicates and handlers are evaluated from left to right.", "Racket evaluates all the predicates first.",
			having("(with-handlers ", func(program *datum) bool {
				return slices.ContainsFunc(program.find("with-handlers"), func(e *datum) bool {
					parts := e.parts()
					return len(parts) > 3 && slices.ContainsFunc(parts[:len(parts)-1], func(d *datum) bool { return d.atom == "" && !d.is("lambda λ case-lambda") })
				})
			}), "(with-handlers ([1 (write-byte 65)] [(write-byte 66) 2]) 3)"),
	}
}

// mayHaveEffects is false only of a function that does nothing but test its argument.
func mayHaveEffects(program *datum, name string) bool {
	return slices.ContainsFunc(program.find("define"), func(f *datum) bool {
		return f.definedName() == name && slices.ContainsFunc(f.at(2).expressions(), func(e *datum) bool { return e.atom == "" && !e.is("if eq? cons? box? empty?") })
	})
}
