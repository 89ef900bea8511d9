package layout

import (
	"strings"
	"unicode/utf8"
)

// A grouper finds the groups of a text. Each phrase and each pair of brackets is
// one, and each part within it is two: a list of items, and the words of an item.
type grouper struct {
	Style
	items  []item
	column int
	// nests are the open phrases and brackets, inside one that stands for the whole text.
	nests []nest
	// blank is the space before the token in hand, if its end is not 0, and next is its gap.
	blank item
	next  gap
}

type nest struct {
	phrase  *phrase
	bracket string
	// met counts the phrase's keywords so far, and depth the groups that are open in its part.
	met, depth int
	// outer is the nearest nest around this one that waits for a keyword or a bracket.
	outer int
}

func (n nest) waits() bool { return n.phrase == nil || n.met < len(n.phrase.keywords) }

var betweenWords = gap{ifNeeded, 2}

func (s Style) group(text string) []item {
	g := grouper{Style: s, nests: []nest{{}}}
	g.emit(opens)
	for at := 0; at < len(text); {
		token := firstToken(text[at:])
		if token[0] == ' ' {
			g.blank = item{kind: space, start: at, end: at + len(token), column: g.column}
		} else {
			g.take(token)
		}
		at, g.column = at+len(token), g.column+utf8.RuneCountInString(token)
	}
	g.leaveTo(-1)
	return g.items
}

func (g *grouper) emit(kind itemKind) { g.items = append(g.items, item{kind: kind, column: g.column}) }

func (g *grouper) top() *nest { return &g.nests[len(g.nests)-1] }

// waiting returns the index of the innermost nest that the next token could continue or close.
func (g *grouper) waiting() int {
	if g.top().waits() {
		return len(g.nests) - 1
	}
	return g.top().outer
}

func (g *grouper) take(token string) {
	at := g.waiting()
	waiter, starts := g.nests[at], g.phrases[token]
	switch {
	case waiter.phrase != nil && waiter.phrase.keywords[waiter.met].word == token:
		g.leaveTo(at)
		g.setDepth(0)
		g.breakAt(waiter.phrase.keywords[waiter.met].before)
		g.meetKeyword()
	case token == ")" || token == "]" || token == "}":
		g.closeBracket()
	case token == "," || token == ";":
		g.separate(token, waiter)
	case starts != nil && starts == g.top().phrase && !g.top().waits() && g.top().depth == 0:
		// A chain, such as Else If, is one phrase, so that it does not drift to the right.
		if last := starts.keywords[len(starts.keywords)-1]; last.before.when == withGroup {
			g.next = gap{}
		}
		g.breakAt(g.next)
		g.top().met = 0
		g.meetKeyword()
	default:
		g.word(token, starts)
	}
}

func (g *grouper) word(token string, starts *phrase) {
	if g.blank.end-g.blank.start > 1 && g.waiting() == 0 { // two spaces end a declaration
		g.leaveTo(0)
		g.setDepth(0)
		g.next = gap{withGroup, 0}
	}
	g.breakAt(g.next)
	g.setDepth(2)
	g.next = betweenWords
	if starts == nil && !strings.Contains("([{", token) {
		return
	}
	g.emit(opens)
	g.nests = append(g.nests, nest{phrase: starts, bracket: token, outer: g.waiting()})
	if g.next = (gap{}); starts != nil {
		g.meetKeyword()
	}
}

func (g *grouper) meetKeyword() {
	n := g.top()
	g.next = n.phrase.keywords[n.met].after
	if n.met++; !n.waits() && !n.phrase.open {
		g.leaveTo(len(g.nests) - 2)
		g.next = betweenWords
	}
}

func (g *grouper) closeBracket() {
	for len(g.nests) > 1 {
		isBracket := g.top().phrase == nil
		if g.leaveTo(len(g.nests) - 2); isBracket {
			break
		}
	}
	g.blank, g.next = item{}, betweenWords
}

// separate ends an item of a list. Statements take a line each, and other items share lines.
func (g *grouper) separate(token string, waiter nest) {
	statement := token == ";" && waiter.bracket != "{"
	for n := g.top(); !n.waits() && (!statement || n.phrase.endsAtSemicolon); n = g.top() {
		g.leaveTo(len(g.nests) - 2)
	}
	g.setDepth(1)
	if g.blank, g.next = (item{}), (gap{ifNeeded, 0}); statement {
		g.next.when = withGroup
	}
}

// breakAt makes the space before the token in hand, if there is one, a place to break.
func (g *grouper) breakAt(how gap) {
	if g.blank.end > 0 && how.when != never {
		g.blank.gap = how
		g.items = append(g.items, g.blank)
	}
	g.blank = item{}
}

// setDepth opens or closes groups in the innermost nest.
func (g *grouper) setDepth(depth int) {
	n := g.top()
	for ; n.depth < depth; n.depth++ {
		g.emit(opens)
	}
	for ; n.depth > depth; n.depth-- {
		g.emit(closes)
	}
}

// leaveTo closes the nests inside the one at an index.
func (g *grouper) leaveTo(index int) {
	for len(g.nests)-1 > index {
		g.setDepth(0)
		g.emit(closes)
		g.nests = g.nests[:len(g.nests)-1]
	}
}
