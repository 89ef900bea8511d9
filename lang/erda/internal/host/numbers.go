package host

import (
	"slices"

	"github.com/unwind-lang/unwind/lang/erda/internal/emit"
	"github.com/unwind-lang/unwind/lang/erda/internal/number"
	"github.com/unwind-lang/unwind/lang/erda/internal/values"
	"github.com/unwind-lang/unwind/lang/internal/build"
	"github.com/unwind-lang/unwind/semantics"
)

// A number is an Int, a Float, or data with [number.Tag].
const (
	exactKinds  = semantics.IntKind | semantics.DataKind
	numberKinds = exactKinds | semantics.FloatKind
)

// numbers are done in line on Ints. Any other case is left to [values.Calculate].
func numbers() map[string]function {
	against := func(constant int, f combiner) emitter {
		return func(c call, args []term) term { return f(c, args[0], c.Int(constant)) }
	}
	add, subtract := arithmetic(semantics.Add), arithmetic(semantics.Subtract)
	return map[string]function{
		"+":         attempted(0, many, fold(0, add)),
		"-":         attempted(1, many, fold(0, subtract)),
		"*":         attempted(0, many, fold(1, arithmetic(semantics.Multiply))),
		"/":         attempted(1, many, fold(1, divideExactly)),
		"quotient":  attempted(2, 2, reduce(arithmetic(semantics.Quotient))),
		"remainder": attempted(2, 2, reduce(arithmetic(semantics.Remainder))),
		"modulo":    attempted(2, 2, reduce(modulo)),
		"add1":      attempted(1, 1, against(1, add)),
		"sub1":      attempted(1, 1, against(1, subtract)),
		"abs":       attempted(1, 1, abs),
		"min":       guarded(many, numberKinds, reduce(extreme(semantics.Less))),
		"max":       guarded(many, numberKinds, reduce(extreme(semantics.Greater))),
		"=":         ordering(semantics.Same),
		"<":         ordering(semantics.Less),
		">":         ordering(semantics.Greater),
		"<=":        ordering(semantics.LessEqual),
		">=":        ordering(semantics.GreaterEqual),
		"zero?":     attemptedTest(1, 1, against(0, arithmetic(semantics.Same))),
		"positive?": attemptedTest(1, 1, against(0, arithmetic(semantics.Greater))),
		"negative?": attemptedTest(1, 1, against(0, arithmetic(semantics.Less))),
		"even?":     guarded(1, semantics.BoolKind, isEven),
		"odd?":      guarded(1, semantics.BoolKind, func(c call, args []term) term { return c.Op(semantics.Not, isEven(c, args)) }),
		"number?": {1, 1, nil, func(c call, args []term) term {
			return c.If(c.IsKind(semantics.IntKind|semantics.FloatKind, args[0]), c.Bool(true), c.HasTag(number.Tag, args[0]))
		}, false},
		"integer?": {1, 1, nil, func(c call, args []term) term {
			return c.If(c.IsKind(semantics.IntKind, args[0]), c.Bool(true), c.If(c.isFloat(args[0]), c.Op(semantics.FloatIsWhole, args[0]),
				c.If(c.HasTag(number.Tag, args[0]), c.calculate(semantics.BoolKind, args), c.Bool(false))))
		}, false},
	}
}

// tower has the functions that are of use only with fractions, floats and large integers.
func tower() map[string]function {
	calculated := func(least, most int, gives semantics.Kind) function {
		return function{least, most, nil, func(c call, args []term) term { return c.calculate(gives, args) }, false}
	}
	constant := func(v semantics.Value) emitter { return func(c call, _ []term) term { return c.Lit(v) } }
	unchanged := guarded(1, numberKinds, func(_ call, args []term) term { return args[0] })
	return map[string]function{
		"expt": calculated(2, 2, numberKinds), "sqrt": calculated(1, 1, numberKinds), "gcd": attempted(0, many, fold(0, gcd)),
		"floor": unchanged, "ceiling": unchanged, "round": unchanged, "truncate": unchanged, "numerator": unchanged, "inexact->exact": unchanged,
		"denominator":    guarded(1, numberKinds, constant(semantics.Int(1))),
		"exact->inexact": guarded(1, semantics.FloatKind, operation(semantics.IntToFloat)),
		"exact?":         guarded(1, semantics.BoolKind, constant(semantics.Bool(true))),
		"inexact?":       guarded(1, semantics.BoolKind, constant(semantics.Bool(false))),
	}
}

// gcd is Euclid's.
func gcd(c call, a, b term) term {
	return c.Giving(semantics.IntKind, c.loop([]term{abs(c, []term{a}), abs(c, []term{b})}, func(now []term, again func(...term) term) term {
		return c.If(c.Op(semantics.Same, now[1], c.Int(0)), now[0], again(now[1], c.Op(semantics.Remainder, now[0], now[1])))
	}))
}

func (c call) calculate(gives semantics.Kind, args []term) term {
	return c.Narrowed(build.Shown(c.Routine(values.Calculate, append([]term{c.String(c.name)}, args...)...)), gives)
}

// attempted makes a function that starts again with Calculate if onInts raises anything.
func attempted(least, most int, onInts emitter) function {
	return attempt(least, most, numberKinds, onInts)
}

func attemptedTest(least, most int, onInts emitter) function {
	return attempt(least, most, semantics.BoolKind, onInts)
}

