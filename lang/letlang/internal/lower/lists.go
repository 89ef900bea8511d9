package lower

import (
	"slices"

	"github.com/unwind-lang/unwind/lang/letlang/internal/values"
	"github.com/unwind-lang/unwind/semantics"
)

const listKinds = semantics.DataKind | semantics.NilKind

// before is the list of some elements and then those of the list rest.
func (l *lowerer) before(elements []term, rest term) term {
	for _, element := range slices.Backward(elements) {
		rest = l.data(values.ConsTag, element, rest)
	}
	return rest
}

// prepend lowers [a, b | t], whose operands are atomic. If t is no list, b | t is a bitwise or.
func (l *lowerer) prepend(operands []term) term {
	earlier, head, tail := operands[:len(operands)-2], operands[len(operands)-2], operands[len(operands)-1]
	if l.typeOf(tail).isList() {
		return l.before(operands[:len(operands)-1], tail)
	}
	or := l.before([]term{l.binary("|", head, tail)}, l.Lit(semantics.Nil{}))
	return l.before(earlier, l.choose(l.isList(tail), l.before([]term{head}, tail), or))
}

// fold is a loop over a list, in which step gives the next value from an element and the value so far.
func (l *lowerer) fold(list, start term, step func(element, soFar term) term) term {
	name, params, element := l.fresh("fold"), []string{l.fresh("list"), l.fresh("sofar")}, l.fresh("element")
	rest, soFar := l.Var(params[0]), l.Var(params[1])
	next := l.Let(element, l.Field(rest, 0), l.Call(name, l.Field(rest, 1), step(l.Var(element), soFar)))
	return &semantics.LetRec{
		Node: l.Node(), Names: []string{name}, Funs: []*semantics.Fun{l.Fun(name, params, l.choose(l.hasTag(rest, values.ConsTag), next, soFar))},
		Body: l.Call(name, list, start),
	}
}

// collect is a fold that builds a list backwards, and then turns it round.
func (l *lowerer) collect(list term, step func(element, kept term) term) term {
	return l.Routine(values.Reverse, l.fold(list, l.Lit(semantics.Nil{}), step))
}
