package amd64

import (
	"fmt"
	"slices"

	"github.com/unwind-lang/unwind/semantics"
)

// A lineIndex holds the offsets where the lines of each source start. Finding
// every place from the top of its file would take quadratic time.
type lineIndex map[*semantics.Source][]int

// line returns the number of the line where span starts, and the offsets of its two ends.
func (index *lineIndex) line(span semantics.Span) (number, start, end int) {
	starts, ok := (*index)[span.Source]
	if !ok {
		starts = []int{0}
		for i, b := range []byte(span.Source.Text + "\n") {
			if b == '\n' {
				starts = append(starts, i+1)
			}
		}
		if *index == nil {
			*index = lineIndex{}
		}
		(*index)[span.Source] = starts
	}
	number, _ = slices.BinarySearch(starts, span.Start+1)
	return number, starts[number-1], starts[number] - 1
}

// position is span.String().
func (index *lineIndex) position(span semantics.Span) string {
	number, start, end := index.line(span)
	alone := semantics.Source{Text: span.Source.Text[start:end]}
	for _, offset := range span.Source.Inserted {
		if start <= offset && offset < end {
			alone.Inserted = append(alone.Inserted, offset-start)
		}
	}
	_, column := alone.Span(span.Start-start, span.Start-start).Position()
	return fmt.Sprintf("%s:%d:%d", span.Source.Name, number, column)
}
