// Package cli is the command line: one file for each command that runs or
// explains a program, and the flags and exit statuses that all commands share.
// The commands that test are in props/command, beside the machinery that they drive.
package cli

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"golang.org/x/term"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/semantics"
)

// The exit statuses.
const (
	ExitOK      = 0
	ExitFailed  = 1 // an error of the language, or a disagreement
	ExitRefused = 2
	ExitLimit   = 3 // a limit was reached, or nothing could be compared
	ExitFault   = 4
)

// JSONVersion is the "version" of every JSON object that a command prints.
const JSONVersion = 1

// An exit is an error with its own exit status. Any other error is a refusal.
type exit struct {
	status int
	cause  error // nil if all has been said
}

func (e exit) Error() string { return fmt.Sprint(e.cause) }

// Status ends a command that has said all it has to say.
func Status(code int) error {
	if code == ExitOK {
		return nil
	}
	return exit{status: code}
}

// Limit ends a command that reached a limit.
func Limit(err error) error { return exit{ExitLimit, err} }

// Fault ends a command that met a fault of ours.
func Fault(err error) error { return exit{ExitFault, err} }

func writeFailure(err error) error {
	return exit{ExitLimit, fmt.Errorf("%s: %w", semantics.WriteFailed, err)}
}

// explain writes an error to standard error, and returns its exit status.
func explain(err error) int {
	code, message := describe(err)
	Warn(message)
	return code
}

func describe(err error) (code int, message string) {
	var refusal lang.Diagnostics
	var e exit
	switch {
	case err == nil:
		return ExitOK, ""
	case errors.As(err, &refusal):
		return refusal.Exit(), refusal.Error() + "\n"
	case !errors.As(err, &e):
		return ExitRefused, toolName + ": " + err.Error() + "\n"
	case e.cause == nil:
		return e.status, ""
	}
	return e.status, toolName + ": " + e.cause.Error() + "\n"
}

// Warn writes to standard error, where a failure has nowhere to be reported.
func Warn(text string) { _, _ = io.WriteString(os.Stderr, text) }

// Say writes to standard output.
func Say(text string) error {
	if text == "" {
		return nil
	}
	if _, err := io.WriteString(os.Stdout, text); err != nil {
		return writeFailure(err)
	}
	return nil
}

// Remark writes a line to standard error, in the name of the tool.
func Remark(message string) { Warn(toolName + ": " + message + "\n") }

// SayJSON writes an object to standard output, on one line.
func SayJSON(object any) error { return Say(JSONText(object)) }

// JSONText returns what SayJSON would write.
func JSONText(object any) string {
	var text strings.Builder
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(object); err != nil {
		panic(err) // reports hold only strings, integers and booleans
	}
	return text.String()
}

// IsTerminal reports whether a person is at the other end of f.
func IsTerminal(f *os.File) bool { return term.IsTerminal(int(f.Fd())) }
