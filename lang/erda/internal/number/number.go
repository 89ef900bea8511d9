// Package number is Racket's real numbers: integers, fractions and floats, with
// the way in which they are read, mixed and written. The lowering and the
// evaluator share it. Native code has its own, in the folder c of package values.
package number

import (
	"cmp"
	"math"
	"math/big"
)

// A Real is exact, as num/den in lowest terms with den positive, or else is a float and has no den.
type Real struct {
	num, den *big.Int
	float    float64
}

// A Fault is why there is no result.
type Fault string

// The faults. All but the first are limits.
const (
	DivisionByZero Fault = "division by zero"
	TooLarge       Fault = "the number is too large"
	Complex        Fault = "the number is complex, and only real numbers are available"
)

// These bound the time that one operation takes, since nothing can interrupt it.
const (
	mostBits    = 1 << 22
	mostGCDBits = 1 << 19
)

// catch must be deferred. Within this package, a fault is a panic.
func catch(fault *Fault) {
	switch reason := recover().(type) {
	case nil:
	case Fault:
		*fault = reason
	default:
		panic(reason)
	}
}

var one = big.NewInt(1)

// Int returns an exact integer.
func Int(n int64) Real { return Real{num: big.NewInt(n), den: one} }

// fromFloat returns an inexact number. There is only one NaN.
func fromFloat(x float64) Real {
	const quietNaN = 0x7ff8 << 48
	if math.IsNaN(x) {
		x = math.Float64frombits(quietNaN)
	}
	return Real{float: x}
}

// ratio returns num/den, which must be in lowest terms.
func ratio(num, den *big.Int) Real {
	if den.Sign() < 0 {
		num, den = new(big.Int).Neg(num), new(big.Int).Neg(den)
	}
	return Real{num: num, den: den}
}

func integer(n *big.Int) Real { return Real{num: n, den: one} }

func reduced(num, den *big.Int) Real {
	if den.Cmp(one) == 0 {
		return integer(num)
	}
	common := commonDivisor(num, den)
	return ratio(over(num, common), over(den, common))
}

func commonDivisor(a, b *big.Int) *big.Int {
	if a.CmpAbs(b) < 0 {
		a, b = b, a
	}
	if b.Sign() != 0 {
		if a, b = b, new(big.Int).Rem(a, b); b.BitLen() > mostGCDBits {
			panic(TooLarge)
		}
	}
	return new(big.Int).GCD(nil, nil, a, b)
}

func plus(a, b *big.Int) *big.Int  { return new(big.Int).Add(a, b) }
func minus(a, b *big.Int) *big.Int { return new(big.Int).Sub(a, b) }
func times(a, b *big.Int) *big.Int { return new(big.Int).Mul(a, b) }
func over(a, b *big.Int) *big.Int  { return new(big.Int).Quo(a, b) }

// isExact reports whether x is not a float.
func (x Real) isExact() bool { return x.den != nil }

// Small returns x if it is an exact integer of 63 bits.
func (x Real) Small() (int64, bool) {
	if !x.isExactInteger() || !x.num.IsInt64() {
		return 0, false
	}
	n := x.num.Int64()
	return n, n<<1>>1 == n
}

// Bytes returns about how much memory x takes.
func (x Real) Bytes() int { return x.bits() / 8 }

func (x Real) bits() int {
	if !x.isExact() {
		return 64
	}
	return max(x.num.BitLen(), x.den.BitLen())
}

func bounded(x Real) Real {
	if x.bits() > mostBits {
		panic(TooLarge)
	}
	return x
}

// toFloat returns the float that is nearest to x.
func (x Real) toFloat() float64 {
	if !x.isExact() {
		return x.float
	}
	if n, ok := x.Small(); ok {
		return float64(n)
	}
	return nearestFloat(x.num, x.den)
}

func nearestFloat(num, den *big.Int) float64 {
	r := new(big.Rat).SetInt(num)
	r.Denom().Set(den) // SetFrac would spend time on lowest terms
	x, _ := r.Float64()
	return x
}

func inexact(x Real) Real { return fromFloat(x.toFloat()) }

// exact needs a finite number.
func exact(x Real) Real {
	if x.isExact() {
		return x
	}
	r := new(big.Rat).SetFloat64(x.float)
	return ratio(r.Num(), r.Denom())
}

func (x Real) isNaN() bool          { return math.IsNaN(x.float) }
func (x Real) isFinite() bool       { return !x.isNaN() && !math.IsInf(x.float, 0) }
func (x Real) isExactInteger() bool { return x.isExact() && x.den.Cmp(one) == 0 }
func (x Real) isZero() bool         { return x.sign() == 0 }
func (x Real) isOdd() bool          { return x.isInteger() && exact(x).num.Bit(0) == 1 }

func (x Real) isInteger() bool {
	return x.isExactInteger() || !x.isExact() && x.isFinite() && x.float == math.Trunc(x.float)
}

func (x Real) isExactly(n int64) bool {
	small, ok := x.Small()
	return ok && small == n
}

// fitsFloat reports whether x is within the range of floats.
func (x Real) fitsFloat() bool {
	const widest = 1023
	if !x.isExact() || x.isExactInteger() {
		return x.bits() <= widest
	}
	scale := x.num.BitLen() - x.den.BitLen()
	return -widest <= scale && scale <= widest
}

// sign gives -1, 0 or 1, or NaN for NaN.
func (x Real) sign() float64 {
	switch {
	case x.isExact():
		return float64(x.num.Sign())
	case x.isNaN():
		return x.float
	}
	return float64(cmp.Compare(x.float, 0))
}

// compare gives the sign of a − b, with no rounding.
func compare(a, b Real) float64 {
	switch {
	case a.isNaN() || b.isNaN():
		return math.NaN()
	case !a.isExact() && !b.isExact(), !a.isFinite(), !b.isFinite():
		return float64(cmp.Compare(a.float, b.float)) // beside an infinity, an exact number is as good as 0
	}
	a, b = exact(a), exact(b)
	return float64(times(a.num, b.den).Cmp(times(b.num, a.den)))
}

// Same is eqv?: 1 is not 1.0, nor is 0.0 the same as -0.0, but NaN is itself.
func Same(a, b Real) bool {
	if a.isExact() && b.isExact() {
		return a.num.Cmp(b.num) == 0 && a.den.Cmp(b.den) == 0
	}
	return a.isExact() == b.isExact() && math.Float64bits(a.float) == math.Float64bits(b.float)
}
