// Package notation shows terms, results and stores to a reader: in the language's
// own syntax where its programs read as themselves once lowered, and otherwise as
// the source text that a term came from, or as core terms.
package notation

import (
	"fmt"
	"strings"

	"github.com/unwind-lang/unwind/internal/explain/layout"
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/semantics"
)

// A Notation is a way to show the programs of one language.
type Notation struct {
	Language *lang.Language
	// Core asks for core terms, and for the steps that exist only because of lowering.
	Core bool
	// Named asks for functions and large values by their names, where whoever follows the run keeps [Names].
	Named bool

	// abbreviate, unless nil, is applied to each term and value that is shown.
	abbreviate func(semantics.Term) semantics.Term
}

// Abbreviating returns the notation that shows what f gives for each term and value.
func (n Notation) Abbreviating(f func(semantics.Term) semantics.Term) Notation {
	n.abbreviate = f
	return n
}

// Style returns the way to break the notation's text into lines.
func (n Notation) Style() layout.Style {
	if n.Core {
		return layout.Style{}
	}
	return layout.NewStyle(n.Language.Phrases)
}

// FromSource reports whether terms are shown as the source text that they came from.
func (n Notation) FromSource() bool { return !n.Core && n.Language.PrintTerm == nil }

// Marked prints e whole, and says where its subterm mark is.
func (n Notation) Marked(e, mark semantics.Term) lang.Printed {
	if n.Core || n.Language.PrintTerm == nil {
		p := corePrinter{mark: mark, value: n.Value}
		p.term(e)
		p.Text = p.out.String()
		return p.Printed
	}
	return n.Language.PrintTerm(e, mark)
}

// Term shows e on one line.
func (n Notation) Term(e semantics.Term) string {
	if n.FromSource() {
		return n.expression(e)
	}
	if abbreviate := n.abbreviate; abbreviate != nil {
		return n.Abbreviating(nil).Spaced(abbreviate(e), nil).Text
	}
	return n.Marked(e, nil).Text
}

// Value shows v. A language that gives cells no notation has that of D.
func (n Notation) Value(v semantics.Value) string {
	if n.abbreviate != nil {
		return n.Term(&semantics.Lit{Value: v})
	}
	if cell, ok := v.(semantics.Cell); ok && n.Language.PrintTerm == nil {
		return fmt.Sprint("c", cell)
	}
	return n.Language.PrintValue(v)
}

// ResultTerm returns the term that a value, or the Raise or Return of one, is written as.
func ResultTerm(end semantics.End, v semantics.Value, returns int) semantics.Term {
	var e semantics.Term = &semantics.Lit{Value: v}
	if end == semantics.Raised {
		return &semantics.Raise{Exn: e}
	}
	for i := 0; end == semantics.Returned && i < returns; i++ {
		e = &semantics.Return{Result: e}
	}
	return e
}

// Result shows a value, or the Raise or Return of one.
func (n Notation) Result(end semantics.End, v semantics.Value, returns int) string {
	switch {
	case end == semantics.Stuck:
		return "stuck"
	case end == semantics.Limited:
		return "unfinished"
	case end == semantics.Raised && n.FromSource():
		return "Raise " + n.Value(v)
	case n.abbreviate != nil:
		return n.Term(ResultTerm(end, v, returns))
	}
	return n.Marked(ResultTerm(end, v, returns), nil).Text
}

// Place shows the name and the contents of what is at an address.
func (n Notation) Place(address int, contents []semantics.Value) (name, holds string) {
	texts := make([]string, len(contents))
	for i, v := range contents {
		texts[i] = n.Value(v)
	}
	if holds = strings.Join(texts, ", "); n.Language.StoresTuples {
		return n.Value(semantics.Tuple(address)), "[" + holds + "]"
	}
	return n.Value(semantics.Cell(address)), holds
}

// longestStore is the length in bytes past which Store leaves out the rest.
const longestStore = 1 << 20

// Store shows the first so many addresses of a heap, as {c1 |-> 5, c2 |-> c1}.
func (n Notation) Store(heap semantics.Heap, size int) string {
	var entries []string
	for address, length := 1, 0; address <= size; address++ {
		if length > longestStore {
			entries = append(entries, "...")
			break
		}
		name, holds := n.Place(address, heap.Contents(address))
		entries, length = append(entries, name+" |-> "+holds), length+len(holds)
	}
	return "{" + strings.Join(entries, ", ") + "}"
}
