package semantics

import (
	"slices"
	"unicode/utf8"
)

// Position returns the line and column where s starts, both counted from 1,
// columns in characters. No place is line 0.
func (s Span) Position() (line, column int) {
	if s.Source == nil {
		return 0, 0
	}
	from := position{1, 1}
	block := s.Start / landmarkGap
	if block > 0 {
		from = s.Source.landmarks()[block]
	}
	at := s.Source.advance(from, block*landmarkGap, s.Start)
	return at.line, at.column
}

type position struct{ line, column int }

// landmarkGap is the number of bytes between the positions that a source
// remembers, so that finding many places does not read the text many times.
const landmarkGap = 1024

func (s *Source) landmarks() []position {
	if known := s.positions.Load(); known != nil {
		return *known
	}
	marks := []position{{1, 1}}
	for end := landmarkGap; end <= len(s.Text); end += landmarkGap {
		marks = append(marks, s.advance(marks[len(marks)-1], end-landmarkGap, end))
	}
	s.positions.Store(&marks)
	return marks
}

// advance returns the position of the offset end, given that of start.
func (s *Source) advance(at position, start, end int) position {
	inserted, _ := slices.BinarySearch(s.Inserted, start)
	for offset := start; offset < end; offset++ {
		switch b := s.Text[offset]; {
		case inserted < len(s.Inserted) && s.Inserted[inserted] == offset:
			inserted++
		case b == '\n':
			at = position{at.line + 1, 1}
		case utf8.RuneStart(b):
			at.column++
		}
	}
	return at
}
