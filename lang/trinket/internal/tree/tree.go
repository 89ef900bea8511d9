// Package tree is the syntax tree of Trinket. It is all that the lowering and the evaluator have in common.
package tree

import "github.com/unwind-lang/unwind/semantics"

// A Program is groups of defs, each binding a name to a lambda, and a main expression.
type Program struct {
	Groups [][]Binding
	Main   *Expr
	// AsValue is set by the checker. It holds the first place where each built-in is
	// named other than in a direct call. An error in an indirect call of it has that place.
	AsValue map[string]semantics.Span
	// Clashes is set by the checker. It holds the names of the variables that a def has too, and that do not hide it.
	Clashes map[string]bool
	// Untagged says that every value is an integer of 64 bits, and that if takes all but 0 for true.
	Untagged bool
}

// A Form is a kind of expression.
type Form uint8

// The forms. In the comments, a, b and c are the parts of an [Expr].
const (
	Constant Form = iota // Text is true, false or nil; in a lifted term, any value
	Number               // Text
	Name                 // Text
	Unary                // Text(a)
	Binary               // a Text b
	Tuple                // (a, ...)
	Index                // a[b]
	Assign               // a[b] := c
	Call                 // a(b, ...)
	Lambda               // (lambda(Patterns): a)
	Let                  // let Bindings in a
	LetRec               // let rec Bindings in a
	If                   // if a: b else: c
	Sequence             // a; b
	Begin                // begin a end
	Catch                // try { a } catch (Text Patterns) { b }
	Finally              // try { a } finally { b }
)

// An Expr is a node of the tree.
type Expr struct {
	Form     Form
	Span     semantics.Span
	Text     string
	Parts    []*Expr
	Patterns []*Pattern
	Bindings []Binding
	// Builtin is set by the checker on a name that means a built-in function.
	Builtin bool
	// TopLevel is set by the checker on the name in a call, where no variable can hide a function.
	TopLevel bool
	// Marked asks the printer to say where it puts this expression.
	Marked bool
}

// A Binding is a def, or one "pattern = value" of a let.
type Binding struct {
	Pattern *Pattern
	Value   *Expr
}

// A Pattern is a name, the [Wildcard], or a tuple of one or more parts.
type Pattern struct {
	Span  semantics.Span
	Name  string
	Parts []*Pattern
}

// Wildcard is the Name of the pattern that binds nothing.
const Wildcard = "_"

// IsTuple reports whether p has parts.
func (p *Pattern) IsTuple() bool { return p.Parts != nil }

// AppendBinders appends the patterns within ps that are names, in the order written.
func AppendBinders(binders []*Pattern, ps ...*Pattern) []*Pattern {
	for _, p := range ps {
		if p.IsTuple() {
			binders = AppendBinders(binders, p.Parts...)
		} else if p.Name != Wildcard {
			binders = append(binders, p)
		}
	}
	return binders
}
