package number

import (
	"math"
	"math/big"

	"github.com/unwind-lang/unwind/semantics"
)

// sqrt is exact where it can be.
func sqrt(x Real) Real {
	if x.sign() < 0 {
		panic(Complex)
	}
	if !x.isExact() {
		return fromFloat(math.Sqrt(x.float))
	}
	top, bottom := new(big.Int).Sqrt(x.num), new(big.Int).Sqrt(x.den)
	topSquared, bottomSquared := times(top, top), times(bottom, bottom)
	switch {
	case topSquared.Cmp(x.num) == 0 && bottomSquared.Cmp(x.den) == 0:
		return ratio(top, bottom)
	case x.fitsFloat():
		return sqrt(inexact(x))
	}
	correction := nearestFloat(times(x.num, bottomSquared), times(x.den, topSquared))
	return multiply(reduced(top, bottom), fromFloat(math.Sqrt(correction)))
}

func expt(x, y Real) Real {
	switch {
	case y.isExactly(0) || x.isExactly(1):
		return Int(1)
	case Same(y, ratio(one, big.NewInt(2))):
		return sqrt(x)
	case x.isExactly(0) && y.sign() < 0:
		panic(DivisionByZero)
	case x.isExactly(0) && y.sign() > 0:
		return x
	case x.isExact() && y.isExactInteger():
		return exactPower(x, y.num)
	case x.sign() < 0 && !y.isInteger():
		panic(Complex)
	}
	if x.fitsFloat() {
		x = inexact(x)
	}
	if !y.isInteger() {
		y = inexact(y)
	}
	magnitude := fromFloat(floatPower(abs(x), y))
	if y.isOdd() && math.Signbit(x.toFloat()) {
		return negate(magnitude)
	}
	return magnitude
}

func exactPower(x Real, y *big.Int) Real {
	count := new(big.Int).Abs(y)
	if x.isExactly(-1) {
		count.And(count, one)
	}
	if times(count, big.NewInt(int64(x.bits()-1))).Cmp(big.NewInt(mostBits)) > 0 {
		panic(TooLarge)
	}
	num, den := new(big.Int).Exp(x.num, count, nil), new(big.Int).Exp(x.den, count, nil)
	if y.Sign() < 0 {
		return ratio(den, num)
	}
	return ratio(num, den)
}

// Below, an integer n stands for n / 2^point.
const point = 192

var unit = new(big.Int).Lsh(one, point)

// floatPower gives the float nearest to x^y, where x is not negative. What
// no float holds exactly is worked out in integers, here and in C alike.
func floatPower(x, y Real) float64 {
	if !x.isFinite() || !y.isFinite() || x.isZero() {
		return math.Pow(x.toFloat(), y.toFloat())
	}
	if isFloat := func(r Real) bool { return !r.isExact() || r.isExactInteger() && r.bits() <= 53 }; isFloat(x) && isFloat(y) {
		return semantics.Power(x.toFloat(), y.toFloat())
	}
	x, y = exact(x), exact(y)
	ln2, scale := logarithm(plus(unit, unit)), x.num.BitLen()-x.den.BitLen()
	lnX := plus(logarithm(over(timesPowerOfTwo(x.num, x.den, point-scale))), times(ln2, big.NewInt(int64(scale))))
	twos, rest := new(big.Int).QuoRem(over(times(lnX, y.num), y.den), ln2, new(big.Int))
	const beyondFloats = 1100
	if twos.CmpAbs(big.NewInt(beyondFloats)) > 0 {
		return math.Pow(math.Inf(1), float64(twos.Sign()))
	}
	const nudge = 1 << 62 // more than the error, so that a result halfway between two floats always goes up
	return nearestFloat(timesPowerOfTwo(plus(exponential(rest), big.NewInt(nudge)), unit, int(twos.Int64())))
}

func timesPowerOfTwo(num, den *big.Int, power int) (_, _ *big.Int) {
	return new(big.Int).Lsh(num, uint(max(power, 0))), new(big.Int).Lsh(den, uint(max(-power, 0)))
}

// logarithm of x, from 1/2 to 2, is 2(z + z³/3 + z⁵/5 + …), where z is (x−1)/(x+1).
func logarithm(x *big.Int) *big.Int {
	z := over(times(minus(x, unit), unit), plus(x, unit))
	square, sum := over(times(z, z), unit), new(big.Int)
	for n := int64(1); z.Sign() != 0; n += 2 {
		sum, z = plus(sum, over(z, big.NewInt(n))), over(times(z, square), unit)
	}
	return plus(sum, sum)
}

// exponential of x, from −1 to 1, is 1 + x + x²/2! + …
func exponential(x *big.Int) *big.Int {
	sum := new(big.Int)
	for n, term := int64(1), unit; term.Sign() != 0; n++ {
		sum, term = plus(sum, term), over(times(term, x), times(unit, big.NewInt(n)))
	}
	return sum
}
