package tree

// A Level says how tightly a form binds, and what a place in the grammar admits:
// a form needs parentheses in a place of a higher level than its own.
type Level uint8

// The levels, from the loosest.
const (
	SequenceLevel  Level = iota
	FieldLevel           // directly inside braces: no ";", even at the end of a Function
	OpenLevel            // Function, Let, Try and Match, which reach past a ";"
	StatementLevel       // If and While, which stop before one
	AssignLevel
	SendLevel
	PairLevel
	OrLevel
	AndLevel
	EqualLevel
	SumLevel
	PrefixLevel
	ConsLevel
	ApplyLevel
	BangLevel
	AtomLevel
)

// Infixes gives the level of each infix operator, and of the places on its two sides.
var Infixes = map[string]struct{ Level, Left, Right Level }{
	";":   {SequenceLevel, StatementLevel, SequenceLevel},
	":=":  {AssignLevel, OrLevel, AssignLevel},
	"<-":  {SendLevel, PairLevel, PrefixLevel}, // so a <- 1 + 2 is (a <- 1) + 2, as in the kit
	",":   {PairLevel, PairLevel, OrLevel},
	"Or":  {OrLevel, AndLevel, OrLevel},
	"And": {AndLevel, EqualLevel, AndLevel},
	"=":   {EqualLevel, EqualLevel, SumLevel},
	"+":   {SumLevel, SumLevel, PrefixLevel},
	"-":   {SumLevel, SumLevel, PrefixLevel},
	"@":   {SumLevel, SumLevel, PrefixLevel},
	"::":  {ConsLevel, ApplyLevel, ConsLevel},
}

// Spaced returns an infix operator as it is printed between its operands.
func Spaced(operator string) string {
	if operator == "," {
		return ", "
	}
	return " " + operator + " "
}
