package trinket_test

import (
	"context"
	"fmt"

	"github.com/unwind-lang/unwind/bigstep"
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/trinket"
	"github.com/unwind-lang/unwind/semantics"
)

func Example() {
	ctx := context.Background()
	programs, err := trinket.Language.Compile("demo.trinket", []byte("try { 1 + nil } finally { print(2) }"), lang.Options{})
	if err != nil {
		panic(err)
	}
	outcome, err := bigstep.Run(ctx, programs[0], semantics.Config{})
	if err != nil {
		panic(err)
	}
	fmt.Print(outcome.Output, programs[0].Report(ctx, outcome, semantics.Limits{}).Stderr)
	// Output:
	// 2
	// demo.trinket:1:7: Error 2: arithmetic expected a number, got: nil
	//   try { 1 + nil } finally { print(2) }
	//         ^
}
