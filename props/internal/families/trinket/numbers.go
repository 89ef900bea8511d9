package trinket

import (
	"slices"
	"strconv"
	"strings"

	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/tree"
)

// wideIntegers need all 64 bits, which only a dialect without booleans has.
var wideIntegers = []string{"4611686018427387904", "-4611686018427387905", "9223372036854775807", "-9223372036854775808"}

// number returns an expression of about size nodes, in a dialect that has only integers.
func (g *generator) number(s scope, size int) *tree.Node {
	if size <= 1 {
		return g.numberLeaf(s)
	}
	if g.OneIn(3) {
		return g.numberLet(s, size-1)
	}
	text := g.pick("(add1 □)", "(sub1 □)", "add1(□)", "sub1(□)", "(□ + □)", "(□ - □)", "(□ * □)", "(□ - □ * □)", "(□ - □ + □)", "(if □: □ else: □)", "(if □: □ else: □)")
	parts := make([]*tree.Node, strings.Count(text, tree.Hole))
	for i := range parts {
		parts[i] = g.number(s, (size-1+i)/len(parts))
	}
	if strings.HasPrefix(text, "(if") && g.OneIn(2) { // chance alone seldom gives 0
		parts[0] = family.Pick(g, form("0"), form("(□ - □)", parts[0], parts[0]))
	}
	return form(text, parts...)
}

func (g *generator) numberLeaf(s scope) *tree.Node {
	switch {
	case len(s) > 0 && g.Below(4) > 0:
		return form(family.Pick(g, s...).name)
	case g.OneIn(400): // arithmetic on these soon reaches a limit
		return form(family.Pick(g, slices.Concat(boundaries, wideIntegers)...))
	case g.OneIn(50):
		return form(family.Pick(g, "2147483647", "2147483648", "-2147483648", "-2147483649", "4294967296"))
	}
	return form(strconv.Itoa((g.Below(14)+3)%14 - 3))
}

func (g *generator) numberLet(s scope, size int) *tree.Node {
	count := min(size, family.Pick(g, 1, 1, 2, 3, 6))
	var bound scope
	var bindings []string
	var parts []*tree.Node
	for range count {
		v := variable{g.name(bound), integer}
		parts = append(parts, g.number(s, size/2/count))
		s, bound = s.with(v), bound.with(v)
		if g.has(infix) {
			bindings = append(bindings, v.name+" = □")
		} else {
			bindings = append(bindings, "("+v.name+" □)")
		}
	}
	text, body := "(let ("+strings.Join(bindings, " ")+") □)", g.number(s, size-size/2)
	if g.has(infix) {
		text = "(let " + strings.Join(bindings, ", ") + " in □)"
	}
	if count == 1 {
		return tree.Binding(expression, text, bound[0].name, parts[0], body)
	}
	return form(text, append(parts, body)...)
}
