package derive

import (
	"fmt"
	"slices"
	"strings"

	s "github.com/unwind-lang/unwind/semantics"
)

// This file words the rules of primitives and of faults, from their checks and operations.

// meanings are the side conditions that give v, in terms of the operands $1 and $2.
var meanings = map[s.Op]string{
	s.Less: "v is whether $1 < $2", s.LessEqual: "v is whether $1 <= $2", s.Greater: "v is whether $1 > $2", s.GreaterEqual: "v is whether $1 >= $2",
	s.And: "v is the conjunction of $1 and $2", s.Or: "v is the disjunction of $1 and $2", s.Not: "v is the negation of $1",
	s.CharToInt: "v is the code point of $1", s.IntToChar: "v is the character with the code point $1",
	s.Same: "v is whether $1 is the same as $2", s.Equal: "v is whether $1 and $2 have equal contents",
	s.Join:     "v has the fields of $1 and $2, and $2 wins a shared label",
	s.ReadByte: "v is the next byte of input, which is consumed, or eof", s.PeekByte: "v is the next byte of input, which stays there, or eof",
}

// routines are the same for the routines that have a name.
var routines = map[string]string{
	"print": "v is $1, which is written with a newline",
	"input": "v is the value that the next input spells, which is consumed",
}

var arithmetic = map[s.Op]string{s.Add: "$1 + $2", s.Subtract: "$1 - $2", s.Multiply: "$1 * $2"}

