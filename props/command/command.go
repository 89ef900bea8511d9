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
	if len(languages) == 0 {
		return cli.Tool{Name: cli.Unwind, Languages: families.Languages(), More: func() []*cobra.Command { return testingCommands(families.All()) }}
	}
	var known family.Registry
	for _, l := range languages {
		known = append(known, (*family.Handle)(l).Dialect())
	}
	return cli.Tool{Name: known[0].Language.Name, Languages: known.Languages(), More: func() []*cobra.Command { return testingCommands(known) }}
}

func testingCommands(known family.Registry) []*cobra.Command {
	commands := []*cobra.Command{
		checkCommand(known), genCommand(known), oracleCommand(known), testCommand(known), calibrateCommand(known), mergeCommand(), workerCommand(known),
	}
	if hasCourses(known) {
		commands = append(commands, initCommand(known))
	}
	return commands
}
