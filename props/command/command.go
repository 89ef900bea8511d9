// Package command is unwind's command line, for its own languages or for yours.
//
// It stands apart from [props] so that a test which only uses that library does
// not link the terminal and the web server.
package command

import (
	"os"

	"github.com/spf13/cobra"

	"github.com/unwind-lang/unwind/internal/cli"
	"github.com/unwind-lang/unwind/props"
	"github.com/unwind-lang/unwind/props/internal/families"
	"github.com/unwind-lang/unwind/props/internal/family"
)

// Main runs the command line of the process, and exits. With no languages it is
// unwind itself. With some, it is a tool for just those, named after the first,
// with every command of unwind: run, check, step, derive, oracle and the rest.
func Main(languages ...*props.Language) { os.Exit(tool(languages).Run(os.Args[1:])) }

func tool(languages []*props.Language) cli.Tool {
	name, known := cli.Unwind, family.Registry{}
	for _, l := range languages {
		known = append(known, (*family.Handle)(l).Dialect())
	}
	if len(known) == 0 {
		known = families.All()
	} else {
		name = known[0].Language.Name
	}
	more := []*cobra.Command{
		checkCommand(known), genCommand(known), oracleCommand(known), testCommand(known), calibrateCommand(known), mergeCommand(), workerCommand(known),
	}
	if hasCourses(known) {
		more = append(more, initCommand(known))
	}
	return cli.Tool{Name: name, Languages: known.Languages(), More: more}
}
