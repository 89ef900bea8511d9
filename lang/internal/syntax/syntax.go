// Package syntax holds what the parsers share: stopping at an error, bounding
// nesting, and the wording of diagnostics that every language gives.
package syntax

import (
	"fmt"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/semantics"
)

// Stop abandons a parse. [Recover] turns it into an error.
func Stop(d lang.Diagnostic) { panic(lang.Diagnostics{d}) }

// Stopf is Stop with a plain message.
func Stopf(span semantics.Span, format string, args ...any) {
	Stop(lang.Diagnostic{Span: span, Message: fmt.Sprintf(format, args...)})
}

// Recover, when deferred, stores in err what [Stop] was given.
func Recover(err *error) {
	switch stopped := recover().(type) {
	case nil:
	case lang.Diagnostics:
		*err = stopped
	default:
		panic(stopped)
	}
}

// Nesting bounds the depth of a syntax tree, and so of every recursion over it.
type Nesting struct {
	// Depth is the current depth. A loop that deepens the tree restores it when it ends.
	Depth int
	limit int
}

// NewNesting returns a counter with the limit that o sets.
func NewNesting(o lang.Options) Nesting {
	if o.MaxNesting <= 0 {
		return Nesting{limit: lang.DefaultMaxNesting}
	}
	return Nesting{limit: o.MaxNesting}
}

// Enter goes one level deeper, and stops the parse if that is too deep.
func (n *Nesting) Enter(at semantics.Span) {
	if n.Depth++; n.Depth > n.limit {
		Stop(lang.Diagnostic{
			Span: at, Limit: true,
			Message: fmt.Sprintf("the program is nested more than %d deep; raise the limit with --max-nesting", n.limit),
		})
	}
}

// Leave undoes Enter.
func (n *Nesting) Leave() { n.Depth-- }

// Unclosed is the diagnostic for a bracket, string or comment that opens at span and never closes.
func Unclosed(span semantics.Span, what string) lang.Diagnostic {
	return lang.Diagnostic{Span: span, Message: "unclosed " + what + ": it opens here and is never closed", Incomplete: true}
}

var typeset = map[rune]struct{ name, plain string }{
	'→': {"a typeset arrow", "->"},
	'⇒': {"a typeset double arrow", "=>"},
	'–': {"an en dash", "-"},
	'—': {"an em dash", "-"},
	'‘': {"a curly quote", "'"},
	'’': {"a curly quote", "'"},
	'“': {"a curly quote", `"`},
	'”': {"a curly quote", `"`},
	'≤': {"a typeset comparison", "<="},
	'≥': {"a typeset comparison", ">="},
	'×': {"a multiplication sign", "*"},
	'∗': {"a typeset asterisk", "*"},
}

// Unexpected is the diagnostic for a character that begins no token. It names a typeset one.
func Unexpected(span semantics.Span, r rune) lang.Diagnostic {
	d := lang.Diagnostic{Span: span, Message: fmt.Sprintf("unexpected character %q", r)}
	if r > '~' {
		d.Message += fmt.Sprintf(" (%U)", r)
	}
	if t, ok := typeset[r]; ok {
		d.Message += ", " + t.name
		d.Hint = "if this was pasted from a page or a PDF, retype it; its plain form is " + t.plain
	}
	return d
}
