package bigstep

import "github.com/unwind-lang/unwind/semantics"

// An instance is the term e[v̄/x̄] of a rule's last premise, with the substitution
// not yet made. Making it at once would copy the rest of a program for each Let
// in it, and both branches of each If.
type instance struct {
	semantics.Term
	names  []string
	values []semantics.Value
	// group holds the functions that e sees, if it is the body of one of them.
	group *semantics.Group
	// calls is the number of calls that end with e: 1 if it is the body of a function.
	calls int
}

// substituted returns e[v/x].
func substituted(e semantics.Term, x string, v semantics.Value) semantics.Term {
	return &instance{Term: e, names: []string{x}, values: []semantics.Value{v}}
}

// after returns all that is to be substituted in i, where outer was still to be substituted in the term that handed it back.
func (i *instance) after(outer *semantics.Substitution) *semantics.Substitution {
	if i.group != nil {
		outer = i.group.Substitution()
	}
	return outer.With(i.names, i.values)
}

// expose takes the term e[later] and substitutes in all of it but the part that
// its rule will hand back. It returns what is still to be substituted in that part.
func (p *process) expose(e semantics.Term, later *semantics.Substitution) (semantics.Term, *semantics.Substitution) {
	if p.judgements != nil { // a derivation shows whole terms
		return later.Apply(e), nil
	}
	switch e := e.(type) {
	case *semantics.Let:
		head := *e
		head.Bound = later.Apply(e.Bound)
		return &head, later
	case *semantics.LetRec:
		return later.ApplyToFunctions(e), later
	case *semantics.If:
		head := *e
		head.Cond = later.Apply(e.Cond)
		return &head, later
	case *semantics.Seq:
		head := *e
		head.First = later.Apply(e.First)
		return &head, later
	default:
		return later.Apply(e), nil
	}
}
