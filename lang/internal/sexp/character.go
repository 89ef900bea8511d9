package sexp

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/internal/syntax"
	"github.com/unwind-lang/unwind/semantics"
)

var characterNames = map[rune]string{
	0: "nul", 8: "backspace", 9: "tab", 10: "newline", 11: "vtab", 12: "page", 13: "return", 32: "space", 127: "rubout",
}

// WriteCharacter returns c as Racket's printer names it or, if it has no name, as #\ and c itself.
func WriteCharacter(c rune) string {
	if name, ok := characterNames[c]; ok {
		return `#\` + name
	}
	return `#\` + string(c)
}

// SpellCharacter is like WriteCharacter, but gives the code of a character that cannot be seen.
func SpellCharacter(c rune) string {
	switch {
	case characterNames[c] != "" || unicode.IsPrint(c):
		return WriteCharacter(c)
	case c <= 0xFFFF:
		return fmt.Sprintf(`#\u%04X`, c)
	}
	return fmt.Sprintf(`#\U%X`, c)
}

// mostCodeDigits is how many hexadecimal digits can follow #\u and #\U.
var mostCodeDigits = map[rune]int{'u': 4, 'U': 8}

// character reads a character. As in Racket, it needs no delimiter after it.
func (r *reader) character() *Datum {
	start := r.at
	r.at += len(`#\`)
	text := r.rest()
	c, length := utf8.DecodeRuneInString(text)
	code := text[length:min(len(text), length+mostCodeDigits[c])]
	code = code[:len(code)-len(strings.TrimLeft(code, "0123456789abcdefABCDEF"))]
	letters := text[:len(text)-len(strings.TrimLeftFunc(text, unicode.IsLetter))]
	switch {
	case text == "":
		syntax.Stopf(r.from(start), "`#\\` needs a character after it")
	case code != "":
		n, _ := strconv.ParseUint(code, 16, 32) // eight digits fit
		if c, length = rune(n), length+len(code); !utf8.ValidRune(c) {
			syntax.Stopf(r.from(start), "no character has the code %s; codes are 0 to D7FF and E000 to 10FFFF", code)
		}
	case len(letters) > length:
		c, length = namedCharacter(letters, r.from(start)), len(letters)
	case len(text) > 1 && strings.Trim(text[:2], "01234567") == "":
		syntax.Stop(lang.Diagnostic{
			Span: r.from(start), Message: "a character is not written as several digits",
			Hint: "give its code in hexadecimal, as in `#\\u0041`",
		})
	}
	r.at += length
	return &Datum{Kind: Character, Span: r.from(start), Value: semantics.Char(c)}
}

func namedCharacter(name string, span semantics.Span) rune {
	known := map[string]rune{"null": 0, "linefeed": '\n'}
	for c, name := range characterNames {
		known[name] = c
	}
	c, ok := known[strings.ToLower(name)]
	if !ok {
		syntax.Stop(lang.Diagnostic{
			Span: span, Message: "no character has the name " + syntax.Quote(name),
			Hint: syntax.Suggest(name, slices.Collect(maps.Keys(known))),
		})
	}
	return c
}
