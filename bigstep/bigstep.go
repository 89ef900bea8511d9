// Package bigstep is the specification of the core: the judgement
//
//	⟨e, S⟩ ⇒ ⟨r, S′⟩
//
// "in the store S the closed term e has the result r, and leaves the store S′".
// Variables are replaced by substitution. Stores are persistent: each rule takes
// one and hands one back. A raise or a return is a result like any other, and
// bubbles up by named rules. Each form has one function, under its rules.
//
// To read the specification, start at eval.go, which picks a form's function. The
// rules are in forms.go, call.go, control.go and effects.go. What lets them run on
// a real machine is apart, in premise.go and the files that it uses.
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
func RunCounting(ctx context.Context, p *semantics.Program, c semantics.Config, fired func(rule string)) (semantics.Outcome, error) {
	r := run{world: semantics.NewWorld(ctx, c), fired: fired}
	return r.program(p)
}

// Resume evaluates a closed term that may mention cells and tuples. What is at
// address a is contents[a-1], which is nil if nothing refers to that address.
func Resume(ctx context.Context, e semantics.Term, contents [][]semantics.Value, c semantics.Config) (semantics.Outcome, error) {
	if err := semantics.ValidateState(e, contents); err != nil {
		return semantics.Outcome{}, err
	}
	s := &store{}
	for _, row := range contents {
		s = s.extend(row)
	}
	r := run{world: semantics.NewWorld(ctx, c)}
	return r.complete(e, s)
}

func (r *run) program(p *semantics.Program) (semantics.Outcome, error) {
	if err := semantics.Validate(p); err != nil {
		return semantics.Outcome{}, err
	}
	return r.complete(semantics.Prepare(p.Body), &store{})
}

// recoverInto must be deferred. It makes an error of a panic, and says whose fault that is.
func (r *run) recoverInto(err *error) {
	switch fault := recover().(type) {
	case nil:
	case *semantics.LoweringError:
		*err = fault
	default:
		if r.applying != nil {
			*err = semantics.Unchecked(r.applying, fault)
		} else {
			*err = fmt.Errorf("bigstep: internal error: %v", fault)
		}
	}
}
