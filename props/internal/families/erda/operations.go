package erda

import (
	"slices"
	"strconv"
	"strings"

	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/tree"
)

var hostOperations = []operation{
	{integer, "+", "ii"}, {integer, "+", "iii"}, {integer, "-", "ii"}, {integer, "-", "i"}, {integer, "*", "ii"},
	{integer, "quotient", "ii"}, {integer, "remainder", "ii"}, {integer, "modulo", "ii"}, {integer, "add1", "i"},
	{integer, "sub1", "i"}, {integer, "abs", "i"}, {integer, "min", "ii"}, {integer, "max", "iii"},
	{integer, "length", "l"}, {integer, "string-length", "s"}, {integer, "list-ref", "li"},
	{boolean, "=", "ii"}, {boolean, "<", "ii"}, {boolean, ">", "ii"}, {boolean, "<=", "iii"}, {boolean, ">=", "ii"},
	{boolean, "zero?", "i"}, {boolean, "positive?", "i"}, {boolean, "negative?", "i"}, {boolean, "even?", "i"}, {boolean, "odd?", "i"},
	{boolean, "not", "*"}, {boolean, "equal?", "ll"}, {boolean, "eqv?", "yy"}, {boolean, "string=?", "ss"}, {boolean, "string<?", "ss"},
	{boolean, "number?", "*"}, {boolean, "pair?", "*"}, {boolean, "list?", "*"}, {boolean, "null?", "l"}, {boolean, "symbol?", "*"},
	{text, "string-append", "ss"}, {text, "substring", "sii"}, {text, "symbol->string", "y"}, {text, "number->string", "i"},
	{symbol, "string->symbol", "s"},
	{list, "cons", "il"}, {list, "list", "iii"}, {list, "reverse", "l"}, {list, "append", "ll"},
	{anything, "cons", "**"}, {anything, "list", "**"}, {anything, "append", "l*"}, {anything, "member", "il"},
	{anything, "string->number", "s"}, {anything, "read-line", ""}, {anything, "void", "*"},
}

var dataOperations = []operation{{span, "span", "ii"}, {integer, "span-lo", "d"}, {integer, "span-hi", "d"}, {boolean, "span?", "*"}}

var libraryOperations = []operation{
	{boolean, "good-result?", "*"}, {boolean, "bad-result?", "*"}, {boolean, "result?", "*"}, {boolean, "result-has-value?", "*"},
	{boolean, "alert-name?", "*"}, {boolean, "alert-name=?", "yy"}, {symbol, "alert-name-of", "*"},
	{anything, "value-of-result", "*"}, {anything, "default-to-bad", "*"},
}

func (g *generator) apply(s scope, f operation, size int) *tree.Node {
	args := make([]*tree.Node, len(f.params))
	for i := range args {
		args[i] = g.expr(s, f.params[i], (size-1)/len(args))
	}
	return s.form("("+f.name+strings.Repeat(" □", len(args))+")", args...)
}

func giving(operations []operation, of valueType) []operation {
	return slices.DeleteFunc(slices.Clone(operations), func(f operation) bool { return of != anything && f.result != of })
}

func (g *generator) hostCall(s scope, of valueType, size int) *tree.Node {
	if own := giving(dataOperations, of); of == span || g.hasData && len(own) > 0 && g.OneIn(4) {
		return g.apply(s, family.Pick(g, own...), size)
	}
	if of == anything && g.hasData && g.OneIn(3) { // such a pair does not print as a quotation
		g.host("list", "cons")
		return g.apply(s, operation{name: family.Pick(g, "list", "cons"), params: family.Pick(g, "d*", "*d")}, size)
	}
	if of == text && g.OneIn(3) {
		g.host("format")
		pattern := family.Pick(g, `"~a"`, `"<~s>"`, `"~v~~"`, `"~V~n"`)
		return s.form("(format "+pattern+" □)", g.expr(s, anything, size-1))
	}
	candidates := giving(hostOperations, of)
	if more := giving(numberOperations, of); of == anyNumber || g.hasNumbers && len(more) > 0 && g.OneIn(5) {
		candidates = more
	}
	f := family.Pick(g, candidates...)
	g.host(f.name)
	return g.apply(s, f, size)
}

