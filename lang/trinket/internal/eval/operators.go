package eval

import (
	"math/big"
	"slices"

	"github.com/unwind-lang/unwind/lang/trinket/internal/tree"
	"github.com/unwind-lang/unwind/semantics"
)

const least, greatest = -1 << 62, 1<<62 - 1

func is[T any](v value) bool {
	_, ok := v.(T)
	return ok
}

func unary(e *tree.Expr, a value) (value, *raised) {
	switch e.Text {
	case "add1":
		return binary(e, "+", a, int64(1))
	case "sub1":
		return binary(e, "-", a, int64(1))
	case "!":
		if truth, ok := a.(bool); ok {
			return !truth, nil
		}
		return nil, logic.raise(e.Span, a)
	case "isnum":
		return is[int64](a), nil
	case "isbool":
		return is[bool](a), nil
	case "istuple":
		return is[*tuple](a) || is[null](a), nil
	default: // printStack
		return a, nil
	}
}

func binary(e *tree.Expr, operator string, a, b value) (value, *raised) {
	if operator == "==" {
		return a == b, nil
	}
	notInteger := comparison
	if operator == "+" || operator == "-" || operator == "*" {
		notInteger = arithmetic
	}
	x, ok := a.(int64)
	if !ok {
		return nil, notInteger.raise(e.Span, a)
	}
	y, ok := b.(int64)
	if !ok {
		return nil, notInteger.raise(e.Span, b)
	}
	switch operator {
	case "<":
		return x < y, nil
	case "<=":
		return x <= y, nil
	case ">":
		return x > y, nil
	case ">=":
		return x >= y, nil
	case "+":
		return fitted(e, x+y)
	case "-":
		return fitted(e, x-y)
	}
	if x == int64(int32(x)) && y == int64(int32(y)) {
		return fitted(e, x*y)
	}
	product := new(big.Int).Mul(big.NewInt(x), big.NewInt(y))
	if !product.IsInt64() {
		return nil, overflowed(e, product)
	}
	return fitted(e, product.Int64())
}

// untagged is the arithmetic of 64-bit integers, as far as the operands and the result fit in 63.
func untagged(e *tree.Expr, operands []value) (v value, err *raised) {
	switch {
	case slices.ContainsFunc(operands, func(n value) bool { return n.(int64) < least || n.(int64) > greatest }):
		return nil, tooWide.raise(e.Span)
	case e.Form == tree.Unary:
		v, err = unary(e, operands[0])
	default:
		v, err = binary(e, e.Text, operands[0], operands[1])
	}
	if err != nil {
		return nil, tooWide.raise(e.Span)
	}
	return v, nil
}

func fitted(e *tree.Expr, n int64) (value, *raised) {
	if n < least || n > greatest {
		return nil, overflowed(e, big.NewInt(n))
	}
	return n, nil
}

// overflowed carries the integer in range that equals the exact result, modulo 2⁶³.
func overflowed(e *tree.Expr, exact *big.Int) *raised {
	offset := new(big.Int).Sub(exact, big.NewInt(least))
	offset.Mod(offset, new(big.Int).SetUint64(1<<63))
	return overflow.raise(e.Span, least+offset.Int64())
}

func asTuple(at semantics.Span, v value) (*tuple, *raised) {
	switch t := v.(type) {
	case *tuple:
		return t, nil
	case null:
		return nil, nilDereference.raise(at)
	}
	return nil, nonTupleAccess.raise(at, v)
}

// locate returns the element that an indexing or an assignment means.
func locate(e *tree.Expr, indexed, index value) (*value, *raised) {
	t, err := asTuple(e.Span, indexed)
	switch i, ok := index.(int64); {
	case err != nil:
		return nil, err
	case !ok:
		return nil, nonNumberIndex.raise(e.Span, index)
	case i < 0:
		return nil, lowIndex.raise(e.Span, index, t)
	case i >= int64(len(t.elements)):
		return nil, highIndex.raise(e.Span, index, t)
	default:
		return &t.elements[i], nil
	}
}
