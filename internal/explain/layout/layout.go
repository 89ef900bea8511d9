// Package layout breaks printed terms into indented lines, for every language.
//
// It works on text, so a language's printer need know nothing of it. The text's
// brackets, separators and phrases make groups (group.go), and Oppen's algorithm
// then chooses which of its spaces become line breaks. Both take linear time.
// Nothing but white space changes, and nothing within quotes.
package layout

import (
	"strings"
	"unicode/utf8"
)

// A Style is the way that one language's text is broken. The zero Style knows only brackets and separators.
type Style struct{ phrases map[string]*phrase }

// NewStyle returns the style with some phrases, which are as in lang.Language.
func NewStyle(templates []string) Style {
	s := Style{map[string]*phrase{}}
	for _, template := range templates {
		if p := parsePhrase(template); len(p.keywords) > 0 {
			s.phrases[p.keywords[0].word] = p
		}
	}
	return s
}

// Break returns text in lines of at most width characters, where its words allow.
// It moves each of some offsets in text to the same place in the result. A width of 0 changes nothing.
func (s Style) Break(text string, width int, offsets ...*int) string {
	if width <= 0 || utf8.RuneCountInString(text) <= width {
		return text
	}
	var out strings.Builder
	moves, done := make([]int, len(offsets)), 0
	for _, b := range choose(s.group(text), width) {
		out.WriteString(text[done:b.start] + "\n" + strings.Repeat(" ", b.indent))
		done = b.end
		for i, offset := range offsets {
			if *offset >= b.end {
				moves[i] = out.Len() - done
			}
		}
	}
	for i, offset := range offsets {
		*offset += moves[i]
	}
	return out.String() + text[done:]
}

// Hang puts a prefix before the first line of text, and as many spaces before the others.
func Hang(prefix, text string) string {
	return prefix + strings.ReplaceAll(text, "\n", "\n"+strings.Repeat(" ", utf8.RuneCountInString(prefix)))
}

// An item is the start or the end of a group, or a space at which its group may be broken.
type item struct {
	kind itemKind
	gap
	// start and end are the offsets of a space.
	start, end int
	// column is where the item would be if all were on one line. Reach is where the
	// next chance to break would be: after the group, or after what follows the space.
	column, reach int
}

type itemKind uint8

const (
	opens itemKind = iota
	closes
	space
)

// A gap says when a space becomes a line break, and how far the next line is indented in its group.
type gap struct {
	when   breaking
	indent int
}

type breaking uint8

const (
	never breaking = iota
	// ifNeeded breaks if what follows does not fit, or if what precedes took several lines.
	ifNeeded
	// withGroup breaks unless the whole group fits.
	withGroup
)

// measure fills in the reach of each item. The last must close the outermost group.
func measure(items []item) {
	type open struct{ start, lastSpace int }
	var groups []open
	var ended []int // these reach to the next space, in whatever group
	for i, it := range items {
		switch it.kind {
		case opens:
			groups = append(groups, open{i, i})
		case closes:
			g := groups[len(groups)-1]
			groups, ended = groups[:len(groups)-1], append(ended, g.start, g.lastSpace)
		case space:
			g := &groups[len(groups)-1]
			ended, g.lastSpace = append(ended, g.lastSpace), i
		}
		if it.kind == space || i == len(items)-1 {
			for _, earlier := range ended {
				items[earlier].reach = it.column
			}
			ended = ended[:0]
		}
	}
}

// choose returns the spaces that become line breaks, each with the indent of its new line.
func choose(items []item, width int) (breaks []item) {
	const leastGain = 5 // a break that moves text left by less, or moves less text, is not worth a line
	type open struct {
		margin, line int
		fits         bool
	}
	measure(items)
	var groups []open
	shift := 0 // from a column on one line to the real one
	for _, it := range items {
		column, fits := it.column+shift, it.reach+shift <= width
		switch it.kind {
		case opens:
			groups = append(groups, open{min(column, width/2), len(breaks), fits})
		case closes:
			groups = groups[:len(groups)-1]
		case space:
			g := &groups[len(groups)-1]
			it.indent += g.margin
			needed := g.line < len(breaks) && (it.reach-it.column > leastGain || !fits) || !fits && column+1-it.indent >= leastGain
			if !g.fits && (it.when == withGroup || needed) {
				breaks, shift = append(breaks, it), it.indent-it.column-(it.end-it.start)
			}
			g.line = len(breaks)
		}
	}
	return breaks
}
