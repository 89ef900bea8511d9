package trinket

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/internal/syntax"
	"github.com/unwind-lang/unwind/semantics"
)

// The kinds of token that are not their own text, as keywords and symbols are.
const (
	numberToken = "NUMBER"
	nameToken   = "NAME"
	endOfText   = "EOF"
)

type token struct {
	kind, text string
	span       semantics.Span
	// tight says that the character before the token is not white space.
	tight bool
}

// keywords are those of Trinket. A lower rung has only some.
var keywords = strings.Fields(`def and let rec in if lambda begin end shadow nil true false
	add1 sub1 isnum isbool istuple printStack try catch finally _`)

// symbols lists the longer before the shorter.
var symbols = strings.Fields("else: <= >= == && || := + - * < > ! = : ; , ( ) [ ] { }")

// absentSymbols holds hints for what other languages have and Trinket lacks.
var absentSymbols = map[rune]string{
	'/': "there is no division, and a comment starts with `#`",
	'%': "there is no remainder operator",
	'"': "there are no strings",
	'&': "write `&&`",
	'|': "write `||`",
}

type scanner struct {
	dialect  *dialect
	keywords []string
	src      *semantics.Source
	offset   int
}

func (s *scanner) next() token {
	s.skipBlanks()
	// A semicolon directly before a closing brace means nothing.
	if strings.HasPrefix(s.rest(), ";") {
		ahead := *s
		ahead.offset++
		if ahead.skipBlanks(); strings.HasPrefix(ahead.rest(), "}") {
			*s = ahead
		}
	}
	start := s.offset
	kind, length := s.classify()
	s.offset += length
	t := token{kind, s.src.Text[start:s.offset], s.src.Span(start, s.offset), start == 0 || !isBlank(s.src.Text[start-1])}
	if kind == "<" && t.tight && s.dialect.Has(closures) {
		syntax.Stop(lang.Diagnostic{Span: t.span, Message: "`<` must come after white space", Hint: "write `a < b`, not `a<b`"})
	}
	return t
}

func (s *scanner) rest() string { return s.src.Text[s.offset:] }

func (s *scanner) skipBlanks() {
	for {
		s.offset += runLength(s.rest(), isBlank)
		comment := commentLength(s.rest())
		if comment == 0 {
			return
		}
		if !s.dialect.Has(functions) {
			syntax.Stop(s.dialect.refusal(functions, s.src.Span(s.offset, s.offset+comment), "comments"))
		}
		s.offset += comment
	}
}

// classify returns the kind and length of the next token.
func (s *scanner) classify() (string, int) {
	rest := s.rest()
	switch {
	case rest == "":
		return endOfText, 0
	case !s.dialect.Has(infix):
		return s.classifyAtom()
	case isDigit(rest[0]), rest[0] == '-' && len(rest) > 1 && isDigit(rest[1]):
		return numberToken, 1 + runLength(rest[1:], isDigit)
	case strings.HasPrefix(rest, "λ"):
		return "lambda", len("λ")
	}
	for _, symbol := range symbols {
		if strings.HasPrefix(rest, symbol) {
			return symbol, len(symbol)
		}
	}
	if word := rest[:runLength(rest, isNameByte)]; slices.Contains(s.keywords, word) {
		return word, len(word)
	} else if word != "" {
		return nameToken, len(word)
	}
	s.unexpected()
	return "", 0
}

// unexpected stops the parse at a character that starts no token.
func (s *scanner) unexpected() {
	r, size := utf8.DecodeRuneInString(s.rest())
	d := syntax.Unexpected(s.src.Span(s.offset, s.offset+size), r)
	if hint, ok := absentSymbols[r]; ok {
		d.Hint = hint
	}
	syntax.Stop(d)
}

// commentLength returns the length of the comment at the start of text, or 0.
func commentLength(text string) int {
	if !strings.HasPrefix(text, "#") {
		return 0
	}
	return runLength(text, func(b byte) bool { return b != '\n' })
}

func runLength(text string, accepts func(byte) bool) int {
	n := 0
	for n < len(text) && accepts(text[n]) {
		n++
	}
	return n
}

func isBlank(b byte) bool { return b == ' ' || b == '\t' || b == '\n' || b == '\r' }

func isDigit(b byte) bool { return '0' <= b && b <= '9' }

func isNameByte(b byte) bool {
	return b == '_' || isDigit(b) || 'a' <= b && b <= 'z' || 'A' <= b && b <= 'Z'
}
