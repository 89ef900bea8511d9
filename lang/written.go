package lang

import "github.com/unwind-lang/unwind/semantics"

// Written is the Note of a core term whose result is that of an expression in
// the source. A language with no PrintTerm leaves it for steps and derivations.
type Written struct {
	Span semantics.Span
	Role Role
}

// A Role says how a stepper shows an expression.
type Role uint8

// The roles.
const (
	// Control has a step for each of its terms that is not glue.
	Control Role = iota
	// Operation is one step, which gives its value, however many terms it takes.
	Operation
	// Variable is no step, but its value is shown beside the expression that uses it.
	Variable
)

// Text returns the expression as it was written.
func (w Written) Text() string { return w.Span.Source.Text[w.Span.Start:w.Span.End] }

// Mark notes on e that it stands for w, unless it already stands for a part of
// w. Constants and variables may be shared, so they are marked only as a
// [Variable], and on a copy.
func (w Written) Mark(e semantics.Term) semantics.Term {
	if w.Span.Source == nil {
		return e
	}
	switch e := e.(type) {
	case *semantics.Lit:
		if w.Role == Variable {
			return &semantics.Lit{Node: w.noted(e.Node), Value: e.Value}
		}
	case *semantics.Var:
		if w.Role == Variable {
			return &semantics.Var{Node: w.noted(e.Node), Name: e.Name}
		}
	default:
		if e.Info().Note == nil {
			e.Info().Note = w
		}
	}
	return e
}

func (w Written) noted(n semantics.Node) semantics.Node {
	return semantics.Node{Span: n.Span, Glue: n.Glue, Note: w}
}
