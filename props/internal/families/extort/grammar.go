package extort

import (
	"slices"
	"strings"
	"sync"

	"github.com/unwind-lang/unwind/props/internal/tree"
)

// A production is one way to make an expression of a type. In types, A and B stand for any.
type production struct {
	needs, result, text string
	operands            []string
}

// productions reads templates, in which ‹type› is a hole.
func productions(needs, result string, templates ...string) (all []production) {
	for _, template := range templates {
		pieces := strings.Split(template, "‹")
		p := production{needs: needs, result: result, text: pieces[0]}
		for _, piece := range pieces[1:] {
			operand, text, _ := strings.Cut(piece, "›")
			p.operands, p.text = append(p.operands, operand), p.text+tree.Hole+text
		}
		all = append(all, p)
	}
	return all
}

// constructors make a value from values of smaller types.
var constructors = sync.OnceValue(func() [][]production {
	p := productions
	return [][]production{
		p("pairs", "pair A B", "(cons ‹A› ‹B›)"),
		p("pairs", "box A", "(box ‹A›)"),
		p("pairs", "list A", "'()", "(cons ‹A› '())", "(cons ‹A› (cons ‹A› '()))"),
		p("list", "list A", "(list)", "(list ‹A›)", "(list ‹A› ‹A› ‹A›)"),
		p("vectors", "row A", "(make-vector 3 ‹A›)", "(make-vector 4 ‹A›)"),
		p("vector", "row A", "(vector ‹A› ‹A› ‹A›)", "(vector ‹A› ‹A› ‹A› ‹A›)"),
		p("vectors", "vector A", "(make-vector ‹small› ‹A›)"),
		p("vector", "vector A", "(vector)", "(vector ‹A› ‹A›)"),
	}
})

// operations never fail, unless they are given an operand of another type.
var operations = sync.OnceValue(func() [][]production {
	p := productions
	const letter = "(if (eof-object? (peek-byte)) ‹byte› "
	return [][]production{
		p("increments", "int", "(add1 ‹int›)", "(sub1 ‹int›)"),
		p("add2", "int", "(add2 ‹int›)"),
		p("abs", "int", "(abs ‹int›)"),
		p("negation", "int", "(- ‹int›)"),
		p(arithmetic, "int", "(+ ‹int› ‹int›)", "(- ‹int› ‹int›)", "(- ‹int› ‹int›)"),
		p(arithmetic, "small", "(- 2 ‹small›)"),
		p(arithmetic, "byte", "(+ 65 ‹small›)", "(- 255 ‹byte›)"),
		p("n-ary-plus", "int", "(+)", "(+ ‹int›)", "(+ ‹int› ‹int› ‹int›)", "(+ ‹int› ‹int› ‹int› ‹int›)"),
		p("conditionals", "A", "(if (zero? ‹int›) ‹A› ‹A›)", "(if (zero? ‹small›) ‹A› ‹A›)"),
		p("booleans", "A", "(if ‹bool› ‹A› ‹A›)", "(if ‹any› ‹A› ‹A›)"),
		p("booleans", "bool", "(zero? ‹int›)"),
		p("not", "bool", "(not ‹any›)", "(not ‹bool›)"),
		p("integer?", "bool", "(integer? ‹any›)"),
		p("boolean?", "bool", "(boolean? ‹any›)"),
		p("comparisons", "bool", "(< ‹int› ‹int›)", "(= ‹int› ‹int›)", "(< ‹small› ‹small›)", "(= ‹small› ‹small›)"),
		p(characters, "bool", "(char? ‹any›)"),
		p(characters, "char", "(integer->char ‹code›)"),
		p(characters, "code", "(char->integer ‹char›)"),
		p(streams, "bool", "(eof-object? ‹any›)"),
		p(streams, "any", "(read-byte)", "(peek-byte)"),
		p(streams, "byte", letter+"(read-byte))", letter+"(peek-byte))"),
		p(streams, "void", "(write-byte ‹byte›)"),
		p(streams, "A", "(begin ‹void› ‹A›)", "(begin (write-byte ‹byte›) ‹A›)", "(begin ‹any› ‹A›)"),
		p("pairs", "A", "(car ‹pair A B›)", "(cdr ‹pair B A›)", "(unbox ‹box A›)"),
		p("pairs", "any", "(cons ‹any› ‹any›)", "(cons ‹int› ‹any›)"),
		p("pairs", "list A", "(cons ‹A› ‹list A›)"),
		p("pairs", "bool", "(empty? ‹any›)", "(empty? ‹list B›)", "(cons? ‹any›)", "(box? ‹any›)", "(eq? ‹B› ‹B›)", "(eq? ‹any› ‹any›)"),
		p("vectors", "A", "(vector-ref ‹row A› ‹small›)"),
		p("vectors", "bool", "(vector? ‹any›)"),
		p("vectors", "int", "(vector-length ‹vector B›)"),
		p("vectors", "void", "(vector-set! ‹row B› ‹small› ‹B›)"),
		p("strings", "bool", "(string? ‹any›)"),
		p("strings", "int", "(string-length ‹string›)"),
		p("strings", "char", "(string-ref ‹word› ‹small›)"),
		p("strings", "word", "(make-string (+ 3 ‹small›) ‹char›)"),
		p("strings", "string", "(make-string ‹small› ‹char›)"),
		p("length", "int", "(length ‹list B›)"),
		p("reverse", "list A", "(reverse ‹list A›)"),
		p("list-to-vector", "vector A", "(list->vector ‹list A›)"),
		p("vector-to-list", "list A", "(vector->list ‹vector A›)"),
	}
})

