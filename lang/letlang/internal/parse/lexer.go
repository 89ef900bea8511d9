package parse

import (
	"math/big"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/internal/syntax"
	"github.com/unwind-lang/unwind/semantics"
)

// The kinds of token that are not their own text.
const (
	nameToken    = "a name"
	literalToken = "a literal"
	endToken     = "the end of the file"
)

const (
	decimalDigits = "0123456789"
	hexDigits     = decimalDigits + "abcdefABCDEF"
	letters       = "_abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
)

var (
	keywords = strings.Fields(`after and as catch class cond do effect else false final func import in
		intercept is let match module not or perform pub receive recurse spawn tailrec throw true`)
	// The longer symbols come first.
	symbols = strings.Fields(`:: -> => := <= != >= ** << >> <> |> { } [ ] ( ) ; , : ! $ . < = > + - * / % & ^ ~ |`)
	closers = map[string]string{"(": ")", "[": "]", "{": "}"}
	escapes = map[byte]byte{'n': '\n', 'r': '\r', 't': '\t', '\\': '\\', '"': '"', '\'': '\''}
)

// Keywords returns the words that cannot be names.
func Keywords() []string { return slices.Clone(keywords) }

type token struct {
	kind, text string
	span       semantics.Span
	value      semantics.Value
	comments   []string // those just before it
	closer     int      // for an opening bracket, the index of its partner, or 0
	layout     layout
}

// tokenize returns the tokens of src, the last of which is its end.
func tokenize(src *semantics.Source) []token {
	var tokens []token
	var comments []string
	var open []int
	for at := 0; ; {
		at += run(src.Text[at:], " \t\r\n\f")
		rest := src.Text[at:]
		if rest == "" {
			return append(tokens, token{kind: endToken, span: src.Span(at, at), comments: comments})
		}
		if rest[0] == '#' {
			comments = append(comments, rest[:Verbatim(rest)])
			at += Verbatim(rest)
			continue
		}
		kind, length, value := scan(src, at)
		switch kind {
		case "(", "[", "{":
			open = append(open, len(tokens))
		case ")", "]", "}":
			for len(open) > 0 { // brackets of another shape on the way are unclosed
				opener := &tokens[open[len(open)-1]]
				if open = open[:len(open)-1]; closers[opener.kind] == kind {
					opener.closer = len(tokens)
					break
				}
			}
		}
		tokens = append(tokens, token{kind: kind, text: rest[:length], span: src.Span(at, at+length), value: value, comments: comments})
		at, comments = at+length, nil
	}
}

// scan reads the token that starts at an offset.
func scan(src *semantics.Source, at int) (kind string, length int, value semantics.Value) {
	rest, here := src.Text[at:], src.Span(at, at+1)
	if n := nameLength(rest); n > 0 {
		switch word := rest[:n]; {
		case word == "true" || word == "false":
			return literalToken, n, semantics.Bool(word == "true")
		case slices.Contains(keywords, word):
			return word, n, nil
		}
		return nameToken, n, nil
	}
	if n, x := scanNumber(rest); n > 0 {
		return literalToken, n, semantics.Float(x)
	}
	switch {
	case rest[0] == '"':
		n, closed := quoted(rest)
		if !closed {
			syntax.Stop(syntax.Unclosed(here, "string"))
		}
		return literalToken, n, unescape(src, at+1, at+n-1)
	case strings.HasPrefix(rest, "@'"):
		n, closed := quoted(rest[1:])
		if !closed {
			syntax.Stop(syntax.Unclosed(here, "atom"))
		}
		if n == len("''") {
			syntax.Stopf(here, "an atom cannot be empty")
		}
		return literalToken, n + 1, semantics.Symbol(rest[:n+1])
	case strings.HasPrefix(rest, "@‘"):
		syntax.Stop(syntax.Unexpected(here, '‘'))
	case rest[0] == '@':
		n := nameLength(rest[1:])
		if n == 0 {
			syntax.Stopf(here, "expected the name of an atom after `@`")
		}
		return literalToken, n + 1, semantics.Symbol(rest[:n+1])
	}
	for _, symbol := range symbols {
		if strings.HasPrefix(rest, symbol) {
			return symbol, len(symbol), nil
		}
	}
	r, _ := utf8.DecodeRuneInString(rest)
	syntax.Stop(syntax.Unexpected(here, r))
	return "", 0, nil
}

