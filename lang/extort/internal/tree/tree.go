// Package tree is the syntax tree of the family. It is all that the lowering and the evaluator have in common.
package tree

import "github.com/unwind-lang/unwind/semantics"

// A Program is some definitions and an expression.
type Program struct {
	// Definitions are of the forms Lambda and CaseLambda.
	Definitions []*Expr
	Body        *Expr
	// Bits is the width of its integers.
	Bits int
	// CharacterCodes says that a character with no glyph prints as its code.
	CharacterCodes bool
}

// A Form is a kind of expression.
type Form uint8

// The forms, and the fields of an [Expr] that each uses.
const (
	Integer   Form = iota // Number
	Boolean               // Truth
	Character             // Number is its code point
	EOF
	Empty
	String     // Text
	Variable   // Name
	Function   // Name is that of a definition
	List       // (Name Operands...), with as many operands as Name takes
	Let        // Names, an operand for each, and Body
	LetStar    // the same
	Cond       // Clauses with a Test, and Body, which is nil if there is no else
	Case       // one operand, Clauses with Data, and Body as in Cond
	Match      // one operand, and Clauses with a Pattern
	Lambda     // one clause with Params; Name is that of the definition or the variable that it is written for, if any
	CaseLambda // the same, with any number of clauses
	Call       // Operands, of which the first is the operator
	Apply      // the same, and the last is a list
	Handle     // Clauses whose Test is a predicate and whose Body is a handler, and Body
)

// An Expr is a node of the tree.
type Expr struct {
	Form     Form
	Span     semantics.Span
	Number   int64
	Truth    bool
	Text     []rune
	Name     string
	Names    []string
	Operands []*Expr
	Clauses  []Clause
	Body     *Expr
}

// A Clause is one of the alternatives of a form.
type Clause struct {
	Span    semantics.Span
	Test    *Expr
	Data    []*Expr
	Pattern *Pattern
	Params  []string
	// HasRest says that the last parameter takes a list of the other arguments.
	HasRest bool
	Body    *Expr
}

// Required returns the fewest arguments that a function's clause takes.
func (c *Clause) Required() int {
	if c.HasRest {
		return len(c.Params) - 1
	}
	return len(c.Params)
}

// A Shape is a kind of pattern.
type Shape uint8

// The shapes, and the fields of a [Pattern] that each uses.
const (
	Wildcard    Shape = iota
	Binder            // Name
	Literal           // Expr
	Predicate         // Expr is a Function
	BoxOf             // one of Parts
	ConsOf            // two Parts
	Conjunction       // two Parts
	ListOf            // Parts
	VectorOf          // Parts
)

// A Pattern is what a clause of a Match demands.
type Pattern struct {
	Shape Shape
	Span  semantics.Span
	Name  string
	Expr  *Expr
	Parts []*Pattern
}

// Walk visits p and all its parts, from left to right.
func (p *Pattern) Walk(visit func(*Pattern)) {
	visit(p)
	for _, part := range p.Parts {
		part.Walk(visit)
	}
}

// Variables returns the names that p binds, from left to right.
func (p *Pattern) Variables() (names []string) {
	p.Walk(func(part *Pattern) {
		if part.Shape == Binder {
			names = append(names, part.Name)
		}
	})
	return names
}

// Walk visits e, unless it is nil, and every expression in it but those of patterns.
func (e *Expr) Walk(visit func(*Expr)) {
	if e == nil {
		return
	}
	visit(e)
	for _, operand := range e.Operands {
		operand.Walk(visit)
	}
	for _, c := range e.Clauses {
		c.Test.Walk(visit)
		c.Body.Walk(visit)
	}
	e.Body.Walk(visit)
}
