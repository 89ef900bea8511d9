// Package ast is the syntax tree of a checked Erda program.
//
// Every name points to what it means, and every application knows the steps
// that it takes. Derived forms are gone: or, and, cond, block, when and the
// kinds of let have become [If] and [Body].
package ast

import "github.com/unwind-lang/unwind/semantics"

// A Variant is one of Erda's three languages, named as in its #lang line.
type Variant string

// The variants.
const (
	RVM   Variant = "erda/rvm"
	Sigma Variant = "erda/sigma-rvm"
	Cxx   Variant = "erda/cxx"
)

// A Program is a module and all that it requires, in the order in which they run.
type Program struct {
	Modules []*Module
}

// Main returns the module that requires the others.
func (p *Program) Main() *Module { return p.Modules[len(p.Modules)-1] }

// A Module is one file.
type Module struct {
	Source  *semantics.Source
	Variant Variant
	// Items are its definitions and expressions, in order.
	Items []Item
	// Declared holds the declarations in force in it, imported ones included.
	Declared map[*Function]*Signature
	// Types are the type names that it defines.
	Types []*TypeName
}

// An Item is a part of a module or a [Body]: an expression, the definition of
// Variable by one or, in a module only, the definition of Function or Data.
type Item struct {
	Expr     Expr
	Variable *Variable
	Function *Function
	Data     *DataType
}

// A Binder is what a name is bound to.
type Binder struct {
	Name string
	// Span is no place for what is built in.
	Span semantics.Span
	// ID is unique in the program, and grows in the order of checking.
	ID int
}

// A Variable is a parameter, a local or module-level variable, or one provision of value.
type Variable struct {
	Binder
	// Module is nil unless the variable is at module level.
	Module *Module
	// Assigned says that some set! names it.
	Assigned    bool
	Annotations Annotations
}

// A Function is whatever can be applied. It has one of Body, Host and Data.
type Function struct {
	Binder
	// Signature is its own. A declaration takes its place in [Apply].
	Signature *Signature
	Params    []*Variable
	Body      Expr
	// Module is nil for what is built in, and for the function of a named let.
	Module *Module
	// Host is the name of a function of package host.
	Host string
	// Data is the type of a constructor, predicate or accessor, and Role says which it is.
	Data *DataType
	Role int
}

// HoldsValue is the [Function.Host] of a function that only default-to-bad calls. It gives a
// bare boolean: whether its argument is Bad and has a value.
const HoldsValue = "holds a value?"

// The values of [Function.Role] other than the index of an accessor's field.
const (
	Constructor = -1
	Predicate   = -2
)

// A Kind selects the steps of an application.
type Kind uint8

// The kinds of function.
const (
	Undeclared Kind = iota // takes and gives bare values
	Primitive              // the same, with alerts
	Regular                // takes good values, and must give a wrapped one
	Handler                // takes anything
	Direct                 // is called with no steps around the call
)

// TakesBare reports whether arguments are unwrapped, and the result wrapped.
func (k Kind) TakesBare() bool { return k == Undeclared || k == Primitive }

// StopsAtBad reports whether a Bad argument ends the application.
func (k Kind) StopsAtBad() bool { return k != Handler && k != Direct }

// A Signature is what a definition or a declaration says about applying a function.
type Signature struct {
	Binder
	Kind Kind
	// Params and Value are those that the alert tests see; a body has its own.
	Params []*Variable
	Value  *Variable
	// Pre, Post and OnThrow are the alert clauses, each in the order written.
	Pre, Post   []*Condition
	OnThrow     []*Catcher
	Annotations Annotations
	// Module is nil for what is built in.
	Module *Module
}

// A Condition is an alert that fires when its test holds or, with Unless, when it does not.
type Condition struct {
	Name   string
	Unless bool
	Test   Expr
}

// A Catcher is an alert that fires on an exception of Class or below.
type Catcher struct {
	Name  string
	Class string
	Span  semantics.Span
}

// A DataType is what define-data or struct defines.
type DataType struct {
	Binder
	Fields []*Variable
	// Invariant is in bare mode.
	Invariant Expr
	// IsStruct says that struct defined it, so that its invariant is just #t.
	IsStruct bool
	// Opaque says that an instance shows only its type, and is equal only to itself.
	Opaque bool
	// Functions are its constructor, its predicate and its accessors.
	Functions []*Function
}
