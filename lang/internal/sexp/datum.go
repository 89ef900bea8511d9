// Package sexp reads the part of Racket's notation that the languages built in
// Racket use. It turns text into data with source spans, and leaves it to each
// language to say which data are programs.
package sexp

import "github.com/unwind-lang/unwind/semantics"

// A Kind is a sort of datum.
type Kind uint8

// The kinds of datum.
const (
	List Kind = iota
	Symbol
	Keyword
	String
	Boolean
	Character
	Integer
	// HugeInteger is a well-formed integer that does not fit in a [semantics.Int].
	HugeInteger
	// Numeral is any other number of a [Dialect] that has them.
	Numeral
)

// String returns the name of the kind, for a diagnostic.
func (k Kind) String() string {
	return [...]string{"list", "symbol", "keyword", "string", "boolean", "character", "integer", "integer", "number"}[k]
}

// A Datum is one piece of notation.
type Datum struct {
	Kind Kind
	Span semantics.Span
	// Name is the text of a symbol, or that of a keyword after its "#:".
	Name string
	// Value is what a string, boolean, character or integer stands for.
	Value semantics.Value
	// Items are the elements of a list, and Tail is what follows its dot, if it has one.
	Items []*Datum
	Tail  *Datum
}

// A Dialect says which of the optional notations a language has.
type Dialect struct {
	// Characters allows #\a and its kin.
	Characters bool
	// Radixes allows #x, #o and #b before an integer.
	Radixes bool
	// Codes allows, in a string, a character's code after a backslash, and a backslash at the end of a line.
	Codes bool
	// Carets reads ^d as (type d).
	Carets bool
	// IsNumeral, unless it is nil, says which tokens are numbers, besides the integers.
	IsNumeral func(token string) bool
}
