package parse

import (
	"slices"

	"github.com/unwind-lang/unwind/lang/internal/syntax"
)

func (p *parser) typ() *Node {
	return p.typeChain("|", Union, func() *Node { return p.typeChain("&", Intersection, p.typeTerm) })
}

func (p *parser) typeChain(operator string, kind Kind, operand func() *Node) *Node {
	defer p.restore(p.nesting.Depth)
	start, t := p.here(), operand()
	for p.accept(operator) {
		p.deeper()
		t = p.node(kind, start, "", t, operand())
	}
	return t
}

func (p *parser) typeTerm() *Node {
	defer p.restore(p.nesting.Depth)
	start := p.here()
	switch {
	case p.accept("!"):
		p.deeper()
		return p.node(Complement, start, "", p.typeTerm())
	case p.at(nameToken):
		path := p.path()
		if p.at("<") {
			return p.node(Name, start, path, p.typeArguments()...)
		}
		return p.node(Name, start, path)
	case p.accept("func"):
		p.deeper()
		p.expect("[").layout |= hugsLeft
		parts := p.enclosed("(", ")", p.typ)
		p.expect("->")
		parts = append(parts, p.typ())
		p.expect("]")
		return p.node(FuncType, start, "", parts...)
	}
	return p.shape("a type", p.typ)
}

func (p *parser) typeArguments() []*Node {
	defer p.restore(p.nesting.Depth)
	opener := p.next
	p.comparisons[opener] = true // until they are seen to close
	p.expect("<")
	p.deeper()
	types := []*Node{p.typ()}
	for p.accept(",") && !p.at(">") && !p.at(">>") {
		types = append(types, p.typ())
	}
	if p.at(">>") {
		p.halved = true
	} else {
		p.expect(">")
	}
	delete(p.comparisons, opener)
	return types
}

// typeArgumentsIfAny reads type arguments after a name in an expression, unless the "<" is less-than.
func (p *parser) typeArgumentsIfAny() []*Node {
	if !p.at("<") || p.comparisons[p.next] {
		return nil
	}
	opener := p.next
	types, err := func() (types []*Node, err error) {
		defer syntax.Recover(&err)
		p.guessing = true
		return p.typeArguments(), nil
	}()
	if p.guessing = false; err == nil && slices.Contains([]string{"(", ")", "]", "}", ",", ";"}, p.peek(0)) {
		return types
	}
	p.next, p.halved = opener, false
	return nil
}
