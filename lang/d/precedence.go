package d

// A level says how tightly a form binds, and what a place in the grammar admits:
// a form needs parentheses in a place of a higher level than its own.
type level uint8

const (
	sequenceLevel  level = iota
	fieldLevel           // directly inside braces: no ";", even at the end of a Function
	openLevel            // Function, Let and Try, which reach past a ";"
	statementLevel       // If and While, which stop before one
	assignLevel
	orLevel
	andLevel
	equalLevel
	sumLevel
	prefixLevel
	applyLevel
	bangLevel
	atomLevel
)

// infixes gives the level of each infix operator, and of the places on its two sides.
var infixes = map[string]struct{ level, left, right level }{
	";":   {sequenceLevel, statementLevel, sequenceLevel},
	":=":  {assignLevel, orLevel, assignLevel},
	"Or":  {orLevel, andLevel, orLevel},
	"And": {andLevel, equalLevel, andLevel},
	"=":   {equalLevel, equalLevel, sumLevel},
	"+":   {sumLevel, sumLevel, prefixLevel},
	"-":   {sumLevel, sumLevel, prefixLevel},
	"@":   {sumLevel, sumLevel, prefixLevel},
}
