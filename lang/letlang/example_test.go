package letlang_test

import (
	"context"
	"fmt"

	"github.com/unwind-lang/unwind/bigstep"
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/letlang"
	"github.com/unwind-lang/unwind/semantics"
)

func Example() {
	const text = "effect rate() -> number; do { 10 * perform rate() } intercept rate() { 1.5 }"
	programs, err := letlang.Language.Compile("example", []byte(text), lang.Options{})
	if err != nil {
		panic(err)
	}
	outcome, err := bigstep.Run(context.Background(), programs[0], semantics.Config{})
	if err != nil {
		panic(err)
	}
	fmt.Print(outcome.Output)
	// Output: 15
}
