package extort

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/props/internal/deep"
	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/tree"
)

// A goal is the type of the expression to be made. Bytes and code points are
// integers that are likely to be in range, so that most programs run to their end.
type goal int

const (
	anInteger goal = iota
	aByte
	aCodePoint
	aBoolean
	aCharacter
	aVoid
	anEOF
	anything
)

// leaves gives the texts of each type that have no parts, boundaries among them.
var leaves = map[goal][]string{
	anInteger: strings.Fields(`0 0 1 -1 2 7 -42 255 256 2147483647 2147483648 -2147483648 -2147483649 4294967295 4294967296
		1152921504606846975 -1152921504606846976 2305843009213693952 4611686018427387902 -4611686018427387903
		4611686018427387903 -4611686018427387904`),
	aByte:      strings.Fields("0 1 10 13 127 128 254 255"),
	aCodePoint: strings.Fields("0 8 9 10 11 12 13 32 127 128 255 256 955 2047 2048 55295 57344 65535 65536 1114111"),
	aBoolean:   {"#f", "#t"},
	aCharacter: strings.Fields(`#\a #\Z #\0 #\( #\; #\u #\nul #\backspace #\tab #\newline #\vtab #\page #\return #\space
		#\rubout #\u00FF #\u03BB #\uD7FF #\uE000 #\U1F600 #\U10FFFF`),
	aVoid: {"(void)"},
	anEOF: {"eof"},
}

// justOutside gives integers that a range check must refuse. Some are in range in their low 32 bits.
var justOutside = map[goal][]string{
	aByte:      strings.Fields("256 -1 256 4294967361"),
	aCodePoint: strings.Fields("-1 55296 57343 1114112 4294967393"),
}

// otherSpellings exercise the reader, which is not what someone else's compiler is tested on.
var otherSpellings = map[goal][]string{
	anInteger:  {"+5", "-0", "#x-1F", "#o777", "#b1010"},
	aBoolean:   {"#true", "#false"},
	aCharacter: {`#\λ`, `#\ `, `#\null`, `#\linefeed`},
}

type generator struct {
	*family.Dice
	family.Options
	hasCharacters, hasStreams bool
	// errorOdds is how many checked operands there are to each wrong one, or 0 for none.
	errorOdds int
	illTyped  bool
}

func draw(dice *family.Dice, language *lang.Language, o family.Options) family.Program {
	g := &generator{Dice: dice, Options: o, hasCharacters: family.Has(language, characters), hasStreams: family.Has(language, streams)}
	if deep.Wanted(dice, o, 12) { // with no loops, a program can only be long
		o.Size *= 12
	}
	if g.OneIn(2) {
		g.errorOdds = 2 + o.Size/8
	}
	root := g.expression(anything, 1+o.Size/2+g.Below(max(1, o.Size)))
	return family.Program{Tree: root, Input: drawInput(dice), WellTyped: !g.illTyped}
}

func drawInput(dice *family.Dice) (input []byte) {
	for range dice.Below(7) {
		input = append(input, []byte{'a', 0, 255, '\n', 128, byte(dice.Below(256))}[dice.Below(6)])
	}
	return input
}

func leaf(text string) *tree.Node { return tree.Form(expression, text) }

func list(head string, operands ...*tree.Node) *tree.Node {
	return tree.Form(expression, "("+head+strings.Repeat(" "+tree.Hole, len(operands))+")", operands...)
}

// expression makes an expression of about size nodes.
func (g *generator) expression(want goal, size int) *tree.Node {
	if want == anything {
		want = goal(g.Below(int(anything)))
	}
	if want == aCharacter && !g.hasCharacters || (want == aVoid || want == anEOF) && !g.hasStreams {
		want = anInteger
	}
	if size <= 1 {
		return g.leaf(want)
	}
	first := 1 + g.Below(size/2)
	rest := size - 1 - first
	switch choice := g.Below(10); {
	case size == 2 || choice < 5 && want != anEOF:
		return g.operation(want, size-1)
	case choice < 8 && g.hasStreams:
		effect := []goal{aVoid, aVoid, anything}[g.Below(3)]
		return list("begin", g.expression(effect, first), g.expression(want, rest))
	}
	condition := []goal{aBoolean, aBoolean, anything}[g.Below(3)]
	return list("if", g.expression(condition, first), g.expression(want, rest/2), g.expression(want, rest-rest/2))
}

func (g *generator) leaf(want goal) *tree.Node {
	switch {
	case want <= aCodePoint && g.hasStreams && g.OneIn(4):
		return g.inputByte()
	case want == anEOF && g.OneIn(2):
		// No goal demands eof, so a byte will do as well.
		return leaf(family.Pick(g, "(read-byte)", "(peek-byte)"))
	case want <= aCodePoint && g.OneIn(2):
		return g.letter()
	case want == aVoid && !g.OneIn(4):
		// Distinct letters show which parts ran, and in what order.
		return list("write-byte", g.letter())
	case !g.Portable && otherSpellings[want] != nil && g.OneIn(8):
		return leaf(family.Pick(g, otherSpellings[want]...))
	case want == aCharacter && g.OneIn(4):
		return leaf(fmt.Sprintf(`#\u%04X`, g.Below(0xD800)))
	}
	return leaf(family.Pick(g, leaves[want]...))
}

func (g *generator) letter() *tree.Node { return leaf(strconv.Itoa('A' + g.Below(26))) }

// inputByte reads or peeks, and sometimes lets the end of the input be a type error.
func (g *generator) inputByte() *tree.Node {
	read := leaf(family.Pick(g, "(read-byte)", "(read-byte)", "(peek-byte)"))
	if g.errorOdds > 0 && g.OneIn(2) {
		g.illTyped = true
		return read
	}
	return list("if", list("eof-object?", leaf("(peek-byte)")), g.letter(), read)
}

// operation applies a primitive whose operands have size nodes between them.
func (g *generator) operation(want goal, size int) *tree.Node {
	switch want {
	case anInteger, aByte, aCodePoint:
		return g.integerOperation(want, size)
	case aBoolean:
		switch choice := g.Below(3); {
		case choice == 1 && g.hasCharacters:
			return list("char?", g.expression(family.Pick(g, aCharacter, anything), size))
		case choice == 2 && g.hasStreams:
			return list("eof-object?", g.expression(family.Pick(g, anEOF, anything), size))
		}
		return list("zero?", g.operand(anInteger, size))
	case aCharacter:
		return list("integer->char", g.operand(aCodePoint, size))
	case aVoid:
		return list("write-byte", g.operand(aByte, size))
	}
	return g.leaf(want)
}

func (g *generator) integerOperation(want goal, size int) *tree.Node {
	switch {
	case g.Features[arithmetic] && (want == anInteger && g.OneIn(2) || g.OneIn(8)):
		left := g.Below(size + 1)
		return list(family.Pick(g, "+", "-"), g.operand(want, left), g.operand(want, size-left))
	case want != aByte && g.hasCharacters && g.OneIn(3):
		return list("char->integer", g.operand(aCharacter, size))
	}
	return list(family.Pick(g, "add1", "sub1"), g.operand(want, size))
}

// operand makes an operand that its primitive checks, and now and then one that fails the check.
func (g *generator) operand(want goal, size int) *tree.Node {
	if g.errorOdds == 0 || !g.OneIn(g.errorOdds) {
		return g.expression(want, size)
	}
	if outside := justOutside[want]; outside != nil && g.hasStreams && g.OneIn(2) {
		return list("begin", g.expression(aVoid, size-2), leaf(family.Pick(g, outside...)))
	}
	g.illTyped = true
	return g.expression(anything, size)
}
