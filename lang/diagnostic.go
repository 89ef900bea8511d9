package lang

import (
	"strings"

	"github.com/unwind-lang/unwind/semantics"
)

// A Diagnostic is one reason why a program is refused.
type Diagnostic struct {
	Span    semantics.Span
	Message string
	// Hint says what to write instead. It may be empty, or have a hint on each of several lines.
	Hint string
	// Incomplete says that the text ended too soon, so that a prompt can ask for more.
	Incomplete bool
	// Limit says that the program may be right, but is beyond a limit.
	Limit bool
}

// Diagnostics is the error of a refused program: all that was found, in order.
type Diagnostics []Diagnostic

// Error gives each diagnostic as "file:line:col: message", the line, a caret and its hint.
func (ds Diagnostics) Error() string {
	var text strings.Builder
	for _, d := range ds {
		text.WriteString(d.Span.Diagnose(d.Message))
		for hint := range strings.Lines(d.Hint) {
			text.WriteString("  hint: " + strings.TrimSuffix(hint, "\n") + "\n")
		}
	}
	return strings.TrimSuffix(text.String(), "\n")
}

// Exit returns the exit status for ds: 3 if only limits were reached, and otherwise 2.
func (ds Diagnostics) Exit() int {
	for _, d := range ds {
		if !d.Limit {
			return 2
		}
	}
	return 3
}
