package extort

import (
	"slices"
	"unicode"

	"github.com/unwind-lang/unwind/lang/extort/internal/tree"
	"github.com/unwind-lang/unwind/semantics"
)

// lower returns the one core term that e is, with those of its operands inside.
func lower(e *tree.Expr) semantics.Term {
	node := semantics.At(e.Span)
	switch e.Form {
	case tree.Integer:
		return &semantics.Lit{Node: node, Value: semantics.Int(e.Number)}
	case tree.Boolean:
		return &semantics.Lit{Node: node, Value: semantics.Bool(e.Truth)}
	case tree.Character:
		return &semantics.Lit{Node: node, Value: semantics.Char(e.Number)}
	case tree.EOF:
		return &semantics.Lit{Node: node, Value: semantics.EOF{}}
	}
	var operands []semantics.Term
	for _, operand := range e.Operands {
		operands = append(operands, lower(operand))
	}
	return lowerList(node, e.Name, operands)
}

func lowerList(node semantics.Node, name string, operands []semantics.Term) semantics.Term {
	switch name {
	case "if":
		return &semantics.If{Node: node, Cond: operands[0], Then: operands[1], Else: operands[2]}
	case "begin":
		return &semantics.Seq{Node: node, First: operands[0], Second: operands[1]}
	case "void":
		return &semantics.Lit{Node: node, Value: semantics.Void{}}
	}
	prim := primitives[slices.IndexFunc(primitives, func(p *semantics.Prim) bool { return p.Name == name })]
	return &semantics.Primitive{Node: node, Prim: prim, Args: operands}
}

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
}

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

// primitive returns an operation that gives err where a demand is not met.
func primitive(name string, prim semantics.Prim, demands ...demand) *semantics.Prim {
	prim.Name = name
	for _, d := range demands {
		complaint := semantics.String(name + " expects " + d.expected + ", but got ")
		d.check.Fault = semantics.Fault{
			End: semantics.Raised, Rule: name + " " + d.rule, Tag: "err",
			Carry: []semantics.Carried{{Constant: complaint}, {Operand: d.check.Operand}},
		}
		prim.Checks = append(prim.Checks, d.check)
	}
	return &prim
}
