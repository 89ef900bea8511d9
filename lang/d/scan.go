package d

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/internal/family"
	"github.com/unwind-lang/unwind/lang/internal/syntax"
	"github.com/unwind-lang/unwind/semantics"
)

// The kinds of token that are not their own text, worded as diagnostics name them.
const (
	endToken       = "the end of the text"
	nameToken      = "a name"
	integerToken   = "an integer"
	stringToken    = "a string"
	exceptionToken = "an exception name such as `#Oops`"
	variantToken   = "a variant's name, such as `Some"
	promptToken    = "a prompt"
)

var (
	// commonKeywords are suggested for a misspelt word in every dialect.
	commonKeywords = []string{
		"And", "Do", "Else", "False", "Fun", "Function", "If", "In", "Let", "Not", "Or",
		"Raise", "Rec", "Ref", "Return", "Then", "True", "Try", "While", "With",
	}
	// rareKeywords are suggested only where their forms exist, since they make good names for variables.
	rareKeywords = []string{"Bool", "Create", "Fst", "Head", "Int", "Match", "Print", "Snd", "Tail"}
	// A symbol comes before its own prefixes.
	symbols = []string{";;", ":=", "->", ";", "=", "+", "-", "@", "!", ".", "(", ")", "{", "}", "<-", "::", ":", ",", "|", "[", "]"}
)

func keywordsOf(row family.Dialect) []string {
	lacking := func(word string) bool { return !row.Has(tokenGroups[word].group) }
	return slices.Concat(commonKeywords, slices.DeleteFunc(slices.Clone(rareKeywords), lacking))
}

type token struct {
	kind string // one of the constants above, a keyword or a symbol
	text string
	span semantics.Span
	// number is the value of an integer, and content that of a string.
	number  int64
	content string
}

type scanner struct {
	dialect *dialect
	src     *semantics.Source
	offset  int
	// flatComments says that a comment ends at the first "*)", as in the course kit.
	flatComments bool
}

func (s *scanner) scan() token {
	end := s.offset
	s.skipBlanks()
	rest := s.src.Text[s.offset:]
	switch {
	case rest == "":
		return token{kind: endToken, span: s.src.Span(end, end)}
	case rest[0] == '"':
		return s.scanString(rest)
	case rest[0] == '#':
		return s.scanHash(rest)
	case rest[0] == '`' && wordLength(rest[1:]) > 0:
		return s.take(variantToken, 1+wordLength(rest[1:]))
	case isDigit(rest[0]):
		return s.scanInteger(rest)
	case rest[0] != '\'' && wordLength(rest) > 0:
		return s.scanWord(rest)
	}
	for _, symbol := range symbols {
		if strings.HasPrefix(rest, symbol) {
			return s.take(symbol, len(symbol))
		}
	}
	r, size := utf8.DecodeRuneInString(rest)
	problem := syntax.Unexpected(s.ahead(size), r)
	if strings.ContainsRune("*/<>%", r) {
		problem.Hint = "the only operators on integers are `+`, `-` and `=`"
	}
	syntax.Stop(problem)
	return token{}
}

func (s *scanner) ahead(length int) semantics.Span { return s.src.Span(s.offset, s.offset+length) }

func (s *scanner) take(kind string, length int) token {
	t := token{kind: kind, text: s.src.Text[s.offset : s.offset+length], span: s.ahead(length)}
	s.offset += length
	return t
}

func (s *scanner) skipBlanks() {
	for {
		rest := strings.TrimLeft(s.src.Text[s.offset:], blanks)
		s.offset = len(s.src.Text) - len(rest)
		if !strings.HasPrefix(rest, "(*") {
			return
		}
		length, closed := commentLength(rest, s.flatComments)
		if !closed {
			syntax.Stop(syntax.Unclosed(s.ahead(2), "comment"))
		}
		s.offset += length
	}
}

const blanks = " \t\n\r\f\v"

func (s *scanner) scanHash(rest string) token {
	if length := wordLength(rest[1:]); length > 0 {
		if !s.dialect.Has(annotations) {
			return s.take(exceptionToken, 1+length)
		}
		if !strings.HasPrefix(rest[1+length:], "@") {
			syntax.Stopf(s.ahead(1), "an exception's name must be followed at once by `@` and its type, as in `#Oops@Int`")
		}
		return s.take(exceptionToken, 1+length+len("@"))
	}
	if len(rest) == 1 || !strings.Contains(blanks, rest[1:2]) {
		syntax.Stopf(s.ahead(1), "`#` must be followed by the name of an exception")
	}
	return s.take(promptToken, 1)
}

func (s *scanner) scanInteger(rest string) token {
	t := s.take(integerToken, len(rest)-len(strings.TrimLeft(rest, "0123456789")))
	n, err := strconv.ParseInt(t.text, 10, 63)
	if err != nil {
		syntax.Stopf(t.span, "this integer is too large: the largest is %d", semantics.MaxInt)
	}
	t.number = n
	return t
}

func (s *scanner) scanWord(rest string) token {
	t := s.take(nameToken, wordLength(rest))
	switch {
	case t.text == "Fun":
		t.kind = "Function"
	case t.text == "in" && s.dialect.Has(bookNotation): // the chapter writes it so once
		t.kind = "In"
	case t.text[0] < 'A' || 'Z' < t.text[0]:
	case slices.Contains(commonKeywords, t.text), slices.Contains(rareKeywords, t.text):
		t.kind = t.text
	default:
		hint := syntax.KeywordCase(t.text, s.dialect.keywords)
		if hint == "" {
			hint = syntax.Suggest(t.text, s.dialect.keywords)
		}
		syntax.Stop(lang.Diagnostic{
			Span: t.span, Hint: hint,
			Message: syntax.Quote(t.text) + " is not a keyword, and a name starts with a lower-case letter or `_`",
		})
	}
	return t
}

// Each character of escapeLetters, after a backslash, stands for that of escapedBytes.
const (
	escapeLetters = `\"nrt/`
	escapedBytes  = "\\\"\n\r\t/"
)

func (s *scanner) scanString(rest string) token {
	s.dialect.Require(texts, s.ahead(1), "strings")
	length, closed := syntax.StringLength(rest)
	if !closed {
		syntax.Stop(syntax.Unclosed(s.ahead(1), "string"))
	}
	var content []byte
	for i := 1; i < length-1; i++ {
		b := rest[i]
		if b == '\\' {
			i++
			which := strings.IndexByte(escapeLetters, rest[i])
			if which < 0 {
				syntax.Stopf(s.src.Span(s.offset+i-1, s.offset+i), `unknown escape; the escapes are \\ \" \/ \n \r \t`)
			}
			b = escapedBytes[which]
		}
		content = append(content, b)
	}
	t := s.take(stringToken, length)
	t.content = string(content)
	return t
}

func wordLength(text string) int {
	for i := range len(text) {
		b := text[i]
		if letter := 'a' <= b && b <= 'z' || 'A' <= b && b <= 'Z'; !letter && !isDigit(b) && b != '_' && b != '\'' {
			return i
		}
	}
	return len(text)
}

func isDigit(b byte) bool { return '0' <= b && b <= '9' }
