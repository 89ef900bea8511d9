package words

import (
	"cmp"
	"iter"
	"maps"
	"slices"
)

// A span is a run of neighbouring words in one group.
type span struct{ start, end int }

// longestRun bounds the words in a span, unless it starts or ends its group.
const longestRun = 16

// Cuts yields texts that are shorter than text, each with the place of its change, in
// the order of those places and from place from on. At each place the boldest come first.
// It drops words, and puts one of leaves, or a part of it, in place of a phrase.
// A phrase is a run of words that the last leaf can stand for, as parses tells.
func (l Lexer) Cuts(text string, from int, leaves []string, parses func(string) bool) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		whole := l.Read(text)
		if from == 0 { // long lists have the most phrases, so they are shortened first
			for _, shorter := range whole.withoutColumns() {
				if !yield(0, shorter) {
					return
				}
			}
		}
		spans := whole.spans()
		slices.SortFunc(spans, func(a, b span) int { return cmp.Or(a.start-b.start, b.end-a.end) })
		put := func(s span, other string) string { return text[:s.start] + other + text[s.end:] }
		known := map[span]bool{}
		isPhrase := func(s span) bool {
			if _, asked := known[s]; !asked {
				known[s] = len(leaves) > 0 && parses(put(s, leaves[len(leaves)-1]))
			}
			return known[s]
		}
		for i, s := range spans {
			if s.start < from {
				continue
			}
			others := []string{" "}
			if isPhrase(s) {
				others = append(others, leaves...)
				for _, inner := range spans[i+1:] {
					if inner.end <= s.end && isPhrase(inner) {
						others = append(others, text[inner.start:inner.end])
					}
				}
			}
			for _, other := range others {
				if !yield(s.start, put(s, other)) {
					return
				}
			}
		}
	}
}

func (w Word) spans() (all []span) {
	for i, first := range w.Parts {
		for j, last := range w.Parts[i:] {
			if j < longestRun || i == 0 || i+j == len(w.Parts)-1 {
				all = append(all, span{first.Start, last.End})
			}
		}
		all = append(all, first.spans()...)
	}
	return all
}

// A column is one position in all the lists that have so many items between commas.
type column struct{ items, position int }

// withoutColumns returns the text without each column in turn: a parameter can go only with its arguments.
func (w Word) withoutColumns() (texts []string) {
	columns := map[column][]span{}
	w.findColumns(columns)
	for _, c := range slices.SortedFunc(maps.Keys(columns), func(a, b column) int { return cmp.Or(b.items-a.items, b.position-a.position) }) {
		slices.SortFunc(columns[c], func(a, b span) int { return a.start - b.start })
		text, end := "", 0
		for _, s := range columns[c] {
			if s.start >= end { // otherwise it went with an item that holds it
				text, end = text+w.Text[end:s.start], s.end
			}
		}
		texts = append(texts, text+w.Text[end:])
	}
	return texts
}

func (w Word) findColumns(columns map[column][]span) {
	for _, group := range w.Parts {
		if len(group.Parts) == 0 {
			continue
		}
		group.findColumns(columns)
		edges := []int{group.Start + 1} // each item but the first takes the comma before it
		for _, part := range group.Parts {
			if part.Text == "," {
				edges = append(edges, part.Start)
			}
		}
		items := len(edges)
		edges = append(edges, group.End-1)
		for i := range items {
			s := span{edges[i], edges[i+1]}
			if i == 0 && items > 1 {
				s.end++
			}
			columns[column{items, i}] = append(columns[column{items, i}], s)
		}
	}
}
