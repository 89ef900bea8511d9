package bigstep_test

import (
	"context"
	"fmt"

	"github.com/unwind-lang/unwind/bigstep"
	"github.com/unwind-lang/unwind/semantics"
)

// The rules that derive (Raise 7) - 1 ⇒ Raise 7.
func ExampleRunCounting() {
	program := &semantics.Program{Body: &semantics.Primitive{
		Prim: &semantics.Prim{Name: "-", Op: semantics.Subtract},
		Args: []semantics.Term{
			&semantics.Raise{Exn: &semantics.Lit{Value: semantics.Int(7)}},
			&semantics.Lit{Value: semantics.Int(1)},
		},
	}}
	outcome, err := bigstep.RunCounting(context.Background(), program, semantics.Config{}, func(rule string) { fmt.Println(rule) })
	fmt.Println(outcome.End, outcome.Value, err)
	// Output:
	// Value
	// Raise
	// - Raise Left
	// raise 7 <nil>
}
