package emit

import (
	"github.com/unwind-lang/unwind/lang/erda/internal/values"
	"github.com/unwind-lang/unwind/semantics"
)

// Good wraps e.
func (s Site) Good(e Term) Term {
	if lit, ok := e.(*semantics.Lit); ok {
		return s.Lit(semantics.NewData(values.GoodTag, lit.Value))
	}
	return s.Data(values.GoodTag, e)
}

// goodConstant returns what e wraps, if it is a good constant.
func goodConstant(e Term) (semantics.Value, bool) {
	if lit, ok := e.(*semantics.Lit); ok {
		if d, ok := lit.Value.(*semantics.Data); ok && d.Tag == values.GoodTag {
			return d.Fields[0], true
		}
	}
	return nil, false
}

// Unwrap gives what the Good value e holds, and otherwise throws in the name of who.
func (s Site) Unwrap(who string, e Term) Term {
	return s.Contents(e, values.Contract, who+": expected a Good value, given")
}

// Contents is Unwrap with an exception of its own.
func (s Site) Contents(e Term, class, message string) Term {
	if known := s.shapeOf(e); known.bare != 0 || known.bad {
		return s.contents(e, Tagged(values.GoodTag, class, message))
	}
	return s.contents(e)
}

// contents gives what the Good value e holds, after any checks that it is one.
func (s Site) contents(e Term, checks ...semantics.Check) Term {
	if v, ok := goodConstant(e); ok {
		return s.Lit(v)
	}
	if made, ok := e.(*semantics.Primitive); ok && made.Prim.Op == semantics.MakeData && made.Prim.Tag == values.GoodTag {
		return made.Args[0]
	}
	return s.giving(shapeOfKinds(s.shapeOf(e).good), s.Field(e, 0, checks...))
}

// Wrapped gives the value of e, which is not Bad, and throws unless that is Good.
func (s Site) Wrapped(e Term, class, message string) Term {
	known := s.shapeOf(e)
	if known.bare == 0 {
		return e
	}
	return s.giving(shape{good: known.good}, s.Checked(e, Tagged(values.GoodTag, class, message)))
}

// IfBad chooses by whether an atom is Bad.
func (s Site) IfBad(atom, then, otherwise Term) Term {
	known := s.shapeOf(atom)
	if !known.bad {
		return otherwise
	}
	// Where a branch is the atom itself, the test says which of its values that can be.
	ifBad, ifNot := s.shapeOf(then), s.shapeOf(otherwise)
	if then == atom {
		ifBad = shape{bad: true}
	}
	if otherwise == atom {
		ifNot.bad = false
	}
	return s.giving(ifBad.or(ifNot), &semantics.If{Node: s.Node(), Cond: s.HasTag(values.BadTag, atom), Then: then, Else: otherwise})
}

// A Failure is the fields of a Bad value. Those that it lacks are nil.
type Failure struct {
	Name, Op, Value Term
	Args            []Term
	Arg, Cause      Term
}

// Bad makes a Bad value.
func (s Site) Bad(f Failure) Term {
	fields := []Term{
		values.BadName: f.Name, values.BadOp: f.Op, values.BadArg: f.Arg, values.BadCause: f.Cause,
	}
	if f.Value != nil {
		fields[values.BadValue] = s.Data(values.PartsTag, f.Value)
	}
	if len(f.Args) > 0 {
		fields[values.BadArgs] = s.Data(values.PartsTag, f.Args...)
	}
	for i, field := range fields {
		if field == nil {
			fields[i] = s.Lit(values.Absent)
		}
	}
	return s.Data(values.BadTag, fields...)
}