func (g *generator) functionCall(s scope, of valueType, size int) *tree.Node {
	candidates := giving(g.functions, of)
	if len(candidates) == 0 && g.variant != cxx {
		candidates = giving(libraryOperations, of)
	}
	if len(candidates) == 0 {
		return g.hostCall(s, of, size)
	}
	return g.apply(s, family.Pick(g, candidates...), size)
}

func (g *generator) libraryCall(s scope, of valueType, size int) *tree.Node {
	if candidates := giving(libraryOperations, of); len(candidates) > 0 {
		return g.apply(s, family.Pick(g, candidates...), size)
	}
	return g.failure(s, of, size)
}

// leaf is a variable or a constant.
func (g *generator) leaf(s scope, of valueType) *tree.Node {
	// Bare code can show a wrapped variable, but do nothing else with it.
	visible := slices.DeleteFunc(slices.Clone(s.variables), func(v variable) bool {
		return of != anything && (v.of != of || v.bare != s.bare)
	})
	if len(visible) > 0 && !g.OneIn(3) {
		return s.form(family.Pick(g, visible...).name)
	}
	if of == anything {
		of = g.someType()
	}
	return s.form(g.constant(s, of))
}

func (g *generator) constant(s scope, of valueType) string {
	switch of {
	case boolean:
		return family.Pick(g, "#t", "#f")
	case text:
		if !g.Portable && g.OneIn(5) {
			return family.Pick(g, `"λ→é"`, "\"a\u2003b\"")
		}
		return family.Pick(g, `"ab"`, `""`, `"two words"`, `"-12"`, `"q\"\\\n"`, `"#x"`, `"."`, `"abc"`)
	case symbol:
		return family.Pick(g, "'a", "'low", "'high", "'|b c|", "'|7|", "'#%k", "'1+")
	case list:
		if s.bare {
			return family.Pick(g, "'(1 2 3)", "'()", "'(0)")
		}
		g.host("list")
		return family.Pick(g, "(list 3 1 2)", "(list)", "(list 5)")
	case anyNumber:
		return family.Pick(g, "1/2", "2", "-7/3", "0.1", "2.5", "-0.0", "1e21", g.numeral("huge"), g.numeral("fraction"), g.numeral("float"))
	case span:
		return family.Pick(g, "(span 1 4)", "(span 0 0)", "(span 2 1)")
	}
	if g.OneIn(50) {
		return family.Pick(g, "4611686018427387903", "-4611686018427387904", "2147483648", "-2147483649")
	}
	return strconv.Itoa(family.Pick(g, 0, 1, 2, 3, -1, 1, 2, 5, 7, -4, 10))
}

// mistake is an expression that throws, or has the wrong type.
func (g *generator) mistake(s scope, size int) *tree.Node {
	wrong := family.Pick(g,
		operation{name: "car", params: "*"}, operation{name: "cadr", params: "l"}, operation{name: "add1", params: "ii"},
		operation{name: "length", params: "*"}, operation{name: "assoc", params: "il"}, operation{name: "format", params: "s*"},
		operation{name: "error", params: "y"}, operation{name: "error", params: "ys"}, operation{name: "raise-user-error", params: "s**"},
		operation{name: "append", params: "**"}, operation{name: "/", params: "ii"},
	)
	switch g.Below(5) {
	case 0:
		return g.expr(s, g.someType(), size)
	case 1:
		g.host("null")
		return s.form(family.Pick(g, "null", "(letrec ([early late] [late 0]) early)"))
	case 2:
		g.host(wrong.name)
		s.bare = true
		return tree.Form("mistake", "(anti-do () (if □ 0 1))", g.apply(s, wrong, size))
	}
	g.host(wrong.name)
	return g.apply(s, wrong, size)
}
