package trinket

// This file lists the names that the reader knows. What they mean is up to the lowering.

var (
	constantWords   = []string{"true", "false", "nil"}
	unaryOperators  = []string{"!", "add1", "isbool", "isnum", "istuple", "printStack", "sub1"}
	binaryOperators = []string{"&&", "*", "+", "-", "<", "<=", "==", ">", ">=", "||"}
	builtinArities  = map[string]int{"print": 1, "input": 0, "equal": 2}
)

// The exceptions that a catch can name.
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
)

// Exceptions returns the names of the twelve exceptions, in the order of their
// codes. Each is the tag of the Data that the error raises.
func Exceptions() []string {
	return []string{
		comparison, arithmetic, logic, conditional, overflow, nonTupleAccess,
		nonNumberIndex, lowIndex, highIndex, nilDereference, nonClosureCall, arity,
	}
}

// tagOfSpelling holds every name that a catch accepts.
var tagOfSpelling = func() map[string]string {
	tags := map[string]string{
		"ArithmeticError": arithmetic, "NotTupleException": nonTupleAccess, "IndexNotNumException": nonNumberIndex,
		"NilDerefException": nilDereference, "NotClosureException": nonClosureCall,
	}
	for _, name := range Exceptions() {
		tags[name] = name
	}
	return tags
}()
