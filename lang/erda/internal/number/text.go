package number

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
	"regexp"
	"strconv"
	"strings"
	"sync"
)

const (
	plain     = `(?:\d+/\d+|\d+\.?\d*|\.\d+)(?:[esdfl][+-]?\d+)?`
	nonFinite = `(?:inf|nan)\.[0f]`
	anyReal   = `(?:[+-]?` + plain + `|[+-]` + nonFinite + `)`
)

var numeral = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(?:` + anyReal + `(?:@` + anyReal + `)?|` + anyReal + `?[+-](?:` + plain + `|` + nonFinite + `)?i)$`)
})

// lowerASCII leaves alone the letters that only Unicode relates to these.
func lowerASCII(text string) string {
	return strings.Map(func(c rune) rune {
		if 'A' <= c && c <= 'Z' {
			return c - 'A' + 'a'
		}
		return c
	}, text)
}

// IsNumeral reports whether text is written as a number in decimal, be that complex or 1/0.
func IsNumeral(text string) bool {
	likely := strings.IndexAny(text, "+-.0123456789") == 0 && strings.ContainsAny(text, "0123456789iIfF") // most programs then need no regexp
	return likely && numeral().MatchString(lowerASCII(text))
}

// Read returns the number of a text that [IsNumeral].
func Read(text string) (x Real, fault Fault) {
	defer catch(&fault)
	const mostCharacters = mostBits / 3
	text = lowerASCII(text)
	switch {
	case strings.HasSuffix(text, "i") || strings.Contains(text, "@"):
		return x, Complex
	case len(text) > mostCharacters:
		return x, TooLarge
	case text[0] == '-':
		return negate(readUnsigned(text[1:])), ""
	}
	return readUnsigned(strings.TrimPrefix(text, "+")), ""
}

func readUnsigned(text string) Real {
	switch text[0] {
	case 'i':
		return fromFloat(math.Inf(1))
	case 'n':
		return fromFloat(math.NaN())
	}
	exponent, marker := 0, strings.IndexAny(text, "esdfl")
	if marker >= 0 {
		farthest := len(text) + 400                 // from there on, the result is 0 or infinite
		exponent, _ = strconv.Atoi(text[marker+1:]) // it saturates
		text, exponent = text[:marker], max(-farthest, min(exponent, farthest))
	}
	above, below, _ := strings.Cut(text, "/")
	whole, decimals, hasPoint := strings.Cut(above, ".")
	num, _ := new(big.Int).SetString(whole+decimals, 10)
	den, _ := new(big.Int).SetString(cmp.Or(below, "1"), 10)
	switch {
	case den.Sign() == 0:
		panic(DivisionByZero)
	case marker < 0 && !hasPoint:
		return bounded(reduced(num, den))
	}
	exponent -= len(decimals)
	return fromFloat(nearestFloat(times(num, powerOfTen(exponent)), times(den, powerOfTen(-exponent))))
}

// powerOfTen gives 1 for a negative n.
func powerOfTen(n int) *big.Int { return new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(n)), nil) }

// String writes x as Racket does.
func (x Real) String() string {
	switch {
	case x.isExactInteger():
		return x.num.String()
	case x.isExact():
		return x.num.String() + "/" + x.den.String()
	case x.isNaN():
		return "+nan.0"
	case !x.isFinite():
		return strings.ToLower(fmt.Sprint(x.float)) + ".0"
	case math.Signbit(x.float):
		return "-" + negate(x).String()
	}
	digits, exponent := shortestDigits(x.float)
	switch whole := exponent + 1; {
	case exponent < -4 || exponent > max(13, len(digits)+2):
		return fmt.Sprintf("%se%+d", strings.TrimSuffix(digits[:1]+"."+digits[1:], "."), exponent)
	case whole <= 0:
		return "0." + strings.Repeat("0", -whole) + digits
	case whole < len(digits):
		return digits[:whole] + "." + digits[whole:]
	default:
		return digits + strings.Repeat("0", whole-len(digits)) + ".0"
	}
}

// shortestDigits returns the fewest digits that read back as x, and the power of ten of the first.
func shortestDigits(x float64) (digits string, exponent int) {
	digits, exponent = scientific(x, -1)
	// Of two that are equally near, Go takes the even one, and Racket the larger.
	if all, _ := scientific(x, 40); strings.TrimRight(all, "0") == digits+"5" {
		last := len(digits) - 1
		digits = digits[:last] + string(digits[last]+1)
	}
	return digits, exponent
}

func scientific(x float64, decimals int) (digits string, exponent int) {
	mantissa, power, _ := strings.Cut(strconv.FormatFloat(x, 'e', decimals, 64), "e")
	exponent, _ = strconv.Atoi(power)
	return strings.Replace(mantissa, ".", "", 1), exponent
}
