package letlang

import (
	"context"
	"errors"
	"reflect"

	"github.com/unwind-lang/unwind/internal/props/family"
	"github.com/unwind-lang/unwind/semantics"
)

var laws = []family.Law{
	{Name: "a handler that only forwards changes nothing", Check: unchangedBy(forwardFirst)},
	{Name: "a block never sees what its clauses throw", Check: unchangedBy(guardPerform)},
}

// unchangedBy is the law that rewriting every term leaves the outcome as it was.
func unchangedBy(rewrite func(semantics.Term) semantics.Term) func(context.Context, family.Trial) error {
	return func(_ context.Context, t family.Trial) error {
		after := t.Run(t.Program.WithBody(semantics.Rewrite(t.Program.Body, rewrite)))
		if after.End == semantics.Limited || reflect.DeepEqual(after.Canonical(), t.Outcome.Canonical()) {
			return nil
		}
		return errors.New("the rewritten program ends differently")
	}
}

// forwardFirst puts a handler that only forwards inside a Handle.
func forwardFirst(e semantics.Term) semantics.Term {
	h, ok := e.(*semantics.Handle)
	if !ok {
		return e
	}
	inner := &semantics.Handle{Body: h.Body}
	for _, c := range h.Clauses {
		again := &semantics.Perform{Effect: c.Effect}
		for _, param := range c.Params {
			again.Args = append(again.Args, &semantics.Var{Name: param})
		}
		inner.Clauses = append(inner.Clauses, semantics.Clause{Effect: c.Effect, Params: c.Params, Body: again})
	}
	return &semantics.Handle{Node: semantics.At(h.Span), Body: inner, Clauses: h.Clauses}
}

// guardPerform puts a Try around a Perform, which must never catch anything.
func guardPerform(e semantics.Term) semantics.Term {
	if _, ok := e.(*semantics.Perform); !ok {
		return e
	}
	return &semantics.Try{Body: e, Name: "seen", Handler: &semantics.Lit{Value: semantics.Symbol("@seen")}}
}
