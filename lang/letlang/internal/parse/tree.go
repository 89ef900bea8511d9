// Package parse reads the text of one Letlang file into a syntax tree, and tidies such text.
package parse

import "github.com/unwind-lang/unwind/semantics"

// A Kind says what a [Node] is, and so what its Text and Parts hold.
type Kind uint8

// The kinds of node. Expressions, patterns and types share the first five.
const (
	Literal Kind = iota // Value
	Name                // the path Text, with Parts as type arguments
	Tuple               // the elements
	List                // the elements
	Struct              // a Field for each field, as written

	Field // the label Text, and one part

	Unary     // the operator Text, and its operand
	Binary    // the operator Text, and its operands
	Prepend   // [a, b | t]: the elements, then t; Text is "|", the operator if t is no list
	Call      // the callee, then the arguments
	Spawn     // as Call
	Perform   // the effect Text, and the arguments
	Select    // the label Text, and the struct
	Final     // the result
	Recurse   // the arguments
	Is        // a value and a type
	Bind      // a pattern and a value
	Let       // the variable Text; its type, then its checks
	Block     // the propositions
	Match     // a value, then a Branch for each pattern
	Cond      // a Branch for each test, then the body of else
	Do        // a Block, an Intercept for each such clause, then a Branch for each catch
	Receive   // a Branch for each Signal, then perhaps an After
	Branch    // a pattern or a test, and a body
	Intercept // the effect Text; the patterns, then a Block
	After     // the timeout and a Block

	Pin    // the pattern $(e): e
	Cons   // the pattern [p | q]: p and q
	Signal // Text is "message" or "exited"; patterns for the sender and the value

	Union        // two types
	Intersection // two types
	Complement   // one type
	FuncType     // the types of the parameters, then that of the result
)

// A Node is an expression, a pattern, a type or a piece of one.
type Node struct {
	Kind  Kind
	Span  semantics.Span
	Text  string
	Value semantics.Value
	Parts []*Node
}

// SplitLast returns all of n's parts but the last, and the last.
func (n *Node) SplitLast() ([]*Node, *Node) {
	last := len(n.Parts) - 1
	return n.Parts[:last], n.Parts[last]
}

// A File is a program, a library or a script.
type File struct {
	Source *semantics.Source
	// Module is the Name on the module line, or nil.
	Module       *Node
	Imports      []Import
	Declarations []*Declaration
	Propositions []*Node
	// Intercepted holds the path in each intercept clause.
	Intercepted []string
	// Declared holds the whole text of each import and declaration.
	Declared []semantics.Span
}

// DropRecalled removes the propositions if they all start before an offset. They then
// come from earlier entries at a prompt, and this entry has none that could use them.
func (f *File) DropRecalled(offset int) {
	if count := len(f.Propositions); count > 0 && f.Propositions[count-1].Span.Start < offset {
		f.Propositions = nil
	}
}

// An Import makes the module Path available under Prefix.
type Import struct {
	Span         semantics.Span
	Path, Prefix string
}

// A Declaration is a function, an effect or a class.
type Declaration struct {
	// Keyword is "func", "tailrec", "effect" or "class".
	Keyword string
	Name    string
	// Span is that of the name.
	Span       semantics.Span
	Public     bool
	TypeParams []string
	// Params holds a Field for each parameter, whose part is the type.
	Params []*Node
	// Result is nil in a class. Body is nil in an effect, and may be in a class.
	Result, Body *Node
}

// IsMain reports whether d is the function that makes its file a program.
func (d *Declaration) IsMain() bool {
	return d.Name == "main" && (d.Keyword == "func" || d.Keyword == "tailrec")
}
