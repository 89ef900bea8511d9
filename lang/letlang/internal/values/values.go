// Package values says how Letlang's values are kept in the core, and holds the
// routines that work on them. Each routine has a twin in the folder c.
//
// A number is a Float and a pid an Int. An atom is a Symbol of its source text.
// A struct is a Record with sorted labels. The empty list is Nil. The rest are
// Data, with the size in the tag where it varies, so that one test checks both.
package values

import (
	"strconv"

	"github.com/unwind-lang/unwind/semantics"
)

// The tags of lists and loop actions.
const (
	ConsTag  = "cons"
	FinalTag = "final"

	tuplePrefix   = "tuple"
	recursePrefix = "recurse"
)

// OriginMark parts the name that a function shows from the module that makes the name unique.
const OriginMark = "/"

// TupleTag returns the tag of tuples of a size.
func TupleTag(size int) string { return tuplePrefix + strconv.Itoa(size) }

// RecurseTag returns the tag of recurse[...] with so many arguments.
func RecurseTag(size int) string { return recursePrefix + strconv.Itoa(size) }

// Tuple returns the tuple of parts.
func Tuple(parts ...semantics.Value) semantics.Value {
	return semantics.NewData(TupleTag(len(parts)), parts...)
}

// The atoms that tell success from failure.
const (
	OK    = semantics.Symbol("@ok")
	Error = semantics.Symbol("@error")
)

// TypeError returns (@type_error, (kind, details...)).
func TypeError(kind semantics.Symbol, details ...semantics.Value) semantics.Value {
	return Tuple(semantics.Symbol("@type_error"), Tuple(append([]semantics.Value{kind}, details...)...))
}

// Unsupported is the exception of an operation that its operands do not have.
var Unsupported = Tuple(semantics.Symbol("@type_error"), semantics.Symbol("@operation_not_supported"))

// Undefined returns the exception of a missing field or an unbound variable.
func Undefined(name string) semantics.Value {
	return Tuple(Error, Tuple(semantics.Symbol("@undefined"), semantics.String(name)))
}
