package semantics_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/semantics"
)

func canonical(v semantics.Value, heap rows) semantics.Canonical {
	return semantics.Outcome{Value: v, Heap: heap}.Canonical()
}

func cells(a, b semantics.Cell) semantics.Value { return semantics.NewData("pair", a, b) }

func TestCanonicalIgnoresAddressesAndGarbage(t *testing.T) {
	require.Equal(t, canonical(cells(1, 2), rows{{one}, {two}}), canonical(cells(3, 1), rows{{two}, {semantics.Nil{}}, {one}}))
}

func TestCanonicalSeesAliasesAndContents(t *testing.T) {
	apart := canonical(cells(1, 2), rows{{one}, {one}})
	require.NotEqual(t, apart, canonical(cells(1, 1), rows{{one}}))
	require.NotEqual(t, apart, canonical(cells(1, 2), rows{{one}, {two}}))
}

func TestCanonicalIgnoresTheSharingOfData(t *testing.T) {
	require.Equal(t, canonical(doubled(2, one), nil), canonical(semantics.NewData("pair", doubled(1, one), doubled(1, one)), nil))
}

func TestCanonicalTellsKindsApart(t *testing.T) {
	values := []semantics.Value{
		one, semantics.Float(1), semantics.Char(1), semantics.String("1"), semantics.Symbol("1"), semantics.Bool(true),
		semantics.Void{}, semantics.EOF{}, semantics.Nil{}, semantics.NewData("1"), record(nil), semantics.Cell(1), semantics.Tuple(1),
	}
	for i, a := range values {
		for _, b := range values[:i] {
			require.NotEqual(t, canonical(a, rows{{one}}), canonical(b, rows{{one}}))
		}
	}
}

func TestCanonicalIsLinearOnCyclesAndSharing(t *testing.T) {
	require.Equal(t, [][]int{{0}}, canonical(semantics.Cell(1), rows{{semantics.Cell(1)}}).Store)
	require.Len(t, canonical(doubled(50_000, one), nil).Values, 50_001)
}

func TestCanonicalKeepsThePlaceOfErrorsOnly(t *testing.T) {
	where := (&semantics.Source{Name: "f", Text: "a\nbc"}).Span(3, 4)
	for end, want := range map[semantics.End]string{
		semantics.Raised: "f:2:2", semantics.Stuck: "f:2:2", semantics.Returned: "", semantics.Limited: "",
	} {
		require.Equal(t, want, semantics.Outcome{End: end, Where: where}.Canonical().Where, end)
	}
}
