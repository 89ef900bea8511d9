package d

import (
	"slices"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/props/internal/deep"
	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/tree"
)

// A generator makes one program.
type generator struct {
	*family.Dice
	has          map[string]bool
	dialect      dialect
	portable     bool
	nestedReturn bool
	// annotates says that types are written, and that there is no Let.
	annotates bool
	// exceptions gives each exception name one type of payload throughout the program.
	exceptions []*typ
	// errorOdds is how rare a type error is, by nodes; 0 is never.
	errorOdds int
	illTyped  bool
	// escapeOdds is how rare a Raise or a Return is in place of a leaf.
	escapeOdds int
}

func (d dialect) draw(dice *family.Dice, o family.Options) family.Program {
	g := &generator{Dice: dice, has: o.Features, portable: o.Portable, dialect: d}
	g.nestedReturn = g.has[returns] && !o.Portable && g.OneIn(3)
	if deep.Wanted(dice, o, 16) {
		if features := d.deepFeatures(o.Features); features != nil {
			root := deepGrammar().Draw(dice, o.Size, features)
			return family.Program{Tree: root, Options: lang.Options{NestedReturn: g.nestedReturn}, WellTyped: !features[raisedErrors] || !features[typeErrors]}
		}
	}
	g.escapeOdds = family.Pick(g, 60, 20, 7)
	if g.has[typeErrors] && g.OneIn(6) {
		g.errorOdds = max(o.Size/3, 2)
	}
	for _, name := range []string{"#A", "#B", "#C"} {
		payload := intType
		if name == "#C" {
			payload = g.anyType(1)
		}
		g.exceptions = append(g.exceptions, &typ{kind: exceptionKind, labels: []string{name}, parts: []*typ{payload}})
	}
	root := g.program(o.Size * 3 / 5) // leaves of compound types and loop counters add the rest
	return family.Program{Tree: root, Options: lang.Options{NestedReturn: g.nestedReturn}, WellTyped: !g.illTyped}
}

// program often puts its body between making a cell and reading it, so that the order of effects shows in the result.
func (g *generator) program(size int) *tree.Node {
	var top scope
	if g.OneIn(3) { // a Return may end the whole program
		top.calls = make([]*typ, 3)
	}
	result := g.anyType(2)
	if g.portable && result.kind == functionKind && g.dialect.Types == nil { // an oracle cannot compare functions
		result = intType
	}
	if !g.has[state] || !g.has[lets] || size < 10 || g.OneIn(4) {
		return g.guarded(top, result, size)
	}
	top = top.bind("r", cellOf(intType))
	report := form("(!□)", form("r"))
	if g.has[records] {
		report = form("{value = □; r = □}", form("v"), report)
	}
	return g.binding("r", cellOf(intType), form("(Ref □)", g.integer()), g.binding("v", result, g.guarded(top, result, size-6), report))
}

// guarded often stops what its expression raises or returns, so that the program goes on.
func (g *generator) guarded(s scope, t *typ, size int) *tree.Node {
	if g.has[returns] && g.has[functions] && size > 3 && g.OneIn(3) {
		return g.applyLiteral(s, t, size-1)
	}
	if g.has[exceptions] && size > 3 && g.OneIn(2) {
		return g.try(s, t, size-1)
	}
	return g.expression(s, t, size)
}

// A production makes an expression of a type whose parts have about size nodes, or gives nil if it cannot.
type production struct {
	weight  int
	feature string
	make    func(g *generator, s scope, t *typ, size int) *tree.Node
}

// productions holds each production as often as its weight says.
var productions []production

// The productions refer to the table, so it cannot be a plain initialiser.
func init() {
	for _, p := range []production{
		{12, "", (*generator).construct},
		{3, "", (*generator).conditional},
		{5, lets, (*generator).let},
		{3, functions, (*generator).apply},
		{3, functions, (*generator).applyLiteral},
		{5, "", (*generator).useVariable},
		{1, functions, (*generator).closure},
		{2, recursion, (*generator).letRec},
		{2, records, (*generator).selection},
		{4, joins, (*generator).join},
		{1, state, (*generator).dereference},
		{3, state, (*generator).assign},
		{1, state, (*generator).alias},
		{3, sequences, (*generator).sequence},
		{3, loops, (*generator).loop},
		{3, exceptions, (*generator).try},
		{1, "", (*generator).escape},
		{2, "", (*generator).interruptedTest},
	} {
		productions = append(productions, slices.Repeat([]production{p}, p.weight)...)
	}
}

func (g *generator) expression(s scope, t *typ, size int) *tree.Node {
	if g.errorOdds > 0 && g.OneIn(g.errorOdds) {
		if g.dialect.Types != nil {
			return g.nearMiss(s, t, size)
		}
		g.illTyped, t = true, g.anyType(1)
	}
	if size <= 1 {
		return g.leaf(s, t)
	}
	const attempts = 8
	for range attempts {
		if p := family.Pick(g, productions...); p.feature == "" || g.has[p.feature] {
			if n := p.make(g, s, t, size-1); n != nil {
				return n
			}
		}
	}
	return g.construct(s, t, size-1)
}

// parts makes an expression of each type, and shares size among them.
func (g *generator) parts(s scope, size int, types ...*typ) []*tree.Node {
	nodes := make([]*tree.Node, len(types))
	for i, t := range types {
		share := size
		if left := len(types) - i; left > 1 {
			share = g.share(2 * size / left)
		}
		nodes[i], size = g.expression(s, t, share), size-share
	}
	return nodes
}

// share draws the size of one part of a form, leaving something for the rest.
func (g *generator) share(size int) int { return 1 + g.Below(max(size-1, 1)) }

func form(text string, parts ...*tree.Node) *tree.Node { return tree.Form(expression, text, parts...) }

func binding(name string, value, body *tree.Node) *tree.Node {
	return tree.Binding(expression, "(Let "+name+" = □ In □)", name, value, body)
}

// binding binds a value of type t.
func (g *generator) binding(name string, t *typ, value, body *tree.Node) *tree.Node {
	if g.annotates {
		return form("(□ □)", g.function(name, t, body), value)
	}
	return binding(name, value, body)
}

func (g *generator) name() string { return family.Pick(g, "x", "y", "f", "z") }
