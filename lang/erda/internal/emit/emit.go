// Package emit builds the core terms that Erda lowers to. All are glue until [Shown] says otherwise.
package emit

import (
	"strconv"

	"github.com/unwind-lang/unwind/lang/erda/internal/values"
	"github.com/unwind-lang/unwind/semantics"
)

// Term is short for the type that everything here builds.
type Term = semantics.Term

// A Site builds terms at one place in the source. Get the first from [New].
type Site struct {
	span        semantics.Span
	temporaries *int
	// shapes holds what is known of compound terms, and of variables by their names.
	shapes map[any]shape
}

// New returns a site at span for a new program.
func New(span semantics.Span) Site { return Site{span, new(int), map[any]shape{}} }

// At returns a site of the same program at span, or s itself if span is no place.
func (s Site) At(span semantics.Span) Site {
	if span.Source != nil {
		s.span = span
	}
	return s
}

// Node returns the node of a term at s.
func (s Site) Node() semantics.Node { return semantics.Node{Span: s.span, Glue: true} }

// Shown marks e as a step that the program's author would recognise.
func Shown(e Term) Term {
	e.Info().Glue = false
	return e
}

// Lit returns a constant.
func (s Site) Lit(v semantics.Value) Term { return &semantics.Lit{Node: s.Node(), Value: v} }

// Bool returns a bare boolean.
func (s Site) Bool(b bool) Term { return s.Lit(semantics.Bool(b)) }

// Int returns a bare integer.
func (s Site) Int(n int) Term { return s.Lit(semantics.Int(n)) }

// String returns a bare string.
func (s Site) String(text string) Term { return s.Lit(semantics.String(text)) }

// Symbol returns a bare symbol.
func (s Site) Symbol(name string) Term { return s.Lit(semantics.Symbol(name)) }

// Var returns a variable.
func (s Site) Var(name string) Term { return &semantics.Var{Node: s.Node(), Name: name} }

// Let binds name in body.
func (s Site) Let(name string, bound, body Term) Term {
	return s.giving(s.shapeOf(body), &semantics.Let{Node: s.Node(), Name: name, Bound: bound, Body: body})
}

// Fresh returns a name that nothing else in the program has.
func (s Site) Fresh() string {
	*s.temporaries++
	return "%" + strconv.Itoa(*s.temporaries)
}

// With evaluates e once, and then what use makes of a constant or variable for its value.
func (s Site) With(e Term, use func(atom Term) Term) Term {
	switch e.(type) {
	case *semantics.Lit, *semantics.Var:
		return use(e)
	}
	name := s.Fresh()
	s.Holds(name, e)
	return s.Let(name, e, use(s.Var(name)))
}

// WithAll is With for several terms, from left to right.
func (s Site) WithAll(es []Term, use func(atoms []Term) Term) Term {
	atoms := make([]Term, len(es))
	var from func(i int) Term
	from = func(i int) Term {
		if i == len(es) {
			return use(atoms)
		}
		return s.With(es[i], func(atom Term) Term {
			atoms[i] = atom
			return from(i + 1)
		})
	}
	return from(0)
}

// If takes everything but #f as true. A constant test chooses at once.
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
	return s.giving(s.shapeOf(then).or(s.shapeOf(otherwise)), &semantics.If{Node: s.Node(), Cond: test, Then: then, Else: otherwise})
}

// Seq evaluates terms in order and gives the last. Its tree is balanced, to keep a long module shallow.
func (s Site) Seq(terms ...Term) Term {
	if len(terms) == 1 {
		return terms[0]
	}
	half := len(terms) / 2
	return s.giving(s.shapeOf(terms[len(terms)-1]), &semantics.Seq{Node: s.Node(), First: s.Seq(terms[:half]...), Second: s.Seq(terms[half:]...)})
}

// Fun returns a function.
func (s Site) Fun(name string, params []string, body Term) *semantics.Fun {
	return &semantics.Fun{Node: s.Node(), Name: name, Params: params, Body: body}
}

// Call calls a function that is known to take these arguments.
func (s Site) Call(function string, args ...Term) Term {
	return &semantics.Apply{Node: s.Node(), Fun: s.Var(function), Args: args}
}

// Prim applies a primitive.
func (s Site) Prim(p semantics.Prim, args ...Term) Term {
	return s.giving(s.resultOf(&p, args), &semantics.Primitive{Node: s.Node(), Prim: &p, Args: args})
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

// HasTag tests for data with a tag.
func (s Site) HasTag(tag string, e Term) Term {
	return s.Prim(semantics.Prim{Op: semantics.HasTag, Tag: tag}, e)
}

// IsKind tests for some kinds.
func (s Site) IsKind(kinds semantics.Kind, e Term) Term {
	if lit, ok := e.(*semantics.Lit); ok {
		return s.Bool(lit.Value.Kind()&kinds != 0)
	}
	return s.Prim(semantics.Prim{Op: semantics.IsKind, Kinds: kinds}, e)
}

// Field selects a field of data, after checks.
func (s Site) Field(e Term, index int, checks ...semantics.Check) Term {
	return s.Prim(semantics.Prim{Op: semantics.Field, Index: index, Checks: checks}, e)
}

// Checked gives the value of e, after checks.
func (s Site) Checked(e Term, checks ...semantics.Check) Term {
	return s.Prim(semantics.Prim{Op: semantics.Identity, Checks: checks}, e)
}

// Throw throws an exception.
func (s Site) Throw(class, message string) Term {
	return s.giving(shape{}, &semantics.Raise{Node: s.Node(), Exn: s.Lit(semantics.NewData(class, semantics.String(message)))})
}

// Output writes e in a style and then suffix, and gives void.
func (s Site) Output(e Term, style values.Style, suffix string) Term {
	return s.Op(semantics.Write, s.Routine(values.Show, e, s.Int(int(style)), s.String(suffix)))
}

// Throws returns the fault that throws a message, followed by any operands listed.
func Throws(class, message string, operands ...int) semantics.Fault {
	carry := []semantics.Carried{{Constant: semantics.String(message)}}
	for _, operand := range operands {
		carry = append(carry, semantics.Carried{Operand: operand})
	}
	return semantics.Fault{End: semantics.Raised, Tag: class, Carry: carry}
}

// Tagged returns the check that a lone operand has a tag. Its message ends with the operand.
func Tagged(tag, class, message string) semantics.Check {
	return semantics.Check{Test: semantics.WithTag, Name: tag, Fault: Throws(class, message, 0)}
}
