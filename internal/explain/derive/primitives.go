package derive

import (
	"fmt"
	"slices"
	"strings"

	s "github.com/unwind-lang/unwind/semantics"
)

// This file words the side conditions of primitives, from their checks and operations.

// meanings say what an operation gives, $v, in terms of the operands $1 and $2.
var meanings = map[s.Op]string{
	s.And: "$v is the conjunction of $1 and $2", s.Or: "$v is the disjunction of $1 and $2", s.Not: "$v is the negation of $1",
	s.FloatAdd: "$v is $1 + $2, rounded", s.FloatSubtract: "$v is $1 - $2, rounded",
	s.FloatMultiply: "$v is $1 * $2, rounded", s.FloatDivide: "$v is $1 / $2, rounded",
	s.FloatModulo: "$v is $1 modulo $2", s.FloatPower: "$v is $1 to the power $2, rounded", s.FloatRoot: "$v is the square root of $1, rounded",
	s.FloatFloor: "$v is $1, rounded down to a whole number", s.FloatAbs: "$v is $1 without its sign",
	s.IntToFloat: "$v is the float nearest to $1", s.FloatToInt: "$v is $1 without its fraction, as an integer",
	s.FloatAnd: "$v has the bits that both $1 and $2 have", s.FloatOr: "$v has the bits that $1 or $2 has",
	s.FloatXor:       "$v has the bits that just one of $1 and $2 has",
	s.FloatShiftLeft: "$v is $1, shifted left by $2 bits", s.FloatShiftRight: "$v is $1, shifted right by $2 bits",
	s.Concatenate: "$v is the operands, one after another", s.TextLength: "$v is the number of characters in $1",
	s.Substring: "$v is the characters of $1 from $2 up to $3", s.Remember: "$v is void", s.Recall: "$v is false",
	s.Remainder: "$v is the remainder of $1 / $2, with the sign of $1",
	s.CharToInt: "$v is the code point of $1", s.IntToChar: "$v is the character with the code point $1",
	s.Join:      "$v has the fields of $1 and $2, and $2 wins a shared label",
	s.FillTuple: "$v is new in the store, and holds $2, $1 times",
	s.ReadByte:  "$v is the next byte of input, which is consumed, or eof", s.PeekByte: "$v is the next byte of input, which stays there, or eof",
	s.WriteByte: "the byte $1 is written", s.Write: "the string $1 is written", s.Warn: "the string $1 is written to the log",
}

// tests are the questions that the operations which give a boolean answer.
var tests = map[s.Op]string{
	s.Less: "$1 < $2", s.LessEqual: "$1 <= $2", s.Greater: "$1 > $2", s.GreaterEqual: "$1 >= $2",
	s.FloatLess: "$1 < $2", s.FloatLessEqual: "$1 <= $2", s.FloatGreater: "$1 > $2", s.FloatGreaterEqual: "$1 >= $2",
	s.FloatIsWhole: "$1 is a whole number", s.Same: "$1 is the same as $2", s.Equal: "$1 and $2 have equal contents",
}

// routines are the meanings of the routines with the usual names.
var routines = map[string]string{
	"nonzero": "$v is false if $1 is 0, and otherwise true",
	"print":   "$v is $1, which is written with a newline",
	"input":   "$v is the value that the next input spells, which is consumed",
}

var arithmetic = map[s.Op]string{s.Add: "$1 + $2", s.Subtract: "$1 - $2", s.Multiply: "$1 * $2", s.Quotient: "$1 / $2 without its fraction"}

var kindNames = []struct {
	kind         s.Kind
	one, several string
}{
	{s.IntKind, "an integer", "integers"}, {s.BoolKind, "a boolean", "booleans"}, {s.CharKind, "a character", "characters"},
	{s.FloatKind, "a number", "numbers"}, {s.StringKind, "a string", "strings"}, {s.SymbolKind, "a symbol", "symbols"},
	{s.VoidKind, "void", "void"}, {s.EOFKind, "eof", "eof"}, {s.DataKind, "a tagged value", "tagged values"},
	{s.RecordKind, "a record", "records"}, {s.CellKind, "a cell", "cells"}, {s.TupleKind, "a tuple", "tuples"}, {s.NilKind, "nil", "nil"},
	{s.FunctionKind, "a function", "functions"},
}

func kinds(set s.Kind, several bool) string {
	var names []string
	for _, k := range kindNames {
		if set&k.kind != 0 && several {
			names = append(names, k.several)
		} else if set&k.kind != 0 {
			names = append(names, k.one)
		}
	}
	return strings.Join(names, " or ")
}

// An operation is a primitive, with names for its operands: the written ones, and then the extra ones.
type operation struct {
	*s.Prim
	names []string
}

func (w *writer) operation() operation { return operation{w.rule.Form.(*s.Primitive).Prim, w.operands} }

// fill puts the names of the operands for $1, $2 and so on.
func (op operation) fill(text string) string {
	for i, name := range op.names {
		text = strings.ReplaceAll(text, fmt.Sprint("$", i+1), name)
	}
	return text
}

// applied names the operands after a word, if there are any.
func (op operation) applied(word string) string {
	if len(op.names) == 0 {
		return ""
	}
	return " " + word + " " + strings.Join(op.names, " and ")
}

