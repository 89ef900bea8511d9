package tree

// A Level says how tightly a form binds, and what a place in the grammar admits:
// a form needs parentheses in a place of a higher level than its own.
type Level uint8

// The levels, from the loosest.
const (
	SequenceLevel  Level = iota
	FieldLevel           // directly inside braces: no ";", even at the end of a Function
	OpenLevel            // Function, Let and Try, which reach past a ";"
	StatementLevel       // If and While, which stop before one
	AssignLevel
	OrLevel
	AndLevel
	EqualLevel
	SumLevel
	PrefixLevel
	ApplyLevel
	BangLevel
	AtomLevel
)

// Infixes gives the level of each infix operator, and of the places on its two sides.
var Infixes = map[string]struct{ Level, Left, Right Level }{
	";":   {SequenceLevel, StatementLevel, SequenceLevel},
	":=":  {AssignLevel, OrLevel, AssignLevel},
	"Or":  {OrLevel, AndLevel, OrLevel},
	"And": {AndLevel, EqualLevel, AndLevel},
	"=":   {EqualLevel, EqualLevel, SumLevel},
	"+":   {SumLevel, SumLevel, PrefixLevel},
	"-":   {SumLevel, SumLevel, PrefixLevel},
	"@":   {SumLevel, SumLevel, PrefixLevel},
}