// Verbatim returns the length of the string, quoted atom or comment that starts text, or 0.
func Verbatim(text string) int {
	switch {
	case strings.HasPrefix(text, "#"):
		line, _, _ := strings.Cut(text, "\n")
		return len(line)
	case strings.HasPrefix(text, `"`):
		n, _ := quoted(text)
		return n
	case strings.HasPrefix(text, "@'"):
		n, _ := quoted(text[1:])
		return n + 1
	}
	return 0
}

// quoted measures text up to the unescaped twin of its first byte.
func quoted(text string) (length int, closed bool) {
	for i := 1; i < len(text); i++ {
		switch text[i] {
		case '\\':
			i++
		case text[0]:
			return i + 1, true
		}
	}
	return len(text), false
}

func unescape(src *semantics.Source, start, end int) semantics.String {
	var out strings.Builder
	for at := start; at < end; {
		rest := src.Text[at:end]
		if rest[0] != '\\' {
			out.WriteByte(rest[0])
			at++
			continue
		}
		if plain, ok := escapes[rest[1]]; ok {
			out.WriteByte(plain)
			at += 2
			continue
		}
		braced, opened := strings.CutPrefix(rest, `\u{`)
		digits, _, closed := strings.Cut(braced, "}")
		scalar, err := strconv.ParseUint(digits, 16, 31)
		if !opened || !closed || err != nil || !utf8.ValidRune(rune(scalar)) {
			syntax.Stop(lang.Diagnostic{
				Span: src.Span(at, at+1), Message: "invalid escape in a string",
				Hint: `the escapes are \n \r \t \\ \" \' and \u{HEX}, for a Unicode scalar value`,
			})
		}
		out.WriteRune(rune(scalar))
		at += len(`\u{}`) + len(digits)
	}
	return semantics.String(out.String())
}

var radixes = []struct {
	prefix, digits string
	base           int
}{{"0b", "01", 2}, {"0o", "01234567", 8}, {"0x", hexDigits, 16}}

// scanNumber reads the longest number that starts text. The length is 0 if there is none.
func scanNumber(text string) (length int, x float64) {
	for _, radix := range radixes {
		if rest, ok := strings.CutPrefix(text, radix.prefix); ok {
			n := run(rest, radix.digits+"_")
			if whole, ok := new(big.Int).SetString(strings.ReplaceAll(rest[:n], "_", ""), radix.base); ok {
				x, _ = new(big.Float).SetInt(whole).Float64()
				return len(radix.prefix) + n, x
			}
		}
	}
	whole := run(text, decimalDigits)
	if length = whole; strings.HasPrefix(text[length:], ".") {
		length += 1 + run(text[length+1:], decimalDigits)
	}
	if whole == 0 && length <= 1 {
		return 0, 0
	}
	if rest := text[length:]; rest != "" && (rest[0] == 'e' || rest[0] == 'E') {
		head := 1 + min(1, run(rest[1:], "+-"))
		if digits := run(rest[head:], decimalDigits); digits > 0 {
			length += head + digits
		}
	}
	if whole > 0 {
		length = max(length, run(text, decimalDigits+"_"))
	}
	// The only possible error is one of range, which gives the infinity that Letlang wants.
	x, _ = strconv.ParseFloat(strings.ReplaceAll(text[:length], "_", ""), 64)
	return length, x
}

func nameLength(text string) int {
	if text == "" || strings.IndexByte(letters, text[0]) < 0 {
		return 0
	}
	return run(text, letters+decimalDigits)
}

// run counts the bytes at the start of text that are in set.
func run(text, set string) int { return len(text) - len(strings.TrimLeft(text, set)) }
