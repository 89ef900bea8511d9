package trinket

import (
	"slices"
	"strconv"
	"strings"

	"github.com/unwind-lang/unwind/props/internal/deep"
	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/tree"
)

type generator struct {
	*family.Dice
	rung
	hasTry bool
	// portable keeps out printStack, for which a Garter compiler writes addresses, and
	// most of what the oracle would pass over as an open point. Probes ask about those.
	portable bool
	// faulty says that the program may be given errors; guards counts the trys around the present place.
	faulty bool
	guards int
	reads  int
	// Where there are no closures, defs gathers the program's, whose names are in defNames. Those in callable have no loop.
	defs               []*tree.Node
	defNames, callable scope
}

func form(text string, parts ...*tree.Node) *tree.Node { return tree.Form(expression, text, parts...) }

// pick draws one of those templates that are in the dialect.
func (g *generator) pick(templates ...string) string {
	return family.Pick(g, g.allowed(templates...)...)
}

func (g *generator) pickOperation(operations []operation) operation {
	return family.Pick(g, slices.DeleteFunc(slices.Clone(operations), func(op operation) bool { return !g.allows(op.text) })...)
}

// sequence returns an expression that runs first, and gives second.
func (g *generator) sequence(text string, first, second *tree.Node) *tree.Node {
	if !g.has(tuples) {
		return form("(let u = "+text+" in □)", first, second)
	}
	return form("("+text+"; □)", first, second)
}

// spelt returns a form's text, without printStack or a built-in as a value if the program is to be portable.
func (g *generator) spelt(text string) string {
	if g.portable {
		return strings.NewReplacer("printStack", "print", "(let p = print in p)", "print", "(0; print)", "(0; 1)", "(0; equal)", "(0; nil)", "(0; input)", "(0,)").Replace(text)
	}
	return text
}

// holes returns n holes with commas between them.
func holes(n int) string { return strings.TrimSuffix(strings.Repeat(tree.Hole+", ", n), ", ") }

func tuple(parts ...*tree.Node) *tree.Node {
	if len(parts) == 1 {
		return form("(□,)", parts...)
	}
	return form("("+holes(len(parts))+")", parts...)
}

func call(function *tree.Node, args ...*tree.Node) *tree.Node {
	return form("□("+holes(len(args))+")", append([]*tree.Node{function}, args...)...)
}

func (r rung) draw(dice *family.Dice, o family.Options) family.Program {
	if deep.Wanted(dice, o, 5) {
		return family.Program{Tree: r.drawDeep(dice, o), WellTyped: true}
	}
	g := &generator{Dice: dice, rung: r, hasTry: o.Features[tryFeature], portable: o.Portable}
	if !r.has(booleans) {
		return family.Program{Tree: g.number(nil, o.Size), WellTyped: true}
	}
	g.faulty = g.Below(4) > 0
	var s scope
	var defs []*tree.Node
	if r.has(closures) {
		for range g.Below(min(3, o.Size/10+1)) {
			var group *tree.Node
			group, s = g.defGroup(s, o.Size/5)
			defs = append(defs, group)
		}
	}
	// Printing a result before the last keeps more of the work in the outcome.
	size := o.Size - len(defs)*o.Size/5
	main := g.expr(s, g.shape(2), size-size/3)
	if g.faulty && !r.has(tryFeature) && g.OneIn(3) {
		main = g.buriedFailure(s, size/5)
	}
	if size > 3 {
		main = g.sequence("print(□)", g.expr(s, g.shape(1), size/3), main)
	}
	defs = append(defs, family.Shuffled(g, g.defs)...)
	return family.Program{Tree: tree.Form("program", "□□", tree.List("", defs...), main), Input: g.input(), WellTyped: !g.faulty}
}

