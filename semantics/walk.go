package semantics

import (
	"fmt"
	"reflect"
	"slices"
)

// MapParts returns e with each immediate subterm replaced by what f gives for
// it, in the order written. f is also told the names that e binds in that
// subterm, and must give a *[Fun] for a function of a [LetRec]. If f changes
// nothing, the result is e itself.
func MapParts(e Term, f func(part Term, bound []string) Term) Term {
	m := mapper{f: f}
	switch e := e.(type) {
	case *Lit, *Var:
		return e
	case *Fun:
		return keep(e, Fun{e.Node, e.Name, e.Params, m.part(e.Body, e.Params)}, &m)
	case *Apply:
		return keep(e, Apply{e.Node, m.part(e.Fun, nil), m.parts(e.Args), e.Faults}, &m)
	case *Let:
		return keep(e, Let{e.Node, e.Name, m.part(e.Bound, nil), m.part(e.Body, []string{e.Name})}, &m)
	case *LetRec:
		funs := make([]*Fun, len(e.Funs))
		for i, fun := range e.Funs {
			funs[i] = m.part(fun, e.Names).(*Fun)
		}
		return keep(e, LetRec{e.Node, e.Names, funs, m.part(e.Body, e.Names)}, &m)
	case *If:
		return keep(e, If{e.Node, m.part(e.Cond, nil), m.part(e.Then, nil), m.part(e.Else, nil), e.NotBool}, &m)
	case *Seq:
		return keep(e, Seq{e.Node, m.part(e.First, nil), m.part(e.Second, nil)}, &m)
	case *While:
		return keep(e, While{e.Node, m.part(e.Cond, nil), m.part(e.Body, nil), e.NotBool}, &m)
	case *Primitive:
		return keep(e, Primitive{e.Node, e.Prim, m.parts(e.Args)}, &m)
	case *Raise:
		return keep(e, Raise{e.Node, m.part(e.Exn, nil), e.NotData}, &m)
	case *Try:
		return keep(e, Try{e.Node, m.part(e.Body, nil), e.Tag, e.Name, m.part(e.Handler, []string{e.Name})}, &m)
	case *Finally:
		return keep(e, Finally{e.Node, m.part(e.Body, nil), m.part(e.Cleanup, nil)}, &m)
	case *Return:
		return keep(e, Return{e.Node, m.part(e.Result, nil), e.Nested}, &m)
	case *Perform:
		return keep(e, Perform{e.Node, e.Effect, m.parts(e.Args)}, &m)
	case *Handle:
		body, clauses := m.part(e.Body, nil), slices.Clone(e.Clauses)
		for i, c := range clauses {
			clauses[i].Body = m.part(c.Body, c.Params)
		}
		return keep(e, Handle{e.Node, body, clauses}, &m)
	case *Spawn:
		return keep(e, Spawn{e.Node, m.part(e.Body, nil)}, &m)
	case *Called:
		return keep(e, Called{e.Node, e.Calls, m.part(e.Body, nil)}, &m)
	case *Outside:
		return keep(e, Outside{e.Node, e.Skip, m.part(e.Body, nil)}, &m)
	}
	panic(fmt.Sprintf("semantics: %T is not a term", e))
}

type mapper struct {
	f       func(Term, []string) Term
	changed bool
}

func (m *mapper) part(e Term, bound []string) Term {
	mapped := m.f(e, bound)
	m.changed = m.changed || mapped != e
	return mapped
}

func (m *mapper) parts(es []Term) []Term {
	var mapped []Term
	for i, e := range es {
		part := m.part(e, nil)
		if part != e && mapped == nil {
			mapped = slices.Clone(es)
		}
		if mapped != nil {
			mapped[i] = part
		}
	}
	if mapped == nil {
		return es
	}
	return mapped
}

// keep returns the old term unless a part of it changed.
func keep[T any, P interface {
	*T
	Term
}](old P, rebuilt T, m *mapper) Term {
	if !m.changed {
		return old
	}
	fresh := P(new(T))
	*fresh = rebuilt
	fresh.Info().free = nil
	return fresh
}

// Parts returns the immediate subterms of e, in the order written.
func Parts(e Term) []Term {
	var parts []Term
	MapParts(e, func(part Term, _ []string) Term {
		parts = append(parts, part)
		return part
	})
	return parts
}

// Walk calls visit on e and, if that returns true, walks its subterms.
func Walk(e Term, visit func(Term) bool) {
	if !visit(e) {
		return
	}
	// MapParts would do for every form, but allocates for those that bind names.
	switch e := e.(type) {
	case *Lit, *Var:
	case *Let:
		Walk(e.Bound, visit)
		Walk(e.Body, visit)
	case *Primitive:
		for _, operand := range e.Args {
			Walk(operand, visit)
		}
	default:
		MapParts(e, func(part Term, _ []string) Term {
			Walk(part, visit)
			return part
		})
	}
}

// Rewrite replaces every subterm of e, from the leaves up, by what f gives for it.
func Rewrite(e Term, f func(Term) Term) Term {
	var rewrite func(Term, []string) Term
	rewrite = func(e Term, _ []string) Term { return f(MapParts(e, rewrite)) }
	return rewrite(e, nil)
}

func shallowCopy(e Term) Term {
	original := reflect.ValueOf(e).Elem()
	fresh := reflect.New(original.Type())
	fresh.Elem().Set(original)
	return fresh.Interface().(Term)
}
