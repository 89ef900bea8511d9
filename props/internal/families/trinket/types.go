package trinket

import "slices"

type kind uint8

const (
	anyKind kind = iota
	intKind
	boolKind
	tupleKind
	functionKind
)

// A shape is the type that the generator gives to an expression.
type shape struct {
	kind kind
	// parts holds a tuple's elements or a function's parameters.
	parts  []*shape
	result *shape
}

var (
	anything = &shape{kind: anyKind}
	integer  = &shape{kind: intKind}
	boolean  = &shape{kind: boolKind}
)

func tupleOf(parts ...*shape) *shape { return &shape{kind: tupleKind, parts: parts} }

func (s *shape) equal(other *shape) bool {
	return s.kind == other.kind && slices.EqualFunc(s.parts, other.parts, (*shape).equal) &&
		(s.result == nil || s.result.equal(other.result))
}

// fits reports whether a value of shape s can stand where one of shape wanted is needed.
func (s *shape) fits(wanted *shape) bool { return wanted == anything || s.equal(wanted) }

// A scope lists variables, the innermost last. No name is in it twice.
type scope []variable

type variable struct {
	name  string
	shape *shape
}

// with returns s with more variables, which hide those of the same names.
func (s scope) with(inner ...variable) scope {
	return append(s.where(func(v variable) bool { return !scope(inner).has(v.name) }), inner...)
}

func (s scope) has(name string) bool {
	return slices.ContainsFunc(s, func(v variable) bool { return v.name == name })
}

func (s scope) where(keep func(variable) bool) (kept scope) {
	for _, v := range s {
		if keep(v) {
			kept = append(kept, v)
		}
	}
	return kept
}

func (r rung) hasValuesOf(s *shape) bool {
	return (s.kind != tupleKind || r.has(tuples)) && (s.kind != functionKind || r.has(closures))
}

func (g *generator) shape(depth int) *shape {
	switch n := g.Below(12); {
	case n < 5:
		return integer
	case n < 7:
		return boolean
	case n < 8 || depth == 0 || !g.has(tuples):
		return anything
	case n < 11 || !g.has(closures):
		return tupleOf(g.shapes(g.Below(4), depth-1)...)
	default:
		return g.functionShape(g.shape(depth-1), depth-1)
	}
}

func (g *generator) shapes(count, depth int) []*shape {
	shapes := make([]*shape, count)
	for i := range shapes {
		shapes[i] = g.shape(depth)
	}
	return shapes
}

func (g *generator) functionShape(result *shape, depth int) *shape {
	return &shape{kind: functionKind, parts: g.shapes(g.Below(4), depth), result: result}
}
