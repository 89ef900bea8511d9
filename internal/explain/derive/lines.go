package derive

import (
	"strings"
	"unicode/utf8"

	"github.com/unwind-lang/unwind/internal/explain/layout"
)

// brokenSides returns the two sides of j, each in lines of some width, the second without its arrow.
func (j judgement) brokenSides(style layout.Style, width int) (left, right string) {
	side := func(term, store string, width int) string {
		if fitsIn(term, width-len("<,")) {
			term = singleSpaced(term)
		}
		if store == "" {
			return style.Break(term, width)
		}
		term = layout.Hang("<", style.Break(term, width-len("<,")))
		if lastLine := term[strings.LastIndexByte(term, '\n')+1:]; fitsIn(lastLine+", "+store+">", width) || store == emptyStore {
			return term + ", " + store + ">"
		}
		return term + ",\n" + layout.Hang(" ", style.Break(store, width-len(" >"))) + ">"
	}
	return side(j.term, j.before, width), side(j.result, j.after, width-len(arrowText))
}

const arrowText, emptyStore = "==> ", "{}"

// broken returns j and some words after it in lines of some width, or on one line if the width is 0.
func (j judgement) broken(style layout.Style, width int, words string) string {
	if whole := singleSpaced(j.String()) + words; width == 0 || fitsIn(whole, width) {
		return whole
	}
	left, right := j.brokenSides(style, width)
	return left + "\n" + layout.Hang(j.relation(), right) + words
}

// singleSpaced takes out the spaces that only tell a style where to break. In a tree, two spaces part premises.
func singleSpaced(text string) string {
	if !strings.Contains(text, "  ") {
		return text
	}
	return strings.Join(splitUnquoted(text, "  "), " ")
}

func fitsIn(line string, width int) bool { return utf8.RuneCountInString(line) <= width }

func (n *Node) sides() judgement { return judgement{n.Term, n.Before, n.Result, n.After, n.typing} }
