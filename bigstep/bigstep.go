// Package bigstep is the specification of the core: the judgement
//
//	⟨e, S⟩ ⇒ ⟨r, S′⟩
//
// "in the store S the closed term e has the result r, and leaves the store S′".
// Variables are replaced by substitution. Stores are persistent: each rule takes
// one and hands one back. A raise or a return is a result like any other, and
// bubbles up by named rules. Each form has one function, under its rules.
package bigstep

import (
	"context"
	"fmt"

	"github.com/unwind-lang/unwind/semantics"
)

// Run evaluates a program. It is a [semantics.Engine].
func Run(ctx context.Context, p *semantics.Program, c semantics.Config) (semantics.Outcome, error) {
	return RunCounting(ctx, p, c, nil)
}

// RunCounting is [Run], and calls fired with the name of each rule that it
// uses. The order of the calls is not that of the derivation.
func RunCounting(ctx context.Context, p *semantics.Program, c semantics.Config, fired func(rule string)) (_ semantics.Outcome, err error) {
	defer recoverInto(&err)
	r := run{world: semantics.NewWorld(ctx, c), fired: fired}
	return r.complete(semantics.Prepare(p.Body), &store{}), nil
}

// Resume evaluates a closed term that may mention cells and tuples. What is at
// address a is contents[a-1], which is nil if nothing refers to that address.
func Resume(ctx context.Context, e semantics.Term, contents [][]semantics.Value, c semantics.Config) (_ semantics.Outcome, err error) {
	defer recoverInto(&err)
	s := &store{}
	for _, row := range contents {
		s = s.extend(row)
	}
	r := run{world: semantics.NewWorld(ctx, c)}
	return r.complete(e, s), nil
}

func recoverInto(err *error) {
	if fault := recover(); fault != nil {
		*err = fmt.Errorf("bigstep: internal error: %v", fault)
	}
}
