package erda_test

import (
	"context"
	"fmt"

	"github.com/unwind-lang/unwind/bigstep"
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/erda"
	"github.com/unwind-lang/unwind/semantics"
)

func Example() {
	programs, err := erda.Language.Compile("example", []byte("(not (raise 'lost))"), lang.Options{Typed: true})
	if err != nil {
		panic(err)
	}
	outcome, err := bigstep.Run(context.Background(), programs[0], semantics.Config{})
	if err != nil {
		panic(err)
	}
	fmt.Print(outcome.Output)
	// Output: (Bad bad-arg not)←(Bad lost raise)
}
