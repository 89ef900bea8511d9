package d

import (
	"maps"
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/tree"
)

// This file has what the generator does only in a dialect with types: it writes them, and for the oracle it misses them narrowly.

func (d dialect) drawTyped(dice *family.Dice, o family.Options) (p family.Program) {
	g := &generator{Dice: dice, has: maps.Clone(o.Features), portable: o.Portable, dialect: d, annotates: d.has(annotations)}
	if g.annotates { // where a function applied on the spot stands in for Let
		g.has[lets] = g.has[functions]
	}
	if g.has[kitTry] {
		p.Options.Typing = kitTry
	}
	if o.IllTyped && !g.annotates && g.has[functions] && g.OneIn(2) {
		p.Tree = g.combinator(nil, 3+g.Below(max(o.Size/2, 1)))
		return p
	}
	if o.IllTyped && g.has[typeErrors] && g.OneIn(2) {
		g.errorOdds = max(o.Size/3, 2)
	}
	g.escapeOdds = family.Pick(g, 60, 20, 7)
	for _, name := range []string{"#A", "#A", "#B"} { // one name with two types is two exceptions
		g.exceptions = append(g.exceptions, &typ{kind: exceptionKind, labels: []string{name}, parts: []*typ{g.anyType(len(g.exceptions) % 2)}})
	}
	if size := o.Size * 3 / 5; g.OneIn(2) {
		p.Tree = g.program(size)
	} else { // with nothing around it, so that its own type is the answer
		p.Tree = g.guarded(scope{}, g.anyType(3), size)
	}
	p.WellTyped = !g.illTyped
	return p
}

// annotation returns what follows a parameter of some type.
func (g *generator) annotation(t *typ) string {
	if !g.annotates {
		return ""
	}
	return " : " + g.written(t)
}

func (g *generator) tag(exception *typ) string {
	if !g.annotates {
		return exception.labels[0]
	}
	return exception.labels[0] + "@" + g.written(exception.parts[0])
}

// written returns a type with its fields in any order.
func (g *generator) written(t *typ) string {
	switch t.kind {
	case boolKind:
		return "Bool"
	case functionKind:
		return "(" + g.written(t.parts[0]) + " -> " + g.written(t.parts[1]) + ")"
	case cellKind:
		return g.written(t.parts[0]) + " Ref"
	case recordKind:
		var fields []string
		for i, label := range t.labels {
			fields = append(fields, label+" : "+g.written(t.parts[i]))
		}
		return "{" + strings.Join(family.Shuffled(g, fields), "; ") + "}"
	}
	return "Int"
}

// nearMiss makes an expression whose type differs from t in one place, or a name that may be out of scope.
func (g *generator) nearMiss(s scope, t *typ, size int) *tree.Node {
	if g.illTyped, g.errorOdds = true, 0; g.OneIn(6) {
		return form(g.name())
	}
	return g.expression(s, g.nearType(t), size)
}

func (g *generator) nearType(t *typ) *typ {
	if len(t.parts) == 0 || g.OneIn(4) {
		other := g.anyType(1)
		if other.equal(t) {
			return map[bool]*typ{true: boolType, false: intType}[t.kind == intKind]
		}
		return other
	}
	near, i := &typ{t.kind, slices.Clone(t.labels), slices.Clone(t.parts)}, g.Below(len(t.parts))
	switch change := g.Below(6); {
	case t.kind != recordKind || change > 2:
		near.parts[i] = g.nearType(t.parts[i])
	case change == 0:
		near.labels[i] = "d"
	case change == 1 && len(t.labels) > 1:
		near.labels, near.parts = slices.Delete(near.labels, i, i+1), slices.Delete(near.parts, i, i+1)
	default:
		near.labels, near.parts = append(near.labels, "d"), append(near.parts, intType)
	}
	return near
}

// combinator makes a term with no regard for types, mostly of functions and calls.
// Such terms have the types with variables, and the cycles, that typed construction does not reach.
func (g *generator) combinator(names []string, size int) *tree.Node {
	fresh, share := family.Pick(g, "f", "g", "x", "y", "z"), g.share(size-1)
	inside := append(slices.Clip(names), fresh)
	switch choice := g.Below(12); {
	case len(names) < 2 && size > 1 || len(names) == 0 || size > 1 && choice < 3:
		return form("(Fun "+fresh+" -> □)", g.combinator(inside, size-1))
	case size <= 1 && choice == 0:
		return form(family.Pick(g, "1", "True"))
	case size <= 1:
		return form(family.Pick(g, names...))
	case choice == 3:
		return form("(If □ Then □ Else □)", g.combinator(names, 1), g.combinator(names, share), g.combinator(names, size-share-2))
	case choice == 4 && g.has[lets]:
		return binding(fresh, g.combinator(names, share), g.combinator(inside, size-share-1))
	case choice == 5 && g.has[recursion]:
		inside = append(slices.Clip(names), "h")
		return form("(Let Rec h "+fresh+" = □ In □)", g.combinator(append(inside, fresh), share), g.combinator(slices.Clip(inside), size-share-1))
	}
	return form("(□ □)", g.combinator(names, share), g.combinator(names, size-share-1))
}
