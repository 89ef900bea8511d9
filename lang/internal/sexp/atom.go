package sexp

import (
	"regexp"
	"strconv"
	"strings"
	"sync"

	"github.com/unwind-lang/unwind/lang/internal/syntax"
	"github.com/unwind-lang/unwind/semantics"
)

// otherNumber matches the fractions and decimals that Racket would not read as symbols.
var otherNumber = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(?i:[+-]?(\d+/\d+|\d+\.?\d*|\.\d+)([esdfl][+-]?\d+)?|[+-](inf|nan)\.[0f])$`)
})

func (r *reader) numberOrSymbol() *Datum {
	start := r.at
	name, barred := r.token()
	span := r.from(start)
	if !barred {
		if d := integer(name, 10, span); d != nil {
			return d
		}
		if name == "." {
			syntax.Stopf(span, "unexpected `.`")
		}
		if r.dialect.IsNumeral != nil && r.dialect.IsNumeral(name) {
			return &Datum{Kind: Numeral, Span: span}
		}
		if strings.IndexByte("+-.0123456789", name[0]) >= 0 && otherNumber().MatchString(name) {
			syntax.Stopf(span, "this number is not written as an integer, and there are no other numbers")
		}
	}
	return &Datum{Kind: Symbol, Span: span, Name: name}
}

// token consumes text up to a delimiter. Text between bars is taken as it is.
func (r *reader) token() (text string, barred bool) {
	var out strings.Builder
	for r.rest() != "" && strings.IndexByte(delimiters, r.rest()[0]) < 0 {
		switch b := r.rest()[0]; b {
		case '\\':
			syntax.Stop(syntax.Unexpected(r.next(1), '\\'))
		case '|':
			inside, _, closed := strings.Cut(r.rest()[1:], "|")
			if !closed {
				syntax.Stop(syntax.Unclosed(r.next(1), "`|`"))
			}
			out.WriteString(inside)
			r.at, barred = r.at+len(inside)+2, true
		default:
			out.WriteByte(b)
			r.at++
		}
	}
	return out.String(), barred
}

// integer returns nil if text is not an optional sign and then digits of the radix.
func integer(text string, radix int, span semantics.Span) *Datum {
	digits := strings.ToLower(text)
	if strings.HasPrefix(digits, "+") || strings.HasPrefix(digits, "-") {
		digits = digits[1:]
	}
	if digits == "" || strings.Trim(digits, "0123456789abcdef"[:radix]) != "" {
		return nil
	}
	n, err := strconv.ParseInt(text, radix, 63)
	if err != nil {
		return &Datum{Kind: HugeInteger, Span: span}
	}
	return &Datum{Kind: Integer, Span: span, Value: semantics.Int(n)}
}

var (
	booleans = map[string]semantics.Bool{"#t": true, "#T": true, "#true": true, "#f": false, "#F": false, "#false": false}
	radixes  = map[string]int{"#x": 16, "#o": 8, "#b": 2}
)

// hashed reads a datum that starts with "#".
func (r *reader) hashed() *Datum {
	if r.dialect.Characters && strings.HasPrefix(r.rest(), `#\`) {
		return r.character()
	}
	start, word := r.at, r.word()
	span, prefix := r.next(len(word)), strings.ToLower(word[:min(2, len(word))])
	truth, isBoolean := booleans[word]
	switch {
	case isBoolean:
		r.at += len(word)
		return &Datum{Kind: Boolean, Span: span, Value: truth}
	case prefix == "#%":
		return r.numberOrSymbol()
	case prefix == "#:":
		r.at += len(prefix)
		name, _ := r.token()
		return &Datum{Kind: Keyword, Span: r.from(start), Name: name}
	case radixes[prefix] > 0 && r.dialect.Radixes:
		if d := integer(word[len(prefix):], radixes[prefix], span); d != nil {
			r.at += len(word)
			return d
		}
		syntax.Stopf(span, "expected an integer in base %d after `%s`", radixes[prefix], prefix)
	case word == "#lang":
		syntax.Stopf(span, "a file has one `#lang` line, before everything but comments")
	}
	syntax.Stopf(span, "%s is not a notation of this language", syntax.Quote(word))
	return nil
}

const (
	escapeLetters = `abtnvfre"'\`
	escapedBytes  = "\a\b\t\n\v\f\r\x1b\"'\\"
)

func (r *reader) string() *Datum {
	length, closed := syntax.StringLength(r.rest())
	if !closed {
		syntax.Stop(syntax.Unclosed(r.next(1), "string"))
	}
	span := r.next(length)
	var text strings.Builder
	for r.at++; r.at < span.End-1; r.at++ {
		b := r.rest()[0]
		if b == '\\' {
			if r.dialect.Codes && r.codeEscape(&text) {
				continue
			}
			escape := strings.IndexByte(escapeLetters, r.rest()[1])
			if escape < 0 {
				syntax.Stopf(r.next(1), `unknown escape; the escapes are \a \b \t \n \v \f \r \e \" \' and \\`)
			}
			b = escapedBytes[escape]
			r.at++
		}
		text.WriteByte(b)
	}
	r.at++
	return &Datum{Kind: String, Span: span, Value: semantics.String(text.String())}
}
