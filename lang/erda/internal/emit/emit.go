// Package emit adds to the shared builder what is Erda's own: good and bad
// values, exceptions, and what is known of the values that a term may give.
package emit

import (
	"strconv"

	"github.com/unwind-lang/unwind/lang/erda/internal/values"
	"github.com/unwind-lang/unwind/lang/internal/build"
	"github.com/unwind-lang/unwind/semantics"
)

// Term is short for the type that everything here builds.
type Term = semantics.Term

// A Site builds terms at one place in the source. Get the first from [New].
type Site struct {
	build.Site
	// OnlySmall says that the program is in erda/cxx, whose only numbers are Ints.
	OnlySmall bool
	// Floats says that the arguments of the host function at hand may well be floats.
	Floats      bool
	temporaries *int
	// shapes holds what is known of compound terms, and of variables by their names.
	shapes map[any]shape
}

// New returns a site at span for a new program.
func New(span semantics.Span) Site {
	s := Site{temporaries: new(int), shapes: map[any]shape{}}
	s.Site = build.Site{Span: span, Learn: s.learn}
	return s
}

// At returns a site of the same program at span, or s itself if span is no place.
func (s Site) At(span semantics.Span) Site {
	if span.Source != nil {
		s.Span = span
	}
	return s
}

// Fresh returns a name that nothing else in the program has.
func (s Site) Fresh() string {
	*s.temporaries++
	return "%" + strconv.Itoa(*s.temporaries)
}

// With evaluates e once, and then what use makes of a constant or variable for its value.
func (s Site) With(e Term, use func(atom Term) Term) Term {
	if build.IsAtomic(e) {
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

// Seq evaluates terms in order and gives the last. Its tree is balanced, to keep a long module shallow.
func (s Site) Seq(terms ...Term) Term {
	if len(terms) == 1 {
		return terms[0]
	}
	half := len(terms) / 2
	return s.Then(s.Seq(terms[:half]...), s.Seq(terms[half:]...))
}

// Throw throws an exception.
func (s Site) Throw(class, message string) Term {
	return s.Raise(s.Lit(semantics.NewData(class, semantics.String(message))))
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
