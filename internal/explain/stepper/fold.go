package stepper

import (
	"github.com/unwind-lang/unwind/internal/explain/notation"
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/semantics"
	"github.com/unwind-lang/unwind/smallstep"
)

// reveal does nothing to its operand, but takes a step, at which the value is in view.
var reveal = &semantics.Prim{Op: semantics.Identity}

// revealing returns a term with the same outcome in which each operation of the
// source ends with a step of reveal, and all of its other steps are glue.
// A primitive with rules of its own keeps its step.
func revealing(body semantics.Term) semantics.Term {
	var rewrite func(e semantics.Term, operation semantics.Span) semantics.Term
	rewrite = func(e semantics.Term, operation semantics.Span) semantics.Term {
		if _, isValue := e.(*semantics.Lit); isValue {
			return e
		}
		node, outer := e.Info(), semantics.At(e.Info().Span)
		node.Glue = node.Glue || node.Span == operation
		if notation.HasOwnRules(e) {
			return semantics.MapParts(e, func(part semantics.Term, _ []string) semantics.Term { return rewrite(part, operation) })
		}
		primitive, isPrimitive := e.(*semantics.Primitive)
		revealed := isPrimitive && !node.Glue && primitive.Prim.Op != semantics.Write // the output shows itself
		if w, _ := notation.Written(e); notation.IsOperation(e) {
			if revealed, outer.Span = true, w.Span; w.Role == lang.Operation {
				operation = w.Span
			}
		}
		node.Glue = node.Glue || revealed || isPrimitive
		e = semantics.MapParts(e, func(part semantics.Term, _ []string) semantics.Term { return rewrite(part, operation) })
		if !revealed {
			return e
		}
		return &semantics.Primitive{Node: outer, Prim: reveal, Args: []semantics.Term{e}}
	}
	return rewrite(semantics.Prepare(body), semantics.Span{}) // a copy, which may be changed
}

// revealed returns the term whose value e reveals, or nil.
func revealed(e semantics.Term) semantics.Term {
	if p, ok := e.(*semantics.Primitive); ok && p.Prim == reveal {
		return p.Args[0]
	}
	return nil
}

// shows reports whether the reader sees e, the step that reduced focus.
func (t *Timeline) shows(focus smallstep.Focus, e Event) bool {
	switch {
	case e.Rule == "":
		return false
	case t.notation.Core:
		return true
	case !t.notation.FromSource():
		return !focus.EndsCall // a call in progress reads as its body
	case e.Span.Source == nil:
		return false
	case e.Raises:
		return true
	case focus.Term.Info().Glue:
		return false
	case focus.Signal == semantics.Normal:
		return e.Rule != semantics.RuleTry && e.Rule != semantics.RuleHandle
	}
	// An exception has just been seen to start in the expression that it leaves first.
	return e.Rule == semantics.RuleTryCatch || e.Span != t.events[len(t.events)-1].Span
}
