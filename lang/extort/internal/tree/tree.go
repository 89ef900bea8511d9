// Package tree is the syntax tree of Extort. It is all that the lowering and the evaluator have in common.
package tree

import "github.com/unwind-lang/unwind/semantics"

// A Form is a kind of expression.
type Form uint8

// The forms, and the fields of an [Expr] that each uses.
const (
	Integer   Form = iota // Number
	Boolean               // Truth
	Character             // Number is its code point
	EOF
	List // (Name Operands...), with as many operands as Name takes
)

// An Expr is a node of the tree.
type Expr struct {
	Form     Form
	Span     semantics.Span
	Number   int64
	Truth    bool
	Name     string
	Operands []*Expr
}
