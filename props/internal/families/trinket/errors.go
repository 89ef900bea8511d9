package trinket

import (
	"slices"
	"strconv"
	"strings"

	"github.com/unwind-lang/unwind/lang/trinket"
	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/tree"
)

// strictOperations holds every form that evaluates its operands, as a place to put an error.
var strictOperations = slices.Concat(integerOperations, booleanOperations, []operation{
	{"(if □: 1 else: 2)", []*shape{boolean}},
	{"printStack(□)", []*shape{anything}},
	{"(□, □, □)", []*shape{anything, anything, anything}},
	{"□[□]", []*shape{tupleOf(integer), integer}},
	{"(□[□] := □)", []*shape{tupleOf(anything), integer, anything}},
	{"(let (x, y) = □ in y)", []*shape{tupleOf(integer, integer)}},
	{"□(□, □)", []*shape{{kind: functionKind, parts: twoIntegers, result: integer}, integer, integer}},
	// These positions are seldom reached in the forms above.
	{"(true && □)", []*shape{boolean}},
	{"(false || □)", []*shape{boolean}},
	{"(5, 6)[□]", oneInteger},
	{"((5, 6)[□] := 7)", oneInteger},
})

// failure returns an expression that most likely raises an error, and so can have any shape.
func (g *generator) failure(s scope, size int) *tree.Node {
	switch n := g.Below(10); {
	case n == 0:
		return g.overflow()
	case n < 3 && g.has(tuples):
		return g.badAccess(s, size)
	case n == 3 && g.has(closures):
		f := g.functionShape(integer, 0)
		count := family.Pick(g, len(f.parts)+1, (len(f.parts)+3)%4, 7)
		return call(family.Pick(g, g.expr(s, f, size/2), g.leaf(s, anything)), g.exprs(s, size/2, g.shapes(count, 0)...)...)
	}
	op := g.pickOperation(strictOperations)
	op.text = g.spelt(op.text)
	operands := g.exprs(s, size/2, op.operands...)
	i := g.Below(len(operands))
	if size > 0 && (op.operands[i] == anything || g.OneIn(3)) {
		operands[i] = g.failure(s, size/2)
		return form(op.text, operands...)
	}
	// Two wrong operands show which is checked first.
	for _, i := range []int{i, family.Pick(g, i, i, i, len(operands)-1)} {
		operands[i] = form(family.Pick(g, "□", "□", "print(□)"), g.misfit(op.operands[i]))
	}
	return form(op.text, operands...)
}

// buriedFailure puts a failure under some forms. With no try a run has one error at most, so that should pass through many.
func (g *generator) buriedFailure(s scope, depth int) *tree.Node {
	e := g.failure(s, 0)
	for range g.Below(depth + 1) {
		op := g.pickOperation(strictOperations)
		operands := g.exprs(s, 0, op.operands...)
		operands[g.Below(len(operands))] = e
		e = form(g.spelt(op.text), operands...)
	}
	return e
}

// misfit returns a value of another kind than s.
func (g *generator) misfit(s *shape) *tree.Node {
	samples := []variable{
		{"0", integer}, {"1", integer}, {"true", boolean}, {"false", boolean},
		{"nil", anything}, {"()", tupleOf()}, {"(3, 4)", tupleOf()}, {"(lambda: 5)", &shape{kind: functionKind}},
	}
	return form(family.Pick(g, scope(samples).where(func(v variable) bool { return v.shape.kind != s.kind && g.allows(v.name) })...).name)
}

// overflow returns arithmetic that lands just past the range, or just within it.
func (g *generator) overflow() *tree.Node {
	const most, least = "4611686018427387903", "-4611686018427387904"
	texts := strings.Split(family.Pick(g,
		"add1(□)|"+most, "sub1(□)|"+least, "(□ + □)|"+most+"|1", "(□ + □)|"+least+"|"+least, "(□ - □)|0|"+least, "(□ - □)|"+least+"|1",
		"(□ * □)|"+least+"|-1", "(□ * □)|2147483648|2147483648", "(□ * □)|2147483648|-2147483648", "(□ * □)|4294967296|4294967296",
	), "|")
	var operands []*tree.Node
	for _, text := range texts[1:] {
		operands = append(operands, form(text))
	}
	return form(texts[0], operands...)
}

// badAccess indexes, assigns or matches just outside a tuple, or within what is no tuple.
func (g *generator) badAccess(s scope, size int) *tree.Node {
	length := g.Below(4)
	holder := g.expr(s, tupleOf(g.shapes(length, 0)...), size/2)
	if g.OneIn(3) {
		holder = form(g.pick("nil", "nil", "8", "true", "(lambda: 9)"))
	}
	index := form(family.Pick(g, "-1", "-1", strconv.Itoa(length), strconv.Itoa(length), "nil", "true", "4294967296", "-4611686018427387904"))
	switch g.Below(3) {
	case 0:
		return form("□[□]", holder, index)
	case 1:
		return form("(□[□] := print(□))", holder, index, g.leaf(s, integer))
	}
	pattern := family.Pick(g, "(x)", "(x, _)", "(_, (x, y))", "((x), y, z)")
	return form(g.pick("(let "+pattern+" = □ in x)", "(lambda("+pattern+"): x)(□)"), holder)
}

func (g *generator) try(s scope, wanted *shape, size int) *tree.Node {
	if !g.OneIn(3) {
		return g.catch(s, wanted, size)
	}
	var guarded *tree.Node
	if g.OneIn(3) {
		guarded = g.catch(s, anything, size/2)
	} else {
		guarded = form("try { □ }", g.guarded(s, anything, size/2))
	}
	cleanup := form(family.Pick(g, "□", "print(□)"), g.expr(s, wanted, size/2))
	// The two share a node, since a try with no clause is no expression.
	e := form(guarded.Text+family.Pick(g, " finally { □ }", " finally { □; }"), append(slices.Clone(guarded.Parts), cleanup)...)
	if g.faulty && g.guards == 0 && g.Below(4) > 0 {
		return form("try { □ } catch { □ }", e, g.leaf(s, wanted))
	}
	return e
}

func (g *generator) guarded(s scope, wanted *shape, size int) *tree.Node {
	g.guards++
	defer func() { g.guards-- }()
	return g.expr(s, wanted, size)
}

// catch returns a bare catch, or a ladder of named ones, so that each kind of error often meets its own.
func (g *generator) catch(s scope, wanted *shape, size int) *tree.Node {
	e := g.guarded(s, wanted, size-size/3)
	if g.OneIn(3) {
		return form("try { □ } catch { □ }", e, g.expr(s, wanted, size/3))
	}
	rungs := 1 + g.Below(4)
	for range rungs {
		name := family.Pick(g, trinket.Exceptions()...)
		if name == "NilDereferenceException" {
			e = form("try { □ } catch ("+name+") { □ }", e, g.expr(s, wanted, size/3/rungs))
			continue
		}
		carried := g.name(nil)
		handler := g.expr(s.with(variable{carried, anything}), wanted, size/3/rungs)
		e = form("try { □ } catch ("+name+" "+carried+") { print("+carried+"); □ }", e, handler)
	}
	if g.faulty && g.guards == 0 && g.Below(4) > 0 {
		return form("try { □ } catch { □ }", e, g.leaf(s, wanted))
	}
	return e
}
