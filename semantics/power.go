package semantics

import (
	"math"
	"math/big"
	"sync"
)

// Power returns the float nearest to x^y, with the special cases of C's pow.
// The pow of Go and that of C differ in the last bits, and every engine must give the same.
func Power(x, y float64) float64 {
	if y == 2 {
		return x * x
	}
	if x > 0 || y == math.Trunc(y) {
		if result, sure := estimatePower(math.Abs(x), y); sure && x < 0 && int64(y)%2 != 0 {
			return -result
		} else if sure {
			return result
		}
	}
	return powerInQuadruple(x, y)
}

// A wide is a number held as the sum of two floats, the second far smaller than the first.
type wide struct{ high, low float64 }

// The conversions to float64 below keep the compiler from fusing a product into a later sum.

func exactProduct(a, b float64) wide {
	high := float64(a * b)
	return wide{high, math.FMA(a, b, -high)}
}

func exactSum(a, b float64) wide {
	high := a + b
	fromB := high - a
	return wide{high, (a - (high - fromB)) + (b - fromB)}
}

// An octave is a doubling. It is cut into steps, each a factor of stepFactor, whose natural logarithm is stepLog.
const steps = 256

var (
	stepFactor = wide{0x1.00b1afa5abcbfp+0, -0x1.4f6b2a7609f71p-55}
	stepLog    = wide{0x1.62e42fefa39efp-9, 0x1.abc9e3b39803fp-64}
)

type powerTables struct {
	factors [steps + 1]wide // of so many steps
	// stepsIn has about how many steps there are from 1 to a mantissa, by its first nine bits.
	stepsIn [2 * steps]int16
}

var tables = sync.OnceValue(func() *powerTables {
	t := &powerTables{}
	t.factors[0].high = 1
	for i := range steps {
		last := t.factors[i]
		next := exactProduct(last.high, stepFactor.high)
		t.factors[i+1] = exactSum(next.high, next.low+last.high*stepFactor.low+last.low*stepFactor.high)
	}
	for i := range t.stepsIn {
		t.stepsIn[i] = int16(math.Round(steps * math.Log2(1+(float64(i)+0.5)/(2*steps))))
	}
	return t
})

// estimatePower works out x^y to about 70 bits, and reports whether that is enough to round it rightly.
func estimatePower(x, y float64) (result float64, sure bool) {
	if !(0x1p-1000 < x && x < 0x1p1000 && math.Abs(y) < 0x1p20) {
		return 0, false
	}
	t := tables()
	log := t.logarithm(x)
	exponent := exactProduct(y, log.high)
	if exponent.low += y * log.low; math.Abs(exponent.high) > 700 {
		return 0, false
	}
	near, octaves := t.exponential(exponent)
	doubt := 0x1p-68 + math.Abs(y)*0x1p-75
	result = near.high + (near.low - doubt)
	return result * math.Float64frombits(uint64(1023+octaves)<<52), result == near.high+(near.low+doubt)
}

// logarithm takes whole steps off x until 1+r is left, and sums the series for that.
func (t *powerTables) logarithm(x float64) wide {
	const fraction = 1<<52 - 1
	bits := math.Float64bits(x)
	inMantissa := int(t.stepsIn[bits&fraction>>43])
	toNextOctave := t.factors[steps-inMantissa]
	left := exactProduct(math.Float64frombits(bits&fraction|1022<<52), toNextOctave.high)
	r, count := left.high-1, float64((int(bits>>52)-1023)*steps+inMantissa)

	taken, square := exactProduct(count, stepLog.high), exactProduct(r, -r/2)
	first := exactSum(taken.high, r)
	second := exactSum(first.high, square.high)
	small := taken.low + count*stepLog.low + toNextOctave.low/toNextOctave.high + left.low/left.high + square.low + first.low + second.low
	return exactSum(second.high, small+r*r*r*(1.0/3-r*(1.0/4-r*(1.0/5-r*(1.0/6-r*(1.0/7-r/8))))))
}

// exponential returns e^p as a number from about 1 to 2, and how often to double it.
func (t *powerTables) exponential(p wide) (near wide, octaves int) {
	count := math.RoundToEven(p.high * (steps / math.Ln2))
	r, small := math.FMA(-count, stepLog.high, p.high), p.low-count*stepLog.low
	later := r * r * (1.0/2 + r*(1.0/6+r*(1.0/24+r*(1.0/120+r*(1.0/720)))))
	factor := t.factors[int(count)&(steps-1)]
	second := exactProduct(factor.high, r)
	near = exactSum(factor.high, second.high)
	near.low += second.low + (factor.low+factor.high*small)*(1+r+later) + factor.high*later
	return near, int(count) >> 8
}

// powerInQuadruple takes the same steps as its twin in C, and rounds once: squares for
// the whole part of y, and square roots for its fraction.
func powerInQuadruple(x, y float64) float64 {
	const (
		quadruple    = 113 // bits of precision
		beyondRange  = 760 // no double has a natural logarithm as large
		fractionBits = 128 // later ones cannot change the result
	)
	whole, fraction := math.Modf(math.Abs(y))
	inRange := math.Abs(y*math.Log(math.Abs(x))) < beyondRange // false for NaN
	if !inRange || math.Abs(x) == 1 || x < 0 && fraction != 0 {
		return math.Pow(x, y)
	}
	long := func(x float64) *big.Float { return big.NewFloat(x).SetPrec(quadruple) }
	result := long(1)
	for square, n := long(x), uint64(whole); n > 0; n /= 2 {
		if n%2 == 1 {
			result.Mul(result, square)
		}
		square.Mul(square, square)
	}
	for root, bit := long(x), 0; fraction > 0 && bit < fractionBits; bit++ {
		near, _ := root.Float64()
		guess := long(math.Sqrt(near))
		for range 2 { // Newton's method
			guess.Add(guess, long(0).Quo(root, guess)).Mul(guess, long(0.5))
		}
		if root, fraction = guess, 2*fraction; fraction >= 1 {
			result.Mul(result, root)
			fraction--
		}
	}
	if y < 0 {
		result.Quo(long(1), result)
	}
	rounded, _ := result.Float64()
	return rounded
}
