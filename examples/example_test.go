package examples_test

import (
	"fmt"

	"github.com/unwind-lang/unwind/examples"
)

// Each program has its output beside it.
func Example() {
	output, err := examples.Files.ReadFile("d/factorial.out")
	fmt.Printf("%q %v\n", output, err)
	// Output: "3628800\n" <nil>
}