// ordering makes a comparison. A chain may end early, so it looks at all of its arguments first.
func ordering(op semantics.Op) function {
	ofTwo, ofAny := attemptedTest(2, 2, reduce(arithmetic(op))), guarded(many, semantics.BoolKind, chain(operation(op)))
	return function{1, many, nil, func(c call, args []term) term {
		if len(args) == 2 {
			return ofTwo.emit(c, args)
		}
		return ofAny.emit(c, args)
	}, false}
}

func attempt(least, most int, gives semantics.Kind, onInts emitter) function {
	return function{least, most, nil, func(c call, args []term) term {
		switch {
		case c.OnlySmall:
			return c.onlyInts(args, onInts)
		case len(args) == 0:
			return onInts(c, args)
		}
		return c.Try(onInts(c, args), c.Fresh(), c.calculate(gives, args))
	}, false}
}

// guarded makes a function of one argument or more, for which onInts cannot fail on Ints.
func guarded(most int, gives semantics.Kind, onInts emitter) function {
	return function{1, most, nil, func(c call, args []term) term {
		if c.OnlySmall {
			return c.onlyInts(args, onInts)
		}
		someOther := c.Bool(false)
		for _, arg := range slices.Backward(args) {
			if !c.Surely(arg, semantics.IntKind) {
				someOther = c.If(c.IsKind(semantics.IntKind, arg), someOther, c.Bool(true))
			}
		}
		return c.If(someOther, c.calculate(gives, args), onInts(c, args))
	}, false}
}

// onlyInts is for erda/cxx, where what is not an Int is no number.
func (c call) onlyInts(args []term, onInts emitter) term {
	var steps []term
	for _, arg := range args {
		if !c.Surely(arg, semantics.IntKind) {
			fault := emit.Throws(values.Contract, c.name+": expected "+string(number.Functions[c.name].Takes)+", given", 0)
			steps = append(steps, c.Checked(arg, semantics.Check{Test: semantics.OfKind, Kinds: semantics.IntKind, Fault: fault}))
		}
	}
	return c.Seq(append(steps, build.Shown(onInts(c, args)))...)
}

// beyondSmall is the fault of an operand or a result that is not an Int.
func (c call) beyondSmall() semantics.Fault {
	if c.OnlySmall {
		return semantics.Fault{End: semantics.Limited, Reason: number.NotSmall}
	}
	return semantics.Fault{End: semantics.Raised, Tag: "not-small"}
}

func (c call) checkNumber(atom term) term {
	return c.If(c.IsKind(semantics.IntKind|semantics.FloatKind, atom), atom, c.Checked(atom, c.expects(number.Tag, "a number")))
}

// A combiner makes one term of two. It may use each of them more than once.
type combiner func(c call, a, b term) term

// arithmetic checks its operands as well as its result.
func arithmetic(op semantics.Op) combiner {
	return func(c call, a, b term) term {
		p, beyond := semantics.Prim{Op: op}, c.beyondSmall()
		if op.Overflows() {
			p.Overflow = &beyond
		}
		for i, operand := range []term{a, b} {
			if !c.OnlySmall && !c.Surely(operand, semantics.IntKind) {
				p.Checks = append(p.Checks, semantics.Check{Test: semantics.OfKind, Operand: i, Kinds: semantics.IntKind, Fault: beyond})
			}
		}
		if op == semantics.Quotient || op == semantics.Remainder {
			fault := emit.Throws(values.DivideByZero, c.name+": division by zero")
			p.Checks = append(p.Checks, semantics.Check{Test: semantics.OutOfRange, Operand: 1, Fault: fault})
		}
		return c.Prim(p, a, b)
	}
}

// fold is reduce, but starts with unit if there are fewer than two arguments.
func fold(unit int, combine combiner) emitter {
	return func(c call, args []term) term {
		if len(args) < 2 {
			args = append([]term{c.Int(unit)}, args...)
		}
		return reduce(combine)(c, args)
	}
}

// reduce combines arguments from the left.
func reduce(combine combiner) emitter {
	return func(c call, args []term) term {
		result := args[0]
		for _, arg := range args[1:] {
			result = c.With(result, func(atom term) term { return combine(c, atom, arg) })
		}
		return result
	}
}

func extreme(wins semantics.Op) combiner {
	return func(c call, a, b term) term { return c.If(c.Op(wins, a, b), a, b) }
}

func divideExactly(c call, a, b term) term {
	exact := semantics.Check{Test: semantics.InRange, Fault: c.beyondSmall()}
	return c.Seq(c.Checked(arithmetic(semantics.Remainder)(c, a, b), exact), arithmetic(semantics.Quotient)(c, a, b))
}

func modulo(c call, a, b term) term {
	return c.With(arithmetic(semantics.Remainder)(c, a, b), func(r term) term {
		opposite := c.If(isNegative(c, b), c.Op(semantics.Greater, r, c.Int(0)), isNegative(c, r))
		return c.If(opposite, c.Op(semantics.Add, r, b), r)
	})
}

func abs(c call, args []term) term {
	return c.With(c.Checked(args[0], semantics.Check{Test: semantics.OfKind, Kinds: semantics.IntKind, Fault: c.beyondSmall()}), func(n term) term {
		return c.If(isNegative(c, n), arithmetic(semantics.Subtract)(c, c.Int(0), n), n)
	})
}

func isNegative(c call, n term) term {
	if lit, ok := n.(*semantics.Lit); ok {
		small, _ := lit.Value.(semantics.Int)
		return c.Bool(small < 0)
	}
	return c.Op(semantics.Less, n, c.Int(0))
}

func isEven(c call, args []term) term {
	return c.Op(semantics.Same, c.Op(semantics.Remainder, args[0], c.Int(2)), c.Int(0))
}
