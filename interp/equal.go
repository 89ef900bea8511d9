package interp

import (
	"math"

	"github.com/unwind-lang/unwind/semantics"
)

var (
	recordsReordered = points.Point("interp: records of different shapes compared")
	pairMetAgain     = points.Point("interp: long comparison meets a pair again")
)

// same is [semantics.FunctionEquality.Same].
func same(a, b value, functions semantics.FunctionEquality) bool {
	switch {
	case a.isInt() || a.tag() < floatTag:
		return a == b
	case a.tag() != b.tag():
		return false
	case a.tag() == floatTag && functions == semantics.Identical:
		return a == b || math.IsNaN(a.float()) && math.IsNaN(b.float())
	case a.tag() == floatTag:
		return a.float() == b.float()
	case a.tag() == stringTag:
		return a.text() == b.text()
	case a.tag() != functionTag:
		return false
	case functions == semantics.ByName:
		return functionOf(a).source.Name == functionOf(b).source.Name
	}
	return functions != semantics.NeverEqual && a.p == b.p
}

func (v value) comparesByParts() bool {
	return v.tag() == dataTag || v.tag() == recordTag || v.tag() == tupleTag
}

// jumpOnSame compares two values, neither of which is an integer.
func (m *machine) jumpOnSame(pc *instruction, f frame) (*instruction, frame) {
	a, b, p := *f.at(pc.b), *f.at(pc.c), pc.site.primitive
	if p.Op == semantics.Equal && a.comparesByParts() {
		return pc.jumpIf(m.equal(a, b, p.Functions) == (pc.k != 0)), f
	}
	return pc.jumpIf(same(a, b, p.Functions) == (pc.k != 0)), f
}

// equal is [semantics.FunctionEquality.Equal].
func (m *machine) equal(a, b value, functions semantics.FunctionEquality) bool {
	if !a.comparesByParts() {
		return same(a, b, functions)
	}
	// The table ends cycles and spares shared parts, but is slow. Each new pair in it pays
	// for so many visits that do without it, which keeps the work linear in the pairs.
	const visitsPaidFor = 32
	var met map[[2]value]bool
	pending := append(make([][2]value, 0, 8), [2]value{a, b})
	for unchecked := visitsPaidFor; len(pending) > 0; {
		pair := pending[len(pending)-1]
		pending, a, b = pending[:len(pending)-1], pair[0], pair[1]
		if !a.comparesByParts() {
			if !same(a, b, functions) {
				return false
			}
			continue
		}
		reordered := a.n != b.n
		if reordered && (a.tag() != recordTag || b.tag() != recordTag || a.length() != b.length()) {
			return false
		}
		m.CountIf(reordered, recordsReordered)
		if unchecked--; unchecked < 0 {
			if m.CountIf(met[pair], pairMetAgain) {
				continue
			}
			put(&met, pair, true)
			unchecked = visitsPaidFor
		}
		for i := a.length() - 1; i >= 0; i-- {
			j := i
			if reordered {
				if j = m.shapeOf(b).position(m.shapeOf(a).labels()[i]); j < 0 {
					return false
				}
			}
			pending = append(pending, [2]value{*a.part(i), *b.part(j)})
		}
	}
	return true
}
