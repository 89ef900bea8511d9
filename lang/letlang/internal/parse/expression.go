package parse

import (
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/internal/syntax"
	"github.com/unwind-lang/unwind/semantics"
)

// precedence is higher for operators that bind tighter, and 0 for other tokens.
var precedence = map[string]int{
	"or": 1, "and": 2, "|": 3, "^": 4, "&": 5, "in": 6, "not in": 6, "=": 7, "!=": 7,
	"<": 8, "<=": 8, ">=": 8, ">": 8, "<<": 9, ">>": 9, "<>": 10,
	"+": 11, "-": 11, "*": 12, "/": 12, "%": 12, "**": 13,
}

func (p *parser) expression() *Node {
	defer p.restore(p.nesting.Depth)
	start := p.here()
	if p.atBinding() {
		p.deeper()
		pattern := p.pattern()
		p.expect(":=")
		return p.node(Bind, start, "", pattern, p.expression())
	}
	e := p.binary(1)
	for p.accept("|>") {
		p.deeper()
		call := p.call("|>")
		e = p.node(Call, start, "", slices.Insert(call.Parts, 1, e)...)
	}
	for p.accept("is") {
		p.deeper()
		negated := p.accept("not")
		t := p.typ()
		if negated {
			t = p.node(Complement, t.Span, "", t)
		}
		e = p.node(Is, start, "", e, t)
	}
	return e
}

// atBinding reports whether ":=" follows what could be a pattern. A pattern is
// one token or one pair of brackets, perhaps after a sign, so no backtracking is needed.
func (p *parser) atBinding() bool {
	last := p.next
	if p.at("$") || p.at("-") && p.peek(1) == literalToken {
		last++
	}
	last = max(last, p.tokens[last].closer)
	return p.peek(last+1-p.next) == ":="
}

func (p *parser) binary(loosest int) *Node {
	defer p.restore(p.nesting.Depth)
	start := p.here()
	for e := p.unary(); ; {
		operator := p.peek(0)
		if operator == "not" && p.peek(1) == "in" {
			operator = "not in"
		}
		if precedence[operator] < loosest {
			return e
		}
		p.deeper()
		p.accept("not")
		p.advance()
		e = p.node(Binary, start, operator, e, p.binary(precedence[operator]+1))
	}
}

func (p *parser) unary() *Node {
	defer p.restore(p.nesting.Depth)
	start := p.here()
	switch operator := p.peek(0); operator {
	case "-", "~", "not":
		p.deeper()
		if t := p.advance(); operator != "not" {
			t.layout |= hugsRight
		}
		return p.node(Unary, start, operator, p.unary())
	case "throw":
		p.deeper()
		p.advance()
		return p.node(Unary, start, operator, p.binary(1))
	case "spawn":
		p.advance()
		return p.node(Spawn, start, "", p.call(operator).Parts...)
	}
	e, _ := p.postfix()
	return e
}

func (p *parser) call(after string) *Node {
	e, called := p.postfix()
	if !called {
		syntax.Stopf(e.Span, "expected a call, such as `f(x)`, after `%s`", after)
	}
	return e
}

// postfix also reports whether the last suffix was a list of arguments.
func (p *parser) postfix() (e *Node, called bool) {
	defer p.restore(p.nesting.Depth)
	start := p.here()
	for e = p.term(); p.at("(") || p.at("."); {
		p.deeper()
		if called = p.at("("); called {
			e = p.node(Call, start, "", append([]*Node{e}, p.arguments("(", ")", p.expression)...)...)
		} else {
			p.advance()
			e = p.node(Select, start, p.expect(nameToken).text, e)
		}
	}
	return e, called
}

func (p *parser) arguments(opener, closer string, item func() *Node) []*Node {
	p.expect(opener).layout |= hugsLeft
	return p.items(closer, item)
}

