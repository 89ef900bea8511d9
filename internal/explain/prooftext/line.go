package prooftext

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// A line is text in ASCII symbols, which remembers where each byte came from.
type line struct {
	text string
	// bare is the text with nothing in its quotes.
	bare string
	// spots has an entry for each byte and one for the end. It is nil if the text is as it was typed at start.
	spots []spot
	start int
}

// A spot is an offset in the source, and the column in which an editor shows it.
type spot struct{ offset, column int }

func (l line) spot(i int) spot {
	if l.spots == nil {
		return spot{l.start + i, i}
	}
	return l.spots[i]
}

func (l line) trimmed() string { return strings.TrimSpace(l.bare) }

// spellings has the symbols that take several characters. A PDF gives the bar of ↦ as a 7.
var spellings = [][2]string{
	{" 7→", " |->"}, {" 7−→", " |->"}, {" 7->", " |->"}, {"\ufffd→", "|->"}, {"−→", "->"},
	{"· · ·", "..."}, {"⋅ ⋅ ⋅", "..."}, {". . .", "..."}, {"···", "..."}, {"⋅⋅⋅", "..."},
}

var symbols = map[rune]string{
	'⟨': "<", '\u2329': "<", '\u3008': "<", '‹': "<", '⟩': ">", '\u232a': ">", '\u3009': ">", '›': ">",
	'⇒': "==>", '⟹': "==>", '⇓': "==>", '⇨': "==>", '↦': "|->", '⟼': "|->", '→': "->", '⟶': "->", '⊢': "|-",
	'\uf0e8': "==>", '\uf0e0': "->", // the arrows that Word makes of what is typed
	'−': "-", '–': "-", '—': "-", '―': "-", '─': "-", '━': "-", '‾': "-", '¯': "-", '═': "=", '≡': "=",
	'…': "...", '⋯': "...", '⋮': "...", '⋆': "*", '★': "*", '☆': "*", '∗': "*", '•': "*", '∅': "{}",
	'′': "'", '’': "'", '“': `"`, '”': `"`, 'ﬁ': "fi", 'ﬂ': "fl", 'ﬀ': "ff",
	'₀': "0", '₁': "1", '₂': "2", '₃': "3", '₄': "4", '₅': "5", '₆': "6", '₇': "7", '₈': "8", '₉': "9",
	'\u200b': "", '\ufeff': "", '\r': "",
}

var (
	// quoted matches strings and characters, in which nothing is punctuation.
	quoted = lazyPattern(`#\\.|"(?:[^"\\]|\\.)*"`)
	// comment also matches a bar that is labelled (*) or (* Error), so that no comment starts there.
	comment = lazyPattern(`(-{3} *\(\*(?:[^()]*[^()*])?\))|\(\*.*?\*\)`)
	// remark matches a line that is all comment, or what a text is wrapped in to make it one.
	remark = lazyPattern("^(?:\\(\\*.*\\*\\)$|\\(\\*+$|\\*+\\)$|```|//)")
)

// plainLines returns the lines of a text, but for its comments.
func plainLines(text string, tabWidth int) (lines []line) {
	start := 0
	for typed := range strings.SplitSeq(text, "\n") {
		l := plainLine(typed, start, tabWidth)
		start += len(typed) + 1
		if strings.Contains(l.bare, "(*") {
			blanked := []byte(l.text)
			for _, at := range comment().FindAllStringSubmatchIndex(l.bare, -1) {
				if isLabel := at[2] >= 0; !isLabel {
					copy(blanked[at[0]:], strings.Repeat(" ", at[1]-at[0]))
				}
			}
			if l.text, l.bare = string(blanked), Masked(string(blanked)); l.trimmed() == "" {
				continue
			}
		}
		if !remark().MatchString(l.trimmed()) {
			lines = append(lines, l)
		}
	}
	return lines
}

func plainLine(typed string, start, tabWidth int) line {
	isPlain := !strings.ContainsFunc(typed, func(c rune) bool { return c < ' ' || c > '~' })
	if isPlain && !strings.Contains(typed, ". . .") && !strings.Contains(typed, " 7->") {
		return line{text: typed, bare: Masked(typed), start: start}
	}
	var text strings.Builder
	var spots []spot
	column, inString := 0, false
	for i := 0; i < len(typed); {
		from, to := nextSymbol(typed[i:], inString)
		for range len(to) {
			spots = append(spots, spot{start + i, column})
		}
		if from == "\t" {
			column += tabWidth - column%tabWidth
		} else if to != "" {
			column += utf8.RuneCountInString(from)
		}
		text.WriteString(to)
		i, inString = i+len(from), inString != (to == `"`)
	}
	return line{text: text.String(), bare: Masked(text.String()), spots: append(spots, spot{start + len(typed), column})}
}

// nextSymbol returns the symbol that text starts with, and its plain spelling.
func nextSymbol(text string, inString bool) (from, to string) {
	c, size := utf8.DecodeRuneInString(text)
	from = text[:size]
	plain, known := symbols[c]
	switch {
	case strings.HasPrefix(text, `\"`), strings.HasPrefix(text, `\\`):
		return text[:2], text[:2]
	case inString && plain != `"`:
		return from, from
	case c == '\t': // always a gap, however narrow
		return from, "  "
	}
	for _, s := range spellings {
		if length := spelledLength(text, s[0]); length > 0 {
			return text[:length], s[1]
		}
	}
	switch {
	case known:
		return from, plain
	case unicode.IsSpace(c):
		return from, " "
	}
	return from, from
}

// spelledLength returns the length of the spelling that text starts with, or 0. Its spaces may be of any kind.
func spelledLength(text, spelling string) (length int) {
	for _, want := range spelling {
		c, size := utf8.DecodeRuneInString(text[length:])
		if size == 0 || c != want && (want != ' ' || !unicode.Is(unicode.Zs, c)) {
			return 0
		}
		length += size
	}
	return length
}

// Masked returns text of the same length with nothing in its quotes.
func Masked(text string) string {
	if !strings.ContainsAny(text, `"\`) {
		return text
	}
	return quoted().ReplaceAllStringFunc(text, func(q string) string { return strings.Repeat("q", len(q)) })
}

// Nesting is 1 for a bracket that opens, and -1 for one that closes.
func Nesting(b byte) int {
	switch b {
	case '(', '[', '{':
		return 1
	case ')', ']', '}':
		return -1
	}
	return 0
}

// openBrackets returns how many more brackets text opens than it closes.
func openBrackets(text string) (open int) {
	for i := range len(text) {
		open += Nesting(text[i])
	}
	return open
}
