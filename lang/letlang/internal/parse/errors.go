package parse

import (
	"fmt"
	"slices"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/internal/syntax"
)

// KeywordCase returns a hint if word is a keyword in the wrong case, or else "".
func KeywordCase(word string) string { return syntax.KeywordCase(word, keywords) }

// fail refuses the next token, and says what is most likely to be the cause.
func (p *parser) fail(wanted string) {
	if p.guessing {
		syntax.Stop(lang.Diagnostic{})
	}
	t, opener := p.tokens[p.next], p.unclosed()
	found := t.kind
	if t.kind != endToken && t.kind != literalToken {
		found = "`" + t.text + "`"
	}
	d := lang.Diagnostic{Span: t.span, Message: "expected " + wanted + ", but found " + found, Incomplete: t.kind == endToken}
	var before token
	if p.next > 0 {
		before = p.tokens[p.next-1]
	}
	switch {
	case t.kind == endToken && opener != nil:
		d = syntax.Unclosed(opener.span, "bracket `"+opener.text+"`")
	case t.kind == endToken && p.next > 0:
		d.Span = p.source.Span(before.span.End, before.span.End)
	case KeywordCase(t.text) != "":
		d.Hint = KeywordCase(t.text)
	case KeywordCase(before.text) != "":
		d.Hint = KeywordCase(before.text)
	case t.kind == "=" && before.kind == "=":
		d.Hint = "write `=`, not `==`, to test for equality"
	case t.kind == "&" && before.kind == "&":
		d.Hint = "write `and`, not `&&`"
	case t.kind == "|" && before.kind == "|":
		d.Hint = "write `or`, not `||`"
	case t.kind == "/" || before.kind == "/" && t.kind == "*":
		d.Hint = "a comment starts with `#`"
	case opener != nil:
		line, column := opener.span.Position()
		d.Hint = fmt.Sprintf("the bracket `%s` at line %d, column %d is unclosed", opener.text, line, column)
	}
	syntax.Stop(d)
}

// unclosed returns the latest bracket before the next token that has no partner, or nil.
func (p *parser) unclosed() *token {
	for i, t := range slices.Backward(p.tokens[:p.next]) {
		if closers[t.kind] != "" && t.closer == 0 {
			return &p.tokens[i]
		}
	}
	return nil
}
