// Package operators lists the small bugs that can be planted in a file of Go or of C.
//
// Each is one replacement of a stretch of text, so the rest of the file keeps its layout.
// A replacement is always well formed, but may not compile: it may leave a variable unused, say.
package operators

import "slices"

// The operators.
const (
	Negate    = "negate"     // if c  →  if !(c)
	Drop      = "drop"       // a && b  →  a, or b
	Compare   = "compare"    // <  →  <=, and ==  →  !=
	Sign      = "sign"       // +  →  -
	OffByOne  = "off-by-one" // 3  →  2, or 4
	Truth     = "truth"      // true  →  false
	Delete    = "delete"     // a call, an assignment, ++, break or continue
	Swap      = "swap"       // f(a, b)  →  f(b, a)
	Neighbour = "neighbour"  // a named constant  →  the one of its type before it, or after
)

// An Edit puts Text in place of the bytes from Start up to End.
// Edits that differ only in Text are the choices at one site.
type Edit struct {
	Operator   string
	Start, End int
	Text       string
}

// Apply returns the edited copy of source.
func (e Edit) Apply(source []byte) []byte {
	return slices.Concat(source[:e.Start], []byte(e.Text), source[e.End:])
}

// opposites has the tokens that are replaced alike in both languages.
var opposites = map[string]struct{ operator, text string }{
	"<": {Compare, "<="}, "<=": {Compare, "<"}, ">": {Compare, ">="}, ">=": {Compare, ">"},
	"==": {Compare, "!="}, "!=": {Compare, "=="},
	"+": {Sign, "-"}, "-": {Sign, "+"}, "+=": {Sign, "-="}, "-=": {Sign, "+="}, "++": {Sign, "--"}, "--": {Sign, "++"},
	"true": {Truth, "false"}, "false": {Truth, "true"},
}

// An editor collects the edits of one text.
type editor struct {
	source string
	edits  []Edit
}

// A span is the bytes from start up to end.
type span struct{ start, end int }

func (e *editor) text(s span) string { return e.source[s.start:s.end] }

func (e *editor) replace(operator string, s span, texts ...string) {
	for _, text := range texts {
		if text != e.text(s) {
			e.edits = append(e.edits, Edit{operator, s.start, s.end, text})
		}
	}
}

func (e *editor) flip(token span) {
	if opposite, ok := opposites[e.text(token)]; ok {
		e.replace(opposite.operator, token, opposite.text)
	}
}

func (e *editor) negate(condition span) { e.replace(Negate, condition, "!("+e.text(condition)+")") }

func (e *editor) drop(left, right span) {
	e.replace(Drop, span{left.start, right.end}, e.text(left), e.text(right))
}

func (e *editor) swap(a, b span) {
	e.replace(Swap, span{a.start, b.end}, e.text(b)+e.text(span{a.end, b.start})+e.text(a))
}

func (e *editor) offByOne(number span) {
	text := e.text(number)
	e.replace(OffByOne, number, "("+text+" + 1)")
	if text != "0" { // -1 is seldom a possible index or size
		e.replace(OffByOne, number, "("+text+" - 1)")
	}
}

// neighbour replaces a name by those beside it in its family.
func (e *editor) neighbour(name span, family []string) {
	i := slices.Index(family, e.text(name))
	if i >= 0 {
		e.replace(Neighbour, name, family[max(i-1, 0):min(i+2, len(family))]...)
	}
}
