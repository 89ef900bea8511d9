package parse

import (
	"strings"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/internal/syntax"
	"github.com/unwind-lang/unwind/semantics"
)

// layout is what the parser has learnt of the white space around a token.
type layout uint8

const (
	hugsLeft layout = 1 << iota
	hugsRight
	endsLine
	endsLineIfComma
	indents
	outdents
)

// deepestIndent keeps the text of a deeply nested program linear in size.
const deepestIndent = 20

// Format returns src with the same tokens and comments, and regular white space.
func Format(src *semantics.Source) (text string, err error) {
	defer syntax.Recover(&err)
	p := newParser(src, lang.Options{})
	p.file()
	var out strings.Builder
	depth, before := 0, token{}
	newLine := func() {
		if out.Len() > 0 {
			out.WriteString("\n" + strings.Repeat("  ", min(depth, deepestIndent)))
		}
	}
	for _, t := range p.tokens {
		for _, comment := range t.comments {
			newLine()
			out.WriteString(comment)
		}
		if t.layout&outdents != 0 {
			depth--
		}
		switch {
		case t.kind == endToken || t.comments != nil || t.layout&outdents != 0 || before.breaksLine():
			newLine()
		case out.Len() > 0 && spaced(before, t):
			out.WriteByte(' ')
		}
		out.WriteString(t.text)
		if before = t; t.layout&indents != 0 {
			depth++
		}
	}
	return out.String(), nil
}

func (t token) breaksLine() bool {
	return t.kind == ";" || t.layout&endsLine != 0 || t.kind == "," && t.layout&endsLineIfComma != 0
}

func spaced(left, right token) bool {
	switch right.kind {
	case ".":
		return left.kind == literalToken // or a number would take the dot
	case ")", "]", "}", ",", ";", ":", "::":
		return false
	case "<", ">", ">>":
		// Comparisons and type arguments keep the spacing that they were written with.
		return left.span.End < right.span.Start && right.layout&hugsLeft == 0
	}
	switch left.kind {
	case "(", "[", "{", "::", ".", "$", "!":
		return false
	case "<":
		return left.span.End < right.span.Start && left.layout&hugsRight == 0
	}
	return left.layout&hugsRight == 0 && right.layout&hugsLeft == 0
}
