package mistakes

import (
	"errors"
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/internal/props/family"
	"github.com/unwind-lang/unwind/lang"
	s "github.com/unwind-lang/unwind/semantics"
)

// unboundOverlooked puts an expression that fails in place of each name of which a diagnostic has the phrase.
func unboundOverlooked(language *lang.Language, phrase, failing string) family.Mistake {
	const sentence = "An unbound variable is noticed only when it is evaluated; a program that has one anywhere should be refused before it runs."
	return family.Mistake{ID: "unbound-only-when-run", Sentence: sentence, Static: true, Respell: func(source string) string {
		_, err := language.Lower(&s.Source{Text: source}, lang.Options{})
		var refusal lang.Diagnostics
		if errors.As(err, &refusal) {
			slices.SortFunc(refusal, func(a, b lang.Diagnostic) int { return b.Span.Start - a.Span.Start })
		}
		for _, d := range refusal {
			if strings.Contains(d.Message, phrase) {
				source = source[:d.Span.Start] + failing + source[d.Span.End:]
			}
		}
		return source
	}}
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
			return cond(isKind(s.VoidKind, e), stuck(), e)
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
		body = &s.Let{Name: name, Bound: lit(s.Void{}), Body: body}
	}
	return body
}

// argumentByName passes each argument as a function, and calls that at each use of the parameter.
func argumentByName(body s.Term) s.Term {
	return s.Rewrite(body, func(e s.Term) s.Term {
		switch e := e.(type) {
		case *s.Fun:
			return &s.Fun{Node: e.Node, Params: e.Params, Body: replaceFree(e.Body, e.Params[0], &s.Apply{Fun: &s.Var{Name: e.Params[0]}})}
		case *s.Apply:
			return &s.Apply{Node: e.Node, Fun: e.Fun, Args: []s.Term{&s.Fun{Body: e.Args[0]}}, Faults: e.Faults}
		}
		return e
	})
}

func replaceFree(e s.Term, name string, replacement s.Term) s.Term {
	if v, ok := e.(*s.Var); ok && v.Name == name {
		return replacement
	}
	return s.MapParts(e, func(part s.Term, bound []string) s.Term {
		if slices.Contains(bound, name) {
			return part
		}
		return replaceFree(part, name, replacement)
	})
}

// unshadowed renames each binder of one form that would hide an outer name, so that the outer one shows through.
func unshadowed[T s.Term](body s.Term) s.Term {
	var walk func(e s.Term, scope []string) s.Term
	walk = func(e s.Term, scope []string) s.Term {
		e = s.MapParts(e, func(part s.Term, bound []string) s.Term { return walk(part, slices.Concat(scope, bound)) })
		if _, ok := e.(T); !ok {
			return e
		}
		rename := func(name string) string {
			if slices.Contains(scope, name) {
				return name + " hidden"
			}
			return name
		}
		switch e := e.(type) {
		case *s.Let:
			return &s.Let{Node: e.Node, Name: rename(e.Name), Bound: e.Bound, Body: e.Body}
		case *s.Try:
			return &s.Try{Node: e.Node, Body: e.Body, Tag: e.Tag, Name: rename(e.Name), Handler: e.Handler}
		case *s.Fun:
			f := &s.Fun{Node: e.Node, Name: e.Name, Body: e.Body}
			for _, param := range e.Params {
				f.Params = append(f.Params, rename(param))
			}
			return f
		}
		return e
	}
	return walk(body, nil)
}
