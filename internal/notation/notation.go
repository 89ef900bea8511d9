// Package notation shows terms, results and stores to a reader: in the language's
// own syntax where its programs read as themselves once lowered, and otherwise as
// the source text that a term came from, or as core terms.
package notation

import (
	"strings"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/semantics"
)

// A Notation is a way to show the programs of one language.
type Notation struct {
	Language *lang.Language
	// Core asks for core terms, and for the steps that exist only because of lowering.
	Core bool
}

// FromSource reports whether terms are shown as the source text that they came from.
func (n Notation) FromSource() bool { return !n.Core && n.Language.PrintTerm == nil }

// Folds reports whether the evaluation of e is hidden from the reader.
func (n Notation) Folds(e semantics.Term) bool {
	return n.FromSource() && (e.Info().Glue || e.Info().Span.Source == nil)
}

// Marked prints e whole, and says where its subterm mark is.
func (n Notation) Marked(e, mark semantics.Term) lang.Printed {
	if n.Core || n.Language.PrintTerm == nil {
		p := corePrinter{mark: mark, value: n.Language.PrintValue}
		p.term(e)
		p.Text = p.out.String()
		return p.Printed
	}
	return n.Language.PrintTerm(e, mark)
}

// Term shows e on one line.
func (n Notation) Term(e semantics.Term) string {
	if span := e.Info().Span; n.FromSource() {
		if span.Source == nil {
			return "(the program)"
		}
		return strings.Join(strings.Fields(span.Source.Text[span.Start:span.End]), " ")
	}
	return n.Marked(e, nil).Text
}

// Result shows a value, or the Raise or Return of one.
func (n Notation) Result(end semantics.End, v semantics.Value, returns int) string {
	var e semantics.Term = &semantics.Lit{Value: v}
	switch end {
	case semantics.Normal:
		return n.Language.PrintValue(v)
	case semantics.Raised:
		e = &semantics.Raise{Exn: e}
	case semantics.Returned:
		for range returns {
			e = &semantics.Return{Result: e}
		}
	case semantics.Stuck:
		return "stuck"
	default:
		return "unfinished"
	}
	return n.Marked(e, nil).Text
}

// Place shows the name and the contents of what is at an address.
func (n Notation) Place(address int, contents []semantics.Value) (name, holds string) {
	texts := make([]string, len(contents))
	for i, v := range contents {
		texts[i] = n.Language.PrintValue(v)
	}
	if holds = strings.Join(texts, ", "); n.Language.StoresTuples {
		return n.Language.PrintValue(semantics.Tuple(address)), "[" + holds + "]"
	}
	return n.Language.PrintValue(semantics.Cell(address)), holds
}

// Store shows the first so many addresses of a heap, as {c1 |-> 5, c2 |-> c1}.
func (n Notation) Store(heap semantics.Heap, size int) string {
	entries := make([]string, size)
	for i := range entries {
		name, holds := n.Place(i+1, heap.Contents(i+1))
		entries[i] = name + " |-> " + holds
	}
	return "{" + strings.Join(entries, ", ") + "}"
}
