package d

import (
	"slices"
	"strconv"

	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/tree"
)

// This file makes the forms that bind names, and the uses of those names.

func (g *generator) let(s scope, t *typ, size int) *tree.Node {
	name, bound, share := g.name(), g.anyType(2), g.share(size*2/3)
	return g.binding(name, bound, g.expression(s, bound, share), g.expression(s.bind(name, bound), t, size-share))
}

func (g *generator) function(param string, t *typ, body *tree.Node) *tree.Node {
	return form(family.Pick(g, "(Function ", "(Fun ")+param+g.annotation(t)+" -> □)", body)
}

func (g *generator) apply(s scope, t *typ, size int) *tree.Node {
	param := g.anyType(1)
	return form("(□ □)", g.parts(s, size, functionOf(param, t), param)...)
}

// applyLiteral calls a function where it is written. Only there is its caller
// known, so only there can a nested Return leave two calls and stay well typed.
func (g *generator) applyLiteral(s scope, t *typ, size int) *tree.Node {
	name, param, share := g.name(), g.anyType(1), g.share(size/2)
	inside := s.bind(name, param)
	inside.calls = append(slices.Clip(s.calls), t)
	return form("(□ □)", g.function(name, param, g.expression(inside, t, size-share-1)), g.expression(s, param, share))
}

// closure calls a function after the variable that it captured has been bound again.
func (g *generator) closure(s scope, t *typ, size int) *tree.Node {
	if !g.has[lets] || size < 6 {
		return nil
	}
	name, fun, share := g.name(), functionOf(intType, t), g.share(size/2)
	first := g.leaf(s, intType)
	s = s.bind(name, intType)
	captor := g.construct(s, fun, share)
	s = s.bind("g", fun)
	call := form("(□ □)", form("g"), g.expression(s, intType, size-share-5))
	return g.binding(name, intType, first, g.binding("g", fun, captor, g.binding(name, intType, g.integer(), call)))
}

// useVariable calls, reads or selects from a variable, as often as it takes to reach type t.
func (g *generator) useVariable(s scope, t *typ, size int) *tree.Node {
	usable := s.matching(func(v variable) bool { return wayTo(v.typ, t) >= 0 })
	if len(usable) == 0 {
		return nil
	}
	v := family.Pick(g, usable...)
	use, at := form(v.name), v.typ
	for first := true; first || !at.equal(t); first = false {
		way := wayTo(at, t)
		switch {
		case first && v.countsDown:
			use = form("(□ □)", use, g.count())
		case at.kind == functionKind:
			use, size = form("(□ □)", use, g.expression(s, at.parts[0], size-1)), size/2
		case at.kind == recordKind:
			use = selected(use, at.labels[way])
		default:
			use = form("(!□)", use)
		}
		at = at.parts[way]
	}
	if size > 4 && t.kind == intKind && v.typ.kind != functionKind {
		return form("(□ + □)", use, g.expression(s, t, size-2))
	}
	return use
}

// wayTo returns the part of from that can be taken out and is, or leads to, type to. With none it is -1.
func wayTo(from, to *typ) int {
	for i, part := range from.parts {
		reachable := from.kind != exceptionKind && (from.kind != functionKind || i == 1)
		if reachable && (part.equal(to) || wayTo(part, to) >= 0) {
			return i
		}
	}
	return -1
}

// count draws how often a loop turns or a function recurs.
func (g *generator) count() *tree.Node { return form(strconv.Itoa(g.Below(4))) }

func (g *generator) letRec(s scope, t *typ, size int) *tree.Node {
	name, param, share := g.name(), g.name(), g.share(size*2/3)
	if g.portable && param == name { // that is an open point
		param = "n"
	}
	result := t
	if g.OneIn(3) {
		result = g.anyType(1)
	}
	defined := variable{name: name, typ: functionOf(intType, result), countsDown: name != param}
	inside := s.bind(param, intType).without(name).inFunction(result)
	var body *tree.Node
	if defined.countsDown {
		body = g.countDown(inside, name, param, result, share)
	} else { // the function hides its parameter, and so has nothing to count down
		body = g.expression(inside, result, share)
	}
	s = s.with(defined)
	var rest *tree.Node
	switch {
	case t.equal(result) && g.OneIn(2):
		rest = form("(□ □)", form(name), g.count())
	case g.has[lets]:
		saved := g.name()
		rest = g.binding(saved, result, form("(□ □)", form(name), g.count()), g.expression(s.bind(saved, result), t, size-share-4))
	default:
		rest = g.expression(s, t, size-share)
	}
	return form("(Let Rec "+name+" "+param+g.annotation(intType)+" = □"+g.annotation(result)+" In □)", body, rest)
}

// countDown makes the body of a function that recurs, in tail position or not, until its parameter is 0.
func (g *generator) countDown(s scope, name, param string, result *typ, size int) *tree.Node {
	callee := form(name)
	if g.has[functions] && g.OneIn(4) { // through a closure that captures the function
		callee = g.function("n", intType, form("(□ □)", callee, form("n")))
	}
	step := form("(□ □)", callee, form("(□ - 1)", form(param)))
	base := g.expression(s, result, size/3)
	size -= size/3 + 4
	switch n := g.Below(4); {
	case n == 1 && g.has[lets]:
		step = g.binding("_", intType, g.expression(s, intType, size), step)
	case n == 2 && g.has[lets]:
		saved := g.name()
		step = g.binding(saved, result, step, g.expression(s.bind(saved, result), result, size))
	case result.kind == intKind:
		step = form("(□ - □)", g.expression(s, intType, size), step)
	}
	return form("(If □ Then □ Else □)", form("(□ = 0)", form(param)), base, step)
}
