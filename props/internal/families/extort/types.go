package extort

import (
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/props/internal/family"
)

// A type is some words in prefix order, such as "pair int box bool". These are the ones that need explaining:
//
//	small         0, 1 or 2
//	byte, code    an integer that write-byte takes, and one that integer->char takes
//	word, row A   a string, and a vector, of at least three elements
//	fn2 A B R     a function of two parameters, and so on
//	variadic A R  a function that takes one, two or three arguments
const (
	anyType  = "any"
	intType  = "int"
	variadic = "variadic"
)

// heads are the first words of types, the likelier ones several times, by the forms that they need.
var heads = []struct{ needs, words string }{
	{"", "int int int small"}, {"booleans", "bool bool any any"}, {characters, "char code"}, {streams, "byte void eof"},
	{"pairs", "pair pair box list list"}, {"vectors", "row row vector"}, {"strings", "word string"},
	{"lambda", "fn0 fn1 fn1 fn2 fn3"}, {"lambda rest", variadic}, {"lambda case-lambda", variadic},
}

func partsOf(head string) int {
	switch head {
	case "box", "list", "row", "vector":
		return 1
	case "pair", variadic:
		return 2
	}
	if digit, ok := strings.CutPrefix(head, "fn"); ok {
		return int(digit[0]-'0') + 1
	}
	return 0
}

// split returns the first word of a type, and the types that follow it.
func split(t string) (head string, parts []string) {
	all := strings.Fields(t)
	for start, end := 1, 1; start < len(all); start = end {
		for missing := 1; missing > 0; end++ {
			missing += partsOf(all[end]) - 1
		}
		parts = append(parts, strings.Join(all[start:end], " "))
	}
	return all[0], parts
}

func isFunction(t string) bool { return strings.HasPrefix(t, "fn") || strings.HasPrefix(t, variadic) }

// integers are the types of integer. Each is within the next.
var integers = []string{"small", "byte", "code", intType}

// within reports whether every value of one type has another.
func within(t, wider string) bool {
	rank := slices.Index(integers, t)
	return t == wider || wider == anyType || rank >= 0 && rank < slices.Index(integers, wider) ||
		t == "word" && wider == "string" || strings.HasPrefix(t, "row") && "vector"+t[len("row"):] == wider
}

// leadsTo reports whether a value of one type has a part, or gives a result, of another.
func leadsTo(t, want string) bool {
	if within(t, want) || want == intType {
		return true
	}
	head, parts := split(t)
	if isFunction(t) {
		parts = parts[len(parts)-1:]
	}
	return head == "word" && want == "char" || slices.ContainsFunc(parts, func(part string) bool { return leadsTo(part, want) })
}

// someType draws a type that nests no deeper than depth.
func (g *builder) someType(depth int) string {
	t := family.Pick(g, g.heads...)
	if depth == 0 && partsOf(t) > 0 {
		return intType
	}
	for range partsOf(t) {
		t += " " + g.someType(g.Below(depth))
	}
	return t
}
