package d

import (
	"slices"

	"github.com/unwind-lang/unwind/props/internal/family"
)

type kind uint8

const (
	intKind kind = iota
	boolKind
	stringKind
	functionKind
	recordKind
	cellKind
	exceptionKind
)

// A typ is a simple type. A function's parts are its parameter and its result;
// a record has a part for each label; an exception's one label is its name.
type typ struct {
	kind   kind
	labels []string
	parts  []*typ
}

var (
	intType    = &typ{kind: intKind}
	boolType   = &typ{kind: boolKind}
	stringType = &typ{kind: stringKind}

	labels = []string{"a", "b", "c"}
)

func functionOf(param, result *typ) *typ {
	return &typ{kind: functionKind, parts: []*typ{param, result}}
}

func cellOf(content *typ) *typ { return &typ{kind: cellKind, parts: []*typ{content}} }

func (t *typ) equal(u *typ) bool {
	return t.kind == u.kind && slices.Equal(t.labels, u.labels) && slices.EqualFunc(t.parts, u.parts, (*typ).equal)
}

// anyType draws a type nested at most depth deep.
func (g *generator) anyType(depth int) *typ {
	switch n := g.Below(14); {
	case n == 5 || n == 6:
		return boolType
	case n == 7 && g.has[texts]:
		return stringType
	case depth == 0:
	case (n == 8 || n == 9) && g.has[functions]:
		return functionOf(g.anyType(depth-1), g.anyType(depth-1))
	case (n == 10 || n == 11) && g.has[records]:
		return g.recordType(depth - 1)
	case n == 12 && g.has[state]:
		return cellOf(g.anyType(depth - 1))
	case n == 13 && g.has[exceptions] && g.dialect.has(exceptionValues):
		return family.Pick(g, g.exceptions...)
	}
	return intType
}

func (g *generator) recordType(depth int) *typ {
	t := &typ{kind: recordKind, labels: family.Shuffled(g, labels)[:(g.Below(7)+1)/2]}
	if g.annotates && len(t.labels) == 0 { // the type {} cannot be written
		t.labels = []string{labels[0]}
	}
	for range t.labels {
		t.parts = append(t.parts, g.anyType(depth))
	}
	return t
}

// recordWith draws a record type that has a field of type field, and returns that field's label too.
func (g *generator) recordWith(field *typ) (*typ, string) {
	t := g.recordType(0)
	if len(t.labels) == 0 {
		t.labels, t.parts = []string{labels[0]}, []*typ{field}
	}
	i := g.Below(len(t.labels))
	t.parts[i] = field
	return t, t.labels[i]
}

// A scope is what an expression may use. It is passed by value and never changed.
type scope struct {
	variables []variable // each name once
	// calls has the result type of each enclosing call that a Return could
	// leave, innermost last. Outside all calls it is nil, which admits any type.
	calls []*typ
	// caught lists the exceptions of the enclosing Trys.
	caught []*typ
}

type variable struct {
	name string
	typ  *typ
	// countsDown marks a recursive function that stops only for a small argument.
	countsDown bool
}

func (s scope) without(name string) scope {
	s.variables = slices.DeleteFunc(slices.Clone(s.variables), func(v variable) bool { return v.name == name })
	return s
}

func (s scope) with(v variable) scope {
	s = s.without(v.name)
	s.variables = append(s.variables, v)
	return s
}

func (s scope) bind(name string, t *typ) scope { return s.with(variable{name: name, typ: t}) }

// inFunction returns the scope of the body of a function that may be called from anywhere.
func (s scope) inFunction(result *typ) scope {
	s.calls = []*typ{result}
	return s
}

func (s scope) matching(test func(variable) bool) []variable {
	return slices.DeleteFunc(slices.Clone(s.variables), func(v variable) bool { return !test(v) })
}
