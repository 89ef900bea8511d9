package probes

import (
	"fmt"
	"regexp"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"
)

// This file says in what a right answer may differ from the reference's.

// dToken matches a string, a label with its "=", a cell, a word, or any other character.
var dToken = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?s)"(?:[^"\\]|\\.)*"|[\w']+\s*=|(<\s*Cell[^>]*>|c\d+\b)|#?[\w']+|\S`)
})

const cell = "<cell>"

// dTokens returns a result without white space, a leading ==> and the numbers of cells.
func dTokens(result string) (tokens []string) {
	for _, match := range dToken().FindAllStringSubmatch(strings.TrimPrefix(strings.TrimSpace(result), "==>"), -1) {
		switch token := match[0]; {
		case match[1] != "":
			tokens = append(tokens, cell)
		case token[0] == '"':
			tokens = append(tokens, token)
		default:
			tokens = append(tokens, strings.Join(strings.Fields(token), ""))
		}
	}
	return tokens
}

// anyFunction matches what does not start as another kind of value does.
const anyFunction = `(?:[^-\d"{}TFR#;<]|F[^a]|Re|#<|<[^c]|<c[^e]).*`

// sameInD ignores what dTokens drops, parentheses, and the text of each function.
// Only the reference's text can be relied on to show where a function ends.
func sameInD(expected, actual string) bool {
	var pattern, got strings.Builder
	for tokens := dTokens(expected); len(tokens) > 0; tokens = tokens[1:] {
		switch tokens[0] {
		case "(", ")":
		case "Function", "Let":
			pattern.WriteString(anyFunction)
			tokens = tokens[functionLength(tokens)-1:]
		default:
			pattern.WriteString(regexp.QuoteMeta(tokens[0]))
		}
	}
	for _, token := range dTokens(actual) {
		if token != "(" && token != ")" {
			got.WriteString(token)
		}
	}
	return matches(pattern.String(), got.String())
}

// functionLength counts the tokens up to the end of the field, the brackets or the result that they start in.
func functionLength(tokens []string) int {
	depth, fieldEnd := 0, len(tokens)
	for i, token := range tokens {
		switch {
		case token == "(" || token == "{":
			depth++
		case depth > 0:
			if token == ")" || token == "}" {
				depth--
			}
		case token == ";": // it ends a field only if it turns out to be directly inside braces
			fieldEnd = min(fieldEnd, i)
		case token == "}":
			return min(fieldEnd, i)
		case token == ")":
			return i
		}
	}
	return len(tokens)
}

var trinketClosure = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`<closure, arity = \d+>`) })

// sameInTrinket takes any text in angle brackets for a closure: some compilers show its address, or what it captured.
func sameInTrinket(expected, actual string) bool {
	return matches(trinketClosure().ReplaceAllLiteralString(regexp.QuoteMeta(expected), `<.*>`), actual)
}

func matches(pattern, text string) bool {
	matched, err := regexp.MatchString(`^`+pattern+`$`, text)
	return matched && err == nil // an output that is no UTF-8 makes no pattern
}

// sameInExtort takes Racket's escape for a character that has no glyph, since the course's interpreter prints with Racket.
func sameInExtort(expected, actual string) bool {
	line := strings.TrimSuffix(expected, "\n")
	char, size := utf8.DecodeLastRuneInString(line)
	before := line[:len(line)-size]
	if !strings.HasSuffix(before, `#\`) || unicode.In(char, unicode.L, unicode.M, unicode.N, unicode.P, unicode.S) {
		return false
	}
	return actual == fmt.Sprintf("%su%04X\n", before, char) || actual == fmt.Sprintf("%sU%08X\n", before, char) || actual == fmt.Sprintf("%sU%X\n", before, char)
}
