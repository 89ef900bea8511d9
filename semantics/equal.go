package semantics

import "math"

// FunctionEquality says when two functions count as equal.
type FunctionEquality uint8

// The ways to compare functions.
const (
	NeverEqual FunctionEquality = iota // not even a function and itself
	ByIdentity                         // made by the same evaluation of a Fun or a LetRec
	ByName                             // made from Funs with the same Name
	// Identical is ByIdentity, and is as strict with floats: 0 is not -0, and NaN is NaN.
	Identical
)

// Same compares two values without looking inside them: scalars and strings by
// value (floats as IEEE 754 does), and cells and tuples by address. Data and
// records have no identity, and are never the same.
func (eq FunctionEquality) Same(a, b Value) bool {
	switch a := a.(type) {
	case *Data, *Record:
		return false
	case Function:
		b, ok := b.(Function)
		return ok && ((eq == ByIdentity || eq == Identical) && a == b || eq == ByName && a.Name() == b.Name())
	case Float:
		if b, ok := b.(Float); ok && eq == Identical {
			x, y := float64(a), float64(b)
			return math.Float64bits(x) == math.Float64bits(y) || math.IsNaN(x) && math.IsNaN(y)
		}
	}
	return a == b
}

// Equal compares two values by structure: Data by tag and fields, records by
// their labels in any order, tuples by elements, and the rest as Same does. A
// pair met before counts as equal, so it ends on cycles and is fast on shared parts.
func (eq FunctionEquality) Equal(a, b Value, heap Heap) bool {
	const rememberAfter = 64 // small comparisons need no table
	var met map[[2]Value]bool
	pending := [][2]Value{{a, b}}
	for visits := 0; len(pending) > 0; visits++ {
		pair := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if pair[0].Kind()&(DataKind|RecordKind|TupleKind) == 0 || pair[0].Kind() != pair[1].Kind() {
			if !eq.Same(pair[0], pair[1]) {
				return false
			}
			continue
		}
		if visits > rememberAfter {
			if met[pair] {
				continue
			}
			if met == nil {
				met = map[[2]Value]bool{}
			}
			met[pair] = true
		}
		left, right, alike := matchParts(pair[0], pair[1], heap)
		if !alike {
			return false
		}
		for i := len(left) - 1; i >= 0; i-- {
			pending = append(pending, [2]Value{left[i], right[i]})
		}
	}
	return true
}

// matchParts lines up the parts of two structures of one kind, if they have the same shape.
func matchParts(a, b Value, heap Heap) (left, right []Value, alike bool) {
	switch a := a.(type) {
	case *Data:
		b := b.(*Data)
		return a.Fields, b.Fields, a.Tag == b.Tag && len(a.Fields) == len(b.Fields)
	case *Record:
		b := b.(*Record)
		for _, label := range a.Labels {
			if field, ok := b.Field(label); ok {
				right = append(right, field)
			}
		}
		return a.Fields, right, len(a.Fields) == len(right) && len(right) == len(b.Fields)
	default:
		left, right = heap.Contents(int(a.(Tuple))), heap.Contents(int(b.(Tuple)))
		return left, right, len(left) == len(right)
	}
}
