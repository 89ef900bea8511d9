package interp_test

import (
	"context"
	"fmt"

	"github.com/unwind-lang/unwind/interp"
	"github.com/unwind-lang/unwind/semantics"
)

func ExampleRun() {
	x := &semantics.Var{Name: "x"}
	square := &semantics.Fun{
		Params: []string{"x"},
		Body:   &semantics.Primitive{Prim: &semantics.Prim{Op: semantics.Multiply}, Args: []semantics.Term{x, x}},
	}
	call := &semantics.Apply{Fun: square, Args: []semantics.Term{&semantics.Lit{Value: semantics.Int(12)}}}

	outcome, err := interp.Run(context.Background(), &semantics.Program{Body: call}, semantics.Config{})
	fmt.Println(outcome.End, outcome.Value, err)
	// Output: value 144 <nil>
}
