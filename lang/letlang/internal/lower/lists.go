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
	or := l.before([]term{l.binary("|", head, tail)}, l.Lit(semantics.Nil{}))
	return l.before(earlier, l.choose(l.isList(tail), l.before([]term{head}, tail), or))
}
