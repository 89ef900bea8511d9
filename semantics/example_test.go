package semantics_test

import (
	"fmt"

	"github.com/unwind-lang/unwind/semantics"
)

// The rules of a language that has only subtraction, and in which Raise bubbles.
func ExampleCatalogue() {
	minus := &semantics.Primitive{
		Prim: &semantics.Prim{Name: "-", Op: semantics.Subtract},
		Args: []semantics.Term{&semantics.Var{Name: "e1"}, &semantics.Var{Name: "e2"}},
	}
	for _, rule := range semantics.Catalogue([]semantics.Term{minus}, semantics.Raised) {
		fmt.Println(rule.Name)
	}
	// Output:
	// -
	// - Raise Left
	// - Raise Right
}

func ExampleSpan_Diagnose() {
	source := &semantics.Source{Name: "sum.d", Text: "1 +\nsí + True"}
	fmt.Print(source.Span(10, 14).Diagnose("not a number"))
	// Output:
	// sum.d:2:6: not a number
	//   sí + True
	//        ^
}
