package host

import (
	"github.com/unwind-lang/unwind/lang/erda/internal/emit"
	"github.com/unwind-lang/unwind/lang/erda/internal/values"
	"github.com/unwind-lang/unwind/semantics"
)

func numbers() map[string]function {
	atLeast := func(least int, emit func(call, []term) term) function {
		return function{least, many, integers, emit, false}
	}
	unary := func(f func(c call, n term) term) function {
		return function{1, 1, integers, func(c call, args []term) term { return f(c, args[0]) }, false}
	}
	binary := func(f combiner) function {
		return function{2, 2, integers, func(c call, args []term) term { return f(c, args[0], args[1]) }, false}
	}
	against := func(constant int, f combiner) function {
		return unary(func(c call, n term) term { return f(c, n, c.Int(constant)) })
	}
	add, subtract := arithmetic(semantics.Add), arithmetic(semantics.Subtract)
	return map[string]function{
		"+":         atLeast(0, fold(0, add)),
		"-":         atLeast(1, fold(0, subtract)),
		"*":         atLeast(0, fold(1, arithmetic(semantics.Multiply))),
		"/":         atLeast(1, fold(1, divideExactly)),
		"quotient":  binary(arithmetic(semantics.Quotient)),
		"remainder": binary(arithmetic(semantics.Remainder)),
		"modulo":    binary(modulo),
		"add1":      against(1, add),
		"sub1":      against(1, subtract),
		"min":       atLeast(1, extreme(semantics.Less)),
		"max":       atLeast(1, extreme(semantics.Greater)),
		"=":         atLeast(1, chain(operation(semantics.Same))),
		"<":         atLeast(1, chain(operation(semantics.Less))),
		">":         atLeast(1, chain(operation(semantics.Greater))),
		"<=":        atLeast(1, chain(operation(semantics.LessEqual))),
		">=":        atLeast(1, chain(operation(semantics.GreaterEqual))),
		"zero?":     against(0, comparison(semantics.Same)),
		"positive?": against(0, comparison(semantics.Greater)),
		"negative?": against(0, comparison(semantics.Less)),
		"even?":     unary(isEven),
		"odd?":      unary(func(c call, n term) term { return c.Op(semantics.Not, isEven(c, n)) }),
		"abs":       unary(func(c call, n term) term { return c.If(isNegative(c, n), subtract(c, c.Int(0), n), n) }),
	}
}

// A combiner makes one term of two. It may use each of them more than once.
type combiner func(c call, a, b term) term

func comparison(op semantics.Op) combiner {
	return func(c call, a, b term) term { return c.Op(op, a, b) }
}

func arithmetic(op semantics.Op) combiner {
	return func(c call, a, b term) term {
		p := semantics.Prim{Op: op}
		if op != semantics.Remainder {
			p.Overflow = &semantics.Fault{End: semantics.Limited, Reason: values.TooLarge}
		}
		if op == semantics.Quotient || op == semantics.Remainder {
			fault := emit.Throws(values.DivideByZero, c.name+": division by zero")
			p.Checks = []semantics.Check{{Test: semantics.OutOfRange, Operand: 1, Fault: fault}}
		}
		return c.Prim(p, a, b)
	}
}

// fold combines arguments from the left, starting with unit if there are fewer than two.
func fold(unit int, combine combiner) func(call, []term) term {
	return func(c call, args []term) term {
		if len(args) < 2 {
			args = append([]term{c.Int(unit)}, args...)
		}
		return reduce(c, args, combine)
	}
}

func reduce(c call, args []term, combine combiner) term {
	result := args[0]
	for _, arg := range args[1:] {
		result = c.With(result, func(atom term) term { return combine(c, atom, arg) })
	}
	return result
}

func extreme(wins semantics.Op) func(call, []term) term {
	return func(c call, args []term) term {
		return reduce(c, args, func(c call, a, b term) term { return c.If(c.Op(wins, a, b), a, b) })
	}
}

func divideExactly(c call, a, b term) term {
	exact := semantics.Check{Test: semantics.InRange, Fault: semantics.Fault{End: semantics.Limited, Reason: values.NotInteger}}
	return c.Seq(c.Checked(arithmetic(semantics.Remainder)(c, a, b), exact), arithmetic(semantics.Quotient)(c, a, b))
}

func modulo(c call, a, b term) term {
	return c.With(arithmetic(semantics.Remainder)(c, a, b), func(r term) term {
		opposite := c.If(isNegative(c, b), c.Op(semantics.Greater, r, c.Int(0)), isNegative(c, r))
		return c.If(opposite, c.Op(semantics.Add, r, b), r)
	})
}

func isNegative(c call, n term) term { return c.Op(semantics.Less, n, c.Int(0)) }

func isEven(c call, n term) term {
	return c.Op(semantics.Same, c.Op(semantics.Remainder, n, c.Int(2)), c.Int(0))
}
