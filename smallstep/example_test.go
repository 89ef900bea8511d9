package smallstep_test

import (
	"context"
	"fmt"

	"github.com/unwind-lang/unwind/semantics"
	"github.com/unwind-lang/unwind/smallstep"
)

// The steps of Try (Raise 7) - 1 With x -> x.
func ExampleMachine() {
	difference := &semantics.Primitive{
		Prim: &semantics.Prim{Name: "-", Op: semantics.Subtract},
		Args: []semantics.Term{
			&semantics.Raise{Exn: &semantics.Lit{Value: semantics.Int(7)}},
			&semantics.Lit{Value: semantics.Int(1)},
		},
	}
	program := &semantics.Program{Body: &semantics.Try{Body: difference, Name: "x", Handler: &semantics.Var{Name: "x"}}}
	m := smallstep.New(context.Background(), program, semantics.Config{})
	for m.Step() {
		fmt.Println(m.Rule())
	}
	fmt.Println(m.Outcome().Value)
	// Output:
	// Raise
	// - Raise Left
	// Try Catch
	// 7
}
