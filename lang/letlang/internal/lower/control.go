package lower

import (
	"github.com/unwind-lang/unwind/lang/letlang/internal/parse"
	"github.com/unwind-lang/unwind/lang/letlang/internal/values"
)

// An ending lowers an expression whose value is that of the form around it.
type ending func(n *parse.Node) term

// isControl reports whether n only chooses and sequences, and has the value of one of its parts.
func isControl(n *parse.Node) bool {
	return n.Kind == parse.Block || n.Kind == parse.Match || n.Kind == parse.Cond || n.Kind == parse.Receive
}

// control lowers such a form, leaving those parts to end.
func (l *lowerer) control(n *parse.Node, end ending) term {
	switch n.Kind {
	case parse.Block:
		return l.block(n.Parts, end)
	case parse.Match:
		subject := l.kept(n.Parts[:1])
		return l.firstMatch(n.Parts[1:], subject, nil, end, l.raiseFault(values.Mismatch, subject...))
	case parse.Cond:
		return l.cond(n.Parts, end)
	default:
		return l.receive(n, end)
	}
}

func (l *lowerer) block(propositions []*parse.Node, end ending) term {
	return l.scope(func() term {
		if len(propositions) == 0 {
			return end(&parse.Node{Kind: parse.Literal, Span: l.Span, Value: values.OK})
		}
		last := len(propositions) - 1
		for _, proposition := range propositions[:last] {
			l.run(l.expression(proposition))
		}
		return end(propositions[last])
	})
}

// cond lowers tests with their bodies, and then the body of else.
func (l *lowerer) cond(branches []*parse.Node, end ending) term {
	if len(branches) == 1 {
		return l.scope(func() term { return end(branches[0]) })
	}
	var test, body term
	steps := l.open(func() {
		test = l.isTrue(l.expression(branches[0].Parts[0]))
		body = l.scope(func() term { return end(branches[0].Parts[1]) })
	})
	return l.after(steps, l.decide(branches[0].Parts[0].Span, test, body, l.cond(branches[1:], end)))
}
