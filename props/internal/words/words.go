// Package words reads source text in any language as words and bracketed
// groups, which is enough to cut it down or rearrange it without its parser.
package words

import (
	"regexp"
	"strings"
	"sync"
)

// A Word is a token, or a group of words in brackets.
type Word struct {
	// Start and End are its place in the text.
	Start, End int
	// Text is all of it, a group's brackets included.
	Text    string
	IsGroup bool
	Parts   []Word
}

// A Lexer gives the pattern of a token.
type Lexer func() *regexp.Regexp

const stringLiteral = `"(?:[^"\\]|\\.)*"`

// The lexers: Lisp for a language of s-expressions, and Infix for any other.
var (
	Lisp  = lexer(stringLiteral + `|#lang \S+|#\\.\w*|'?\|[^|]*\||[^\s()\[\]{}"]+|\S`)
	Infix = lexer(stringLiteral + `|-?\d+(?:\.\d+)?\b|[#@]?[\w']+|:=|::|[-=|<]>|[<>=!]=|&&|\|\||\*\*|;;|\S`)
)

func lexer(pattern string) Lexer {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}

// Count returns the number of tokens in text.
func (l Lexer) Count(text string) int { return len(l().FindAllStringIndex(text, -1)) }

// Read returns text as one group that has no brackets of its own.
func (l Lexer) Read(text string) Word {
	open := []Word{{End: len(text), Text: text, IsGroup: true}}
	for _, at := range l().FindAllStringIndex(text, -1) {
		word := Word{Start: at[0], End: at[1], Text: text[at[0]:at[1]]}
		switch word.Text {
		case "(", "[", "{":
			open = append(open, word)
			continue
		case ")", "]", "}":
			if len(open) > 1 {
				word, open = open[len(open)-1], open[:len(open)-1]
				word.End, word.Text, word.IsGroup = at[1], text[word.Start:at[1]], true
			}
		}
		open[len(open)-1].Parts = append(open[len(open)-1].Parts, word)
	}
	return open[0]
}

// Rewrite offers change the parts of every group in text, from the innermost out,
// and puts what it gives back between the same brackets. A nil leaves the group as it is.
func (l Lexer) Rewrite(text string, change func(parts []string) []string) string {
	var rewrite func(w Word, brackets int) string
	rewrite = func(w Word, brackets int) string {
		if !w.IsGroup {
			return w.Text
		}
		var kept strings.Builder
		parts, end := make([]string, len(w.Parts)), w.Start
		for i, part := range w.Parts {
			parts[i] = rewrite(part, 1)
			kept.WriteString(text[end:part.Start] + parts[i])
			end = part.End
		}
		if changed := change(parts); changed != nil {
			return w.Text[:brackets] + strings.Join(changed, " ") + w.Text[len(w.Text)-brackets:]
		}
		return kept.String() + text[end:w.End]
	}
	return rewrite(l.Read(text), 0)
}

// Parts returns the texts of the parts of a group, or nil if text is no group.
func (l Lexer) Parts(text string) (parts []string) {
	if whole := l.Read(text); len(whole.Parts) == 1 {
		for _, part := range whole.Parts[0].Parts {
			parts = append(parts, part.Text)
		}
	}
	return parts
}

// Matches reports whether all of text matches a pattern that was made from an output.
func Matches(pattern, text string) bool {
	matched, err := regexp.MatchString(`^`+pattern+`$`, text)
	return matched && err == nil // an output that is no UTF-8 makes no pattern
}

// IsGroup reports whether the text of a word is a group in brackets.
func IsGroup(text string) bool { return strings.ContainsAny(text[:1], "([{") }
