package extort

import (
	"unicode"

	"github.com/unwind-lang/unwind/semantics"
)

// A form is what can stand first in a list, and the core term that the list becomes.
type form struct {
	name     string
	operands int
	build    func(n semantics.Node, operands []semantics.Term) semantics.Term
}

var forms = []form{
	{"if", 3, func(n semantics.Node, e []semantics.Term) semantics.Term {
		return &semantics.If{Node: n, Cond: e[0], Then: e[1], Else: e[2]}
	}},
	{"begin", 2, func(n semantics.Node, e []semantics.Term) semantics.Term {
		return &semantics.Seq{Node: n, First: e[0], Second: e[1]}
	}},
	{"void", 0, func(n semantics.Node, _ []semantics.Term) semantics.Term {
		return &semantics.Lit{Node: n, Value: semantics.Void{}}
	}},
	primitive("add1", 1, semantics.Prim{Op: semantics.Add, Extra: constant(1), Overflow: overflow}, anInteger(0)),
	primitive("sub1", 1, semantics.Prim{Op: semantics.Subtract, Extra: constant(1), Overflow: overflow}, anInteger(0)),
	primitive("zero?", 1, semantics.Prim{Op: semantics.Same, Extra: constant(0)}, anInteger(0)),
	primitive("char?", 1, semantics.Prim{Op: semantics.IsKind, Kinds: semantics.CharKind}),
	primitive("eof-object?", 1, semantics.Prim{Op: semantics.IsKind, Kinds: semantics.EOFKind}),
	primitive("char->integer", 1, semantics.Prim{Op: semantics.CharToInt}, aCharacter),
	primitive("integer->char", 1, semantics.Prim{Op: semantics.IntToChar}, anInteger(0), aCodePoint, noSurrogate),
	primitive("read-byte", 0, semantics.Prim{Op: semantics.ReadByte}),
	primitive("peek-byte", 0, semantics.Prim{Op: semantics.PeekByte}),
	primitive("write-byte", 1, semantics.Prim{Op: semantics.WriteByte}, anInteger(0), aByte),
	primitive("+", 2, semantics.Prim{Op: semantics.Add, Overflow: overflow}, anInteger(0), anInteger(1)),
	primitive("-", 2, semantics.Prim{Op: semantics.Subtract, Overflow: overflow}, anInteger(0), anInteger(1)),
}

// integerRange ends the message of each limit on integers.
const integerRange = "outside the 63-bit range, -4611686018427387904 to 4611686018427387903"

var overflow = &semantics.Fault{End: semantics.Limited, Reason: "the result is " + integerRange}

func constant(n semantics.Int) []semantics.Value { return []semantics.Value{n} }

// A demand is a check on an operand, what it asks for in words, and the end of its rule's name.
type demand struct {
	check          semantics.Check
	expected, rule string
}

func anInteger(operand int) demand {
	return demand{semantics.Check{Test: semantics.OfKind, Operand: operand, Kinds: semantics.IntKind}, "an integer", "Error"}
}

const scalarValue = "an integer from 0 to 55295 or from 57344 to 1114111"

var (
	aCharacter  = demand{semantics.Check{Test: semantics.OfKind, Kinds: semantics.CharKind}, "a character", "Error"}
	aByte       = demand{semantics.Check{Test: semantics.InRange, High: 255}, "an integer from 0 to 255", "Range Error"}
	aCodePoint  = demand{semantics.Check{Test: semantics.InRange, High: unicode.MaxRune}, scalarValue, "Range Error"}
	noSurrogate = demand{semantics.Check{Test: semantics.OutOfRange, Low: 0xD800, High: 0xDFFF}, scalarValue, "Surrogate Error"}
)

// primitive returns the form of an operation that gives err where a demand is not met.
func primitive(name string, operands int, prim semantics.Prim, demands ...demand) form {
	prim.Name = name
	for _, d := range demands {
		complaint := semantics.String(name + " expects " + d.expected + ", but got ")
		d.check.Fault = semantics.Fault{
			End: semantics.Raised, Rule: name + " " + d.rule, Tag: "err",
			Carry: []semantics.Carried{{Constant: complaint}, {Operand: d.check.Operand}},
		}
		prim.Checks = append(prim.Checks, d.check)
	}
	return form{name, operands, func(n semantics.Node, e []semantics.Term) semantics.Term {
		return &semantics.Primitive{Node: n, Prim: &prim, Args: e}
	}}
}
