// Package values says how Erda's values and exceptions are represented in the
// core, and holds the routines on them. The folder c has the same routines for
// native code, with the same messages.
package values

import (
	"strconv"
	"strings"

	"github.com/unwind-lang/unwind/semantics"
)

// The tags of data. An instance of a program's own type has an [InstanceTag].
const (
	GoodTag = "Good"
	BadTag  = "Bad"
	// A pair holds its car, its cdr and [PairIsList].
	PairTag = "pair"
	// PartsTag holds the optional value of a Bad value, or its args, each without any Good around it.
	PartsTag = "parts"
)

// PairIsList is the field of a pair that says whether it starts a proper list, which rest asks at every step.
const PairIsList = 2

// The fields of a Bad value. One that is absent holds #f; in erda/cxx all but the name and the value are.
const (
	BadName = iota
	BadOp
	BadValue
	BadArgs
	BadArg
	BadCause
	BadFields
)

// Absent fills the fields that a Bad value lacks.
const Absent = semantics.Bool(false)

// InstanceTag returns the tag of a data type. The number keeps apart types of the same name.
func InstanceTag(name string, number int) string { return strconv.Itoa(number) + ":" + name }

// OpaqueTag is InstanceTag for a type that shows only its name. After its fields an instance
// has a cell of its own, so that it is equal to nothing but itself.
func OpaqueTag(name string, number int) string { return opaque + InstanceTag(name, number) }

const opaque = "opaque "

// The classes of exception that can be thrown. An exception is data tagged with
// its class. It holds a message and, perhaps, the value that the message ends with.
const (
	Fail         = "exn:fail"
	User         = "exn:fail:user"
	Contract     = "exn:fail:contract"
	DivideByZero = "exn:fail:contract:divide-by-zero"
	Arity        = "exn:fail:contract:arity"
	Variable     = "exn:fail:contract:variable"
)

// Classes lists the classes that can be thrown.
var Classes = []string{Fail, User, Contract, DivideByZero, Arity, Variable}

// Below reports whether class is ancestor or lies below it.
func Below(class, ancestor string) bool { return strings.HasPrefix(class+":", ancestor+":") }

// Cons returns a pair.
func Cons(car, cdr semantics.Value) semantics.Value {
	if pair, ok := tagged(cdr, PairTag); ok {
		return semantics.NewData(PairTag, car, cdr, pair[PairIsList])
	}
	return semantics.NewData(PairTag, car, cdr, semantics.Bool(cdr.Kind() == semantics.NilKind))
}

// spine returns the cars of a chain of pairs, and what the chain ends in.
func spine(list value) (items []value, tail value) {
	for {
		pair, ok := tagged(list, PairTag)
		if !ok {
			return items, list
		}
		items, list = append(items, pair[0]), pair[1]
	}
}

// tagged returns the fields of v if it is data with that tag.
func tagged(v semantics.Value, tag string) ([]semantics.Value, bool) {
	if d, ok := v.(*semantics.Data); ok && d.Tag == tag {
		return d.Fields, true
	}
	return nil, false
}

func throw(class, message string, given ...semantics.Value) *semantics.Failure {
	fields := append([]semantics.Value{semantics.String(message)}, given...)
	return &semantics.Failure{End: semantics.Raised, Value: semantics.NewData(class, fields...)}
}
