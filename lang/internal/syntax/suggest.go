package syntax

import (
	"strings"

	"github.com/unwind-lang/unwind/internal/spelling"
)

// Suggest returns a hint that names the candidate nearest to a misspelt name,
// or "" if none is near.
func Suggest(name string, candidates []string) string {
	switch best := spelling.Nearest(name, candidates); {
	case best == "":
		return ""
	case strings.EqualFold(name, best):
		return "did you mean `" + best + "`? Names and keywords are case-sensitive"
	default:
		return "did you mean `" + best + "`?"
	}
}

// KeywordCase returns a hint if word is a keyword in the wrong case, or else "".
func KeywordCase(word string, keywords []string) string {
	for _, keyword := range keywords {
		if word != keyword && strings.EqualFold(word, keyword) {
			return "keywords are case-sensitive: write `" + keyword + "`, not `" + word + "`"
		}
	}
	return ""
}
