package trinket

import (
	"math/bits"
	"strconv"
	"strings"

	"pgregory.net/rapid"

	"github.com/unwind-lang/unwind/internal/props/family"
	"github.com/unwind-lang/unwind/internal/props/tree"
)

type generator struct {
	t      *rapid.T
	hasTry bool
	// portable keeps out printStack, for which a Garter compiler writes addresses.
	portable bool
	// faulty says that the program may be given errors; guards counts the trys around the present place.
	faulty bool
	guards int
	reads  int
}

var coin = rapid.Bool()

// below draws a number under n. It tosses coins, since rapid's ranges favour small numbers.
func (g *generator) below(n int) int {
	const evenness = 2
	tosses, x := bits.Len(uint(n-1)), 0
	if n&(n-1) != 0 {
		tosses += evenness
	}
	for range tosses {
		if x *= 2; coin.Draw(g.t, "bit") {
			x++
		}
	}
	return x * n >> tosses
}

func (g *generator) oneIn(n int) bool { return g.below(n) == n-1 }

func pick[T any](g *generator, choices ...T) T { return choices[g.below(len(choices))] }

func form(text string, parts ...*tree.Node) *tree.Node { return tree.Form(expression, text, parts...) }

// spelt returns a form's text, with print for printStack if the program is to be portable.
func (g *generator) spelt(text string) string {
	if g.portable {
		return strings.Replace(text, "printStack", "print", 1)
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

func draw(t *rapid.T, o family.Options) family.Program {
	g := &generator{t: t, hasTry: o.Features[tryFeature], portable: o.Portable}
	g.faulty = g.below(4) > 0
	var s scope
	var defs []*tree.Node
	for range g.below(min(3, o.Size/10+1)) {
		var group *tree.Node
		group, s = g.defGroup(s, o.Size/5)
		defs = append(defs, group)
	}
	// Printing a result before the last keeps more of the work in the outcome.
	size := o.Size - len(defs)*o.Size/5
	main := g.expr(s, g.shape(2), size-size/3)
	if size > 3 {
		main = form("(print(□); □)", g.expr(s, g.shape(1), size/3), main)
	}
	return family.Program{Tree: tree.Form("program", "□□", tree.List("", defs...), main), Input: g.input(), WellTyped: !g.faulty}
}

// expr returns an expression of the wanted shape, with about size nodes.
func (g *generator) expr(s scope, wanted *shape, size int) *tree.Node {
	if g.faulty && (g.guards > 0 && g.oneIn(8) || size > 1 && g.oneIn(32)) {
		return g.failure(s, size)
	}
	if size <= 1 {
		return g.leaf(s, wanted)
	}
	switch size--; g.below(20) {
	case 0, 1, 2, 3, 4:
		return g.construct(s, wanted, size)
	case 5:
		return form(g.spelt(pick(g, "print(□)", "print(□)", "print(□)", "printStack(□)", "(begin □ end)", "(let p = print in p)(□)")), g.expr(s, wanted, size))
	case 6:
		return form("(if □: □ else: □)", g.exprs(s, size, boolean, wanted, wanted)...)
	case 7:
		return form("(□; □)", g.effect(s, size/2), g.expr(s, wanted, size/2))
	case 8, 9, 10:
		return g.let(s, wanted, size)
	case 11, 12:
		return g.call(s, wanted, size)
	case 13:
		return g.access(s, wanted, size)
	case 14:
		return g.loop(s, wanted, size)
	case 15:
		return g.cycle(s, wanted, size)
	}
	if g.hasTry {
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
	if fitting := s.where(func(v variable) bool { return v.shape.fits(wanted) }); fitting != nil && g.below(4) > 0 {
		return form(pick(g, fitting...).name)
	}
	switch wanted.kind {
	case anyKind:
		// A bare built-in could land in a direct call of the wrong arity, which is refused.
		return form(pick(g, "0", "7", "-1", "true", "false", "nil", "()", "(1, 2)", "(0; print)", "(0; equal)", "(0; input)"))
	case boolKind:
		return form(pick(g, "false", "true"))
	case intKind:
		switch n := g.below(16); n {
		case 14:
			return form(pick(g, boundaries...))
		case 15:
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
		op := pick(g, integerOperations...)
		return form(op.text, g.exprs(s, size, op.operands...)...)
	case boolKind:
		if g.oneIn(8) { // twins are equal, and yet not the same
			twin := g.expr(s, g.shape(2), size/2)
			return form(pick(g, "equal(□, □)", "(□ == □)"), twin, twin)
		}
		op := pick(g, booleanOperations...)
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
	if tuples := s.where(func(v variable) bool { return v.shape.kind == tupleKind && len(v.shape.parts) > 0 }); tuples != nil && g.below(4) > 0 {
		t := pick(g, tuples...)
		i := g.below(len(t.shape.parts))
		return form("(□[□] := □)", form(t.name), form(strconv.Itoa(i)), g.expr(s, t.shape.parts[i], size))
	}
	return form("print(□)", g.expr(s, anything, size))
}

// access reads or assigns an element of the wanted shape.
func (g *generator) access(s scope, wanted *shape, size int) *tree.Node {
	parts := g.shapes(1+g.below(3), 1)
	i := g.below(len(parts))
	parts[i] = wanted
	holder := tupleOf(parts...)
	for _, v := range s {
		if v.shape.kind == tupleKind && i < len(v.shape.parts) && v.shape.parts[i].equal(wanted) {
			holder = v.shape
		}
	}
	index := form(pick(g, "□", "□", "print(□)"), form(strconv.Itoa(i)))
	if g.oneIn(2) {
		return form("(□[□] := □)", g.expr(s, holder, size/2), index, g.expr(s, wanted, size/2))
	}
	return form("□[□]", g.expr(s, holder, size), index)
}

// cycle ties tuples into rings, and compares and prints them.
func (g *generator) cycle(s scope, wanted *shape, size int) *tree.Node {
	link := tupleOf(integer, anything)
	knot := pick(g, "r[1] := r", "r[1] := q; q[1] := r", "r[1] := r; q[1] := (q[0], q)", "r[1] := (q, q); q[1] := r")
	look := pick(g, "", "print(r); ", "print(equal(r, q)); ")
	return form("(let r = (□, nil), q = (□, nil) in "+knot+"; "+look+"□)", form(pick(g, "1", "2")), form("1"),
		g.expr(s.with(variable{"r", link}, variable{"q", link}), wanted, size-3))
}

// input returns words for the reads in the program: integers, unless it may be faulty.
func (g *generator) input() []byte {
	var text []byte
	for range 2 * g.reads {
		word := pick(g, "0", "1", "2", "-3", "+4", "007", "4611686018427387903", "-4611686018427387904")
		if g.faulty && g.oneIn(4) {
			word = pick(g, "true", "false", "nil", "-", "1x", "4611686018427387904", "-9223372036854775808", "9223372036854775808",
				strings.Repeat("0", 30), strings.Repeat("0", 31), "")
		}
		text = append(text, pick(g, " ", "\n", "\t", " \r\n")+word...)
	}
	return text
}
