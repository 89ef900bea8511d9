package lower

import (
	"slices"

	"github.com/unwind-lang/unwind/semantics"
)

// Rules returns the rules of the core that lowered programs can reach.
func Rules() []semantics.Rule {
	b := newBuilder()
	e1, e2, e3 := b.Var("e1"), b.Var("e2"), b.Var("e3")
	forms := []term{
		b.Lit(semantics.Float(0)),
		&semantics.Apply{Fun: e1, Args: []term{e2}, Faults: callFaults},
		&semantics.Let{Name: "x", Bound: e1, Body: e2},
		b.loop("f", []string{"x"}, e1, e2),
		b.choose(e1, e2, e3),
		b.seq(e1, e2),
		b.Prim(semantics.Prim{Op: semantics.FloatAdd, Checks: twoNumbers}, e1, e2),
		b.Raise(e1),
		b.Try(e1, "x", e2),
		&semantics.Perform{Effect: "op", Args: []term{e1}},
		&semantics.Handle{Body: e1, Clauses: []semantics.Clause{{Effect: "op", Params: []string{"x"}, Body: e2}}},
		&semantics.Spawn{Body: e1},
	}
	// The arguments of a Perform have been checked, so they are values already.
	return slices.DeleteFunc(semantics.Catalogue(forms, semantics.Raised), func(r semantics.Rule) bool {
		_, performs := r.Form.(*semantics.Perform)
		return performs && r.Bubbles == semantics.Raised
	})
}
