package lang

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// Lexis is what must be known of a language's tokens to mend text that was
// pasted from a web page or a PDF.
type Lexis struct {
	// Verbatim returns the length of the string, character literal or comment
	// at the start of text, or 0. If it is not closed, it runs to the end.
	Verbatim func(text string) int
	// Strings says that “curly” double quotes can only mean a string.
	Strings bool
	// Apostrophes says that a curly single quote can only mean a straight one.
	Apostrophes bool
	// Arrows says that → can only mean ->.
	Arrows bool
	// Keywords are the words that the stepper's page colours. Where there are none, it takes those of the Phrases.
	Keywords []string
}

// mend returns the text with plain characters, and the offsets of those that it inserted.
func (x Lexis) mend(text string) (string, []int) {
	if isASCII(text) {
		return text, nil
	}
	var out strings.Builder
	var inserted []int
	for text != "" {
		if n := x.verbatim(text); n > 0 {
			out.WriteString(text[:n])
			text = text[n:]
			continue
		}
		r, size := utf8.DecodeRuneInString(text)
		text = text[size:]
		switch {
		case r < utf8.RuneSelf:
			out.WriteRune(r)
		case strings.ContainsRune("\u200b\u200c\u200d\u200e\u200f\u2060\ufeff\u00ad", r): // these take no room
		case unicode.IsSpace(r):
			out.WriteByte(' ')
		case r == '−':
			out.WriteByte('-')
		case r == '→' && x.Arrows:
			out.WriteString("->")
			inserted = append(inserted, out.Len()-1)
		case (r == '‘' || r == '’') && x.Apostrophes:
			out.WriteByte('\'')
		case (r == '“' || r == '”') && x.Strings:
			if content, rest, ok := cutCurlyString(text); ok {
				out.WriteString(`"` + content + `"`)
				text = rest
				break
			}
			fallthrough
		default:
			out.WriteRune(r)
		}
	}
	return out.String(), inserted
}

func (x Lexis) verbatim(text string) int {
	if x.Verbatim == nil {
		return 0
	}
	return x.Verbatim(text)
}

// cutCurlyString splits text at the quote that closes a curly string. It fails
// if another quote or the end of the line comes first, as the meaning is then unclear.
func cutCurlyString(text string) (content, rest string, ok bool) {
	escaped := false
	for i, r := range text {
		switch {
		case r == '”' && !escaped:
			return text[:i], text[i+len("”"):], true
		case r == '\n' || r == '“' || r == '”' || r == '"' && !escaped:
			return "", "", false
		}
		escaped = r == '\\' && !escaped
	}
	return "", "", false
}

func isASCII(text string) bool {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}
