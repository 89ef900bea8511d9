package eval

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/unwind-lang/unwind/semantics"
)

var self = rule("Self", "the result is the pid of the caller").Gives("self() ⇓ pid")

// standardBody is the body of a standard function. The user has no source of it
// to look at, so what goes wrong inside is blamed on the place that named it.
//
// But for self, the functions of std::proc and std::io perform their effects.
func (p *process) standardBody(f *function, args []value) (value, *abrupt) {
	switch path := f.module.Source.Name; {
	case path == "std::math":
		return mathFunction(f.Name, args), nil
	case path == "std::string":
		return p.stringFunction(f.Name, args), nil
	case path == "std::list":
		return p.listFunction(f.Name, args, f.named.Span)
	case f.Name == "self":
		p.By(self)
		return p, nil
	}
	return p.perform(f.module.declared["__"+f.Name], args, f.named.Span)
}

// mathFunction gives what IEEE 754 does. For min and max, -0 is less than 0, and a NaN gives NaN.
func mathFunction(name string, args []value) float64 {
	switch x := args[0].(float64); name {
	case "sqrt":
		return math.Sqrt(x)
	case "floor":
		return math.Floor(x)
	case "ceil":
		return math.Ceil(x)
	case "abs":
		return math.Abs(x)
	case "min":
		return min(x, args[1].(float64))
	default:
		return max(x, args[1].(float64))
	}
}

func (p *process) listFunction(name string, args []value, at semantics.Span) (value, *abrupt) {
	if name == "range" {
		return p.countUp(args[0].(float64), args[1].(float64)), nil
	}
	switch elements := p.elementsOf(args[0]); name {
	case "length":
		return float64(len(elements)), nil
	case "reverse":
		slices.Reverse(elements)
		return listOf(p.world, elements), nil
	case "append":
		return before(p.world, elements, args[1].(*list)), nil
	case "map":
		return p.mapList(elements, args[1], at)
	case "filter":
		return p.filterList(elements, args[1], at)
	default:
		return p.foldList(elements, args[1], args[2], at)
	}
}

var rangeRule = rule("Range", "the second bound is left out").Gives("range(m, n) ⇓ [m, m + 1, …]")

func (w *world) countUp(from, to float64) *list {
	w.By(rangeRule)
	var numbers []float64
	for i := 0.0; i < to-from; i++ {
		w.Allocate(1)
		numbers = append(numbers, from+i)
	}
	return listOf(w, numbers)
}

var mapRule = rule("Map", "f(vi) ⇓ wi").Gives("map([v1, …, vn], f) ⇓ [w1, …, wn]")

func (p *process) mapList(elements []value, f value, at semantics.Span) (_ value, err *abrupt) {
	p.By(mapRule)
	for i, element := range elements {
		if elements[i], err = p.apply(f, []value{element}, at); err != nil {
			return nil, err
		}
	}
	return listOf(p.world, elements), nil
}

var filter = rule("Filter", "f(vi) ⇓ wi", "the result has the elements for which the function gives true").Gives("filter([v1, …, vn], f) ⇓ l")

func (p *process) filterList(elements []value, f value, at semantics.Span) (value, *abrupt) {
	p.By(filter)
	var kept []value
	for _, element := range elements {
		switch keep, err := p.apply(f, []value{element}, at); {
		case err != nil:
			return nil, err
		case keep == true:
			kept = append(kept, element)
		}
	}
	return listOf(p.world, kept), nil
}

var fold = rule("Fold", "f(w0, v1) ⇓ w1", "f(w1, v2) ⇓ w2", "and so on, to the last element").Gives("fold([v1, …, vn], w0, f) ⇓ wn")

func (p *process) foldList(elements []value, soFar, f value, at semantics.Span) (_ value, err *abrupt) {
	p.By(fold)
	for i := 0; i < len(elements) && err == nil; i++ {
		soFar, err = p.apply(f, []value{soFar, elements[i]}, at)
	}
	return soFar, err
}

// stringFunction works by code points. A position outside the string counts as its nearer end.
func (w *world) stringFunction(name string, args []value) value {
	if name == "join" {
		return w.joinAll(w.elementsOf(args[0]), args[1].(string))
	}
	s := args[0].(string)
	switch w.Spend(len(s)); {
	case name == "length":
		return float64(len(characters(s)))
	case name == "slice":
		all := characters(s)
		to := min(max(args[2].(float64), 0), float64(len(all)))
		from := min(max(args[1].(float64), 0), to)
		return string(w.Append(nil, all[int(from):int(to)]...))
	case name == "trim":
		return strings.TrimSpace(s)
	case name == "to_number":
		return toNumber(s)
	case name == "chars" || args[1] == "":
		return listOf(w, characters(s))
	}
	return listOf(w, strings.Split(s, args[1].(string)))
}

func (w *world) joinAll(pieces []value, separator string) string {
	var text []byte
	for i, piece := range pieces {
		if i > 0 {
			text = w.Append(text, separator)
		}
		text = w.Append(text, piece.(string))
	}
	return string(text)
}

// characters cuts s before each byte that can start a code point, which works on input that is not UTF-8 too.
func characters(s string) (all []string) {
	for start, end := 0, 1; start < len(s); end++ {
		if end == len(s) || utf8.RuneStart(s[end]) {
			all, start = append(all, s[start:end]), end
		}
	}
	return all
}

var decimal = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?$`) })

// toNumber gives (@ok, n) if all of s is a decimal number, or else an error.
func toNumber(s string) value {
	if !decimal().MatchString(s) {
		return tuple{errorAtom, atom("@not_a_number")}
	}
	x, _ := strconv.ParseFloat(s, 64) // one that is too large is infinite
	return tuple{okAtom, x}
}
