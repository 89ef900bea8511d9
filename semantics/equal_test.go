package semantics_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/semantics"
)

// rows is a heap: address a holds rows[a-1].
type rows [][]semantics.Value

func (r rows) Contents(address int) []semantics.Value { return r[address-1] }

const one, two = semantics.Int(1), semantics.Int(2)

func record(labels []string, fields ...semantics.Value) *semantics.Record {
	return &semantics.Record{Labels: labels, Fields: fields}
}

// doubled returns a value of so many levels whose two fields are the same at each.
func doubled(levels int, leaf semantics.Value) semantics.Value {
	for range levels {
		leaf = semantics.NewData("pair", leaf, leaf)
	}
	return leaf
}

func TestEqual(t *testing.T) {
	heap := rows{{one}, {one}, {one, semantics.Tuple(3)}, {one, semantics.Tuple(5)}, {one, semantics.Tuple(4)}, {two, semantics.Tuple(3)}}
	ab, ba := []string{"a", "b"}, []string{"b", "a"}
	for name, c := range map[string]struct {
		a, b        semantics.Value
		same, equal bool
	}{
		"integers":           {one, one, true, true},
		"two kinds":          {one, semantics.Float(1), false, false},
		"NaN":                {semantics.Float(math.NaN()), semantics.Float(math.NaN()), false, false},
		"zeros":              {semantics.Float(0), semantics.Float(math.Copysign(0, -1)), true, true},
		"one cell":           {semantics.Cell(1), semantics.Cell(1), true, true},
		"two cells":          {semantics.Cell(1), semantics.Cell(2), false, false},
		"two tuples":         {semantics.Tuple(1), semantics.Tuple(2), false, true},
		"two lengths":        {semantics.Tuple(1), semantics.Tuple(3), false, false},
		"cycles that agree":  {semantics.Tuple(3), semantics.Tuple(4), false, true},
		"cycles that differ": {semantics.Tuple(3), semantics.Tuple(6), false, false},
		"two tags":           {semantics.NewData("A", one), semantics.NewData("B", one), false, false},
		"labels reordered":   {record(ab, one, two), record(ba, two, one), false, true},
		"fields swapped":     {record(ab, one, two), record(ba, one, two), false, false},
		"a label more":       {record(ab[:1], one), record(ab, one, two), false, false},
		"much sharing":       {doubled(200, one), doubled(200, one), false, true},
		"a deep difference":  {doubled(200, one), doubled(200, two), false, false},
	} {
		require.Equal(t, c.same, semantics.NeverEqual.Same(c.a, c.b), name)
		require.Equal(t, c.equal, semantics.NeverEqual.Equal(c.a, c.b, heap), name)
		require.Equal(t, c.equal, semantics.NeverEqual.Equal(c.b, c.a, heap), name)
	}
}

func TestFunctionEquality(t *testing.T) {
	named := func(name string) semantics.Value { return &semantics.Closure{Fun: &semantics.Fun{Name: name}} }
	f := named("f")
	for eq, want := range map[semantics.FunctionEquality][]bool{
		semantics.NeverEqual: {false, false, false},
		semantics.ByIdentity: {true, false, false},
		semantics.ByName:     {true, true, false},
	} {
		require.Equal(t, want, []bool{eq.Equal(f, f, nil), eq.Equal(f, named("f"), nil), eq.Equal(f, named("g"), nil)})
	}
}
