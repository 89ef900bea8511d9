package props_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/unwind-lang/unwind/interp"
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/d"
	"github.com/unwind-lang/unwind/props"
	"github.com/unwind-lang/unwind/semantics"
)

// interpret stands for your own Fb interpreter.
func interpret(source string, input []byte) (string, error) {
	programs, err := d.Fb.Compile("program.fb", []byte(source), lang.Options{})
	if err != nil {
		return "", err
	}
	ctx := context.Background()
	outcome, err := interp.Run(ctx, programs[0], semantics.Config{Input: bytes.NewReader(input)})
	if err != nil {
		return "", err
	}
	report := programs[0].Report(ctx, outcome, semantics.Limits{})
	if report.Exit != 0 {
		return "", errors.New(report.Stderr)
	}
	return report.Stdout, nil
}

func ExampleCheck() {
	fmt.Println(props.Check(context.Background(), "fb", interpret, props.Options{}))

	confused := func(source string, input []byte) (string, error) {
		return interpret(strings.ReplaceAll(source, " And ", " Or "), input)
	}
	var failure *props.Failure
	if errors.As(props.Check(context.Background(), "fb", confused, props.Options{}), &failure) {
		fmt.Print(failure.Source, failure.Mistake)
	}
	// Output:
	// <nil>
	// True And False;;
	// And computes Or.
}
