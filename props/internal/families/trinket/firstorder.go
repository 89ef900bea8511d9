package trinket

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/tree"
)

// This file makes the functions of a dialect without closures. Each is a def, made
// where it is first called. Its body calls only defs that were finished before it.

// define adds a def to the program.
func (g *generator) define(name, params string, body *tree.Node) {
	g.defs = append(g.defs, tree.Form("group", "def "+name+"("+params+"): □\n", body))
}

// defName returns a name that no other def has. A variable may have it, unless the program is to be portable.
func (g *generator) defName() string {
	name := "fun" + strconv.Itoa(len(g.defNames))
	if !g.portable {
		name = g.name(g.defNames)
	}
	g.defNames = append(g.defNames, variable{name: name})
	return name
}

func (g *generator) callDef(s scope, wanted *shape, size int) *tree.Node {
	if known := g.callable.where(func(f variable) bool { return f.shape.result.fits(wanted) }); known != nil && g.OneIn(2) {
		f := family.Pick(g, known...)
		return call(tree.Form("name", f.name), g.exprs(s, size, f.shape.parts...)...)
	}
	f := variable{g.defName(), &shape{kind: functionKind, parts: g.shapes(family.Pick(g, 0, 1, 1, 2, 2, 3, 4, 7, 8), 1), result: wanted}}
	params, bound := g.patterns(f.shape.parts, nil)
	g.define(f.name, params, g.expr(bound, wanted, size/2))
	g.callable = append(g.callable, f)
	return call(tree.Form("name", f.name), g.exprs(s, size/2, f.shape.parts...)...)
}

// defLoop is loop with two defs.
func (g *generator) defLoop(s scope, wanted *shape, size int) *tree.Node {
	var state []string
	var shapes []*shape
	inner, shown := scope{{"n", integer}}, "let u = 0"
	for i := range family.Pick(g, 1, 2, 2, 3, 4, 8) {
		state, shapes = append(state, "a"+strconv.Itoa(i)), append(shapes, integer)
		inner, shown = inner.with(variable{state[i], integer}), shown+fmt.Sprintf(", u%d = print(a%[1]d)", i)
	}
	forth, back, params := g.defName(), g.defName(), strings.Join(state, ", ")
	again := fmt.Sprintf(family.Pick(g, "%s", "%s", "%s", "print(%s)", "(let v = %s, w = print(n) in v)"),
		back+"("+strings.Join(family.Shuffled(g, state), ", ")+", □, n - 1)")
	g.define(forth, "n, "+params, form("(if n < 1: ("+shown+" in □) else: "+again+")", g.expr(inner, wanted, size/2), g.expr(inner, integer, size/4)))
	g.define(back, params+", step, n", form(forth+"(n, "+params+" + step)"))
	return form(fmt.Sprintf("%s(%d, %s)", forth, g.Below(5), holes(len(state))), g.exprs(s, size/4, shapes...)...)
}