// says words the condition that c holds, or that it fails.
func (op operation) says(c s.Check, holds bool) string {
	v, is, has, compared := op.names[c.Operand], "is", "has the", ">="
	if holds == (c.Test == s.OutOfRange || c.Test == s.WithoutTag) {
		is, has, compared = "is not", "has no", "<"
	}
	switch c.Test {
	case s.OfKind:
		return fmt.Sprintf("%s %s %s", v, is, kinds(c.Kinds, false))
	case s.EitherOfKind:
		if !holds {
			return op.fill("neither $1 nor $2 is " + kinds(c.Kinds, false))
		}
		return op.fill("$1 or $2 is " + kinds(c.Kinds, false))
	case s.OfSameKind:
		return op.fill("$2 " + is + " of the same kind as $1")
	case s.BelowLength:
		return op.fill(v + " " + is + " less than the length of $1")
	case s.OfLength:
		return fmt.Sprintf("the length of %s %s %d", v, is, c.Low)
	case s.WithLabel:
		return v + " " + has + " field " + c.Name
	case s.WithTag, s.WithoutTag:
		return v + " " + has + " tag " + c.Name
	}
	switch c.High {
	case s.MaxInt:
		return fmt.Sprintf("%s %s %d", v, compared, c.Low)
	case c.Low:
		return fmt.Sprintf("%s %s %d", v, is, c.Low)
	}
	return fmt.Sprintf("%s %s from %d to %d", v, is, c.Low, c.High)
}

// narrows reports whether two checks test the kind of one operand.
func narrows(c, next s.Check) bool {
	return c.Test == s.OfKind && next.Test == s.OfKind && c.Operand == next.Operand
}

// passes writes that some checks hold, but for those that the next one implies.
func (w *writer) passes(op operation, checks []s.Check) {
	for i := 0; i < len(checks); i++ {
		c, next := checks[i], checks[min(i+1, len(checks)-1)]
		pair := i+1 < len(checks) && c.Test == s.OfKind && next.Test == s.OfKind
		switch {
		case pair && narrows(c, next):
		case pair && c.Kinds == next.Kinds:
			w.where("%s and %s are %s", op.names[c.Operand], op.names[next.Operand], kinds(c.Kinds, true))
			i++
		default:
			w.where("%s", op.says(c, true))
		}
	}
}

// meaning words the condition that the operation gives v.
func (w *writer) meaning(op operation, v string) string {
	text := op.meaning()
	if test := op.test(); op.Name != "" && test != "" {
		text = fmt.Sprintf("$v is %s if %s, and otherwise %s", w.truth(true), test, w.truth(false))
	}
	return strings.ReplaceAll(op.fill(text), "$v", v)
}

func (op operation) test() string {
	switch op.Op {
	case s.IsKind:
		return "$1 is " + kinds(op.Kinds, false)
	case s.HasTag:
		return "$1 has the tag " + op.Tag
	case s.HasLabels:
		return "$1 is a record with just the labels " + strings.Join(op.Labels, ", ")
	}
	return tests[op.Op]
}

func (op operation) meaning() string {
	switch sum := arithmetic[op.Op]; {
	case op.Name == "":
		return "the operation op gives $v" + op.applied("for")
	case sum != "" && op.Overflow == nil:
		return "$v is " + sum + ", wrapped to 63 bits"
	case sum != "":
		return "$v is " + sum + ", which fits in 63 bits"
	case op.Op == s.Select && slices.ContainsFunc(op.Checks, func(c s.Check) bool { return c.Test == s.WithLabel }):
		return "$v is the value of that field"
	case op.Op == s.Select:
		return "$v is the field " + op.Labels[0] + " of $1"
	case op.Op == s.Field:
		return fmt.Sprintf("$v is field %d of $1, counted from 0", op.Index)
	case meanings[op.Op] != "":
		return meanings[op.Op]
	case op.Op == s.CallRoutine && routines[op.Name] != "":
		return routines[op.Name]
	}
	return "$v is what " + op.Name + " gives" + op.applied("for")
}

// wrapped is the metavariable for a result that has overflowed.
func (w *writer) wrapped() string {
	if w.FromSource() { // where v is the exception
		return "n"
	}
	return "v"
}

// failing writes the conditions under which a primitive raises by the writer's rule.
func (w *writer) failing(op operation, d demand) {
	isThisRule := raisesBy(w.rule)
	switch first := slices.IndexFunc(op.Checks, isThisRule); {
	case op.Name == "":
		w.where("the operation op is not defined%s", op.applied("for"))
	case d == aResult && w.rule.Fault == op.Overflow && arithmetic[op.Op] != "":
		w.where("%s does not fit in 63 bits, and wraps to %s", op.fill(arithmetic[op.Op]), w.wrapped())
	case d == aResult:
		w.where("%s cannot give a value", op.Name)
	case first > 0 && narrows(op.Checks[first-1], op.Checks[first]):
		rest := op.Checks[first-1]
		rest.Kinds &^= op.Checks[first].Kinds
		w.passes(op, append(slices.Clip(op.Checks[:first-1]), rest))
	default:
		w.passes(op, op.Checks[:first])
		var failures []string
		for _, c := range op.Checks {
			if isThisRule(c) {
				failures = append(failures, op.says(c, false))
			}
		}
		w.where("%s", strings.Join(failures, ", or "))
	}
}
