package layout

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// A phrase is a form that is written with keywords, such as If … Then … Else ….
type phrase struct {
	keywords []keyword
	// open says that a part follows the last keyword, and endsAtSemicolon that a ";" ends that part.
	open, endsAtSemicolon bool
}

type keyword struct {
	word          string
	before, after gap
}

func parsePhrase(template string) *phrase {
	p := &phrase{}
	template, p.endsAtSemicolon = strings.CutSuffix(template, ";")
	var pending gap
	for template != "" {
		token := firstToken(template)
		template = template[len(token):]
		switch {
		case token[0] == '\n' && len(token) == 1:
			pending = gap{withGroup, 0}
		case token[0] == '\n':
			pending = gap{ifNeeded, len(token) - 1}
		case token[0] == ' ':
		case token != "_":
			p.keywords, p.open, pending = append(p.keywords, keyword{word: token, before: pending}), false, gap{}
		case len(p.keywords) > 0:
			p.keywords[len(p.keywords)-1].after, p.open, pending = pending, true, gap{}
		}
	}
	return p
}

// firstToken returns the white space, quotation, word, operator or punctuation that text starts with.
func firstToken(text string) string {
	first, size := utf8.DecodeRuneInString(text)
	switch {
	case strings.HasPrefix(text, `#\`) && len(text) > 2: // a character, which may be a bracket
		_, size = utf8.DecodeRuneInString(text[2:])
		return text[:2+size]
	case first == '"':
		for ; size < len(text) && text[size] != '"'; size++ {
			if text[size] == '\\' {
				size++
			}
		}
		return text[:min(size+1, len(text))]
	case classOf(first) == punctuation:
		return text[:size]
	}
	if end := strings.IndexFunc(text, func(r rune) bool { return classOf(r) != classOf(first) }); end >= 0 {
		return text[:end]
	}
	return text
}

type class uint8

const (
	white class = iota
	letter
	operator
	punctuation
)

func classOf(r rune) class {
	switch {
	case r == ' ' || r == '\n':
		return white
	case r == '_' || r == '\'' || unicode.IsLetter(r) || unicode.IsDigit(r):
		return letter
	case strings.ContainsRune(`()[]{},;"#`, r):
		return punctuation
	}
	return operator
}
