package semantics

import (
	"fmt"
	"strings"
	"sync/atomic"
	"unicode/utf8"
)

// A Source is the text of one file: UTF-8, with lines ended by "\n". It must
// not change once a place in it has been asked for.
type Source struct {
	Name string
	Text string
	// Inserted holds the offsets, in order, of characters that take no column in the
	// user's file, such as the ">" of an arrow that was typeset as one symbol.
	Inserted []int

	positions atomic.Pointer[[]position]
}

// A Span is the bytes of a source from Start up to End. The zero Span is no place.
type Span struct {
	Source     *Source
	Start, End int
}

// Span returns the bytes of s from start up to end.
func (s *Source) Span(start, end int) Span { return Span{s, start, end} }

// To returns the span from the start of s to the end of last.
func (s Span) To(last Span) Span { return Span{s.Source, s.Start, last.End} }

// String returns "file:line:col", or "" for no place.
func (s Span) String() string {
	if s.Source == nil {
		return ""
	}
	line, column := s.Position()
	return fmt.Sprintf("%s:%d:%d", s.Source.Name, line, column)
}

// excerptReach is how many bytes of a long line are shown on each side of the caret.
const excerptReach = 100

// Excerpt returns two lines: the one where s starts, and a caret under that
// place. It is empty for no place, or no text.
func (s Span) Excerpt() string {
	if s.Source == nil || s.Source.Text == "" {
		return ""
	}
	text := s.Source.Text
	before, after := text[max(0, s.Start-excerptReach):s.Start], text[s.Start:min(len(text), s.Start+excerptReach)]
	if i := strings.LastIndexByte(before, '\n'); i >= 0 {
		before = before[i+1:]
	} else if len(before) < s.Start {
		before = "..." + before
	}
	if i := strings.IndexByte(after, '\n'); i >= 0 {
		after = after[:i]
	} else if s.Start+len(after) < len(text) {
		after += "..."
	}
	before, after = printable(before), printable(after)
	indent := strings.Map(func(r rune) rune {
		if r == '\t' {
			return r
		}
		return ' '
	}, before)
	return "  " + before + after + "\n  " + indent + "^\n"
}

// printable keeps a user's control characters away from the terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if r < ' ' && r != '\t' || 0x7f <= r && r < 0xa0 {
			return utf8.RuneError
		}
		return r
	}, strings.ToValidUTF8(text, ""))
}

// Diagnose returns message as a diagnostic: "file:line:col: message", the line
// and a caret. With no place it is the message alone. It ends with a newline.
func (s Span) Diagnose(message string) string {
	if s.Source == nil {
		return message + "\n"
	}
	return s.String() + ": " + message + "\n" + s.Excerpt()
}
