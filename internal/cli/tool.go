package cli

import (
	"fmt"
	"os"
	"os/signal"
	"slices"
	"syscall"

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
	// More holds the commands that are defined outside this package.
	More []*cobra.Command
}

// Run runs a command line and returns its exit status.
func (t Tool) Run(args []string) (code int) {
	toolName = t.Name
	defer func() {
		if p := recover(); p != nil {
			code = explain(Fault(fmt.Errorf("internal error: %v", p)))
		}
	}()
	// Asking for SIGPIPE makes a closed pipe a write error, which ends the run cleanly.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)
	root := t.Command()
	root.SetArgs(args)
	return explain(root.Execute())
}

// Command returns the root of the tool's commands.
func (t Tool) Command() *cobra.Command {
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
	known := t.Languages
	root.AddCommand(
		runCommand(known), replCommand(known), buildCommand(known),
		stepCommand(known), serveCommand(known), deriveCommand(known), rulesCommand(known), versionCommand(),
	)
	if slices.ContainsFunc(known, hasRaces) {
		root.AddCommand(racesCommand(known))
	}
	if slices.ContainsFunc(known, hasTypes) {
		root.AddCommand(typeCommand(known))
	}
	root.AddCommand(t.More...)
	addFeaturesFlags(root, known)
	if slices.Contains(known, erda.Language) {
		root.AddCommand(translateCommand(known))
	}
	if t.Name != Unwind {
		adopt(root, known)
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
