package api

import (
	"context"
	"slices"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/unwind-lang/unwind/lang"
)

// A Token is a keyword, number, literal or comment. Start and End count UTF-16 units, as a browser does.
type Token struct {
	Kind  string `json:"kind"`
	Start int    `json:"start"`
	End   int    `json:"end"`
}

// Tokens returns what has a colour in a text, which need not be a program.
func Tokens(language *lang.Language, text string) []Token { return newLexer(language).tokens(text) }

func (*Service) tokens(_ context.Context, q *request) (reply, error) {
	return reply{"tokens": Tokens(q.notation.Language, q.Source)}, nil
}

// palette returns the tokens of some texts, while they are few. Core terms have no lexer.
func (q *request) palette(texts []string) map[string][]Token {
	palette, l, room := map[string][]Token{}, newLexer(q.notation.Language), MostBytes
	for _, text := range texts {
		if palette[text] == nil && len(text) <= room && !q.Core {
			palette[text], room = l.tokens(text), room-len(text)
		}
	}
	return palette
}

// A lexer has a language's own keywords, and its own measure of strings and comments. It accepts any text.
type lexer struct {
	lang.Lexis
	// wordy holds what may be in a word besides letters and digits: all that is in some keyword, such as the - of if-not.
	wordy string
}

func newLexer(language *lang.Language) lexer {
	l := lexer{Lexis: language.Lexis}
	if l.Keywords == nil {
		l.Keywords = strings.FieldsFunc(strings.Join(language.Phrases, " "), func(r rune) bool { return !unicode.IsLetter(r) })
	}
	l.wordy = "_" + strings.Join(l.Keywords, "")
	return l
}

func (l lexer) tokens(text string) []Token {
	tokens := []Token{}
	for at := 0; text != ""; {
		kind, length := l.next(text)
		start := at
		for _, r := range text[:length] {
			at += utf16.RuneLen(r)
		}
		if text = text[length:]; kind != "" {
			tokens = append(tokens, Token{kind, start, at})
		}
	}
	return tokens
}

var literalStarts = []string{`"`, `'`, `@'`, `#\`, `|`}

func (l lexer) next(text string) (kind string, length int) {
	if l.Verbatim != nil {
		length = min(l.Verbatim(text), len(text))
	}
	if length > 0 {
		if slices.ContainsFunc(literalStarts, func(start string) bool { return strings.HasPrefix(text, start) }) {
			return "literal", length
		}
		return "comment", length
	}
	word := text[:len(text)-len(strings.TrimLeftFunc(text, l.inWord))]
	switch {
	case word == "":
		_, length = utf8.DecodeRuneInString(text)
		return "", length
	case slices.Contains(l.Keywords, word):
		return "keyword", len(word)
	case strings.IndexAny(strings.TrimPrefix(word, "-"), "0123456789") == 0:
		return "number", len(word)
	}
	return "", len(word)
}

func (l lexer) inWord(r rune) bool {
	return unicode.IsLetter(r) || unicode.IsDigit(r) || strings.ContainsRune(l.wordy, r)
}
