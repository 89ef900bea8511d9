package trinket

import (
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/lang/trinket/internal/tree"
)

// This file reads and prints s-expressions, the syntax of a dialect that is not infix.

const sExpressionHint = "write `(add1 e)`, `(sub1 e)` or `(let ((x e) ...) e)`; for infix syntax, use --lang boa"

// classifyAtom is classify where only white space and parentheses end a token.
func (s *scanner) classifyAtom() (string, int) {
	rest := s.rest()
	atom := rest[:runLength(rest, func(b byte) bool { return ' ' < b && b <= '~' && b != '(' && b != ')' })]
	digits := strings.TrimPrefix(atom, "-")
	switch {
	case rest[0] == '(' || rest[0] == ')':
		return rest[:1], 1
	case atom == "":
		s.unexpected()
	case slices.Contains(s.keywords, atom):
		return atom, len(atom)
	case digits != "" && runLength(digits, isDigit) == len(digits):
		return numberToken, len(atom)
	}
	return nameToken, len(atom)
}

func (p *parser) sExpression() *tree.Expr {
	defer p.restoreDepth(p.nesting.Depth)
	start := p.token
	p.nesting.Enter(start.span)
	if p.at(numberToken) || p.at(nameToken) {
		return p.primary()
	}
	if !p.at("(") {
		p.fail(anExpression)
	}
	p.openBracket("(")
	var e tree.Expr
	switch {
	case p.accept("let"):
		e.Form, e.Bindings = tree.Let, p.sBindings()
	case p.at("add1"), p.at("sub1"):
		e.Form, e.Text = tree.Unary, p.advance().text
	default:
		p.fail("`let`, `add1` or `sub1`")
	}
	e.Parts = []*tree.Expr{p.sExpression()}
	p.closeBracket(")")
	return p.finish(start, e)
}

func (p *parser) sBindings() (bindings []tree.Binding) {
	p.openBracket("(")
	for bindings == nil || p.at("(") {
		p.openBracket("(")
		bindings = append(bindings, tree.Binding{Pattern: p.name(), Value: p.sExpression()})
		p.closeBracket(")")
	}
	p.closeBracket(")")
	return bindings
}

func (p *printer) sExpression(e *tree.Expr) {
	switch e.Form {
	case tree.Unary:
		p.between("("+e.Text+" ", e.Parts[0], ")")
	case tree.Call: // an operator, once lifted
		p.between("("+e.Parts[0].Text+" ", e.Parts[1], ")")
	case tree.Let:
		before := "(let (("
		for _, b := range e.Bindings {
			p.between(before+b.Pattern.Name+" ", b.Value, ")")
			before = " ("
		}
		p.between(") ", e.Parts[0], ")")
	default:
		p.write(e.Text)
	}
}
