package lower

import (
	"github.com/unwind-lang/unwind/lang/letlang/internal/values"
	"github.com/unwind-lang/unwind/semantics"
)

var (
	arithmetic = map[string]semantics.Op{"+": semantics.FloatAdd, "-": semantics.FloatSubtract, "*": semantics.FloatMultiply}
	logic      = map[string]semantics.Op{"and": semantics.And, "or": semantics.Or}

	comparisons = map[string]semantics.Op{
		"<": semantics.FloatLess, "<=": semantics.FloatLessEqual, ">": semantics.FloatGreater, ">=": semantics.FloatGreaterEqual,
	}
	numberRoutines = map[string]*semantics.Routine{
		"**": values.Power, "%": values.Modulo, "&": values.BitAnd, "|": values.BitOr, "^": values.BitXor,
		"<<": values.ShiftLeft, ">>": values.ShiftRight,
	}

	oneNumber  = operandChecks(semantics.FloatKind, "number", values.UnexpectedTag, 0)
	oneBool    = operandChecks(semantics.BoolKind, "bool", values.UnexpectedTag, 0)
	twoNumbers = operandChecks(semantics.FloatKind, "(number, number)", values.UnexpectedPairTag, 0, 1)
	twoBools   = operandChecks(semantics.BoolKind, "(boolean, boolean)", values.UnexpectedPairTag, 0, 1)
)

// operandChecks demands a kind of some operands. A failure carries the text of the type and all of them.
func operandChecks(kind semantics.Kind, text, tag string, operands ...int) []semantics.Check {
	fault := semantics.Fault{End: semantics.Raised, Tag: tag, Carry: []semantics.Carried{{Constant: semantics.String(text)}}}
	for _, operand := range operands {
		fault.Carry = append(fault.Carry, semantics.Carried{Operand: operand})
	}
	return each(operands, func(operand int) semantics.Check {
		return semantics.Check{Test: semantics.OfKind, Operand: operand, Kinds: kind, Fault: fault}
	})
}

func (l *lowerer) unary(operator string, a term) term {
	minusOne := l.lit(semantics.Float(-1))
	switch operator {
	case "-":
		return l.prim(semantics.Prim{Op: semantics.FloatMultiply, Checks: oneNumber}, a, minusOne)
	case "~":
		return l.prim(semantics.Prim{Op: semantics.CallRoutine, Routine: values.BitXor, Checks: oneNumber}, a, minusOne)
	case "not":
		return l.prim(semantics.Prim{Op: semantics.Not, Checks: oneBool}, a)
	default:
		return l.raise(a)
	}
}

func (l *lowerer) binary(operator string, a, b term) term {
	if op, ok := arithmetic[operator]; ok {
		return l.prim(semantics.Prim{Op: op, Checks: twoNumbers}, a, b)
	}
	if op, ok := logic[operator]; ok {
		return l.prim(semantics.Prim{Op: op, Checks: twoBools}, a, b)
	}
	if routine, ok := numberRoutines[operator]; ok {
		return l.prim(semantics.Prim{Op: semantics.CallRoutine, Routine: routine, Checks: twoNumbers}, a, b)
	}
	if op, ok := comparisons[operator]; ok {
		a, b = l.keep(a), l.keep(b)
		numbers := l.both(l.isKind(a, semantics.FloatKind), l.isKind(b, semantics.FloatKind))
		return l.choose(numbers, l.op(op, a, b), l.op(op, l.routine(values.Order, a, b), l.lit(semantics.Float(0))))
	}
	switch operator {
	case "/":
		a, b = l.keep(a), l.keep(b)
		quotient := l.keep(l.prim(semantics.Prim{Op: semantics.FloatDivide, Checks: twoNumbers}, a, b))
		byZero := values.Tuple(values.Error, semantics.Symbol("@division_by_zero"))
		return l.choose(l.same(b, semantics.Float(0)), l.raise(l.lit(byZero)), quotient)
	case "<>":
		return l.routine(values.Concatenate, a, b)
	case "=":
		return l.equal(a, b)
	case "!=":
		return l.op(semantics.Not, l.equal(a, b))
	case "in":
		return l.routine(values.Member, a, b)
	default:
		return l.op(semantics.Not, l.routine(values.Member, a, b))
	}
}
