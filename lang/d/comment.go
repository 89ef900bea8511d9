package d

import (
	"strings"

	"github.com/unwind-lang/unwind/lang/internal/syntax"
)

// commentLength measures the comment at the start of text. Comments nest, unless flat is set.
func commentLength(text string, flat bool) (length int, closed bool) {
	for i, depth := 0, 0; i+1 < len(text); i++ {
		switch pair := text[i : i+2]; {
		case pair == "(*" && (depth == 0 || !flat):
			depth++
			i++
		case pair == "*)":
			i++
			if depth--; depth == 0 {
				return i + 1, true
			}
		}
	}
	return len(text), false
}

// leavesCommentOpen reports whether text ends inside a comment if comments nest.
// The kit's comments do not nest, so such a text is read as the kit reads it.
func leavesCommentOpen(text string) bool {
	for text != "" {
		length, closed := 1, true
		if strings.HasPrefix(text, "(*") {
			length, closed = commentLength(text, false)
		} else if text[0] == '"' {
			length, _ = syntax.StringLength(text)
		}
		if !closed {
			return true
		}
		text = text[length:]
	}
	return false
}

// verbatim returns the length of the comment or string at the start of text, or 0.
func verbatim(text string) (length int) {
	if strings.HasPrefix(text, "(*") {
		length, _ = commentLength(text, false)
	} else if strings.HasPrefix(text, `"`) {
		length, _ = syntax.StringLength(text)
	}
	return length
}
