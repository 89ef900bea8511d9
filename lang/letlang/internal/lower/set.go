package lower

import (
	"fmt"
	"math"
	"strconv"

	"github.com/unwind-lang/unwind/lang/letlang/internal/values"
	"github.com/unwind-lang/unwind/semantics"
)

// A set is the values that pass some test: a type with its names resolved, or what is known of a term.
// Equal sets are the same pointer.
type set struct {
	form form
	// kinds has every kind that its values can be of.
	kinds  semantics.Kind
	parts  []*set
	labels []string
	value  semantics.Value
	// name is the variable that holds the predicate of a parameter.
	name     string
	declared *declaration
	arity    int

	id int
	// base is the type of the parameter of a class, once that has been asked for.
	base *set
	// size counts the sets in it, as if written out, up to some bound.
	size int
	// open says that it mentions a type parameter, and runsCode that it mentions one or a class.
	open, runsCode bool
}

type form uint8

const (
	ofKinds form = iota // every value of its kinds
	whole
	literal
	tuple
	structure // the parts go with the labels, in the order written
	list
	function // of some arity; if declared is set, it is just that function, with the parts as type arguments
	union
	intersection
	complement
	class // with the parts as type arguments
	parameter

	// No type has these forms.
	oneOf     // unlike a union, it does not say that any test but that of one part has been run
	otherData // data that is neither a tuple nor a list
)

// sets makes sets, each once.
type sets struct {
	byKey                             map[string]*set
	anything, nothing, integer, empty *set
}

func newSets() *sets {
	s := &sets{byKey: map[string]*set{}}
	s.anything, s.nothing = s.ofKinds(semantics.AnyKind), s.ofKinds(0)
	s.integer, s.empty = s.make(set{form: whole, kinds: semantics.FloatKind}), s.listOf(s.nothing)
	return s
}

func (s *sets) make(t set) *set {
	const largestSize = 1 << 20
	key := strconv.AppendInt([]byte{byte(t.form), byte(t.kinds), byte(t.kinds >> 8)}, int64(t.arity), 10)
	t.size, t.open, t.runsCode = 1, t.form == parameter, t.form == parameter || t.form == class
	for _, part := range t.parts {
		key = strconv.AppendInt(append(key, ' '), int64(part.id), 10)
		t.size, t.open, t.runsCode = min(t.size+part.size, largestSize), t.open || part.open, t.runsCode || part.runsCode
	}
	if key = append(append(key, ';'), t.name...); t.declared != nil {
		key = append(key, t.declared.unique...)
	}
	if t.value != nil || t.labels != nil {
		key = fmt.Append(key, t.value, t.labels)
	}
	if s.byKey[string(key)] == nil {
		made := t
		made.id, s.byKey[string(key)] = len(s.byKey), &made
	}
	return s.byKey[string(key)]
}

func (s *sets) ofKinds(kinds semantics.Kind) *set { return s.make(set{form: ofKinds, kinds: kinds}) }

func (s *sets) listOf(element *set) *set {
	kinds := listKinds
	if element.kinds == 0 && !element.runsCode {
		kinds = semantics.NilKind
	}
	return s.make(set{form: list, kinds: kinds, parts: []*set{element}})
}

func (s *sets) tupleOf(parts ...*set) *set {
	return s.make(set{form: tuple, kinds: semantics.DataKind, parts: parts})
}

func (s *sets) structureOf(labels []string, parts []*set) *set {
	return s.make(set{form: structure, kinds: semantics.RecordKind, labels: labels, parts: parts})
}

// holding returns a small set that holds a constant.
func (s *sets) holding(v semantics.Value) *set {
	d, isData := v.(*semantics.Data)
	switch {
	case v.Kind() == semantics.NilKind:
		return s.empty
	case !isData:
		return s.make(set{form: literal, kinds: v.Kind(), value: v})
	case d.Tag == values.TupleTag(len(d.Fields)):
		return s.tupleOf(each(d.Fields, s.holding)...)
	case d.Tag != values.ConsTag:
		return s.ofKinds(semantics.DataKind)
	}
	elements := s.nothing
	for ; isData; d, isData = d.Fields[1].(*semantics.Data) {
		elements = s.either(elements, s.holding(d.Fields[0]))
	}
	return s.listOf(elements)
}

func (t *set) isWhole() bool {
	x, isNumber := t.value.(semantics.Float)
	return t.form == whole || isNumber && float64(x) == math.Floor(float64(x)) && !math.IsInf(float64(x), 0)
}

// either returns a set that holds the values of both. It keeps few alternatives, and forgets the rest.
func (s *sets) either(a, b *set) *set {
	const mostAlternatives = 12
	switch kinds := a.kinds | b.kinds; {
	case a.hasAlternative(b) || b == s.nothing:
		return a
	case b.hasAlternative(a) || a == s.nothing:
		return b
	case a.isWhole() && b.isWhole():
		return s.integer
	case a.form == list && b.form == list && a.size+b.size < 4*mostAlternatives:
		return s.listOf(s.either(a.parts[0], b.parts[0]))
	case a == s.anything || b == s.anything || kinds == semantics.BoolKind || a.alternatives()+b.alternatives() > mostAlternatives:
		return s.ofKinds(kinds)
	default:
		return s.make(set{form: oneOf, kinds: kinds, parts: []*set{a, b}})
	}
}

func (t *set) alternatives() int {
	if t.form != oneOf {
		return 1
	}
	return t.parts[0].alternatives() + t.parts[1].alternatives()
}

func (t *set) hasAlternative(other *set) bool {
	return t == other || t.form == oneOf && (t.parts[0].hasAlternative(other) || t.parts[1].hasAlternative(other))
}
