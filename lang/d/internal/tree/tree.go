// Package tree is the syntax tree of D and Fb, and the precedence of its forms.
// It is all that the lowering and the evaluator have in common.
package tree

import (
	"github.com/unwind-lang/unwind/internal/typing"
	"github.com/unwind-lang/unwind/semantics"
)

// A Form is a kind of expression.
type Form uint8

// The forms. In the comments, a, b and c are the parts of an [Expr].
const (
	Integer   Form = iota // Number
	Boolean               // Text is True or False
	String                // Text, with its escapes undone
	Variable              // Name
	Function              // Function Name Text -> a, where Text is empty or " : t"
	Apply                 // a b
	Let                   // Let Name = a In b
	LetRec                // Let Rec Name x = e Text In b, where a is Function x -> e
	If                    // If a Then b Else c
	While                 // While a Do b
	Sequence              // a; b
	Prefix                // Text a, for Not, Ref, !, Fst, Snd, Head, Tail and Print
	Infix                 // a Text b
	Record                // {Labels[0] = a; …}
	Select                // a.Text
	Exception             // Text a, where Text is #Name or #Name@t
	Raise                 // Raise a
	Try                   // Try a With Text Name -> b
	Return                // Return a
	List                  // [a; …]
	Variant               // Text a, where Text is `Name
	Match                 // Match a With Labels[0] x -> e | …, where b is Function x -> e
	Create                // Create(a, b)
)

// An Expr is a node of the tree.
type Expr struct {
	Form       Form
	Span       semantics.Span
	Name, Text string
	Number     int64
	Labels     []string
	Parts      []*Expr
	// Declared has the types that are written in a Function, an Exception or a Try, if any are.
	Declared *typing.Declared
}

// Binds reports whether e binds its Name in the part at an index.
func (e *Expr) Binds(part int) bool {
	return e.Form == Function || e.Form == LetRec || (e.Form == Let || e.Form == Try) && part == 1
}
