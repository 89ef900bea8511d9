package values

import (
	"math"
	"math/big"

	"github.com/unwind-lang/unwind/semantics"
)

// The routines on numbers. Their operands have been checked.
var (
	Power      = onNumbers("power", Pow)
	Modulo     = onNumbers("modulo", modulo)
	BitAnd     = onBits("bit_and", func(a, b int32) int32 { return a & b })
	BitOr      = onBits("bit_or", func(a, b int32) int32 { return a | b })
	BitXor     = onBits("bit_xor", func(a, b int32) int32 { return a ^ b })
	ShiftLeft  = onBits("shift_left", func(a, b int32) int32 { return a << (b & 31) })
	ShiftRight = onBits("shift_right", func(a, b int32) int32 { return a >> (b & 31) })
)

func onNumbers(name string, f func(a, b float64) float64) *semantics.Routine {
	return routine(name, func(args []semantics.Value, _ *semantics.World) (semantics.Value, *semantics.Failure) {
		return semantics.Float(f(float64(args[0].(semantics.Float)), float64(args[1].(semantics.Float)))), nil
	})
}

func onBits(name string, f func(a, b int32) int32) *semantics.Routine {
	return onNumbers(name, func(a, b float64) float64 { return float64(f(clamp(a), clamp(b))) })
}

func clamp(x float64) int32 {
	if math.IsNaN(x) {
		return 0
	}
	return int32(max(math.MinInt32, min(math.MaxInt32, x)))
}

func modulo(a, b float64) float64 {
	// Go's Mod takes a bit at a time, and most operands are small and whole.
	if n, d := int32(a), int32(b); n > 0 && d > 0 && float64(n) == a && float64(d) == b {
		return float64(n % d)
	}
	r := math.Mod(a, b)
	if r < 0 {
		return r + math.Abs(b)
	}
	return r
}

// Pow is C's pow. Go's and C's libraries differ in the last bits, so both
// twins take the same steps in quadruple precision, and round once: squares for
// the whole part of y, and square roots for its fraction.
func Pow(x, y float64) float64 {
	const (
		quadruple    = 113 // bits of precision
		beyondRange  = 760 // no double has a natural logarithm as large
		fractionBits = 128 // later ones cannot change the result
	)
	if y == 2 {
		return x * x
	}
	whole, fraction := math.Modf(math.Abs(y))
	inRange := math.Abs(y*math.Log(math.Abs(x))) < beyondRange // false for NaN
	if !inRange || math.Abs(x) == 1 || x < 0 && fraction != 0 {
		return math.Pow(x, y)
	}
	wide := func(x float64) *big.Float { return big.NewFloat(x).SetPrec(quadruple) }
	result := wide(1)
	for square, n := wide(x), uint64(whole); n > 0; n /= 2 {
		if n%2 == 1 {
			result.Mul(result, square)
		}
		square.Mul(square, square)
	}
	for root, bit := wide(x), 0; fraction > 0 && bit < fractionBits; bit++ {
		near, _ := root.Float64()
		guess := wide(math.Sqrt(near))
		for range 2 { // Newton's method
			guess.Add(guess, wide(0).Quo(root, guess)).Mul(guess, wide(0.5))
		}
		if root, fraction = guess, 2*fraction; fraction >= 1 {
			result.Mul(result, root)
			fraction--
		}
	}
	if y < 0 {
		result.Quo(wide(1), result)
	}
	rounded, _ := result.Float64()
	return rounded
}
