package trinket

import "github.com/unwind-lang/unwind/semantics"

// The tags of the run-time errors that no catch can name.
const (
	sizeError  = "SizeError"
	inputError = "InputError"
)

// errorKinds describes every run-time error. In a message, $0 and $1 are the
// error's fields, printed, and #1 is the length of the tuple in field 1.
var errorKinds = []struct{ tag, message string }{
	{comparison, "Error 1: comparison expected a number, got: $0"},
	{arithmetic, "Error 2: arithmetic expected a number, got: $0"},
	{logic, "Error 3: logic expected a boolean, got: $0"},
	{conditional, "Error 4: if expected a boolean, got: $0"},
	{overflow, "Error 5: overflow occurred with value: $0"},
	{nonTupleAccess, "Error 6: access expected a tuple, got: $0"},
	{nonNumberIndex, "Error 7: access expected a number, got: $0"},
	{lowIndex, "Error 8: index too low to access: $1, index $0"},
	{highIndex, "Error 9: index too high to access: $1, index $0"},
	{nilDereference, "Error 10: attempt to dereference nil"},
	{nonClosureCall, "Error 12: tried to call a non-closure value: $0"},
	{arity, "Error 13: arity mismatch in call: $1, given $0"},
	{sizeError, "Error: expected tuple size $0 but got size #1"},
	{inputError, "Error: $0"},
}

// raises returns the fault that raises tag by a rule, with some operands as its fields.
func raises(tag, rule string, operands ...int) semantics.Fault {
	fault := semantics.Fault{End: semantics.Raised, Rule: rule, Tag: tag}
	for _, operand := range operands {
		fault.Carry = append(fault.Carry, semantics.Carried{Operand: operand})
	}
	return fault
}
