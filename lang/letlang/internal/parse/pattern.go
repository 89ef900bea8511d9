package parse

import (
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/internal/syntax"
)

func (p *parser) pattern() *Node {
	defer p.restore(p.nesting.Depth)
	start := p.here()
	switch {
	case p.at(nameToken):
		return p.node(Name, start, p.advance().text)
	case p.accept("$"):
		p.deeper()
		p.expect("(")
		e := p.expression()
		p.expect(")")
		return p.node(Pin, start, "", e)
	case p.accept("["):
		if p.accept("]") {
			return p.node(List, start, "")
		}
		p.deeper()
		first := p.pattern()
		if p.accept("|") {
			rest := p.pattern()
			p.expect("]")
			return p.node(Cons, start, "", first, rest)
		}
		if !p.at("]") {
			p.expect(",")
		}
		return p.node(List, start, "", append([]*Node{first}, p.items("]", p.laterElement)...)...)
	}
	return p.shape("a pattern", p.pattern)
}

func (p *parser) laterElement() *Node {
	element := p.pattern()
	if p.at("|") {
		syntax.Stop(lang.Diagnostic{
			Span: p.here(), Message: "expected `,` or `]`, but found `|`", Hint: "a pattern has one element before `|`: write `[a | [b | rest]]`",
		})
	}
	return element
}

func (p *parser) signal() *Node {
	start, sort := p.here(), p.tokens[p.next].text
	if sort != "message" && sort != "exited" {
		p.fail("`message` or `exited`")
	}
	p.advance()
	parts := p.arguments("(", ")", p.pattern)
	if len(parts) != 2 || p.tokens[p.next-2].kind == "," {
		syntax.Stopf(start, "`%s` takes two patterns: one for the sender and one for the value", sort)
	}
	return p.node(Signal, start, sort, parts...)
}
