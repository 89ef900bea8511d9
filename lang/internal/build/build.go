// Package build makes core terms, for the languages that lower one form to many.
// Each term is glue, which a stepper folds away, until [Shown] says otherwise.
package build

import "github.com/unwind-lang/unwind/semantics"

// Term is short for the type that everything here builds.
type Term = semantics.Term

// A Site builds terms at one place in the source.
type Site struct {
	Span semantics.Span
	// Learn sees each compound term as it is made, so that a lowering can work out
	// from the parts what the whole may give, and leave out tests that cannot fail.
	Learn func(Term)
}

func (s Site) made(e Term) Term {
	s.Learn(e)
	return e
}

// Node returns the node of a term at s.
func (s Site) Node() semantics.Node { return semantics.Node{Span: s.Span, Glue: true} }

// Shown marks e as a step that the program's author would recognise.
func Shown(e Term) Term {
	e.Info().Glue = false
	return e
}

// IsAtomic reports whether e may be moved, repeated or dropped.
func IsAtomic(e Term) bool {
	switch e.(type) {
	case *semantics.Lit, *semantics.Var:
		return true
	}
	return false
}

// Lit returns a constant.
func (s Site) Lit(v semantics.Value) Term { return &semantics.Lit{Node: s.Node(), Value: v} }

// Bool returns a constant boolean.
func (s Site) Bool(b bool) Term { return s.Lit(semantics.Bool(b)) }

// Int returns a constant integer.
func (s Site) Int(n int) Term { return s.Lit(semantics.Int(n)) }

// String returns a constant string.
func (s Site) String(text string) Term { return s.Lit(semantics.String(text)) }

// Symbol returns a constant symbol.
func (s Site) Symbol(name string) Term { return s.Lit(semantics.Symbol(name)) }

// Var returns a variable.
func (s Site) Var(name string) Term { return &semantics.Var{Node: s.Node(), Name: name} }

// Let binds name in body.
func (s Site) Let(name string, bound, body Term) Term {
	return s.made(&semantics.Let{Node: s.Node(), Name: name, Bound: bound, Body: body})
}

// If takes everything but false as true. A constant test chooses at once.
func (s Site) If(test, then, otherwise Term) Term {
	switch lit, ok := test.(*semantics.Lit); {
	case !ok:
		return s.Branch(test, then, otherwise)
	case lit.Value == semantics.Bool(false):
		return otherwise
	}
	return then
}

// Branch is an If that always takes a step.
func (s Site) Branch(test, then, otherwise Term) Term {
	return s.made(&semantics.If{Node: s.Node(), Cond: test, Then: then, Else: otherwise})
}

// Then evaluates first, and gives the value of second.
func (s Site) Then(first, second Term) Term {
	return s.made(&semantics.Seq{Node: s.Node(), First: first, Second: second})
}

// Fun returns a function.
func (s Site) Fun(name string, params []string, body Term) *semantics.Fun {
	return &semantics.Fun{Node: s.Node(), Name: name, Params: params, Body: body}
}

// Call calls the function in a variable, which is known to take these arguments.
func (s Site) Call(function string, args ...Term) Term { return s.Apply(s.Var(function), args...) }

// Apply calls a function that is known to take these arguments.
func (s Site) Apply(function Term, args ...Term) Term {
	return s.made(&semantics.Apply{Node: s.Node(), Fun: function, Args: args})
}

// Raise raises the value of e.
func (s Site) Raise(e Term) Term { return s.made(&semantics.Raise{Node: s.Node(), Exn: e}) }

// Try evaluates handler if body raises anything, for which name then stands.
func (s Site) Try(body Term, name string, handler Term) Term {
	return s.made(&semantics.Try{Node: s.Node(), Body: body, Name: name, Handler: handler})
}

// Prim applies a primitive.
func (s Site) Prim(p semantics.Prim, args ...Term) Term {
	return s.made(&semantics.Primitive{Node: s.Node(), Prim: &p, Args: args})
}

// Op applies an operation with no checks.
func (s Site) Op(op semantics.Op, args ...Term) Term { return s.Prim(semantics.Prim{Op: op}, args...) }

// Routine calls a routine with no checks.
func (s Site) Routine(r *semantics.Routine, args ...Term) Term {
	return s.Prim(semantics.Prim{Op: semantics.CallRoutine, Routine: r}, args...)
}

// Data makes data.
func (s Site) Data(tag string, fields ...Term) Term {
	return s.Prim(semantics.Prim{Op: semantics.MakeData, Tag: tag}, fields...)
}

// Field selects a field of data, after checks.
func (s Site) Field(e Term, index int, checks ...semantics.Check) Term {
	return s.Prim(semantics.Prim{Op: semantics.Field, Index: index, Checks: checks}, e)
}

// Checked gives the value of e, after checks.
func (s Site) Checked(e Term, checks ...semantics.Check) Term {
	return s.Prim(semantics.Prim{Op: semantics.Identity, Checks: checks}, e)
}

// HasTag tests for data with a tag.
func (s Site) HasTag(tag string, e Term) Term {
	return s.Prim(semantics.Prim{Op: semantics.HasTag, Tag: tag}, e)
}

// IsKind tests for some kinds. The test of a constant is a constant.
func (s Site) IsKind(kinds semantics.Kind, e Term) Term {
	if lit, ok := e.(*semantics.Lit); ok {
		return s.Bool(lit.Value.Kind()&kinds != 0)
	}
	return s.Prim(semantics.Prim{Op: semantics.IsKind, Kinds: kinds}, e)
}
