package lower

import (
	"slices"

	"github.com/unwind-lang/unwind/lang/letlang/internal/values"
	"github.com/unwind-lang/unwind/semantics"
)

var (
	arithmetic = map[string]semantics.Op{
		"+": semantics.FloatAdd, "-": semantics.FloatSubtract, "*": semantics.FloatMultiply, "**": semantics.FloatPower, "%": semantics.FloatModulo,
		"&": semantics.FloatAnd, "|": semantics.FloatOr, "^": semantics.FloatXor, "<<": semantics.FloatShiftLeft, ">>": semantics.FloatShiftRight,
	}
	logic = map[string]semantics.Op{"and": semantics.And, "or": semantics.Or}

	comparisons = map[string]semantics.Op{
		"<": semantics.FloatLess, "<=": semantics.FloatLessEqual, ">": semantics.FloatGreater, ">=": semantics.FloatGreaterEqual,
	}

	oneNumber  = operandChecks(semantics.FloatKind, "number", values.Unexpected, 0)
	oneBool    = operandChecks(semantics.BoolKind, "bool", values.Unexpected, 0)
	twoNumbers = operandChecks(semantics.FloatKind, "(number, number)", values.UnexpectedPair, 0, 1)
	twoBools   = operandChecks(semantics.BoolKind, "(boolean, boolean)", values.UnexpectedPair, 0, 1)
)

// operandChecks demands a kind of some operands. A failure carries the text of the type and all of them.
func operandChecks(kind semantics.Kind, text string, sort semantics.Symbol, operands ...int) []semantics.Check {
	fault := faultOf(sort, semantics.Carried{Constant: semantics.String(text)})
	for _, operand := range operands {
		fault.Carry = append(fault.Carry, semantics.Carried{Operand: operand})
	}
	return each(operands, func(operand int) semantics.Check {
		return semantics.Check{Test: semantics.OfKind, Operand: operand, Kinds: kind, Fault: fault}
	})
}

// supported demands that an operand is of one of the kinds, and otherwise throws that the operation is not supported.
func supported(operand int, kinds semantics.Kind) semantics.Check {
	return semantics.Check{Test: semantics.OfKind, Operand: operand, Kinds: kinds, Fault: throwing(values.Unsupported)}
}

func (l *lowerer) unary(operator string, a term) term {
	minusOne := l.Lit(semantics.Float(-1))
	switch operator {
	case "-":
		if lit, ok := a.(*semantics.Lit); ok && l.surely(a, semantics.FloatKind) {
			return l.Lit(-lit.Value.(semantics.Float))
		}
		return l.guarded(semantics.Prim{Op: semantics.FloatMultiply, Checks: oneNumber}, a, minusOne)
	case "~":
		return l.guarded(semantics.Prim{Op: semantics.FloatXor, Checks: oneNumber}, a, minusOne)
	case "not":
		return l.guarded(semantics.Prim{Op: semantics.Not, Checks: oneBool}, a)
	default:
		return l.Raise(a)
	}
}

func (l *lowerer) binary(operator string, a, b term) term {
	if operator == "**" && isConstant(l.same(b, semantics.Float(2)), true) && l.surely(a, semantics.FloatKind) {
		a = l.keep(a)
		return l.Op(semantics.FloatMultiply, a, a)
	}
	if op, ok := arithmetic[operator]; ok {
		return l.guarded(semantics.Prim{Op: op, Checks: twoNumbers}, a, b)
	}
	if op, ok := logic[operator]; ok {
		return l.connect(op, a, b)
	}
	if op, ok := comparisons[operator]; ok {
		return l.compare(op, a, b)
	}
	switch operator {
	case "/":
		return l.divide(a, b)
	case "<>":
		return l.concatenate(a, b)
	case "=":
		return l.equal(a, b)
	case "!=":
		return l.Op(semantics.Not, l.equal(a, b))
	case "in":
		return l.isMember(a, b)
	default:
		return l.Op(semantics.Not, l.isMember(a, b))
	}
}

