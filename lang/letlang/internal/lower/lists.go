package lower

import (
	"slices"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/letlang/internal/values"
	"github.com/unwind-lang/unwind/semantics"
)

const listKinds = semantics.DataKind | semantics.NilKind

func (l *lowerer) cons(first, rest term) term {
	elements := l.either(l.known(first), l.elementsOf(l.known(rest)))
	return l.giving(l.listOf(elements), l.data(values.ConsTag, first, rest))
}

// before is the list of some elements and then those of the list rest.
func (l *lowerer) before(elements []term, rest term) term {
	for _, element := range slices.Backward(elements) {
		rest = l.cons(element, rest)
	}
	return rest
}

// prepend lowers [a, b | t], whose operands are atomic. If t is no list, b | t is a bitwise or.
func (l *lowerer) prepend(operands []term) term {
	earlier, head, tail := operands[:len(operands)-2], operands[len(operands)-2], operands[len(operands)-1]
	if l.reason().decide(l.known(tail), l.listOf(l.anything)) == yes {
		return l.before(operands[:len(operands)-1], tail)
	}
	or := l.cons(l.binary("|", head, tail), l.Lit(semantics.Nil{}))
	return l.before(earlier, l.choose(l.isList(tail), l.cons(head, tail), or))
}

// listFunction is the body of a function of std::list.
// These are loops and not routines, since an engine may have to copy all that it gives to a routine.
func (l *lowerer) listFunction(name string, args []term) term {
	list, empty := args[0], l.Lit(semantics.Nil{})
	operation := lang.Written{Span: l.Span, Role: lang.Operation}
	switch name {
	case "length":
		count := l.fold(name, list, l.Int(0), l.anything, func(_, count term) term { return l.Op(semantics.Add, count, l.Int(1)) })
		return operation.Mark(l.Op(semantics.IntToFloat, count))
	case "range":
		return operation.Mark(l.countUp(args[0], args[1]))
	case "reverse":
		return operation.Mark(l.reverse(list, empty))
	case "append":
		return operation.Mark(l.reverse(l.reverse(list, empty), args[1]))
	case "map":
		return l.reverse(l.fold(name, list, empty, l.listOf(l.resultOf(args[1], 1)), func(element, results term) term {
			return l.cons(l.callValue(args[1], element), results)
		}), empty)
	case "filter":
		return l.reverse(l.fold(name, list, empty, l.listOf(l.elementsOf(l.known(list))), func(element, kept term) term {
			element = l.keep(element)
			return l.choose(l.isTrue(l.callValue(args[1], element)), l.cons(element, kept), kept)
		}), empty)
	default:
		return l.fold(name, list, args[1], l.resultOf(args[2], 2), func(element, soFar term) term { return l.callValue(args[2], soFar, element) })
	}
}

// reverse is the elements of list backwards, and then those of rest.
func (l *lowerer) reverse(list, rest term) term {
	return l.fold("reverse", list, rest, l.listOf(l.either(l.elementsOf(l.known(list)), l.elementsOf(l.known(rest)))), l.cons)
}

// fold is a loop over a list, in which step gives the next value, one of some set, from an element and the value so far.
func (l *lowerer) fold(hint string, list, start term, gives *set, step func(element, soFar term) term) term {
	name, params, known := l.fresh(hint), []string{l.fresh("result"), l.fresh("list")}, l.either(l.known(start), gives)
	soFar, rest := l.giving(known, l.Var(params[0])), l.Var(params[1])
	next := l.scope(func() term {
		return l.Call(name, step(l.giving(l.elementsOf(l.known(list)), l.Field(rest, 0)), soFar), l.Field(rest, 1))
	})
	return l.giving(known, l.loop(name, params, l.choose(l.hasTag(rest, values.ConsTag), next, soFar), start, list))
}

// tabulate is the list of what element gives for each Int from 0 up to count. It starts with the last.
func (l *lowerer) tabulate(hint string, count term, element func(index term) term) term {
	name, params := l.fresh(hint), []string{l.fresh("result"), l.fresh("index")}
	soFar, index := l.Var(params[0]), l.Var(params[1])
	first := element(index)
	next := l.Call(name, l.data(values.ConsTag, first, soFar), l.Op(semantics.Subtract, index, l.Int(1)))
	last := l.Op(semantics.Subtract, count, l.Int(1))
	body := l.Branch(l.Op(semantics.Less, index, l.Int(0)), soFar, next)
	return l.giving(l.listOf(l.known(first)), l.loop(name, params, body, l.Lit(semantics.Nil{}), last))
}

func (l *lowerer) countUp(from, to term) term {
	count := l.Op(semantics.FloatToInt, l.Op(semantics.FloatSubtract, to, from))
	return l.choose(l.Op(semantics.FloatLess, from, to), l.tabulate("range", count, func(index term) term {
		return l.giving(l.integer, l.Op(semantics.FloatAdd, from, l.Op(semantics.IntToFloat, index)))
	}), l.Lit(semantics.Nil{}))
}
