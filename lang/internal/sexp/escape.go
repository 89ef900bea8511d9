package sexp

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/unwind-lang/unwind/lang/internal/syntax"
)

// codeAt measures the escape at the start of text, if it gives a character by its code. Otherwise the length is 0.
func codeAt(text string) (code rune, length int) {
	if len(text) < 2 || text[0] != '\\' {
		return 0, 0
	}
	start, radix, most := 2, 16, mostCodeDigits[rune(text[1])]
	alphabet := "0123456789abcdefABCDEF"
	if text[1] == 'x' {
		most = 2
	} else if most == 0 {
		start, radix, most, alphabet = 1, 8, 3, alphabet[:8]
	}
	digits := text[start:min(len(text), start+most)]
	digits = digits[:len(digits)-len(strings.TrimLeft(digits, alphabet))]
	n, err := strconv.ParseUint(digits, radix, 32)
	if err != nil {
		return 0, 0
	}
	if radix == 8 && n > unicode.MaxLatin1 {
		n = unicode.MaxRune + 1
	}
	return rune(n), start + len(digits)
}

// codeEscape reads an escape of a [Dialect] with Codes, up to its last byte, and reports whether there is one.
func (r *reader) codeEscape(text *strings.Builder) bool {
	if r.rest()[1] == '\n' {
		r.at++
		return true
	}
	code, length := codeAt(r.rest())
	if length == 0 {
		return false
	}
	if after := r.rest()[length:]; r.rest()[1] == 'u' && strings.HasPrefix(after, `\u`) {
		if low, more := codeAt(after); utf16.DecodeRune(code, low) != unicode.ReplacementChar {
			code, length = utf16.DecodeRune(code, low), length+more
		}
	}
	if !utf8.ValidRune(code) {
		syntax.Stopf(r.next(length), "no character has this code; octal codes end at 377, and the others are 0 to D7FF and E000 to 10FFFF")
	}
	text.WriteRune(code)
	r.at += length - 1
	return true
}
