package trinket

import "github.com/unwind-lang/unwind/semantics"

// The tags of run-time errors. No catch can name the last two.
const (
	comparison     = "ComparisonException"
	arithmetic     = "ArithmeticException"
	logic          = "LogicException"
	conditional    = "ConditionalException"
	overflow       = "OverflowException"
	nonTupleAccess = "NonTupleAccessException"
	nonNumberIndex = "NonNumberIndexException"
	lowIndex       = "LowIndexException"
	highIndex      = "HighIndexException"
	nilDereference = "NilDereferenceException"
	nonClosureCall = "NonClosureCallException"
	arity          = "ArityException"
	sizeError      = "SizeError"
	inputError     = "InputError"
)

// errorKinds describes every run-time error. In a message, $0 and $1 are the
// error's fields, printed, and #1 is the length of the tuple in field 1.
var errorKinds = []struct {
	tag, alias string
	unnamed    bool
	message    string
}{
	{tag: comparison, message: "Error 1: comparison expected a number, got: $0"},
	{tag: arithmetic, alias: "ArithmeticError", message: "Error 2: arithmetic expected a number, got: $0"},
	{tag: logic, message: "Error 3: logic expected a boolean, got: $0"},
	{tag: conditional, message: "Error 4: if expected a boolean, got: $0"},
	{tag: overflow, message: "Error 5: overflow occurred with value: $0"},
	{tag: nonTupleAccess, alias: "NotTupleException", message: "Error 6: access expected a tuple, got: $0"},
	{tag: nonNumberIndex, alias: "IndexNotNumException", message: "Error 7: access expected a number, got: $0"},
	{tag: lowIndex, message: "Error 8: index too low to access: $1, index $0"},
	{tag: highIndex, message: "Error 9: index too high to access: $1, index $0"},
	{tag: nilDereference, alias: "NilDerefException", message: "Error 10: attempt to dereference nil"},
	{tag: nonClosureCall, alias: "NotClosureException", message: "Error 12: tried to call a non-closure value: $0"},
	{tag: arity, message: "Error 13: arity mismatch in call: $1, given $0"},
	{tag: sizeError, unnamed: true, message: "Error: expected tuple size $0 but got size #1"},
	{tag: inputError, unnamed: true, message: "Error: $0"},
}

// Exceptions returns the names of the twelve exceptions, in the order of their
// codes. Each is the tag of the Data that the error raises.
func Exceptions() []string {
	var names []string
	for _, kind := range errorKinds {
		if !kind.unnamed {
			names = append(names, kind.tag)
		}
	}
	return names
}

// tagOfSpelling holds every name that a catch accepts.
var tagOfSpelling = func() map[string]string {
	tags := map[string]string{}
	for _, kind := range errorKinds {
		if !kind.unnamed {
			tags[kind.tag] = kind.tag
		}
		if kind.alias != "" {
			tags[kind.alias] = kind.tag
		}
	}
	return tags
}()

// raises returns the fault that raises tag by a rule, with some operands as its fields.
func raises(tag, rule string, operands ...int) semantics.Fault {
	fault := semantics.Fault{End: semantics.Raised, Rule: rule, Tag: tag}
	for _, operand := range operands {
		fault.Carry = append(fault.Carry, semantics.Carried{Operand: operand})
	}
	return fault
}
