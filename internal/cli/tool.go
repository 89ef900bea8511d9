package cli

import (
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/unwind-lang/unwind/internal/languages"
	"github.com/unwind-lang/unwind/lang/erda"
)

// Unwind is the name of the tool that has our own languages.
const Unwind = "unwind"

// toolName starts each message on standard error. Like that stream, it belongs to the whole process.
var toolName = Unwind

// A Tool is a whole command line: unwind's own, or one that someone made for their languages.
type Tool struct {
	Name      string
	Languages languages.Set
	// More makes the commands that are defined outside this package.
	More func() []*cobra.Command
}

// Run runs a command line and returns its exit status.
func (t Tool) Run(args []string) (code int) {
	toolName = t.Name
	defer func() {
		if p := recover(); p != nil {
			code = explain(Fault(fmt.Errorf("internal error: %v", p)))
		}
	}()
	commands := t.allCommands
	if len(args) > 0 && args[0] == "run" { // which graders start thousands of times
		commands = func() []*cobra.Command { return []*cobra.Command{runCommand(t.Languages)} }
	}
	root := t.root(commands())
	root.SetArgs(args)
	<-watchingPipes
	return explain(root.Execute())
}

// Command returns the root of the tool's commands.
func (t Tool) Command() *cobra.Command { return t.root(t.allCommands()) }

func (t Tool) allCommands() []*cobra.Command {
	known := t.Languages
	commands := []*cobra.Command{
		runCommand(known), replCommand(known), buildCommand(known),
		stepCommand(known), serveCommand(known), deriveCommand(known), rulesCommand(known), versionCommand(),
	}
	if slices.ContainsFunc(known, hasRaces) {
		commands = append(commands, racesCommand(known))
	}
	if slices.ContainsFunc(known, hasTypes) {
		commands = append(commands, typeCommand(known))
	}
	if slices.Contains(known, erda.Language) {
		commands = append(commands, translateCommand(known))
	}
	return append(commands, t.More()...)
}

func (t Tool) root(commands []*cobra.Command) *cobra.Command {
	root := &cobra.Command{
		Use:           t.Name,
		Short:         "Executable semantics for errors and control flow",
		Example:       "  unwind run --lang d -e 'Try Raise (#Oops 1) With #Oops n -> n + 1'\n  unwind check",
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
		PersistentPreRunE: func(cmd *cobra.Command, _ []string) error {
			guardMemory(cmd)
			return settleFeatures(cmd, t.Languages)
		},
	}
	root.AddCommand(commands...)
	addFeaturesFlags(root, t.Languages)
	if t.Name != Unwind {
		adopt(root, t.Languages)
	}
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf("%w; see `%s --help`", err, cmd.CommandPath())
	})
	addCobraCommands(root)
	return root
}

// adopt takes what is said of our own languages out of the help of someone else's tool.
func adopt(root *cobra.Command, known languages.Set) {
	root.Short, root.Example = "Run, explain and test programs in "+known[0].Title, ""
	for _, cmd := range root.Commands() {
		cmd.Example = ""
		if flag := cmd.Flags().Lookup("return"); flag != nil {
			flag.Hidden = true
		}
	}
}

// addCobraCommands adds help and completion, each with an example.
func addCobraCommands(root *cobra.Command) {
	root.InitDefaultHelpCmd()
	root.InitDefaultCompletionCmd()
	for _, cmd := range root.Commands() {
		switch cmd.Name() {
		case "help":
			cmd.Example = "  " + cmd.CommandPath() + " run"
		case "completion":
			cmd.Example = "  source <(" + cmd.CommandPath() + " bash)"
			cmd.RunE = func(cmd *cobra.Command, _ []string) error { return cmd.Help() } // or an unknown shell would pass
			for _, shell := range cmd.Commands() {
				shell.Example = "  " + shell.CommandPath() + " > " + root.Name() + "." + shell.Name()
			}
		}
	}
}
