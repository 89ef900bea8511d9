package lower

import (
	"slices"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/letlang/internal/values"
	"github.com/unwind-lang/unwind/semantics"
)

const listKinds = semantics.DataKind | semantics.NilKind

func (l *lowerer) cons(first, rest term) term { return l.data(values.ConsTag, first, rest) }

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
	if l.typeOf(tail).isList() {
		return l.before(operands[:len(operands)-1], tail)
	}
	or := l.cons(l.binary("|", head, tail), l.Lit(semantics.Nil{}))
	return l.before(earlier, l.choose(l.isList(tail), l.cons(head, tail), or))
}

// listFunction is the body of a function of std::list that walks its first argument.
// These are loops and not routines, since an engine may have to copy all that it gives to a routine.
func (l *lowerer) listFunction(name string, args []term) term {
	list, empty := args[0], l.Lit(semantics.Nil{})
	operation := lang.Written{Span: l.Span, Role: lang.Operation}
	switch name {
	case "length":
		return operation.Mark(l.fold(name, list, l.Lit(semantics.Float(0)), func(_, count term) term {
			return l.Op(semantics.FloatAdd, count, l.Lit(semantics.Float(1)))
		}))
	case "reverse":
		return operation.Mark(l.reverse(list, empty))
	case "append":
		return operation.Mark(l.reverse(l.reverse(list, empty), args[1]))
	case "map":
		return l.reverse(l.fold(name, list, empty, func(element, results term) term {
			return l.cons(l.callValue(args[1], element), results)
		}), empty)
	case "filter":
		return l.reverse(l.fold(name, list, empty, func(element, kept term) term {
			return l.choose(l.isTrue(l.callValue(args[1], element)), l.cons(element, kept), kept)
		}), empty)
	default:
		return l.fold(name, list, args[1], func(element, soFar term) term { return l.callValue(args[2], soFar, element) })
	}
}

// reverse is the elements of list backwards, and then those of rest.
func (l *lowerer) reverse(list, rest term) term { return l.fold("reverse", list, rest, l.cons) }

// fold is a loop over a list, in which step gives the next value from an element and the value so far.
func (l *lowerer) fold(hint string, list, start term, step func(element, soFar term) term) term {
	name, params := l.fresh(hint), []string{l.fresh("list"), l.fresh("result")}
	rest, soFar := l.Var(params[0]), l.Var(params[1])
	next := l.Call(name, l.Field(rest, 1), step(l.Field(rest, 0), soFar))
	return &semantics.LetRec{
		Node: l.Node(), Names: []string{name}, Funs: []*semantics.Fun{l.Fun(name, params, l.choose(l.hasTag(rest, values.ConsTag), next, soFar))},
		Body: l.Call(name, list, start),
	}
}
