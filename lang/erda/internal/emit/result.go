package emit

import (
	"github.com/unwind-lang/unwind/lang/erda/internal/values"
	"github.com/unwind-lang/unwind/semantics"
)

// A Result is a term for a value of Erda, in one of two forms.
//
// A closed one gives the value itself: bare, Bad, or data that says Good. An open one leaves out that
// data, and gives a Bad value or else what the Good one holds. So it is never bare, and no Good in its program holds a Bad.
type Result struct {
	Term Term
	Open bool
}

// Closed returns the result that e gives as it is.
func Closed(e Term) Result { return Result{Term: e} }

// As gives r in a form. To be opened, r must not be bare.
func (s Site) As(open bool, r Result) Term {
	convert := s.Good
	if open {
		convert = func(e Term) Term { return s.NotBad(s.contents(e)) }
	}
	switch known := s.shapeOf(r.Term); {
	case r.Open == open || known.bare|known.good == 0:
		return r.Term
	case !known.bad:
		return convert(r.Term)
	}
	return s.With(r.Term, func(atom Term) Term { return s.IfBad(atom, atom, convert(s.NotBad(atom))) })
}

// Wrap gives Good of the bare value e, in a form.
func (s Site) Wrap(open bool, e Term) Term {
	if open {
		return s.NotBad(e)
	}
	return s.Good(e)
}

// Open gives what r holds, and otherwise throws in the name of who. An open r must not be Bad.
func (s Site) Open(who string, r Result) Term {
	return s.OpenOr(r, values.Contract, who+": expected a Good value, given")
}

// OpenOr is Open with an exception of its own.
func (s Site) OpenOr(r Result, class, message string) Term {
	if r.Open {
		return s.NotBad(r.Term)
	}
	return s.Contents(r.Term, class, message)
}

// Peeled gives what an atom holds if it is Good, and otherwise the atom.
func (s Site) Peeled(r Result) Term {
	switch known := s.shapeOf(r.Term); {
	case r.Open || known.good == 0:
		return r.Term
	case known.bare == 0 && !known.bad:
		return s.contents(r.Term)
	}
	return s.If(s.HasTag(values.GoodTag, r.Term), s.contents(r.Term), r.Term)
}

// NotBad is e, for use where that is known not to give a Bad value.
func (s Site) NotBad(e Term) Term {
	known := s.shapeOf(e)
	known.bad = false
	return s.refined(known, e)
}

// NotBare is NotBad for a closed term that is known to give a wrapped value.
func (s Site) NotBare(e Term) Term {
	known := s.shapeOf(e)
	known.bare = 0
	return s.refined(known, e)
}

// OnlyBad is e, for use where that is known to give a Bad value, which is the same in both forms.
func (s Site) OnlyBad(e Term) Term { return s.refined(shape{bad: true}, e) }

// refined notes more about e. An atom may be shared, so that is noted of a copy.
func (s Site) refined(known shape, e Term) Term {
	if known == s.shapeOf(e) {
		return e
	}
	switch atom := e.(type) {
	case *semantics.Var:
		e = &semantics.Var{Node: atom.Node, Name: atom.Name}
	case *semantics.Lit:
		e = &semantics.Lit{Node: atom.Node, Value: atom.Value}
	}
	return s.giving(known, e)
}

// MayBeBad reports whether e may give a Bad value.
func (s Site) MayBeBad(e Term) bool { return s.shapeOf(e).bad }

// IsGood is whether an atom is Good.
func (s Site) IsGood(r Result) Term {
	if r.Open {
		return s.IfBad(r.Term, s.Bool(false), s.Bool(true))
	}
	return s.HasTag(values.GoodTag, r.Term)
}

// WithResult is With for a result, whose form the atom has too.
func (s Site) WithResult(r Result, use func(atom Result) Term) Term {
	return s.With(r.Term, func(atom Term) Term { return use(Result{atom, r.Open}) })
}
