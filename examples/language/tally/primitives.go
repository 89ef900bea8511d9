package main

import (
	"fmt"

	"github.com/unwind-lang/unwind/lang"
	s "github.com/unwind-lang/unwind/semantics"
)

var syntax = &lang.Language{Name: "tally", Title: "Tally", Extensions: []string{".tally"}, Lower: lower, PrintValue: show, Rules: rules}

// A type error is stuck: no rule applies, and nothing can rescue it.
func stuck(reason string) s.Fault { return s.Fault{End: s.Stuck, Reason: reason} }

var (
	notBoolean = stuck("the test of an if must be a comparison")
	badCall    = s.CallFaults{NotFunction: stuck("only a function can be called"), Arity: stuck("a function takes one argument")}
	// Dividing by 0 raises a value that rescue can catch.
	byZero = s.Check{Test: s.OutOfRange, Operand: 1, Fault: s.Fault{End: s.Raised, Rule: "Division By Zero", Tag: "zero"}}
)

// An operator is an operation of the core behind a list of checks, which every engine makes in order.
func operator(name string, op s.Op, more ...s.Check) *s.Prim {
	wrong := stuck(name + " takes two integers")
	integers := []s.Check{{Operand: 0, Kinds: s.IntKind, Fault: wrong}, {Operand: 1, Kinds: s.IntKind, Fault: wrong}}
	return &s.Prim{Name: name, Op: op, Checks: append(integers, more...)}
}

// operators holds a row for each level of precedence, the loosest first.
var operators = [][]*s.Prim{
	{operator("<", s.Less)},
	{operator("+", s.Add), operator("-", s.Subtract)},
	{operator("*", s.Multiply), operator("/", s.Quotient, byZero)},
}

func show(v s.Value) string {
	switch v := v.(type) {
	case s.Function:
		return "<function " + v.Name() + ">"
	case *s.Data:
		return "<" + v.Tag + ">"
	}
	return fmt.Sprint(v)
}

// saying returns a routine that gives a value's text after a prefix. It has no
// twin in C, so `tally build` is refused; every other command works.
func saying(name, prefix string) *s.Routine {
	return &s.Routine{Name: name, Run: func(operands []s.Value, _ s.Heap, _ *s.World) (s.Value, *s.Failure) {
		return s.String(prefix + show(operands[0]) + "\n"), nil
	}}
}

func program(body s.Term) *s.Program {
	return &s.Program{
		Body:    body,
		OnValue: s.Verdict{Print: saying("tally_print", "")},
		OnRaise: s.Verdict{Explain: saying("tally_explain", "nothing rescued "), Exit: 1},
	}
}

// rules gives the core a sample of each form, from which it names the rules.
func rules() []s.Rule {
	e1, e2, e3 := &s.Var{Name: "e1"}, &s.Var{Name: "e2"}, &s.Var{Name: "e3"}
	forms := []s.Term{
		&s.Lit{Value: s.Int(0)},
		&s.Let{Name: "x", Bound: e1, Body: e2},
		&s.LetRec{Names: []string{"f"}, Funs: []*s.Fun{{Params: []string{"x"}, Body: e1}}, Body: e2},
		&s.Apply{Fun: e1, Args: []s.Term{e2}, Faults: &badCall},
		&s.If{Cond: e1, Then: e2, Else: e3, NotBool: &notBoolean},
		&s.Raise{Exn: e1},
		&s.Try{Body: e1, Name: "x", Handler: e2},
	}
	for _, level := range operators {
		for _, prim := range level {
			forms = append(forms, &s.Primitive{Prim: prim, Args: []s.Term{e1, e2}})
		}
	}
	return s.Catalogue(forms, s.Raised)
}
