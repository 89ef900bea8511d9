package amd64

import (
	"fmt"
	"slices"
	"unicode/utf8"

	"github.com/unwind-lang/unwind/semantics"
)

// A lineIndex finds places in sources. Finding each from the top of its file would take quadratic time.
type lineIndex map[*semantics.Source]*lines

type lines struct {
	starts  []int
	columns []int32 // by offset, counted from 0
}

func (index lineIndex) of(source *semantics.Source) *lines {
	if index[source] != nil {
		return index[source]
	}
	text := source.Text + "\n"
	l := &lines{starts: []int{0}, columns: make([]int32, len(text)+1)}
	for _, offset := range source.Inserted {
		l.columns[offset+1]--
	}
	for i, b := range []byte(text) {
		switch {
		case b == '\n':
			l.starts, l.columns[i+1] = append(l.starts, i+1), 0
		case utf8.RuneStart(b):
			l.columns[i+1] += l.columns[i] + 1
		default:
			l.columns[i+1] += l.columns[i]
		}
	}
	index[source] = l
	return l
}

// line returns the number of the line where span starts, and the offsets of its two ends.
func (index lineIndex) line(span semantics.Span) (number, start, end int) {
	starts := index.of(span.Source).starts
	number, _ = slices.BinarySearch(starts, span.Start+1)
	return number, starts[number-1], starts[number] - 1
}

// describe returns what [semantics.Span.Diagnose] puts before a message, and after it.
func (index lineIndex) describe(span semantics.Span) (position, excerpt string) {
	if span.Source == nil {
		return "", ""
	}
	number, _, _ := index.line(span)
	return fmt.Sprintf("%s:%d:%d: ", span.Source.Name, number, index.of(span.Source).columns[span.Start]+1), span.Excerpt()
}
