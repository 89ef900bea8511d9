package compiler_test

import (
	"fmt"

	"github.com/unwind-lang/unwind/compiler"
	"github.com/unwind-lang/unwind/semantics"
)

func ExampleEmit() {
	sum := &semantics.Primitive{
		Prim: &semantics.Prim{Op: semantics.Add},
		Args: []semantics.Term{&semantics.Lit{Value: semantics.Int(40)}, &semantics.Lit{Value: semantics.Int(2)}},
	}
	text, err := compiler.Emit([]*semantics.Program{{Body: sum}}, semantics.Limits{}, compiler.Options{}, "simplify")
	fmt.Println(text, err)
	// Output:
	// function main#3()
	//   return 42
	//  <nil>
}
