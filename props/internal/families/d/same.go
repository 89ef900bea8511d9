package d

import (
	"regexp"
	"strings"
	"sync"

	"github.com/unwind-lang/unwind/props/internal/words"
)

// This file says in what a right answer may differ from the reference's.

// answerToken matches a string, a label with its "=", a cell, a word, or any other character.
var answerToken = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?s)"(?:[^"\\]|\\.)*"|[\w']+\s*=|(<\s*Cell[^>]*>|c\d+\b)|#?[\w']+|\S`)
})

const cell = "<cell>"

// answerTokens returns a result without white space, a leading ==> and the numbers of cells.
func answerTokens(result string) (tokens []string) {
	for _, match := range answerToken().FindAllStringSubmatch(strings.TrimPrefix(strings.TrimSpace(result), "==>"), -1) {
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

// sameAnswer ignores what answerTokens drops, parentheses, and the text of each function.
// Only the reference's text can be relied on to show where a function ends.
func sameAnswer(expected, actual string) bool {
	var pattern, got strings.Builder
	for tokens := answerTokens(expected); len(tokens) > 0; tokens = tokens[1:] {
		switch tokens[0] {
		case "(", ")":
		case "Function", "Let":
			pattern.WriteString(anyFunction)
			tokens = tokens[functionLength(tokens)-1:]
		default:
			pattern.WriteString(regexp.QuoteMeta(tokens[0]))
		}
	}
	for _, token := range answerTokens(actual) {
		if token != "(" && token != ")" {
			got.WriteString(token)
		}
	}
	return words.Matches(pattern.String(), got.String())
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
