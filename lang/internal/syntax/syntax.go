// Package syntax holds what the parsers share: stopping at an error, bounding
// nesting, and the wording of diagnostics that every language gives.
package syntax

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/semantics"
)

// Stop abandons a parse. [Recover] turns it into an error.
func Stop(d lang.Diagnostic) { panic(lang.Diagnostics{d}) }

// Stopf is Stop with a plain message.
func Stopf(span semantics.Span, format string, args ...any) {
	Stop(lang.Diagnostic{Span: span, Message: fmt.Sprintf(format, args...)})
}

// Recover stores in err what [Stop] was given. It must be deferred.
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
	return Nesting{limit: min(o.MaxNesting, lang.DeepestNesting)}
}

// Enter goes one level deeper, and stops the parse if that is too deep.
func (n *Nesting) Enter(at semantics.Span) {
	if n.Depth++; n.Depth > n.limit {
		n.refuse(at)
	}
}

func (n *Nesting) refuse(at semantics.Span) {
	advice := "raise the limit with --max-nesting"
	if n.limit == lang.DeepestNesting {
		advice = "--max-nesting can allow no more"
	}
	Stop(lang.Diagnostic{Span: at, Limit: true, Message: fmt.Sprintf("the program is nested more than %d deep; %s", n.limit, advice)})
}

// Leave undoes Enter.
func (n *Nesting) Leave() { n.Depth-- }

// Unclosed is the diagnostic for a bracket, string or comment that opens at span and never closes.
func Unclosed(span semantics.Span, what string) lang.Diagnostic {
	return lang.Diagnostic{Span: span, Message: "unclosed " + what + ": it opens here and is never closed", Incomplete: true}
}

// ToClose words what a parser expects while the bracket at open is unclosed.
func ToClose(open semantics.Span, closer string) string {
	line, column := open.Position()
	return fmt.Sprintf("`%s` to close the `%s` at %d:%d", closer, open.Source.Text[open.Start:open.End], line, column)
}

// Quote returns a piece of the program as a diagnostic shows it: cut short, and with no control characters.
func Quote(token string) string {
	const longest = 40
	if len(token) > longest {
		token = strings.ToValidUTF8(token[:longest], "") + "..."
	}
	return "`" + strings.Map(func(c rune) rune {
		if !strconv.IsPrint(c) {
			return '\uFFFD'
		}
		return c
	}, token) + "`"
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

// Pasted is the diagnostic for the first typeset character in a name, if it has
// one. Where the name is unbound, that is the likelier mistake.
func Pasted(span semantics.Span, name string) (lang.Diagnostic, bool) {
	for _, r := range name {
		if _, ok := typeset[r]; ok {
			return Unexpected(span, r), true
		}
	}
	return lang.Diagnostic{}, false
}
