// Unwind runs and cross-checks programs in teaching languages with errors and control flow.
package main

import (
	_ "github.com/unwind-lang/unwind/internal/quickstart"
	"github.com/unwind-lang/unwind/props/command"
)

func main() { command.Main() }