// expr returns an expression of the wanted shape, with about size nodes.
func (g *generator) expr(s scope, wanted *shape, size int) *tree.Node {
	if g.faulty && (g.guards > 0 && g.OneIn(8) || size > 1 && g.OneIn(32)) {
		return g.failure(s, size)
	}
	if size <= 1 {
		return g.leaf(s, wanted)
	}
	size--
	switch n := g.Below(20); {
	case n < 5:
		return g.construct(s, wanted, size)
	case n == 5:
		return form(g.spelt(g.pick("print(□)", "print(□)", "print(□)", "printStack(□)", "(begin □ end)", "(let p = print in p)(□)")), g.expr(s, wanted, size))
	case n == 6:
		return form("(if □: □ else: □)", g.exprs(s, size, boolean, wanted, wanted)...)
	case n == 7:
		return g.sequence("□", g.effect(s, size/2), g.expr(s, wanted, size/2))
	case n < 11:
		return g.let(s, wanted, size)
	case n < 13 && g.has(closures):
		return g.call(s, wanted, size)
	case n < 13 && g.has(functions):
		return g.callDef(s, wanted, size)
	case n == 13 && g.has(tuples):
		return g.access(s, wanted, size)
	case n == 14 && g.has(closures):
		return g.loop(s, wanted, size)
	case n == 14 && g.has(functions):
		return g.defLoop(s, wanted, size)
	case n == 15 && g.has(tuples):
		return g.cycle(s, wanted, size)
	case g.hasTry:
		return g.try(s, wanted, size)
	}
	return g.construct(s, wanted, size)
}

// exprs shares size among expressions of the given shapes.
func (g *generator) exprs(s scope, size int, shapes ...*shape) []*tree.Node {
	nodes := make([]*tree.Node, len(shapes))
	for i, wanted := range shapes {
		nodes[i] = g.expr(s, wanted, (size+i)/len(shapes))
	}
	return nodes
}

var boundaries = strings.Fields(`4611686018427387903 -4611686018427387904 4611686018427387902 -4611686018427387903
	2147483647 2147483648 -2147483648 -2147483649 4294967296 1073741824 2305843009213693952 -2305843009213693952 3037000500`)

func (g *generator) leaf(s scope, wanted *shape) *tree.Node {
	if fitting := s.where(func(v variable) bool { return v.shape.fits(wanted) }); fitting != nil && g.Below(4) > 0 {
		return form(family.Pick(g, fitting...).name)
	}
	switch wanted.kind {
	case anyKind:
		// A bare built-in could land in a direct call of the wrong arity, which is refused.
		return form(g.spelt(g.pick("0", "7", "-1", "true", "false", "nil", "()", "(1, 2)", "(0; print)", "(0; equal)", "(0; input)")))
	case boolKind:
		return form(family.Pick(g, "false", "true"))
	case intKind:
		switch n := g.Below(16); {
		case n == 14:
			return form(family.Pick(g, boundaries...))
		case n == 15 && g.has(tuples):
			g.reads++
			return form("input()")
		default:
			return form(strconv.Itoa((n+3)%14 - 3))
		}
	}
	return g.construct(s, wanted, 0)
}

// An operation is a form that takes and gives scalars.
type operation struct {
	text     string
	operands []*shape
}

var (
	oneInteger, twoIntegers = []*shape{integer}, []*shape{integer, integer}

	integerOperations = []operation{
		{"(□ + □)", twoIntegers}, {"(□ - □)", twoIntegers}, {"(□ * □)", twoIntegers},
		{"add1(□)", oneInteger}, {"sub1(□)", oneInteger}, {"(□ - □ * □)", []*shape{integer, integer, integer}},
	}
	booleanOperations = []operation{
		{"(□ < □)", twoIntegers}, {"(□ <= □)", twoIntegers}, {"(□ > □)", twoIntegers}, {"(□ >= □)", twoIntegers},
		{"(□ == □)", twoIntegers}, {"(□ == □)", []*shape{anything, anything}}, {"equal(□, □)", []*shape{anything, anything}},
		{"(□ && □)", []*shape{boolean, boolean}}, {"(□ || □)", []*shape{boolean, boolean}}, {"!(□)", []*shape{boolean}},
		{"isnum(□)", []*shape{anything}}, {"isbool(□)", []*shape{anything}}, {"istuple(□)", []*shape{anything}},
	}
)

