package eval

import (
	"github.com/unwind-lang/unwind/internal/trace"
	"github.com/unwind-lang/unwind/lang/letlang/internal/parse"
)

// A matching is the scope that patterns bind in, and the names that they have bound so far.
type matching struct {
	scope
	bound []string
	// branch holds the patterns and then a body. It is nil for :=.
	branch *parse.Node
}

// choose finds the first branch or clause whose patterns match the values, or nil.
func (p *process) choose(branches []*parse.Node, ρ *scope, vs ...value) (*matching, *abrupt) {
	for _, branch := range branches {
		m := &matching{scope: *ρ, branch: branch}
		patterns, _ := branch.SplitLast()
		if matches, err := p.matchAll(m, patterns, vs); matches || err != nil {
			return m, err
		}
	}
	return nil, nil
}

// take runs a chosen branch. If its names break a constraint, it throws, and no other is tried.
func (p *process) take(m *matching) (value, *abrupt) {
	if err := p.enforceOn(m, m.branch.Span); err != nil {
		return nil, err
	}
	_, body := m.branch.SplitLast()
	return p.eval(body, &m.scope)
}

func (p *process) matchAll(m *matching, patterns []*parse.Node, vs []value) (bool, *abrupt) {
	for i, pattern := range patterns {
		if matches, err := p.matches(m, pattern, vs[i]); !matches {
			return false, err
		}
	}
	return true, nil
}

// matches is false whenever it throws.
func (p *process) matches(m *matching, pattern *parse.Node, v value) (bool, *abrupt) {
	p.Enter()
	defer p.Leave()
	switch pattern.Kind {
	case parse.Name:
		return p.matchName(m, pattern.Text, v), nil
	case parse.Literal, parse.Pin:
		return p.matchValue(m, pattern, v)
	case parse.Field:
		return p.matches(m, pattern.Parts[0], v)
	case parse.Cons:
		return p.matchCons(m, pattern, v)
	case parse.Signal:
		return p.matchSignal(m, pattern, v.(*signal))
	}
	return p.matchParts(m, pattern, v)
}

var patternName = rule("Pattern-Name", "x is bound to v at once").Gives("x matches v ⇓ true", trace.Minor)

func (p *process) matchName(m *matching, name string, v value) bool {
	p.Uses(patternName)
	p.bind(&m.scope, name, v)
	m.bound = append(m.bound, name)
	return true
}

var (
	patternLiteral = rule("Pattern-Literal").Gives("literal matches v ⇓ literal = v", trace.Minor)
	patternPin     = rule("Pattern-Pin", "ρ' ⊢ e ⇓ w").Gives("$(e) matches v ⇓ w = v", trace.Minor)
)

func (p *process) matchValue(m *matching, pattern *parse.Node, v value) (bool, *abrupt) {
	if pattern.Kind == parse.Literal {
		p.Uses(patternLiteral)
		return p.equal(literal(pattern), v), nil
	}
	p.Uses(patternPin)
	pinned, err := p.evalInside(pattern.Parts[0], m.scope)
	return err == nil && p.equal(pinned, v), err
}

var patternCons = rule("Pattern-Cons", "p matches v ⇓ true", "q matches rest ⇓ true").Gives("[p | q] matches [v | rest] ⇓ true", trace.Minor)

func (p *process) matchCons(m *matching, pattern *parse.Node, v value) (bool, *abrupt) {
	if l, _ := v.(*list); l != nil {
		p.Uses(patternCons)
		return p.matchAll(m, pattern.Parts, []value{l.first, l.rest})
	}
	return false, nil
}

var patternParts = rule("Pattern-Parts", "pi matches vi ⇓ true", "so too for a list, and for a struct with the same fields").
	Gives("(p1, …, pn) matches (v1, …, vn) ⇓ true", trace.Minor)

func (p *process) matchParts(m *matching, pattern *parse.Node, v value) (bool, *abrupt) {
	if parts, fits := partsFor(pattern, v); fits {
		p.Uses(patternParts)
		return p.matchAll(m, pattern.Parts, parts)
	}
	return false, nil
}

var patternSignal = rule("Pattern-Signal", "p matches sender ⇓ true", "q matches v ⇓ true", "so too for exited").
	Gives("message(p, q) matches message(sender, v) ⇓ true", trace.Minor)

func (p *process) matchSignal(m *matching, pattern *parse.Node, s *signal) (bool, *abrupt) {
	if s.sort != pattern.Text {
		return false, nil
	}
	p.Uses(patternSignal)
	return p.matchAll(m, pattern.Parts, []value{s.sender, s.content})
}