var kindNames = []struct {
	kind         s.Kind
	one, several string
}{
	{s.IntKind, "an integer", "integers"}, {s.BoolKind, "a boolean", "booleans"}, {s.CharKind, "a character", "characters"},
	{s.FloatKind, "a number", "numbers"}, {s.StringKind, "a string", "strings"}, {s.EOFKind, "eof", "eof"},
	{s.RecordKind, "a record", "records"}, {s.CellKind, "a cell", "cells"}, {s.TupleKind, "a tuple", "tuples"}, {s.NilKind, "nil", "nil"},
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

func (w *writer) operation(e *s.Primitive) operation {
	op := operation{Prim: e.Prim}
	for i, arg := range e.Args {
		name := fmt.Sprint("v", i+1)
		if i == 0 && (op.Op == s.Get || op.Op == s.Set) {
			name = "c"
		}
		op.names = append(op.names, w.evaluates(w.show(arg), name))
	}
	for _, extra := range op.Extra {
		op.names = append(op.names, w.Value(extra))
	}
	return op
}

// fill puts the names of the operands for $1, $2 and so on.
func (op operation) fill(text string) string {
	for i, name := range op.names {
		text = strings.ReplaceAll(text, fmt.Sprint("$", i+1), name)
	}
	return text
}

// says words the condition that c holds, or that it fails.
func (op operation) says(c s.Check, holds bool) string {
	v, is, has := op.names[c.Operand], "is", "has the"
	if holds == (c.Test == s.OutOfRange) {
		is, has = "is not", "has no"
	}
	switch c.Test {
	case s.OfKind:
		return fmt.Sprintf("%s %s %s", v, is, kinds(c.Kinds, false))
	case s.EitherOfKind:
		return op.fill("$1 or $2 " + is + " " + kinds(c.Kinds, false))
	case s.OfSameKind:
		return op.fill("$2 " + is + " of the same kind as $1")
	case s.BelowLength:
		return op.fill(v + " " + is + " less than the length of $1")
	case s.OfLength:
		return fmt.Sprintf("the length of %s %s %d", v, is, c.Low)
	case s.WithLabel:
		return v + " " + has + " field " + c.Name
	}
	if c.High == s.MaxInt {
		return fmt.Sprintf("%s %s %d", v, map[bool]string{true: ">=", false: "<"}[holds], c.Low)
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

func (w *writer) primitive(e *s.Primitive) string {
	op := w.operation(e)
	if op.Name == "" {
		w.where("the operation op gives v for %s", strings.Join(op.names, " and "))
		return "v"
	}
	if op.Op != s.Get && op.Op != s.Set { // there the name c says that it is a cell
		w.passes(op, op.Checks)
	}
	switch op.Op {
	case s.Identity:
		return op.names[0]
	case s.MakeRecord, s.MakeData:
		built := &s.Primitive{Prim: e.Prim}
		for _, name := range op.names {
			built.Args = append(built.Args, metavariable(name))
		}
		return w.show(built)
	case s.WriteByte:
		w.where("the byte %s is written", op.names[0])
		return w.Value(s.Void{})
	case s.MakeCell, s.Get, s.Set, s.MakeTuple, s.GetIndex, s.SetIndex:
		return w.onStore(op)
	}
	meaning := op.fill(op.meaning())
	if test, ok := strings.CutPrefix(meaning, "v is whether "); ok {
		meaning = fmt.Sprintf("v is %s if %s, and otherwise %s", w.truth(true), test, w.truth(false))
	}
	w.where("%s", meaning)
	return "v"
}

func (op operation) meaning() string {
	switch sum := arithmetic[op.Op]; {
	case sum != "" && op.Overflow == nil:
		return "v is " + sum + ", wrapped to 63 bits"
	case sum != "":
		return "v is " + sum + ", which fits in 63 bits"
	case op.Op == s.IsKind:
		return "v is whether $1 is " + kinds(op.Kinds, false)
	case op.Op == s.Select:
		return "v is the value of that field"
	case meanings[op.Op] != "":
		return meanings[op.Op]
	case routines[op.Name] != "":
		return routines[op.Name]
	}
	return "v is what " + op.Name + " gives"
}

func (w *writer) onStore(op operation) string {
	switch store := w.store(); op.Op {
	case s.MakeCell:
		w.update = "{c |-> v1}"
		w.where("c is not in Dom(%s)", store)
		return "c"
	case s.Get:
		w.where("%s(c) = v", store)
		return "v"
	case s.Set:
		w.update = "{c |-> v2}"
		return "v2"
	case s.MakeTuple:
		w.update = "{t |-> [" + strings.Join(op.names, ", ") + "]}"
		w.where("t is not in Dom(%s)", store)
		return "t"
	case s.GetIndex:
		w.where("%s(v1)[v2] = v", store)
		return "v"
	default:
		w.update = "{v1[v2] |-> v3}"
		return "v3"
	}
}

// fault writes a rule by which a failed check raises.
func (w *writer) fault(r s.Rule) string {
	var names []string
	switch e := r.Form.(type) {
	case *s.Primitive:
		names = w.failingPrimitive(r, e)
	case *s.Apply:
		if names = []string{w.operands(s.Operands(e))[0], "n"}; r.Fault == &e.Faults.NotFunction {
			w.where("v1 is not a function")
		} else {
			w.where("v1 is a function whose number of parameters is not n, that of the arguments")
		}
	default:
		names = w.operands(s.Operands(e)[:1])
		w.where("v1 is not a boolean")
	}
	if w.FromSource() {
		w.where("v is the exception for that error")
		return w.raise("v")
	}
	if w.isShared(r) {
		w.where("the same holds of every other form whose operands are of the wrong kind")
	}
	var fields []string
	for _, carried := range r.Fault.Carry {
		if carried.Constant != nil {
			fields = append(fields, w.Value(carried.Constant))
		} else {
			fields = append(fields, names[carried.Operand])
		}
	}
	return w.exception(s.Raised, r.Fault.Tag, fields...)
}

// failingPrimitive returns the names of what the fault can carry.
func (w *writer) failingPrimitive(r s.Rule, e *s.Primitive) []string {
	op := w.operation(e)
	isThisRule := func(c s.Check) bool { return c.Fault.Rule == r.Fault.Rule }
	switch first := slices.IndexFunc(op.Checks, isThisRule); {
	case op.Name == "":
		w.where("the operation op is not defined for %s", strings.Join(op.names, " and "))
	case r.Fault == op.Overflow:
		w.passes(op, op.Checks)
		w.where("%s", op.fill(arithmetic[op.Op]+" does not fit in 63 bits, and wraps to v"))
	case first < 0:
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
	return append(op.names, "v")
}

// isShared reports whether another form than r's own fails by the rule r.
func (w *writer) isShared(r s.Rule) bool {
	return slices.ContainsFunc(w.rules, func(other s.Rule) bool {
		return w.show(other.Form) != w.show(r.Form) && slices.ContainsFunc(s.Faults(other.Form), func(f *s.Fault) bool { return f.Rule == r.Name })
	})
}
