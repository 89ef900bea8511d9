package number

import (
	"math"
	"math/big"
)

// mixed does an operation where one of a and b is a float. The other becomes one too, unless it is out of their range.
func mixed(a, b Real, onExact func(a, b Real) Real, onFloats func(a, b float64) float64) Real {
	switch {
	case a.fitsFloat() && b.fitsFloat():
		return fromFloat(onFloats(a.toFloat(), b.toFloat()))
	case a.isFinite() && b.isFinite() && !a.isZero() && !b.isZero():
		return inexact(onExact(exact(a), exact(b)))
	case a.isExact(): // beside a zero, an infinity or NaN, only its sign counts
		return fromFloat(onFloats(a.sign(), b.float))
	}
	return fromFloat(onFloats(a.float, b.sign()))
}

func add(a, b Real) Real {
	switch {
	case a.isExactly(0):
		return b
	case b.isExactly(0):
		return a
	case a.isExact() && b.isExact():
		return reduced(plus(times(a.num, b.den), times(b.num, a.den)), times(a.den, b.den))
	case a.isZero() || b.isZero():
		return fromFloat(a.toFloat() + b.toFloat())
	}
	return mixed(a, b, add, func(a, b float64) float64 { return a + b })
}

func negate(x Real) Real {
	if x.isExact() {
		return ratio(new(big.Int).Neg(x.num), x.den)
	}
	return fromFloat(-x.float)
}

func subtract(a, b Real) Real { return add(a, negate(b)) }

func abs(x Real) Real {
	if x.sign() < 0 || math.Signbit(x.float) {
		return negate(x)
	}
	return x
}

func multiply(a, b Real) Real {
	switch {
	case a.isExactly(0) || b.isExactly(0):
		return Int(0)
	case a.isExact() && b.isExact():
		return reduced(times(a.num, b.num), times(a.den, b.den))
	}
	return mixed(a, b, multiply, func(a, b float64) float64 { return a * b })
}

func divide(a, b Real) Real {
	switch {
	case b.isExactly(0):
		panic(DivisionByZero)
	case a.isExactly(0):
		return a
	case a.isExact() && b.isExact():
		return reduced(times(a.num, b.den), times(a.den, b.num))
	}
	return mixed(a, b, divide, func(a, b float64) float64 { return a / b })
}

func quotient(a, b Real) Real {
	switch {
	case b.isZero():
		panic(DivisionByZero)
	case a.isExact() && b.isExact():
		return integer(over(a.num, b.num))
	}
	return truncate(divide(a, b))
}

func remainder(a, b Real) Real {
	switch {
	case b.isZero():
		panic(DivisionByZero)
	case a.isExactly(0) || b.isExactly(1) || b.isExactly(-1):
		return Int(0)
	case a.isExact() && b.isExact():
		return integer(new(big.Int).Rem(a.num, b.num))
	}
	if r := math.Mod(a.toFloat(), b.toFloat()); r != 0 {
		return fromFloat(r)
	}
	return fromFloat(0) // never -0.0
}

func modulo(a, b Real) Real {
	r := remainder(a, b)
	if r.sign()*b.sign() < 0 {
		return add(r, b)
	}
	return r
}

// gcd of fractions is the largest number of which both are whole multiples.
func gcd(a, b Real) Real {
	if !a.isExact() || !b.isExact() {
		return inexact(gcd(exact(a), exact(b)))
	}
	return ratio(commonDivisor(a.num, b.num), times(a.den, over(b.den, commonDivisor(a.den, b.den))))
}

// extreme makes min from -1, and max from 1. A float makes the result one, and NaN wins.
func extreme(side float64) func(a, b Real) Real {
	return func(a, b Real) Real {
		if a.isExact() != b.isExact() {
			a, b = inexact(a), inexact(b)
		}
		if a.isNaN() || compare(a, b) == side {
			return a
		}
		return b
	}
}

func floor(x Real) Real {
	if x.isExact() {
		return integer(new(big.Int).Div(x.num, x.den))
	}
	return fromFloat(math.Floor(x.float))
}

func ceiling(x Real) Real { return negate(floor(negate(x))) }

func truncate(x Real) Real {
	if x.sign() < 0 {
		return ceiling(x)
	}
	return floor(x)
}

// round takes a half to the even side.
func round(x Real) Real {
	if !x.isExact() {
		return fromFloat(math.RoundToEven(x.float))
	}
	below, rest := new(big.Int).DivMod(x.num, x.den, new(big.Int))
	if side := plus(rest, rest).Cmp(x.den); side > 0 || side == 0 && below.Bit(0) == 1 {
		return integer(plus(below, one))
	}
	return integer(below)
}

func numerator(x Real) Real {
	switch {
	case x.isInteger():
		return x
	case x.isExact():
		return integer(x.num)
	}
	return inexact(numerator(exact(x)))
}

func denominator(x Real) Real {
	if x.isExact() {
		return integer(x.den)
	}
	return inexact(denominator(exact(x)))
}
