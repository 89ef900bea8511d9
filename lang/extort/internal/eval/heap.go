package eval

import (
	"fmt"
	"slices"

	"github.com/unwind-lang/unwind/lang/extort/internal/tree"
	"github.com/unwind-lang/unwind/lang/extort/internal/tree/group"
)

func defineObjects() {
	define(group.Pairs, "cons e1 e2", "v is a new pair of v1 and v2", making(pairKind))
	define(group.Pairs, "car e1", "v is the first part of the pair v1", part(0), aPair)
	define(group.Pairs, "cdr e1", "v is the second part of the pair v1", part(1), aPair)
	define(group.Pairs, "box e1", "v is a new box that holds v1", making(boxKind))
	define(group.Pairs, "unbox e1", "the box v1 holds v", part(0), aBox)
	define(group.Pairs, "empty? e1", "v says whether v1 is '()", test(is[empty]))
	define(group.Pairs, "cons? e1", "v says whether v1 is a pair", test(aPair.holds))
	define(group.Pairs, "box? e1", "v says whether v1 is a box", test(aBox.holds))
	define(group.Pairs, "eq? e1 e2", "v says whether v1 and v2 are one constant, or one object", total(same))
	define(group.List, "list e1 … en", "v is a new list of v1 … vn", total((*evaluator).list))
	define(group.Length, "length e1", "the list v1 has v elements", onList(func(_ *evaluator, all []value) value { return int64(len(all)) }))
	define(group.Reverse, "reverse e1", "v is a new list of the elements of v1, the last first", onList(func(m *evaluator, all []value) value {
		slices.Reverse(all)
		return m.list(all)
	}))

	define(group.Vectors, "make-vector e1 e2", "v is a new vector of v1 slots that hold v2", filling(vectorKind), anInteger)
	define(group.Vectors, "vector? e1", "v says whether v1 is a vector", test(aVector.holds))
	define(group.Vectors, "vector-length e1", "the vector v1 has v slots", total(size), aVector)
	define(group.Vectors, "vector-ref e1 e2", "slot v2 of the vector v1 holds v", (*evaluator).index, aVector, anInteger)
	define(group.Vectors, "vector-set! e1 e2 e3", "slot v2 of the vector v1 now holds v3, and v is #<void>", (*evaluator).index, aVector, anInteger)
	define(group.Vector, "vector e1 … en", "v is a new vector of v1 … vn", making(vectorKind))
	define(group.ListToVector, "list->vector e1", "v is a new vector of the elements of v1",
		onList(func(m *evaluator, all []value) value { return m.object(vectorKind, all...) }))
	define(group.VectorToList, "vector->list e1", "v is a new list of the elements of v1",
		total(func(m *evaluator, v []value) value { return m.list(v[0].(*object).parts) }), aVector)

	define(group.Strings, "make-string e1 e2", "v is a new string that has the character v2, v1 times", filling(stringKind), anInteger)
	define(group.Strings, "string? e1", "v says whether v1 is a string", test(aString.holds))
	define(group.Strings, "string-length e1", "the string v1 has v characters", total(size), aString)
	define(group.Strings, "string-ref e1 e2", "character v2 of the string v1 is v", (*evaluator).index, aString, anInteger)
}

func making(k kind) run {
	return total(func(m *evaluator, v []value) value { return m.object(k, v...) })
}

func part(index int) run {
	return total(func(_ *evaluator, v []value) value { return v[0].(*object).parts[index] })
}

func size(_ *evaluator, v []value) value { return int64(len(v[0].(*object).parts)) }

func onList(f func(m *evaluator, elements []value) value) run {
	return func(m *evaluator, e *tree.Expr, v []value) (value, *failure) {
		if all, ok := m.elements(v[0]); ok {
			return f(m, all), nil
		}
		return nil, unmet(e, typeError, "a list", v[0])
	}
}

func filling(k kind) run {
	const longest = 1<<24 - 1
	return func(m *evaluator, e *tree.Expr, v []value) (value, *failure) {
		n := v[0].(int64)
		switch {
		case n < 0:
			return nil, unmet(e, rangeError, "a length of 0 or more", n)
		case k == stringKind && !is[character](v[1]):
			return nil, unmet(e, typeError, aCharacter.name, v[1])
		case n > longest:
			return nil, limit(e, fmt.Sprintf("a %s has at most %d elements", k, longest))
		}
		m.Allocate(int(n) / 2) // before it is too late
		return m.object(k, slices.Repeat(v[1:], int(n))...), nil
	}
}

// index reads an element or, given a third operand, writes it.
func (m *evaluator) index(e *tree.Expr, v []value) (value, *failure) {
	o, i := v[0].(*object), v[1].(int64)
	switch {
	case i < 0 || i >= int64(len(o.parts)):
		return nil, unmet(e, rangeError, "an index from 0 to below the length", i)
	case len(v) == 2:
		return o.parts[i], nil
	}
	o.parts[i] = v[2]
	m.draw(o)
	return void{}, nil
}
