package main

import (
	"regexp"
	"slices"
	"strconv"
)

var (
	token     = regexp.MustCompile(`[\w']+|->|;;|\S`)
	name      = regexp.MustCompile(`^[a-z_]`)
	atomStart = regexp.MustCompile(`^([a-z_0-9(]|True$|False$)`)
	// operators are listed loosest first.
	operators = [][]string{{"Or"}, {"And"}, {"="}, {"+", "-"}}
)

type parser struct {
	tokens []string
	scope  []string
}

func parse(text string) expr {
	p := &parser{tokens: token.FindAllString(text, -1)}
	return p.until(";;")
}

func (p *parser) peek() string {
	if len(p.tokens) == 0 {
		fail("the program does not end with ;;")
	}
	return p.tokens[0]
}

func (p *parser) next() string {
	t := p.peek()
	p.tokens = p.tokens[1:]
	return t
}

func (p *parser) expect(t string) {
	if p.next() != t {
		fail("expected " + t)
	}
}

func (p *parser) until(end string) expr {
	e := p.level(0)
	p.expect(end)
	return e
}

// binding parses an expression in the scope of more names.
func (p *parser) binding(names ...string) expr {
	outer := p.scope
	p.scope = slices.Concat(outer, names)
	e := p.level(0)
	p.scope = outer
	return e
}

func (p *parser) level(n int) expr {
	if n == len(operators) {
		return p.operand()
	}
	e := p.level(n + 1)
	for slices.Contains(operators[n], p.peek()) {
		e = binary(p.next(), e, p.level(n+1))
	}
	return e
}

func (p *parser) operand() expr {
	if atomStart.MatchString(p.peek()) {
		e := p.atom()
		for atomStart.MatchString(p.peek()) {
			e = apply(e, p.atom())
		}
		return e
	}
	switch t := p.next(); t {
	case "Not":
		operand := p.operand()
		return func(e *env) any { return !as[bool](operand(e)) }
	case "If":
		test, yes, no := p.until("Then"), p.until("Else"), p.level(0)
		return func(e *env) any { return map[bool]expr{true: yes, false: no}[as[bool](test(e))](e) }
	case "Fun", "Function":
		param := p.next()
		p.expect("->")
		body := p.binding(param)
		return func(e *env) any { return &closure{param, body, e} }
	case "Let":
		return p.let()
	default:
		fail("unexpected " + t)
		return nil
	}
}

func (p *parser) let() expr {
	x := p.next()
	if x == "Rec" {
		f, param := p.next(), p.next()
		p.expect("=")
		body := p.binding(f, param)
		p.expect("In")
		return letRec(f, param, body, p.binding(f))
	}
	p.expect("=")
	bound, body := p.until("In"), p.binding(x)
	return func(e *env) any { return body(&env{x, bound(e), e}) }
}

func (p *parser) atom() expr {
	t := p.next()
	switch {
	case t == "(":
		return p.until(")")
	case t == "True" || t == "False":
		return func(*env) any { return t == "True" }
	case name.MatchString(t):
		if !slices.Contains(p.scope, t) && !has("unchecked") {
			fail("unbound variable " + t)
		}
		return variable(t)
	}
	n, err := strconv.ParseInt(t, 10, 63)
	if err != nil {
		fail(err.Error())
	}
	return func(*env) any { return n }
}
