package extort

import (
	"slices"
	"unicode"

	"github.com/unwind-lang/unwind/semantics"
)

// primitives are the operations that are one core term each.
var primitives = []*semantics.Prim{
	primitive("add1", semantics.Prim{Op: semantics.Add, Extra: constant(1), Overflow: overflow}, anInteger(0)),
	primitive("sub1", semantics.Prim{Op: semantics.Subtract, Extra: constant(1), Overflow: overflow}, anInteger(0)),
	primitive("zero?", semantics.Prim{Op: semantics.Same, Extra: constant(0)}, anInteger(0)),
	primitive("char?", semantics.Prim{Op: semantics.IsKind, Kinds: semantics.CharKind}),
	primitive("eof-object?", semantics.Prim{Op: semantics.IsKind, Kinds: semantics.EOFKind}),
	primitive("char->integer", semantics.Prim{Op: semantics.CharToInt}, aCharacter),
	primitive("integer->char", semantics.Prim{Op: semantics.IntToChar}, anInteger(0), aCodePoint, noSurrogate),
	primitive("read-byte", semantics.Prim{Op: semantics.ReadByte}),
	primitive("peek-byte", semantics.Prim{Op: semantics.PeekByte}),
	primitive("write-byte", semantics.Prim{Op: semantics.WriteByte}, anInteger(0), aByte),
	primitive("+", semantics.Prim{Op: semantics.Add, Overflow: overflow}, anInteger(0), anInteger(1)),
	primitive("-", semantics.Prim{Op: semantics.Subtract, Overflow: overflow}, anInteger(0), anInteger(1)),
	primitive("<", semantics.Prim{Op: semantics.Less}, anInteger(0), anInteger(1)),
	primitive("=", semantics.Prim{Op: semantics.Same}, anInteger(0), anInteger(1)),
	primitive("add2", semantics.Prim{Op: semantics.Add, Extra: constant(2), Overflow: overflow}, anInteger(0)),
	primitive("not", semantics.Prim{Op: semantics.Not}),
	primitive("integer?", semantics.Prim{Op: semantics.IsKind, Kinds: semantics.IntKind}),
	primitive("boolean?", semantics.Prim{Op: semantics.IsKind, Kinds: semantics.BoolKind}),
	primitive("cons", semantics.Prim{Op: semantics.MakeTuple}),
	primitive("car", semantics.Prim{Op: semantics.GetIndex, Extra: constant(0)}, ofKind(0, semantics.TupleKind, "a pair")),
	primitive("cdr", semantics.Prim{Op: semantics.GetIndex, Extra: constant(1)}, ofKind(0, semantics.TupleKind, "a pair")),
	primitive("box", semantics.Prim{Op: semantics.MakeCell}),
	primitive("unbox", semantics.Prim{Op: semantics.Get}, ofKind(0, semantics.CellKind, "a box")),
	primitive("empty?", semantics.Prim{Op: semantics.IsKind, Kinds: semantics.NilKind}),
	primitive("cons?", semantics.Prim{Op: semantics.IsKind, Kinds: semantics.TupleKind}),
	primitive("box?", semantics.Prim{Op: semantics.IsKind, Kinds: semantics.CellKind}),
	primitive("vector?", semantics.Prim{Op: semantics.HasTag, Tag: vectorTag}),
	primitive("string?", semantics.Prim{Op: semantics.HasTag, Tag: stringTag}),
	primitive("vector-length", semantics.Prim{Op: semantics.Field, Index: lengthField}, tagged(vectorTag)),
	primitive("string-length", semantics.Prim{Op: semantics.Field, Index: lengthField}, tagged(stringTag)),
}

// primitiveNamed returns nil for an operation that is not one primitive.
func primitiveNamed(name string) *semantics.Prim {
	if i := slices.IndexFunc(primitives, func(p *semantics.Prim) bool { return p.Name == name }); i >= 0 {
		return primitives[i]
	}
	return nil
}

var overflow = &semantics.Fault{End: semantics.Limited, Reason: "the result is " + integerRange(63)}

func constant(n semantics.Int) []semantics.Value { return []semantics.Value{n} }

// A demand is a check on an operand, what it asks for in words, and the end of its rule's name.
type demand struct {
	check          semantics.Check
	expected, rule string
}

func ofKind(operand int, kind semantics.Kind, expected string) demand {
	return demand{semantics.Check{Test: semantics.OfKind, Operand: operand, Kinds: kind}, expected, "Error"}
}

func anInteger(operand int) demand { return ofKind(operand, semantics.IntKind, "an integer") }

func tagged(tag string) demand {
	return demand{semantics.Check{Test: semantics.WithTag, Name: tag}, "a " + tag, "Error"}
}

func notNegative(operand int, expected string) demand {
	return demand{semantics.Check{Test: semantics.InRange, Operand: operand, High: semantics.MaxInt}, expected, "Range Error"}
}

const scalarValue = "an integer from 0 to 55295 or from 57344 to 1114111"

const anIndex = "an index from 0 to below the length"

var (
	belowLength = demand{semantics.Check{Test: semantics.BelowLength, Operand: 1}, anIndex, "Range Error"}
	aCharacter  = ofKind(0, semantics.CharKind, "a character")
	aByte       = demand{semantics.Check{Test: semantics.InRange, High: 255}, "an integer from 0 to 255", "Range Error"}
	aCodePoint  = demand{semantics.Check{Test: semantics.InRange, High: unicode.MaxRune}, scalarValue, "Range Error"}
	noSurrogate = demand{semantics.Check{Test: semantics.OutOfRange, Low: 0xD800, High: 0xDFFF}, scalarValue, "Surrogate Error"}
)

// primitive returns an operation that gives err where a demand is not met.
func primitive(name string, prim semantics.Prim, demands ...demand) *semantics.Prim {
	prim.Name = name
	for _, d := range demands {
		complaint := semantics.String(name + " expects " + d.expected + ", but got ")
		d.check.Fault = semantics.Fault{
			End: semantics.Raised, Rule: name + " " + d.rule, Tag: errTag,
			Carry: []semantics.Carried{{Constant: complaint}, {Operand: d.check.Operand}},
		}
		prim.Checks = append(prim.Checks, d.check)
	}
	return &prim
}