func (p *parser) term() *Node {
	defer p.restore(p.nesting.Depth)
	start := p.here()
	switch {
	case p.at(nameToken):
		path := p.path()
		return p.node(Name, start, path, p.typeArgumentsIfAny()...)
	case p.accept("["):
		return p.list(start)
	case p.accept("perform"):
		effect := p.path()
		return p.node(Perform, start, effect, p.arguments("(", ")", p.expression)...)
	case p.accept("final"):
		p.deeper()
		p.expect("[").layout |= hugsLeft
		result := p.expression()
		p.expect("]")
		return p.node(Final, start, "", result)
	case p.accept("recurse"):
		return p.node(Recurse, start, "", p.arguments("[", "]", p.expression)...)
	case p.accept("match"):
		p.deeper()
		subject := p.expression()
		return p.node(Match, start, "", append([]*Node{subject}, p.branches(p.pattern)...)...)
	case p.accept("cond"):
		return p.node(Cond, start, "", p.condBranches()...)
	case p.accept("do"):
		return p.node(Do, start, "", p.doParts()...)
	case p.accept("receive"):
		parts := p.branches(p.signal)
		if after := p.here(); p.accept("after") {
			p.deeper()
			parts = append(parts, p.node(After, after, "", p.expression(), p.block()))
		}
		return p.node(Receive, start, "", parts...)
	}
	return p.shape("an expression", p.expression)
}

// list reads what follows a "[".
func (p *parser) list(start semantics.Span) *Node {
	barred := false // whether the latest element is a | t, with no parentheses around it
	elements := p.items("]", func() *Node {
		first, e := p.here(), p.expression()
		barred = e.Kind == Binary && e.Text == "|" && e.Span.Start == first.Start
		return e
	})
	if last := len(elements) - 1; barred {
		return p.node(Prepend, start, "|", append(elements[:last], elements[last].Parts...)...)
	}
	return p.node(List, start, "", elements...)
}

// branches reads "{ head => body, ... }".
func (p *parser) branches(head func() *Node) []*Node {
	p.tokens[p.next].layout |= indents | endsLine
	branches := p.some("{", "}", "a branch", func() *Node {
		start, first := p.here(), head()
		p.expect("=>")
		body := p.expression
		if p.at("{") && (p.peek(1) != nameToken || p.peek(2) != ":") {
			body = p.block
		}
		branch := p.node(Branch, start, "", first, body())
		p.tokens[p.next].layout |= endsLineIfComma
		return branch
	})
	p.tokens[p.next-1].layout |= outdents
	return branches
}

func (p *parser) condBranches() []*Node {
	tests, sawElse, hint := 0, false, ""
	branches := p.branches(func() *Node {
		switch {
		case sawElse:
			p.fail("`}` after the `else` branch")
		case strings.EqualFold(p.tokens[p.next].text, "else") && p.at(nameToken) && p.peek(1) == "=>":
			hint = KeywordCase(p.tokens[p.next].text)
		case tests > 0 && p.accept("else"):
			sawElse = true
			return nil
		}
		tests++
		return p.expression()
	})
	if !sawElse {
		syntax.Stop(lang.Diagnostic{Span: p.tokens[p.next-1].span, Message: "a `cond` must end with an `else` branch", Hint: hint})
	}
	return append(branches[:tests], branches[tests].Parts[1])
}

func (p *parser) doParts() []*Node {
	parts := []*Node{p.block()}
	for p.accept("intercept") {
		p.deeper()
		start, effect := p.here(), p.path()
		p.intercepted = append(p.intercepted, effect)
		patterns := p.arguments("(", ")", p.pattern)
		parts = append(parts, p.node(Intercept, start, effect, append(patterns, p.block())...))
	}
	for start := p.here(); p.accept("catch"); start = p.here() {
		p.deeper()
		parts = append(parts, p.node(Branch, start, "", p.pattern(), p.block()))
	}
	if p.at("intercept") {
		syntax.Stopf(p.here(), "every `intercept` clause must come before the first `catch`")
	}
	return parts
}
