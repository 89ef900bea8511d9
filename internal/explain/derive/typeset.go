package derive

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// A glyph is the LaTeX for one character, or for a symbol, and its width in characters.
type glyph struct {
	latex string
	width int
}

var space = glyph{`\ `, 1}

// A row is text to set on one line.
type row []glyph

func (r row) width() (total int) {
	for _, g := range r {
		total += g.width
	}
	return total
}

func (r row) String() string {
	var out strings.Builder
	for _, g := range r {
		out.WriteString(g.latex)
	}
	return out.String()
}

func (r row) typewriter() string { return `\texttt{` + r.String() + `}` }

// symbols has the characters outside ASCII that the languages themselves print, or that programs often have.
var symbols = map[rune]glyph{
	'«': {`$\langle\!\langle$`, 2}, '»': {`$\rangle\!\rangle$`, 2}, '←': {`$\leftarrow$`, 2}, '→': {`$\to$`, 2}, '⇐': {`$\Leftarrow$`, 2},
	'…': {`...`, 3}, 'λ': {`$\lambda$`, 2}, 'σ': {`$\sigma$`, 2}, '×': {`$\times$`, 2}, '÷': {`$\div$`, 2},
	'ρ': {`$\rho$`, 2}, '⊢': {`$\vdash$`, 2}, '∈': {`$\in$`, 2}, '↦': mapsTo,
	'Γ': {`$\Gamma$`, 2}, 'τ': {`$\tau$`, 1}, 'α': {`$\alpha$`, 2}, 'β': {`$\beta$`, 2}, '∪': {`$\cup$`, 2}, '∅': {`$\emptyset$`, 1},
	'\'': {`{\char13}`, 1}, '`': {`{\char18}`, 1}, ' ': space,
}

// verbatimRow keeps text from being read as LaTeX. What pdflatex has no glyph for is shown as its code point.
func verbatimRow(text string) (r row) {
	for _, c := range text {
		switch {
		case symbols[c].width > 0:
			r = append(r, symbols[c])
		case 'À' <= c && c <= 'ÿ' && !strings.ContainsRune("ÐÞðþ", c):
			r = append(r, glyph{string(c), 1})
		case c < ' ' || c > '~':
			r = append(r, glyph{fmt.Sprintf(`{\tiny\textsf{U+%04X}}`, c), 6})
		case strings.ContainsRune("\\{}$&#^_%~<>|\"!?", c):
			r = append(r, glyph{fmt.Sprintf(`{\char%d}`, c), 1})
		default:
			r = append(r, glyph{string(c), 1})
		}
	}
	return r
}

// prose is verbatimRow for a proportional font, which lacks most of the punctuation.
func prose(text string) row {
	r := verbatimRow(text)
	for i, g := range r {
		if strings.HasPrefix(g.latex, `{\char`) {
			r[i].latex = `\texttt` + g.latex
		} else if g.latex == "-" && (i == 0 || r[i-1] == space) {
			r[i].latex = `$-$`
		}
	}
	return r
}

var metavariables = lazyPattern(`τ[\din]|#\w+|[\w?]+(?:-+>?[a-z]+)*|\|->`)

// withMetavariables is set, except that names such as e1 and S2 are in italics.
func withMetavariables(set func(string) row) func(string) row {
	isOne := regexp.MustCompile(`^(?:[evSlE]\d?|[rcxfgthn]|[evrxpT][in]|[rxpT]\d)$`).MatchString
	return func(text string) (r row) {
		done := 0
		for _, at := range metavariables().FindAllStringIndex(text, -1) {
			word := text[at[0]:at[1]]
			if word == "|->" {
				r, done = append(append(r, set(text[done:at[0]])...), mapsTo), at[1]
			} else if index, isType := strings.CutPrefix(word, "τ"); isType {
				r, done = append(append(r, set(text[done:at[0]])...), glyph{`$\tau_{` + index + "}$", 2}), at[1]
			} else if isOne(word) {
				r, done = append(append(r, set(text[done:at[0]])...), glyph{"$" + word[:1] + "_{" + word[1:] + "}$", len(word)}), at[1]
			}
		}
		return append(r, set(text[done:])...)
	}
}

var mapsTo = glyph{`$\mapsto$`, 2}

// storeRow is verbatimRow with an arrow in each entry.
func storeRow(store string) (r row) {
	for _, part := range splitUnquoted(store, "|->") {
		r = append(append(r, mapsTo), verbatimRow(part)...)
	}
	return r[1:]
}

// sides returns the two sides of j, the second with the arrow, given how to set terms and stores.
func (j judgement) sides(term, store func(string) row) (left, right row) {
	side := func(e, s string) row {
		if s == "" {
			return term(e)
		}
		return slices.Concat(row{{`$\langle$`, 1}}, term(e), row{{",", 1}, space}, store(s), row{{`$\rangle$`, 1}})
	}
	return side(j.term, j.before), slices.Concat(j.relationRow(), side(j.result, j.after))
}

func (j judgement) relationRow() row {
	if j.typing {
		return verbatimRow(j.relation())
	}
	return row{{`$\Rightarrow$`, 3}, space}
}

// rowsOf sets the lines of a text, and breaks those that are still wider than some width.
func rowsOf(text string, set func(string) row, width int) (rows []row) {
	for line := range strings.SplitSeq(text, "\n") {
		rows = append(rows, set(line).broken(width)...)
	}
	return rows
}

// sideRows sets one side of a judgement, which has been broken into lines, after a prefix. One with a store is in angle brackets.
func sideRows(text string, hasStore bool, prefix row, width int) (rows []row) {
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		r := storeRow(line)
		if hasStore && i == 0 {
			r[0] = glyph{`$\langle$`, 1}
		}
		if hasStore && i == len(lines)-1 {
			r[len(r)-1] = glyph{`$\rangle$`, 1}
		}
		rows, prefix = append(rows, slices.Concat(prefix, r).broken(width)...), slices.Repeat(row{space}, prefix.width())
	}
	return rows
}

// wrapped sets the sides of a judgement in rows of some width: on one if they fit, and otherwise apart.
func wrapped(left, right row, width int) []row {
	if whole := slices.Concat(left, row{space}, right); whole.width() <= width {
		return []row{whole}
	}
	return append(left.broken(width), right.broken(width)...)
}

// broken splits r into rows of some width, at spaces where it can.
func (r row) broken(width int) (rows []row) {
	for r.width() > width {
		end, lastSpace := 0, 0
		for used := 0; used+r[end].width <= width; end++ {
			if used += r[end].width; r[end] == space && used > width*2/3 {
				lastSpace = end + 1
			}
		}
		if lastSpace > 0 {
			end = lastSpace
		}
		rows, r = append(rows, r[:end]), r[end:]
	}
	return append(rows, r)
}
