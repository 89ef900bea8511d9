package trinket

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/tree"
)

// name returns a name that is not among taken. There are few, so that they often hide one another.
func (g *generator) name(taken scope) string {
	name := family.Pick(g, "x", "y", "z", "f")
	for taken.has(name) {
		name += "1"
	}
	return name
}

// patterns returns a list of patterns for shapes, and bound with the variables that they add.
func (g *generator) patterns(shapes []*shape, bound scope) (string, scope) {
	texts := make([]string, len(shapes))
	for i, s := range shapes {
		switch {
		case s.kind == tupleKind && len(s.parts) > 0 && g.OneIn(2):
			texts[i], bound = g.patterns(s.parts, bound)
			texts[i] = "(" + texts[i] + ")"
		case g.OneIn(16) && g.has(tuples):
			texts[i] = "_"
		default:
			texts[i] = g.name(bound)
			bound = bound.with(variable{texts[i], s})
		}
	}
	return strings.Join(texts, ", "), bound
}

func (g *generator) let(s scope, wanted *shape, size int) *tree.Node {
	first := family.Pick(g, wanted, g.shape(2), tupleOf(wanted, g.shape(1)), g.functionShape(wanted, 1))
	if !g.hasValuesOf(first) {
		first = integer
	}
	value := g.expr(s, first, size/3)
	pattern, bound := g.patterns([]*shape{first}, nil)
	if s = s.with(bound...); g.OneIn(4) {
		second := g.shape(1)
		next, all := g.patterns([]*shape{second}, bound)
		return form("(let "+pattern+" = □, "+next+" = □ in □)", value, g.expr(s, second, size/3), g.expr(s.with(all...), wanted, size/3))
	}
	text, body := "(let "+pattern+" = □ in □)", g.expr(s, wanted, size-size/3)
	if bound.has(pattern) {
		return tree.Binding(expression, text, pattern, value, body)
	}
	return form(text, value, body)
}

func (g *generator) call(s scope, wanted *shape, size int) *tree.Node {
	if known := s.where(func(v variable) bool { return v.shape.kind == functionKind }); known != nil && g.Below(4) > 0 {
		f := family.Pick(g, known...)
		if f.shape.result.fits(wanted) {
			return call(form(f.name), g.exprs(s, size, f.shape.parts...)...)
		}
		return form("(print(□); □)", call(form(f.name), g.exprs(s, size/2, f.shape.parts...)...), g.expr(s, wanted, size/2))
	}
	f := g.functionShape(wanted, 1)
	return call(g.expr(s, f, size/2), g.exprs(s, size/2, f.parts...)...)
}

// defGroup returns a group of functions that do not call one another, and s with them in it.
func (g *generator) defGroup(s scope, size int) (*tree.Node, scope) {
	var group scope
	for range family.Pick(g, 1, 1, 2) {
		group = append(group, variable{g.name(group), g.functionShape(g.shape(1), 1)})
	}
	outer := s.where(func(v variable) bool { return !group.has(v.name) })
	var headers []string
	var bodies []*tree.Node
	for _, f := range group {
		params, bound := g.patterns(f.shape.parts, nil)
		headers = append(headers, "def "+f.name+"("+params+"): □\n")
		bodies = append(bodies, g.expr(outer.with(bound...), f.shape.result, size/len(group)))
	}
	return tree.Form("group", strings.Join(headers, "and "), bodies...), s.with(group...)
}

// loop returns two functions that count down by calling each other. They have
// different arities, at times more than fit in registers, and permute their arguments.
func (g *generator) loop(s scope, wanted *shape, size int) *tree.Node {
	var state []string
	inner := s.with(variable{"n", integer})
	for i := range family.Pick(g, 1, 2, 2, 3, 4, 8) {
		state = append(state, "a"+strconv.Itoa(i))
		inner = inner.with(variable{state[i], integer})
	}
	permuted := slices.Clone(state)
	for i := range permuted {
		j := g.Below(i + 1)
		permuted[i], permuted[j] = permuted[j], permuted[i]
	}
	// A call that is not in tail position leaves a frame for an error to unwind.
	contexts := []string{"%s", "%s", "%s", "print(%s)", "(let v = %s in print(n); v)"}
	if g.hasTry {
		contexts = append(contexts, "try { %s } catch (LowIndexException i) { print(i + n); ()[i - 1] }")
		if wanted == integer || wanted == anything {
			contexts = append(contexts, "try { %s } finally { print(n) }", "try { %s } finally { print(n) }")
		}
	}
	params := strings.Join(state, ", ")
	again := fmt.Sprintf(family.Pick(g, contexts...), "back("+strings.Join(permuted, ", ")+", □, n - 1)")
	text := fmt.Sprintf("(let rec go = (lambda(n, %[1]s): if n < 1: (print((%[1]s, n)); □) else: %[2]s), "+
		"back = (lambda(%[1]s, step, n): go(n, %[1]s + step)) in go(%[3]d, %[4]s))", params, again, g.Below(5), holes(len(state)))
	parts := []*tree.Node{g.expr(inner, wanted, size/2), g.expr(inner, integer, size/4)}
	return form(text, append(parts, g.exprs(s, size/4, slices.Repeat(oneInteger, len(state))...)...)...)
}
