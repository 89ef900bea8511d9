// Package cli is the command line: one file for each command, and the flags
// and exit statuses that they share.
package cli

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"
	"syscall"
	"time"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/semantics"
)

// The exit statuses.
const (
	exitOK      = 0
	exitFailed  = 1 // an error of the language, or a disagreement
	exitRefused = 2
	exitLimit   = 3 // a limit was reached, or nothing could be compared
	exitFault   = 4
)

// jsonVersion is the "version" of every JSON object that a command prints.
const jsonVersion = 1

// An exit is an error with its own exit status. Any other error is a refusal.
type exit struct {
	status int
	cause  error // nil if all has been said
}

func (e exit) Error() string { return fmt.Sprint(e.cause) }

// status ends a command that has said all it has to say.
func status(code int) error {
	if code == exitOK {
		return nil
	}
	return exit{status: code}
}

func fault(err error) error { return exit{exitFault, err} }

func writeFailure(err error) error {
	return exit{exitLimit, fmt.Errorf("%s: %w", semantics.WriteFailed, err)}
}

// Main runs a command line and returns its exit status.
func Main(args []string) (code int) {
	defer func() {
		if p := recover(); p != nil {
			code = explain(fault(fmt.Errorf("internal error: %v", p)))
		}
	}()
	// Asking for SIGPIPE makes a closed pipe a write error, which ends the run cleanly.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)
	root := rootCommand()
	root.SetArgs(args)
	return explain(root.Execute())
}

func rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:              "unwind",
		Short:            "Executable semantics for errors and control flow",
		Example:          "  unwind run --lang d -e 'Try Raise (#Oops 1) With #Oops n -> n + 1'\n  unwind check",
		Version:          version(),
		SilenceErrors:    true,
		SilenceUsage:     true,
		PersistentPreRun: func(cmd *cobra.Command, _ []string) { guardMemory(cmd) },
	}
	root.AddCommand(
		runCommand(), replCommand(), buildCommand(), translateCommand(),
		checkCommand(), genCommand(), oracleCommand(), testCommand(), mergeCommand(),
		stepCommand(), serveCommand(), deriveCommand(), rulesCommand(), versionCommand(),
	)
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf("%w; see `%s --help`", err, cmd.CommandPath())
	})
	addCobraCommands(root)
	return root
}

// addCobraCommands adds help and completion, each with an example.
func addCobraCommands(root *cobra.Command) {
	root.InitDefaultHelpCmd()
	root.InitDefaultCompletionCmd()
	for _, cmd := range root.Commands() {
		switch cmd.Name() {
		case "help":
			cmd.Example = "  unwind help run"
		case "completion":
			cmd.Example = "  source <(unwind completion bash)"
			cmd.RunE = func(cmd *cobra.Command, _ []string) error { return cmd.Help() } // or an unknown shell would pass
			for _, shell := range cmd.Commands() {
				shell.Example = "  " + shell.CommandPath() + " > unwind." + shell.Name()
			}
		}
	}
}

// explain writes an error to standard error, and returns its exit status.
func explain(err error) int {
	code, message := describe(err)
	warn(message)
	return code
}

func describe(err error) (code int, message string) {
	var refusal lang.Diagnostics
	var e exit
	switch {
	case err == nil:
		return exitOK, ""
	case errors.As(err, &refusal):
		return refusal.Exit(), refusal.Error() + "\n"
	case !errors.As(err, &e):
		return exitRefused, "unwind: " + err.Error() + "\n"
	case e.cause == nil:
		return e.status, ""
	}
	return e.status, "unwind: " + e.cause.Error() + "\n"
}

// warn writes to standard error, where a failure has nowhere to be reported.
func warn(text string) { _, _ = io.WriteString(os.Stderr, text) }

// say writes to standard output.
func say(text string) error {
	if text == "" {
		return nil
	}
	if _, err := io.WriteString(os.Stdout, text); err != nil {
		return writeFailure(err)
	}
	return nil
}

func sayJSON(object any) error { return say(jsonText(object)) }

func jsonText(object any) string {
	var text strings.Builder
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(object); err != nil {
		panic(err) // reports hold only strings, integers and booleans
	}
	return text.String()
}

// interruptible returns a context that Ctrl-C cancels. A second Ctrl-C ends the process.
func interruptible(parent context.Context) (context.Context, context.CancelFunc) {
	ctx, stop := signal.NotifyContext(parent, os.Interrupt, syscall.SIGTERM)
	// timeout(1) signals the process and then its group, which must count as one interruption.
	context.AfterFunc(ctx, func() { time.AfterFunc(time.Second/2, stop) })
	return ctx, stop
}

func isTerminal(f *os.File) bool { return term.IsTerminal(int(f.Fd())) }
