package command_test

import (
	"fmt"
	"os"
	"os/exec"
	"testing"

	"github.com/unwind-lang/unwind/props"
	"github.com/unwind-lang/unwind/props/command"
)

// fbMain is the whole main function of a tool for one language. Yours would come from props.Define.
func fbMain() {
	fb, err := props.Lookup("fb")
	if err != nil {
		panic(err)
	}
	command.Main(fb)
}

// The test binary stands in for that tool when its first argument is "run".
func TestMain(m *testing.M) {
	if len(os.Args) > 1 && os.Args[1] == "run" {
		fbMain()
	}
	os.Exit(m.Run())
}

// A tool with one language needs no --lang.
func ExampleMain() {
	output, err := exec.Command(os.Args[0], "run", "-e", "(Fun x -> x + 1) 2").Output()
	fmt.Printf("%q %v\n", output, err)
	// Output: "3\n" <nil>
}
