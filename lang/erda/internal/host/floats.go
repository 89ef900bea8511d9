package host

import (
	"slices"

	"github.com/unwind-lang/unwind/semantics"
)

// Where a program seems to use floats, their usual cases are done in line too, ahead of those of Ints.

var (
	floatArithmetic = map[string]semantics.Op{
		"+": semantics.FloatAdd, "-": semantics.FloatSubtract, "*": semantics.FloatMultiply, "/": semantics.FloatDivide,
	}
	floatComparisons = map[string]semantics.Op{
		"=": semantics.Same, "<": semantics.FloatLess, ">": semantics.FloatGreater, "<=": semantics.FloatLessEqual, ">=": semantics.FloatGreaterEqual,
	}
	// signTests are comparisons with 0.
	signTests = map[string]string{"zero?": "=", "positive?": ">", "negative?": "<"}
)

// exactInFloats bounds the integers that a float holds exactly.
const exactInFloats = 1 << 53

// withFloats adds the cases of floats to the usual code of a function.
func (c call) withFloats(usual emitter, args []term) term {
	switch name := c.name; {
	case len(args) == 1:
		return c.onOneFloat(usual, args[0])
	case len(args) == 2 && floatComparisons[name] != 0:
		return c.onTwoFloats(floatComparisons[name], usual, args[0], args[1])
	case len(args) == 2 && name == "expt":
		return c.If(c.both(c.isFloat(args[0]), c.isPositive(args[0]), c.isFloat(args[1])), c.Op(semantics.FloatPower, args...), usual(c, args))
	case len(args) == 2 && (name == "min" || name == "max"):
		wins := map[string]semantics.Op{"min": semantics.FloatLess, "max": semantics.FloatGreater}[name]
		a, b := args[0], args[1]
		tie := c.calculate(semantics.FloatKind, args)
		return c.If(c.both(c.isFloat(a), c.isFloat(b)), c.If(c.Op(wins, a, b), a, c.If(c.Op(wins, b, a), b, tie)), usual(c, args))
	case len(args) > 2 && floatComparisons[name] != 0:
		return c.onManyFloats(floatComparisons[name], usual, args)
	case len(args) == 2 && floatArithmetic[name] != 0 || len(args) > 2 && floatArithmetic[name] != 0 && name != "/":
		// Taking two at a time finds the same bad argument first, unless a division by zero comes before it.
		return reduce(func(c call, a, b term) term { return c.onTwoFloats(floatArithmetic[name], usual, a, b) })(c, args)
	}
	return usual(c, args)
}

func (c call) isFloat(atom term) term {
	if c.Surely(atom, semantics.FloatKind) || c.Surely(atom, ^semantics.FloatKind) {
		return c.Bool(c.Surely(atom, semantics.FloatKind))
	}
	return c.IsKind(semantics.FloatKind, atom)
}

func (c call) float(x float64) term { return c.Lit(semantics.Float(x)) }

func (c call) isPositive(float term) term { return c.Op(semantics.FloatGreater, float, c.float(0)) }

// both is whether all of some tests hold, tried in order.
func (c call) both(tests ...term) term {
	all := tests[len(tests)-1]
	for _, test := range slices.Backward(tests[:len(tests)-1]) {
		all = c.If(test, all, c.Bool(false))
	}
	return all
}

func (c call) onOneFloat(usual emitter, x term) term {
	negated := func(x term) term { return c.Op(semantics.FloatMultiply, x, c.float(-1)) }
	var result term
	switch c.name {
	case "-":
		result = negated(x)
	case "add1":
		result = c.Op(semantics.FloatAdd, x, c.float(1))
	case "sub1":
		result = c.Op(semantics.FloatSubtract, x, c.float(1))
	case "abs":
		result = c.Op(semantics.FloatAbs, x)
	case "floor":
		result = c.Op(semantics.FloatFloor, x)
	case "ceiling":
		result = negated(c.Op(semantics.FloatFloor, negated(x)))
	case "exact->inexact":
		result = x
	case "sqrt":
		result = c.If(c.Op(semantics.FloatLess, x, c.float(0)), c.calculate(semantics.FloatKind, []term{x}), c.Op(semantics.FloatRoot, x))
	case "inexact->exact":
		small := c.both(c.Op(semantics.FloatIsWhole, x), c.Op(semantics.FloatLess, c.Op(semantics.FloatAbs, x), c.float(exactInFloats)))
		result = c.If(small, c.Op(semantics.FloatToInt, x), c.calculate(exactKinds, []term{x}))
	case "round", "truncate":
		result = c.calculate(semantics.FloatKind, []term{x})
	case "zero?", "positive?", "negative?":
		result = c.Op(floatComparisons[signTests[c.name]], x, c.float(0))
	default:
		return usual(c, []term{x})
	}
	return c.If(c.isFloat(x), result, usual(c, []term{x}))
}

// onTwoFloats does op where one is a float, and the other is one too or acts as one.
func (c call) onTwoFloats(op semantics.Op, usual emitter, a, b term) term {
	kinds, compares := semantics.FloatKind, floatArithmetic[c.name] == 0
	beside := func(other term, withFloat func(term) term) term {
		if compares {
			kinds = semantics.BoolKind
		} else if c.name == "*" || c.name == "/" && other == a { // an exact zero stays one
			kinds |= semantics.IntKind
		}
		return c.If(c.actsAsFloat(other, compares), withFloat(c.asFloat(other)), c.calculate(kinds, []term{a, b}))
	}
	first := c.If(c.isFloat(b), c.Op(op, a, b), beside(b, func(b term) term { return c.Op(op, a, b) }))
	second := beside(a, func(a term) term { return c.Op(op, a, b) })
	return c.If(c.isFloat(a), first, c.If(c.isFloat(b), second, usual(c, []term{a, b})))
}

// actsAsFloat is whether an atom is an Int for which the nearest float gives the same sum or product, or the same comparison.
func (c call) actsAsFloat(atom term, compares bool) term {
	if lit, ok := atom.(*semantics.Lit); ok {
		n, isInt := lit.Value.(semantics.Int)
		return c.Bool(isInt && (compares && -exactInFloats < n && n < exactInFloats || !compares && n != 0))
	}
	if !compares {
		return c.both(c.IsKind(semantics.IntKind, atom), c.Op(semantics.Not, c.Op(semantics.Same, atom, c.Int(0))))
	}
	return c.both(c.IsKind(semantics.IntKind, atom), c.Op(semantics.Less, atom, c.Int(exactInFloats)), c.Op(semantics.Greater, atom, c.Int(-exactInFloats)))
}

// asFloat takes an Int.
func (c call) asFloat(atom term) term { return c.Op(semantics.IntToFloat, atom) }

// onManyFloats compares floats and small constants in a chain.
func (c call) onManyFloats(op semantics.Op, usual emitter, args []term) term {
	tests, floats := make([]term, len(args)), slices.Clone(args)
	for i, arg := range args {
		if tests[i] = c.isFloat(arg); isConstant(arg) && c.Surely(arg, semantics.IntKind) {
			tests[i], floats[i] = c.actsAsFloat(arg, true), c.asFloat(arg)
		}
	}
	return c.If(c.both(tests...), chain(operation(op))(c, floats), usual(c, args))
}

func isConstant(e term) bool {
	_, is := e.(*semantics.Lit)
	return is
}
