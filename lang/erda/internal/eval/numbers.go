package eval

import (
	"cmp"
	"math/big"
	"slices"
)

func tooLarge() *exception { return throw(limit, "the integer does not fit in 63 bits") }

func notInteger() *exception {
	return throw(limit, "the number is not an integer, and there are no fractions here")
}

// fit gives an exact result, if it is from −2⁶² to 2⁶²−1.
func fit(n *big.Int) (value, *exception) {
	if !n.IsInt64() || n.Int64() < -1<<62 || n.Int64() >= 1<<62 {
		return nil, tooLarge()
	}
	return n.Int64(), nil
}

// An operator gives the exact result for two integers.
type operator func(who string, a, b *big.Int) (*big.Int, *exception)

func exact(f func(result, a, b *big.Int) *big.Int) operator {
	return func(_ string, a, b *big.Int) (*big.Int, *exception) { return f(new(big.Int), a, b), nil }
}

func dividing(f operator) operator {
	return func(who string, a, b *big.Int) (*big.Int, *exception) {
		if b.Sign() == 0 {
			return nil, throw(divideByZero, who+": division by zero")
		}
		return f(who, a, b)
	}
}

func divide(_ string, a, b *big.Int) (*big.Int, *exception) {
	quotient, remainder := new(big.Int).QuoRem(a, b, new(big.Int))
	if remainder.Sign() != 0 {
		return nil, notInteger()
	}
	return quotient, nil
}

// modulo has the sign of b. That of package big is never negative.
func modulo(result, a, b *big.Int) *big.Int {
	if result.Mod(a, b); result.Sign() != 0 && b.Sign() < 0 {
		result.Add(result, b)
	}
	return result
}

// folding makes a function that combines its arguments from the left. With fewer than two, it starts from unit.
func folding(least, most int, unit int64, op operator) hostFunction {
	return hostFunction{least, most, []sort{anInteger}, func(c hostCall) (value, *exception) {
		var result value = unit
		if len(c.args) >= 2 {
			result, c.args = c.args[0], c.args[1:]
		}
		for _, arg := range c.args {
			n, err := op(c.name, big.NewInt(result.(int64)), big.NewInt(arg.(int64)))
			if err != nil {
				return nil, err
			}
			if result, err = fit(n); err != nil {
				return nil, err
			}
		}
		return result, nil
	}}
}

func numberFunctions() map[string]hostFunction {
	unary := func(f func(n int64) int64) hostFunction {
		return hostFunction{1, 1, []sort{anInteger}, func(c hostCall) (value, *exception) { return fit(big.NewInt(f(c.args[0].(int64)))) }}
	}
	test := func(holds func(n int64) bool) hostFunction {
		return total(1, 1, func(c hostCall) value { return holds(c.args[0].(int64)) }, anInteger)
	}
	extreme := func(pick func([]value, func(a, b value) int) value) hostFunction {
		return total(1, many, func(c hostCall) value {
			return pick(c.args, func(a, b value) int { return cmp.Compare(a.(int64), b.(int64)) })
		}, anInteger)
	}
	return map[string]hostFunction{
		"+":         folding(0, many, 0, exact((*big.Int).Add)),
		"-":         folding(1, many, 0, exact((*big.Int).Sub)),
		"*":         folding(0, many, 1, exact((*big.Int).Mul)),
		"/":         folding(1, many, 1, dividing(divide)),
		"quotient":  folding(2, 2, 0, dividing(exact((*big.Int).Quo))),
		"remainder": folding(2, 2, 0, dividing(exact((*big.Int).Rem))),
		"modulo":    folding(2, 2, 0, dividing(exact(modulo))),
		"add1":      unary(func(n int64) int64 { return n + 1 }),
		"sub1":      unary(func(n int64) int64 { return n - 1 }),
		"abs":       unary(func(n int64) int64 { return max(n, -n) }),
		"min":       extreme(slices.MinFunc),
		"max":       extreme(slices.MaxFunc),
		"=":         adjacent(anInteger, func(a, b int64) bool { return a == b }),
		"<":         adjacent(anInteger, func(a, b int64) bool { return a < b }),
		">":         adjacent(anInteger, func(a, b int64) bool { return a > b }),
		"<=":        adjacent(anInteger, func(a, b int64) bool { return a <= b }),
		">=":        adjacent(anInteger, func(a, b int64) bool { return a >= b }),
		"zero?":     test(func(n int64) bool { return n == 0 }),
		"positive?": test(func(n int64) bool { return n > 0 }),
		"negative?": test(func(n int64) bool { return n < 0 }),
		"even?":     test(func(n int64) bool { return n&1 == 0 }),
		"odd?":      test(func(n int64) bool { return n&1 == 1 }),
	}
}
