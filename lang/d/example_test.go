package d_test

import (
	"context"
	"fmt"

	"github.com/unwind-lang/unwind/bigstep"
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/d"
	"github.com/unwind-lang/unwind/semantics"
)

func Example() {
	programs, err := d.Fb.Compile("add.fb", []byte("(Fun x -> Fun y -> x + y) 40;;"), lang.Options{})
	if err != nil {
		fmt.Println(err)
		return
	}
	ctx := context.Background()
	outcome, err := bigstep.Run(ctx, programs[0], semantics.Config{})
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Print(programs[0].Report(ctx, outcome, semantics.Limits{}).Stdout)
	// Output: Function y -> 40 + y
}
