// Unwind runs and cross-checks programs in teaching languages with errors and control flow.
package main

import (
	"os"

	"github.com/unwind-lang/unwind/internal/cli"
	_ "github.com/unwind-lang/unwind/internal/quickstart"
)

func main() { os.Exit(cli.Main(os.Args[1:])) }
