package semantics_test

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/semantics"
)

func TestArithmeticAgreesWithBigIntegers(t *testing.T) {
	edges := []semantics.Int{0, 1, -1, 2, -2, 3, -7, 1 << 31, -1 << 31, 1 << 32, 1<<32 + 1, 1 << 61, semantics.MaxInt, semantics.MinInt, semantics.MinInt + 1}
	overflow := &semantics.Fault{End: semantics.Raised, Tag: "Overflow", Carry: []semantics.Carried{{Operand: 2}}}
	least, modulus := big.NewInt(int64(semantics.MinInt)), new(big.Int).Lsh(big.NewInt(1), 63)
	for op, compute := range map[semantics.Op]func(z, a, b *big.Int) *big.Int{
		semantics.Add: (*big.Int).Add, semantics.Subtract: (*big.Int).Sub, semantics.Multiply: (*big.Int).Mul,
		semantics.Quotient: (*big.Int).Quo, semantics.Remainder: (*big.Int).Rem,
	} {
		for _, a := range edges {
			for _, b := range edges {
				if b == 0 && (op == semantics.Quotient || op == semantics.Remainder) {
					continue
				}
				exact := compute(new(big.Int), big.NewInt(int64(a)), big.NewInt(int64(b)))
				wrapped := new(big.Int).Sub(exact, least)
				wrapped.Mod(wrapped, modulus).Add(wrapped, least)
				want := semantics.Int(wrapped.Int64())

				got, _ := (&semantics.Prim{Op: op}).Apply([]semantics.Value{a, b}, nil)
				require.Equal(t, want, got, "operation %d of %d and %d", op, a, b)

				got, failure := (&semantics.Prim{Op: op, Overflow: overflow}).Apply([]semantics.Value{a, b}, nil)
				if wrapped.Cmp(exact) == 0 {
					require.Equal(t, want, got, "operation %d of %d and %d", op, a, b)
				} else {
					require.Equal(t, &semantics.Failure{End: semantics.Raised, Value: semantics.NewData("Overflow", want)}, failure)
				}
			}
		}
	}
}

func TestTheFirstFailedCheckDecides(t *testing.T) {
	stuck := func(reason string) semantics.Fault { return semantics.Fault{End: semantics.Stuck, Reason: reason} }
	increment := &semantics.Prim{Op: semantics.Add, Extra: []semantics.Value{one}, Checks: []semantics.Check{
		{Test: semantics.OfKind, Kinds: semantics.IntKind, Fault: stuck("kind")},
		{Test: semantics.InRange, Low: 0, High: 1, Fault: stuck("range")},
	}}
	for operand, want := range map[semantics.Value]string{semantics.Nil{}: "kind", two: "range", -one: "range"} {
		_, failure := increment.Apply([]semantics.Value{operand}, nil)
		require.Equal(t, &semantics.Failure{End: semantics.Stuck, Reason: want}, failure)
	}
	got, _ := increment.Apply([]semantics.Value{one}, nil)
	require.Equal(t, two, got)
}

func TestJoinPrefersTheRightAndKeepsTheOrderOfTheLeft(t *testing.T) {
	left, right := record([]string{"a", "b"}, one, one), record([]string{"c", "a"}, two, two)
	got, _ := (&semantics.Prim{Op: semantics.Join}).Apply([]semantics.Value{left, right}, nil)
	require.Equal(t, record([]string{"a", "b", "c"}, two, one, two), got)
	require.Equal(t, record([]string{"a", "b"}, one, one), left)
}
