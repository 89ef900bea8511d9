package interp

import (
	"math"

	"github.com/unwind-lang/unwind/semantics"
)

// isPlainlyWhole reports whether x is a whole number, but says no to -0 and to the largest.
func isPlainlyWhole(x float64) bool {
	return math.Float64bits(float64(int64(x))) == math.Float64bits(x)
}

// isSmallNatural reports whether the float v is a whole number from 0 up to 2^62. Words are in the order of those floats.
func (v value) isSmallNatural() bool { return uint64(v.n) < (1023+62)<<52 && isPlainlyWhole(v.float()) }

func isSmallCount(x float64) bool { return 1 <= x && x <= 1<<53 && float64(int64(x)) == x }

func (m *machine) onFloat(pc *instruction, f frame) (*instruction, frame) {
	if x := f.at(pc.b); x.isFloat() {
		return pc.give(f, ofFloat(semantics.Op(pc.k), x.float())), f
	}
	return m.applyPrimitive(pc, f)
}

func (m *machine) onFloats(pc *instruction, f frame) (*instruction, frame) {
	if x, y := f.at(pc.b), f.at(pc.c); x.isFloat() && y.isFloat() {
		return pc.give(f, float(ofFloats(semantics.Op(pc.k), x.float(), y.float()))), f
	}
	return m.applyPrimitive(pc, f)
}

func ofFloat(op semantics.Op, x float64) value {
	switch op {
	case semantics.FloatRoot:
		return float(math.Sqrt(x))
	case semantics.FloatFloor:
		return float(math.Floor(x))
	case semantics.FloatAbs:
		return float(math.Abs(x))
	}
	return integer(clamp(x, int64(semantics.MinInt), int64(semantics.MaxInt)))
}

func ofFloats(op semantics.Op, x, y float64) float64 {
	switch op {
	case semantics.FloatPower:
		return semantics.Power(x, y)
	case semantics.FloatModulo:
		return modulo(x, math.Abs(y))
	}
	switch a, b := int32(clamp(x, math.MinInt32, math.MaxInt32)), int32(clamp(y, math.MinInt32, math.MaxInt32)); op {
	case semantics.FloatAnd:
		return float64(a & b)
	case semantics.FloatOr:
		return float64(a | b)
	case semantics.FloatXor:
		return float64(a ^ b)
	case semantics.FloatShiftLeft:
		return float64(a << (b & 31))
	default:
		return float64(a >> (b & 31))
	}
}

func clamp(x float64, least, most int64) int64 {
	switch {
	case float64(least) < x && x < float64(most):
		return int64(x)
	case x < 0:
		return least
	case x > 0:
		return most
	}
	return 0
}

// modulo takes a divisor that is not negative. Go's Mod goes a bit at a time, so it is the last resort.
func modulo(x, y float64) float64 {
	size := math.Abs(x)
	// A remainder is always a float, so one fused step gives it exactly if the quotient is right.
	remainder := math.FMA(-math.Floor(size/y), y, size)
	if !(0 <= remainder && remainder < y && size/y < 1<<52) {
		remainder = math.Mod(size, y)
	}
	if remainder = math.Copysign(remainder, x); remainder < 0 {
		return remainder + y
	}
	return remainder
}
