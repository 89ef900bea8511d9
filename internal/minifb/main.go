// Minifb is a small Fb interpreter that shares no code with unwind, to try the
// oracle on. Its -bug flag makes it wrong in ways that students' interpreters are.
//
//	minifb [-bug short-circuit,dynamic-scope,narrow,unchecked] FILE
package main

import (
	"flag"
	"fmt"
	"os"
	"slices"
	"strings"
)

var bugs = flag.String("bug", "", "the mistakes to make, with commas between them")

func has(bug string) bool { return slices.Contains(strings.Split(*bugs, ","), bug) }

func main() {
	flag.Parse()
	text, err := os.ReadFile(flag.Arg(0))
	if err != nil {
		fail(err.Error())
	}
	switch v := parse(string(text))(nil).(type) {
	case bool:
		fmt.Println("==>", map[bool]string{true: "True", false: "False"}[v])
	case int64:
		fmt.Println("==>", v)
	default:
		fmt.Println("==> Fun x -> ...")
	}
}

func fail(message string) {
	fmt.Fprintln(os.Stderr, message)
	os.Exit(1)
}
