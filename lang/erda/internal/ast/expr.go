package ast

import "github.com/unwind-lang/unwind/semantics"

// An Expr is a pointer to one of the types that embed [Node].
type Expr interface{ Place() semantics.Span }

// A Node is the place of an expression. Those of the standard library have none.
type Node struct{ Span semantics.Span }

// Place implements [Expr].
func (n *Node) Place() semantics.Span { return n.Span }

// Written is the form that an [If] or a [Body] is the whole of or a part of, such as "cond".
// A Body has none if it only stands for the expressions that end some other form.
type Written struct {
	Form  string
	Whole semantics.Span
}

// Literal gives Good of Value or, if Bare, Value itself.
type Literal struct {
	Node
	Value semantics.Value
	Bare  bool
}

// Ref gives what a variable holds.
type Ref struct {
	Node
	Variable *Variable
}

// Premature is the use of a local variable before its definition has run. It throws.
type Premature struct {
	Node
	Variable *Variable
}

// Assign is set!.
type Assign struct {
	Node
	Variable *Variable
	Value    Expr
}

// Apply applies a function.
type Apply struct {
	Node
	// Op is the function's name as it is spelled here.
	Op       string
	Function *Function
	// Signature is the one in force. It is nil in bare mode and #%plain-app, which just call.
	Signature *Signature
	Args      []Expr
	// Recovery is the on-alert clause that takes a Bad result, or nil.
	Recovery *Recovery
}

// If chooses a branch. Unless it is Bare, a Bad test gives bad-arg with Op,
// after Cleanup, if there is one, has run on that result.
type If struct {
	Node
	Written
	Test, Then, Else Expr
	Bare             bool
	Op               string
	Cleanup          *Recovery
}

// Guard gives bad-arg with Op if Test is Bad, and otherwise Body. It is how #:when ends a block.
type Guard struct {
	Node
	Test *Variable
	Op   string
	Body Expr
}

// Body runs Items in order and then gives Result. A variable is in scope after its item.
type Body struct {
	Node
	Written
	Items  []Item
	Result Expr
}

// Loop is a named let: it calls Function, which sees itself, on the values of Args.
type Loop struct {
	Node
	Function *Function
	Args     []Expr
}

// AntiDo binds Params to the unwrapped Args, and wraps the result of Body, which is in bare mode.
type AntiDo struct {
	Node
	Params []*Variable
	Args   []Expr
	Body   Expr
}

// Try is try and default. If Body is Bad, it runs the first of Clauses that
// names the alert of its origin, or else Otherwise, which may be nil.
type Try struct {
	Node
	Body      Expr
	Clauses   []*Recovery
	Otherwise *Recovery
	// IsDefault says that it was written as default, which has only Otherwise.
	IsDefault bool
}

// OnAlert gives Body, whose applications may point to Clauses.
type OnAlert struct {
	Node
	Clauses []*Recovery
	Body    Expr
	// Reach is the place of all the expressions of Body.
	Reach semantics.Span
}

// A Recovery is code that runs with Value bound to a Bad result.
type Recovery struct {
	// Heading is the place of the names that a clause starts with.
	Heading semantics.Span
	// Alerts are the names that a clause of a try lists.
	Alerts []string
	Value  *Variable
	Body   Expr
}
