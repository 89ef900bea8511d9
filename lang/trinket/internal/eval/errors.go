package eval

import (
	"fmt"

	"github.com/unwind-lang/unwind/semantics"
)

// An errorKind has the name that a catch knows it by, if any, and the format of its message.
type errorKind struct{ name, format string }

var (
	comparison     = &errorKind{"ComparisonException", "Error 1: comparison expected a number, got: %s"}
	arithmetic     = &errorKind{"ArithmeticException", "Error 2: arithmetic expected a number, got: %s"}
	logic          = &errorKind{"LogicException", "Error 3: logic expected a boolean, got: %s"}
	conditional    = &errorKind{"ConditionalException", "Error 4: if expected a boolean, got: %s"}
	overflow       = &errorKind{"OverflowException", "Error 5: overflow occurred with value: %s"}
	nonTupleAccess = &errorKind{"NonTupleAccessException", "Error 6: access expected a tuple, got: %s"}
	nonNumberIndex = &errorKind{"NonNumberIndexException", "Error 7: access expected a number, got: %s"}
	lowIndex       = &errorKind{"LowIndexException", "Error 8: index too low to access: %[2]s, index %[1]s"}
	highIndex      = &errorKind{"HighIndexException", "Error 9: index too high to access: %[2]s, index %[1]s"}
	nilDereference = &errorKind{"NilDereferenceException", "Error 10: attempt to dereference nil"}
	nonClosureCall = &errorKind{"NonClosureCallException", "Error 12: tried to call a non-closure value: %s"}
	wrongArity     = &errorKind{"ArityException", "Error 13: arity mismatch in call: %[2]s, given %[1]s"}
	wrongSize      = &errorKind{"", "Error: expected tuple size %s but got size %s"}
	badInput       = &errorKind{"", "Error: %s"}
	// tooWide is a limit. No dialect that can reach it has a catch.
	tooWide = &errorKind{"", "this needs all 64 bits, and unwind calculates with only 63"}
)

func (k *errorKind) exit() int {
	if k == tooWide {
		return 3
	}
	return 1
}

// raised is an error on its way out. Its first detail is what a catch binds.
type raised struct {
	*errorKind
	at      semantics.Span
	details []value
}

func (k *errorKind) raise(at semantics.Span, details ...value) *raised {
	return &raised{k, at, details}
}

// message shows the details as they are at the end, when every finally has run.
func (m *evaluator) message(err *raised) string {
	var shown []any
	for _, detail := range err.details {
		shown = append(shown, m.show(detail))
	}
	return fmt.Sprintf(err.format, shown...)
}
