// Package group names the groups of forms that a dialect of the family may have.
package group

// Always is the group of what every dialect has.
const Always = ""

// What the rungs add.
const (
	Increments     = "increments"
	Conditionals   = "conditionals"
	Booleans       = "booleans"
	Characters     = "characters"
	CharacterCodes = "character-codes"
	InputOutput    = "io"
	Errors         = "errors"
	Arithmetic     = "arithmetic"
	Comparisons    = "comparisons"
	Variables      = "variables"
	Pairs          = "pairs"
	Vectors        = "vectors"
	Strings        = "strings"
	Functions      = "functions"
	TailCalls      = "tail-calls"
	Match          = "match"
	Lambda         = "lambda"
)

// What the assignments add. Each is a single extension.
const (
	Add2              = "add2"
	Abs               = "abs"
	Negation          = "negation"
	Not               = "not"
	Cond              = "cond"
	Case              = "case"
	OptionalElse      = "optional-else"
	IsInteger         = "integer?"
	IsBoolean         = "boolean?"
	NaryLet           = "n-ary-let"
	LetStar           = "let*"
	NaryPlus          = "n-ary-plus"
	Length            = "length"
	Reverse           = "reverse"
	ListToVector      = "list-to-vector"
	VectorToList      = "vector-to-list"
	Rest              = "rest"
	CaseLambda        = "case-lambda"
	Apply             = "apply"
	List              = "list"
	Vector            = "vector"
	ListPatterns      = "list-patterns"
	VectorPatterns    = "vector-patterns"
	PredicatePatterns = "predicate-patterns"
	Exceptions        = "exceptions"
	NaryHandlers      = "n-ary-handlers"
)