// connect is "and" or "or". They evaluate both sides, but the second is skipped where nothing could tell.
func (l *lowerer) connect(op semantics.Op, a, b term) term {
	switch {
	case !l.surely(a, semantics.BoolKind) || !l.surely(b, semantics.BoolKind) || !isHarmless(b):
		return l.guarded(semantics.Prim{Op: op, Checks: twoBools}, a, b)
	case op == semantics.And:
		return l.both(a, b)
	}
	return l.eitherHolds(a, b)
}

// isHarmless reports whether e is small, and can neither fail nor have an effect.
func isHarmless(e term) bool {
	allowance := 32
	semantics.Walk(e, func(e term) bool {
		switch allowance--; e := e.(type) {
		case *semantics.Lit, *semantics.Var, *semantics.If:
		case *semantics.Primitive:
			if !e.Prim.Op.Pure() || len(e.Prim.Checks) > 0 {
				allowance = -1
			}
		default:
			allowance = -1
		}
		return allowance >= 0
	})
	return allowance >= 0
}

func (l *lowerer) divide(a, b term) term {
	division := semantics.Prim{Op: semantics.FloatDivide, Checks: twoNumbers}
	if isConstant(l.same(b, semantics.Float(0)), false) {
		return l.guarded(division, a, b)
	}
	a, b = l.keep(a), l.keep(b)
	quotient := l.keep(l.guarded(division, a, b))
	byZero := values.Tuple(values.Error, semantics.Symbol("@division_by_zero"))
	return l.choose(l.same(b, semantics.Float(0)), l.Raise(l.Lit(byZero)), quotient)
}

func (l *lowerer) compare(op semantics.Op, a, b term) term {
	const number, otherOrdered = semantics.FloatKind, semantics.BoolKind | semantics.StringKind | semantics.SymbolKind
	if l.surely(a, number) || l.surely(b, number) {
		return l.guarded(semantics.Prim{Op: op, Checks: []semantics.Check{supported(0, number), supported(1, number)}}, a, b)
	}
	a, b = l.keep(a), l.keep(b)
	checks := []semantics.Check{supported(0, otherOrdered), {Test: semantics.OfSameKind, Fault: throwing(values.Unsupported)}}
	order := l.guarded(semantics.Prim{Op: semantics.CallRoutine, Routine: values.Order, Checks: checks}, a, b)
	return l.choose(l.both(l.isKind(a, number), l.isKind(b, number)), l.Op(op, a, b), l.Op(op, order, l.Lit(semantics.Float(0))))
}

// concatenate joins a short chain of <> in one operation, so that the text is copied once.
func (l *lowerer) concatenate(a, b term) term {
	const longestChain = 8
	operands := []term{l.text(a)}
	if first, ok := a.(*semantics.Primitive); ok && first.Prim.Op == semantics.Concatenate && len(first.Args) < longestChain {
		operands = slices.Clip(first.Args)
	}
	return l.Op(semantics.Concatenate, append(operands, l.text(b))...)
}

// text is a string as it is, and any other value as it is shown.
func (l *lowerer) text(e term) term {
	shown := func(e term) term { return l.givingKinds(semantics.StringKind, l.Routine(values.Text, e)) }
	switch {
	case l.surely(e, semantics.StringKind):
		return e
	case l.surely(e, ^semantics.StringKind):
		return shown(e)
	}
	return l.scope(func() term {
		v := l.keep(e)
		return l.givingKinds(semantics.StringKind, l.choose(l.isKind(v, semantics.StringKind), v, shown(v)))
	})
}

func (l *lowerer) isMember(a, list term) term {
	a, list = l.keep(a), l.keep(list)
	search := l.givingKinds(semantics.BoolKind, l.Call(memberHelper, a, list))
	return l.choose(l.isList(list), search, l.Raise(l.Lit(values.Unsupported)))
}

func (l *lowerer) isList(v term) term {
	return l.eitherHolds(l.hasTag(v, values.ConsTag), l.isKind(v, semantics.NilKind))
}
