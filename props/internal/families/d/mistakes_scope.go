package d

import (
	"slices"

	m "github.com/unwind-lang/unwind/props/internal/mistake"
	s "github.com/unwind-lang/unwind/semantics"
)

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
			return m.Cond(m.IsKind(s.VoidKind, e), stuck(), e)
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

// stuck returns a term that no rule applies to.
func stuck() s.Term {
	return &s.If{Cond: m.Lit(s.Int(0)), Then: m.Lit(s.Int(0)), Else: m.Lit(s.Int(0)), NotBool: &s.Fault{End: s.Stuck}}
}
