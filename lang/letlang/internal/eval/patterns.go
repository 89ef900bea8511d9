package eval

import "github.com/unwind-lang/unwind/lang/letlang/internal/parse"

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

// Pattern-Name: a name matches anything, and is bound at once.
func (p *process) matchName(m *matching, name string, v value) bool {
	p.bind(&m.scope, name, v)
	m.bound = append(m.bound, name)
	return true
}

// Pattern-Value: a literal matches an equal value, and $(e) one that equals the value of e.
func (p *process) matchValue(m *matching, pattern *parse.Node, v value) (bool, *abrupt) {
	if pattern.Kind == parse.Literal {
		return p.equal(literal(pattern), v), nil
	}
	pinned, err := p.evalInside(pattern.Parts[0], m.scope)
	return err == nil && p.equal(pinned, v), err
}

// Pattern-Cons: [p | q] matches a list whose first element p matches, and whose rest q does.
func (p *process) matchCons(m *matching, pattern *parse.Node, v value) (bool, *abrupt) {
	if l, _ := v.(*list); l != nil {
		return p.matchAll(m, pattern.Parts, []value{l.first, l.rest})
	}
	return false, nil
}

// Pattern-Parts: a tuple, a list or a struct matches one of its own kind and size, part by part.
func (p *process) matchParts(m *matching, pattern *parse.Node, v value) (bool, *abrupt) {
	if parts, fits := partsFor(pattern, v); fits {
		return p.matchAll(m, pattern.Parts, parts)
	}
	return false, nil
}

// Pattern-Signal: message(p, q) and exited(p, q) match a signal of that sort, by its sender and its value.
func (p *process) matchSignal(m *matching, pattern *parse.Node, s *signal) (bool, *abrupt) {
	if s.sort != pattern.Text {
		return false, nil
	}
	return p.matchAll(m, pattern.Parts, []value{s.sender, s.content})
}
