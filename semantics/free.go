package semantics

import "slices"

// freeNames holds every name that is free in a term. After a substitution it
// may hold more, which saves making a new set for each rebuilt term.
type freeNames struct{ names []string }

// mostFreeNames bounds the size of a set, so that Prepare takes linear time.
const mostFreeNames = 64

// Prepare returns a copy of e whose subterms know their free variables, so that
// [Substitute] skips those that it would not change.
func Prepare(e Term) Term {
	switch e := e.(type) {
	case *Lit:
		return e
	case *Var:
		prepared := *e
		prepared.free = &freeNames{[]string{e.Name}}
		return &prepared
	}
	free, known := &freeNames{}, true
	prepared := MapParts(e, func(part Term, bound []string) Term {
		part = Prepare(part)
		if _, closed := part.(*Lit); closed {
			return part
		}
		inner := part.Info().free
		if known = known && inner != nil; known {
			for _, name := range inner.names {
				if !slices.Contains(bound, name) && !slices.Contains(free.names, name) {
					free.names = append(free.names, name)
				}
			}
			known = len(free.names) <= mostFreeNames
		}
		return part
	})
	if prepared == e {
		prepared = shallowCopy(e)
	}
	if known {
		prepared.Info().free = free
	}
	return prepared
}
