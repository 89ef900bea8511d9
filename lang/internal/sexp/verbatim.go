package sexp

import (
	"strings"
	"unicode/utf8"

	"github.com/unwind-lang/unwind/lang/internal/syntax"
)

// Verbatim is the function of that name in a lang.Lexis: it returns the length
// of the string, character, barred text or comment at the start of text, or 0.
func Verbatim(text string) int {
	switch {
	case strings.HasPrefix(text, `#\`):
		_, length := utf8.DecodeRuneInString(text[2:])
		return 2 + length
	case strings.HasPrefix(text, "#;"): // or its ";" would start a comment
		return 2
	case strings.HasPrefix(text, `"`):
		length, _ := syntax.StringLength(text)
		return length
	case strings.HasPrefix(text, "|"):
		_, after, _ := strings.Cut(text[1:], "|")
		return len(text) - len(after)
	}
	length, _ := comment(text)
	return length
}

// comment measures the line or block comment at the start of text, if there is one.
func comment(text string) (length int, closed bool) {
	if strings.HasPrefix(text, ";") {
		line, _, _ := strings.Cut(text, "\n")
		return len(line), true
	}
	if !strings.HasPrefix(text, "#|") {
		return 0, true
	}
	for depth := 0; length+1 < len(text); {
		switch text[length : length+2] {
		case "#|":
			depth, length = depth+1, length+2
		case "|#":
			if depth, length = depth-1, length+2; depth == 0 {
				return length, true
			}
		default:
			length++
		}
	}
	return len(text), false
}
