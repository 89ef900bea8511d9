package d

import (
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/d/internal/tree"
	"github.com/unwind-lang/unwind/semantics"
)

// A piece is something still to print: a term or a value in a place of some level, or else text.
type piece struct {
	text  string
	term  semantics.Term
	value semantics.Value
	// inList says that the value is what is left of a list whose start has been printed.
	inList bool
	place  tree.Level
	// inValue says that the term is part of a function's text, where no mark can be.
	inValue  bool
	endsMark bool
}

// A layout is a form as a row of pieces, and the level at which it binds.
type layout struct {
	level  tree.Level
	pieces []piece
}

func laid(l tree.Level, pieces ...piece) layout { return layout{l, pieces} }

func text(s string) piece { return piece{text: s} }

func term(e semantics.Term, place tree.Level) piece { return piece{term: e, place: place} }

// A printer writes terms and values with the parentheses that they need. It
// keeps its own stack, since a value may be millions deep.
type printer struct {
	*dialect
	out strings.Builder
	// full, unless nil, is asked as the text grows whether to give up. Values
	// share their parts, so a small one can have an enormous text.
	full func(length int) bool
	// cellNumbers numbers cells by first appearance. Where it is nil, they show their addresses.
	cellNumbers map[semantics.Cell]int
	// visibleCalls is the most calls in progress to show in one place.
	visibleCalls int
	// asSource keeps the bytes of strings as they are, since the parser reads no \ddd.
	asSource bool

	mark               semantics.Term
	markStart, markEnd int
}

func (p *printer) print(pieces ...piece) {
	const askEvery = 1 << 16
	pending := append(make([]piece, 0, 64), pieces...)
	slices.Reverse(pending)
	for nextAsk := askEvery; len(pending) > 0; {
		if p.full != nil && p.out.Len() >= nextAsk {
			if nextAsk = p.out.Len() + max(askEvery, p.out.Len()/4); p.full(p.out.Len()) {
				p.out.WriteString("…")
				return
			}
		}
		next := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		switch {
		case next.term != nil || next.value != nil:
			pending = p.expand(next, pending)
		case next.endsMark:
			p.markEnd = p.out.Len()
		default:
			p.out.WriteString(next.text)
		}
	}
}

// expand pushes the parts of a term or a value, the first on top.
func (p *printer) expand(whole piece, pending []piece) []piece {
	form := p.layOut(whole, whole.place)
	if form.level < whole.place {
		if whole.place == tree.FieldLevel {
			form = p.layOut(whole, tree.SequenceLevel)
		}
		p.out.WriteByte('(')
		pending = append(pending, text(")"))
	}
	if whole.term != nil && whole.term == p.mark && !whole.inValue {
		p.mark, p.markStart, p.markEnd = nil, p.out.Len(), p.out.Len()
		pending = append(pending, piece{endsMark: true})
	}
	_, literal := whole.term.(*semantics.Lit)
	for _, part := range slices.Backward(form.pieces) {
		part.inValue = whole.inValue || literal
		pending = append(pending, part)
	}
	return pending
}

func (p *printer) layOut(whole piece, place tree.Level) layout {
	if whole.term != nil {
		return p.layOutTerm(whole.term, place)
	}
	if whole.inList {
		return layOutElements("; ", whole.value)
	}
	return p.layOutValue(whole.value, place)
}

// tooLongToShow cuts the text of a step or a derivation short.
func tooLongToShow(length int) bool { return length > 1<<20 }

func (d *dialect) printTerm(e, mark semantics.Term) lang.Printed {
	p := printer{dialect: d, mark: mark, full: tooLongToShow, visibleCalls: callsThatMatter(e)}
	p.print(piece{term: e})
	return lang.Printed{Text: p.out.String(), MarkStart: p.markStart, MarkEnd: p.markEnd}
}

func (d *dialect) printValue(v semantics.Value) string {
	p := printer{dialect: d, full: tooLongToShow}
	p.print(piece{value: v})
	return p.out.String()
}

// callsThatMatter returns how many nested calls the Returns written in e could
// leave. With none, a call in progress reads as its body, as in the book.
func callsThatMatter(e semantics.Term) int {
	calls := 0
	semantics.Walk(e, func(e semantics.Term) bool {
		if r, ok := e.(*semantics.Return); ok && (r.Nested || calls == 0) {
			calls++
		}
		_, isFunction := e.(*semantics.Fun)
		return !isFunction
	})
	return calls
}