// sharing shows which objects are one and the same. It is not for a student's compiler, which cannot print a cycle.
var sharing = sync.OnceValue(func() []production {
	p := productions
	return slices.Concat(
		p("vectors", "any", "(let ((k (make-vector 3 ‹any›))) (begin (vector-set! k ‹small› k) k))",
			"(let ((k (make-vector 3 ‹any›))) (let ((l (cons ‹any› (cons (box k) '())))) (begin (vector-set! k ‹small› l) (cons l (cdr l)))))"),
		p("pairs", "bool", "(let ((k ‹any›)) (eq? k k))"),
		p("reverse", "bool", "(let ((k ‹list B›)) (eq? k (reverse k)))"),
		p("rest apply lambda", "bool", "(let ((k ‹list B›)) (eq? k (apply (lambda r r) k)))"))
})

// literals gives the texts of the types that have no parts, but for integers and any.
var literals = map[string][]string{
	"small": {"0", "1", "2"}, "bool": {"#f", "#t"}, "void": {"(void)"}, "eof": {"eof"},
	"byte":   strings.Fields("0 10 48 65 66 67 68 97 98 99 127 128 255"),
	"code":   strings.Fields("0 9 32 34 65 92 97 127 128 160 173 255 955 2047 2048 8364 55294 57345 65535 65536 128512 1114111"),
	"char":   slices.Concat(leaves[aCharacter], []string{`#\a`, `#\b`, `#\"`, `#\\`}),
	"word":   {`"abc"`, `"abcd"`, `"hello"`, `"a\"b\\"`, `"\u03BB x\n"`, `"\U0001F600\u0000!"`, `"\a\b\t\v\f\r\e'"`, `"\u007F\u00A0\u00AD\uE000"`},
	"string": {`""`, `""`, `"a"`, `"ab"`, `"abc"`},
}

// outside gives integers that are just too large or too small for a type. Some are within it in their low 32 bits.
var outside = map[string][]string{"small": {"-1", "3", "3", "4"}, "byte": justOutside[aByte], "code": justOutside[aCodePoint]}

// library has the definitions that a program gets if it names them. Each is a name, and the rest of its text.
var library = [][2]string{
	{"same", "v) v)"}, {"both", "v w) (cons v w))"}, {"spare", "v . r) (cons v r))"}, {"throw", "v) (raise v))"},
	{"truthy?", "v) v)"}, {"linked?", "v) (cons? v))"}, {"one?", "v) (eq? v 1))"}, {"noisy?", "v) (begin (write-byte 63) v))"},
	{"wiping?", "v) (if (vector? v) (if (zero? (vector-length v)) #f (vector-set! v 0 (vector-ref v (sub1 (vector-length v))))) #t))"},
}

func definitionsFor(text string) (definitions []string) {
	for _, d := range library {
		if strings.Contains(text, d[0]) {
			definitions = append(definitions, "(define ("+d[0]+" "+d[1])
		}
	}
	return definitions
}
