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

// Substitute returns e[values/names]: e with each free occurrence of a name
// replaced by its value. Values are closed, so nothing is captured.
func Substitute(e Term, names []string, values []Value) Term {
	switch e := e.(type) {
	case *Lit:
		return e
	case *Var:
		if i := slices.Index(names, e.Name); i >= 0 {
			return &Lit{Node{Span: e.Span, Glue: e.Glue, Note: e.Note}, values[i]}
		}
		return e
	}
	free := e.Info().free
	if free != nil && !overlap(free.names, names) {
		return e
	}
	result := MapParts(e, func(part Term, bound []string) Term {
		if !overlap(bound, names) {
			return Substitute(part, names, values)
		}
		var visible []string
		var theirValues []Value
		for i, name := range names {
			if !slices.Contains(bound, name) {
				visible, theirValues = append(visible, name), append(theirValues, values[i])
			}
		}
		if visible == nil {
			return part
		}
		return Substitute(part, visible, theirValues)
	})
	if result != e {
		result.Info().free = free
	}
	return result
}

func overlap(a, b []string) bool {
	for _, name := range a {
		if slices.Contains(b, name) {
			return true
		}
	}
	return false
}
