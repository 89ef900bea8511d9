package letlang

import (
	"regexp"
	"strings"

	"github.com/unwind-lang/unwind/props/internal/family"
	m "github.com/unwind-lang/unwind/props/internal/mistake"
	s "github.com/unwind-lang/unwind/semantics"
)

// libraryMistakes are those in the standard functions.
func libraryMistakes() []family.Mistake {
	mistakes := []family.Mistake{
		m.Respelling("floor-truncates", "std::math::floor rounds towards 0; it should round down.",
			redefined("std::math::floor", "(x: number) -> any { cond { x < 0 => std::math::ceil(x), else => std::math::floor(x) } }")),
		m.New("length-counts-bytes", "std::string::length counts bytes; it should count code points.",
			m.EachOp(countingBytes, s.IntToFloat)),
		m.Respelling("range-includes-end", "std::list::range includes its second argument; it should stop before it.",
			redefined("std::list::range", "(from: int, to: int) -> any { std::list::range(from, to + 1) }")),
		m.Respelling("slice-takes-length", "std::string::slice takes its last argument as a length; it is the position at which to stop.",
			redefined("std::string::slice", "(s: string, from: int, to: int) -> any { std::string::slice(s, from, from + to) }")),
		m.Respelling("split-drops-empty", "std::string::split leaves out the empty pieces; it should keep them.",
			redefined("std::string::split", `(s: string, by: string) -> any { std::list::filter(std::string::split(s, by), mistaken_test) }
				func mistaken_test(s: any) -> any { s != "" }`)),
		m.Respelling("map-from-right", "std::list::map calls its function on the last element first; it should go from the left.",
			redefined("std::list::map", "(l: any, f: any) -> any { std::list::reverse(std::list::map(std::list::reverse(l), f)) }")),
		m.Respelling("fold-from-right", "std::list::fold starts with the last element; it should go from the left.",
			redefined("std::list::fold", "(l: any, v: any, f: any) -> any { std::list::fold(std::list::reverse(l), v, f) }")),
		m.Respelling("fold-swaps-arguments", "std::list::fold calls f(element, so_far); it should call f(so_far, element).",
			redefined("std::list::fold", "(l: list<any>, v: any, f: any) -> any { match l { [] => v, [x | rest] => mistaken(rest, f(x, v), f) } }")),
	}
	for i := range mistakes {
		mistakes[i].Feature = library
	}
	return mistakes
}

// operationBecomes gives an operation another result, once its checks have passed.
func operationBecomes(op s.Op, compute func(operands []s.Value) s.Value) m.Rewrite {
	return m.EachOp(func(e *s.Primitive) s.Term {
		return m.Named(e.Args, false, func(values []s.Term) s.Term {
			wrong := m.Computed(func(operands []s.Value, _ s.Heap) s.Value { return compute(operands) }, values...)
			return m.Seq(m.Applied(e, e.Prim, values...), wrong)
		})
	}, op)
}

// countingBytes changes a length that is made a number. Any other is one that the program does not see.
func countingBytes(e *s.Primitive) s.Term {
	length, ok := e.Args[0].(*s.Primitive)
	if !ok || length.Prim.Op != s.TextLength {
		return e
	}
	return m.Computed(func(v []s.Value, _ s.Heap) s.Value { return s.Float(len(v[0].(s.String))) }, length.Args...)
}

// redefined replaces a standard function with one called mistaken, of which definition is all but the name.
func redefined(path, definition string) func(string) string {
	moduleLine := regexp.MustCompile(`^module [^;]*;`)
	return func(source string) string {
		if !strings.Contains(source, path) {
			return source
		}
		start := len(moduleLine.FindString(source))
		return source[:start] + "func mistaken" + definition + "\n" + strings.ReplaceAll(source[start:], path, "mistaken")
	}
}
