package d

import (
	"regexp"
	"slices"
	"strings"
)

var (
	// answerToken matches a string, a cell, a word or any other character.
	answerToken = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|<Cell[^>]*>|<function>|==>|#?[\w']+|\S`)
	cellToken   = regexp.MustCompile(`^(c\d+|<Cell.*)$`)
)

// normalise drops white space, parentheses, a leading "==>", the numbers of
// cells and the text of functions, in which implementations may differ.
func normalise(stdout string) string {
	var kept []string
	inFunction, braces := false, 0
	for _, token := range answerToken.FindAllString(stdout, -1) {
		// A function's text runs to the end of the field or the answer that it is.
		if inFunction = inFunction && (braces > 0 || token != ";" && token != "}"); inFunction {
			braces += map[string]int{"{": 1, "(": 1, "}": -1, ")": -1}[token]
			braces = max(braces, 0)
			continue
		}
		switch {
		case token == "Function" || token == "Fun" || token == "<function>":
			kept, inFunction = append(kept, "<function>"), true
			if !slices.Contains(kept, "{") {
				return strings.Join(kept, " ")
			}
		case cellToken.MatchString(token):
			kept = append(kept, "<cell>")
		case token != "(" && token != ")" && (token != "==>" || kept != nil):
			kept = append(kept, token)
		}
	}
	return strings.Join(kept, " ")
}
