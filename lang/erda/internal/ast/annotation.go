package ast

import "github.com/unwind-lang/unwind/semantics"

// Annotations are what erda/cxx says about a definition for the sake of C++. Running ignores them.
type Annotations struct {
	// Type is nil if none is given.
	Type            *Type
	Export, Foreign bool
	// CName is the name that export or foreign gives, or "".
	CName string
	// Literal says how a type's literals are spelled.
	Literal []LiteralPart
}

// A LiteralPart is the string Text, or else the "datum" or "type-id" that What
// names, shown in a Style: "display", "write", "print" or "cxx-str".
type LiteralPart struct {
	Style, What, Text string
}

// A TypeName is a predefined type (it has no Span), a defined one, or one that a quantifier binds.
type TypeName struct {
	Binder
	Annotations Annotations
}

// A TypeForm is the shape of a [Type].
type TypeForm uint8

// The shapes of type. ->Result is spelled out with FunctionType and AppliedType.
const (
	NamedType    TypeForm = iota // Name
	FunctionType                 // Parts are the parameters and then the result
	AppliedType                  // Name, applied to Parts
	ForAll                       // Bound, in Parts[0]
	Exists                       // Bound, in Parts[0]
)

// A Type is a type as it is written.
type Type struct {
	Span  semantics.Span
	Form  TypeForm
	Name  *TypeName
	Bound []*TypeName
	Parts []*Type
}
