package eval

import "slices"

// A value is an int64, a bool, a *closure, or of one of the types below. Go's == is eq?.
type (
	value     any
	character rune
	eof       struct{}
	void      struct{}
	empty     struct{}
)

// An object is a value in the heap.
type object struct {
	kind  kind
	parts []value
	// address counts from 1, in the order in which objects are made.
	address int
}

type kind uint8

const (
	pairKind kind = iota
	boxKind
	vectorKind
	stringKind
)

func (k kind) String() string { return [...]string{"pair", "box", "vector", "string"}[k] }

func as(k kind, v value) (*object, bool) {
	o, ok := v.(*object)
	return o, ok && o.kind == k
}

// object makes a new one, unless it is empty.
func (m *evaluator) object(k kind, parts ...value) *object {
	if len(parts) == 0 && m.empties[k] != nil {
		return m.empties[k]
	}
	m.Allocate(1 + len(parts)/2)
	m.objects++
	o := &object{k, parts, m.objects}
	if m.draw(o); len(parts) == 0 {
		m.empties[k] = o
	}
	return o
}

func (m *evaluator) list(elements []value) value {
	var list value = empty{}
	for _, v := range slices.Backward(elements) {
		list = m.object(pairKind, v, list)
	}
	return list
}

// elements reports false for what is not a proper list.
func (m *evaluator) elements(list value) (all []value, isList bool) {
	for pair, ok := as(pairKind, list); ok; pair, ok = as(pairKind, list) {
		m.Spend(1)
		all, list = append(all, pair.parts[0]), pair.parts[1]
	}
	return all, list == empty{}
}