// construct returns a form that makes a new value of the wanted shape.
func (g *generator) construct(s scope, wanted *shape, size int) *tree.Node {
	switch wanted.kind {
	case intKind:
		op := g.pickOperation(integerOperations)
		return form(op.text, g.exprs(s, size, op.operands...)...)
	case boolKind:
		if g.OneIn(8) { // twins are equal, and yet not the same
			twin := g.expr(s, g.shape(2), size/2)
			return form(g.pick("equal(□, □)", "(□ == □)"), twin, twin)
		}
		op := g.pickOperation(booleanOperations)
		return form(op.text, g.exprs(s, size, op.operands...)...)
	case tupleKind:
		return tuple(g.exprs(s, size, wanted.parts...)...)
	case functionKind:
		params, bound := g.patterns(wanted.parts, nil)
		if params != "" {
			params = "(" + params + ")"
		}
		return form("(lambda"+params+": □)", g.expr(s.with(bound...), wanted.result, size))
	}
	return g.expr(s, g.shape(2), size)
}

// effect returns an expression that is worth running for what it prints or stores.
func (g *generator) effect(s scope, size int) *tree.Node {
	if holders := s.where(func(v variable) bool { return v.shape.kind == tupleKind && len(v.shape.parts) > 0 }); holders != nil && g.Below(4) > 0 {
		t := family.Pick(g, holders...)
		i := g.Below(len(t.shape.parts))
		return form("(□[□] := □)", form(t.name), form(strconv.Itoa(i)), g.expr(s, t.shape.parts[i], size))
	}
	return form("print(□)", g.expr(s, anything, size))
}

// access reads or assigns an element of the wanted shape.
func (g *generator) access(s scope, wanted *shape, size int) *tree.Node {
	parts := g.shapes(1+g.Below(3), 1)
	i := g.Below(len(parts))
	parts[i] = wanted
	holder := tupleOf(parts...)
	for _, v := range s {
		if v.shape.kind == tupleKind && i < len(v.shape.parts) && v.shape.parts[i].equal(wanted) {
			holder = v.shape
		}
	}
	index := form(family.Pick(g, "□", "□", "print(□)"), form(strconv.Itoa(i)))
	if g.OneIn(2) {
		return form("(□[□] := □)", g.expr(s, holder, size/2), index, g.expr(s, wanted, size/2))
	}
	return form("□[□]", g.expr(s, holder, size), index)
}

// cycle ties tuples into rings, and compares and prints them.
func (g *generator) cycle(s scope, wanted *shape, size int) *tree.Node {
	link := tupleOf(integer, anything)
	knot := family.Pick(g, "r[1] := r", "r[1] := q; q[1] := r", "r[1] := r; q[1] := (q[0], q)", "r[1] := (q, q); q[1] := r")
	look := family.Pick(g, "", "print(r); ", "print(equal(r, q)); ")
	if g.portable {
		look = family.Pick(g, "", "print(r[1] == r); ", "print(q[1] == r); ")
	}
	return form("(let r = (□, nil), q = (□, nil) in "+knot+"; "+look+"□)", form(family.Pick(g, "1", "2")), form("1"),
		g.expr(s.with(variable{"r", link}, variable{"q", link}), wanted, size-3))
}

// input returns words for the reads in the program: integers, unless it may be faulty.
func (g *generator) input() []byte {
	var text []byte
	for range 2 * g.reads {
		if g.portable {
			text = append(text, family.Pick(g, "0", "1", "2", "-3", "4611686018427387903", "-4611686018427387904")+"\n"...)
			continue
		}
		word := family.Pick(g, "0", "1", "2", "-3", "+4", "007", "4611686018427387903", "-4611686018427387904")
		if g.faulty && g.OneIn(4) {
			word = family.Pick(g, "true", "false", "nil", "-", "1x", "4611686018427387904", "-9223372036854775808", "9223372036854775808",
				strings.Repeat("0", 30), strings.Repeat("0", 31), "")
		}
		text = append(text, family.Pick(g, " ", "\n", "\t", " \r\n")+word...)
	}
	return text
}
