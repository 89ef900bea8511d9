package d

import (
	"slices"

	"github.com/unwind-lang/unwind/props/internal/family"
	m "github.com/unwind-lang/unwind/props/internal/mistake"
	s "github.com/unwind-lang/unwind/semantics"
)

func recursionMistakes() []family.Mistake {
	// inFunction changes the body of each recursive function.
	inFunction := func(change func(e *s.LetRec, body s.Term) s.Term) m.Rewrite {
		return m.Each(func(e *s.LetRec) s.Term {
			f := s.MapParts(e.Funs[0], func(body s.Term, _ []string) s.Term { return change(e, body) }).(*s.Fun)
			if f == e.Funs[0] {
				return e
			}
			return &s.LetRec{Node: e.Node, Names: e.Names, Funs: []*s.Fun{f}, Body: e.Body}
		})
	}
	return []family.Mistake{
		m.New("parameter-hides-function", "In Let Rec f f, the parameter hides the function; the function should hide its parameter.", parameterHidesFunction()),
		m.New("let-rec-does-not-recur", "The function of a Let Rec cannot call itself; its name should be bound in its own body.",
			inFunction(func(e *s.LetRec, body s.Term) s.Term { return m.ReplaceFree(body, e.Names[0], unboundVariable()) })),
		m.New("let-rec-does-not-shadow", "Substitution goes into a Let Rec whose function has the same name; the function should hide the outer binding.", m.Unshadowed[*s.LetRec]),
		m.New("let-rec-parameter-does-not-shadow", "Substitution goes into the function of a Let Rec whose parameter has the same name; the parameter should hide the outer binding.",
			m.UnshadowedIf(func(e s.Term) bool { return isA[*s.Fun](e) && e.(*s.Fun).Name != "" })),
		m.New("let-rec-hides-nothing", "Substitution goes into a Let Rec that binds the same name; its function and its parameter should each hide an outer binding.",
			m.UnshadowedIf(func(e s.Term) bool { return isA[*s.LetRec](e) || isA[*s.Fun](e) && e.(*s.Fun).Name != "" })),
		m.New("fun-does-not-shadow", "Substitution goes into a Fun whose parameter has the same name; the parameter should hide the outer binding.",
			m.UnshadowedIf(func(e s.Term) bool { return isA[*s.Fun](e) && e.(*s.Fun).Name == "" })),
		m.New("shadowing-let-skipped", "Substitution stops at a Let that binds the same name; it should still go into the expression before In.",
			m.Each(func(e *s.Let) s.Term {
				if bound := m.ReplaceFree(e.Bound, e.Name, unboundVariable()); bound != e.Bound {
					return &s.Let{Node: e.Node, Name: e.Name, Bound: bound, Body: e.Body}
				}
				return e
			})),
	}
}

// dynamicScope has every call pass all the caller's variables, which hide those that the function captured.
func dynamicScope(body s.Term) s.Term {
	var names []string
	s.Walk(body, func(e s.Term) bool {
		if v, ok := e.(*s.Var); ok && !slices.Contains(names, v.Name) {
			names = append(names, v.Name)
		}
		return true
	})
	body = s.Rewrite(body, func(e s.Term) s.Term {
		switch e := e.(type) {
		case *s.Var: // void, which the language lacks, marks a name that the caller had not bound
			return m.Cond(m.IsKind(s.VoidKind, e), unboundVariable(), e)
		case *s.Fun:
			f := &s.Fun{Node: e.Node, Name: e.Name, Params: slices.Clone(e.Params), Body: e.Body}
			for _, name := range names {
				if slices.Contains(e.Params, name) {
					name += " hidden"
				}
				f.Params = append(f.Params, name)
			}
			return f
		case *s.Apply:
			call := &s.Apply{Node: e.Node, Fun: e.Fun, Args: slices.Clone(e.Args), Faults: e.Faults}
			for _, name := range names {
				call.Args = append(call.Args, &s.Var{Name: name})
			}
			return call
		}
		return e
	})
	for _, name := range names {
		body = &s.Let{Name: name, Bound: m.Lit(s.Void{}), Body: body}
	}
	return body
}

// argumentByName passes each argument as a function, and calls that at each use of the parameter.
func argumentByName(body s.Term) s.Term {
	return s.Rewrite(body, func(e s.Term) s.Term {
		switch e := e.(type) {
		case *s.Fun:
			return &s.Fun{Node: e.Node, Params: e.Params, Body: m.ReplaceFree(e.Body, e.Params[0], &s.Apply{Fun: &s.Var{Name: e.Params[0]}})}
		case *s.Apply:
			return &s.Apply{Node: e.Node, Fun: e.Fun, Args: []s.Term{&s.Fun{Body: e.Args[0]}}, Faults: e.Faults}
		}
		return e
	})
}
