package mistake

import (
	"errors"
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/props/internal/family"
	s "github.com/unwind-lang/unwind/semantics"
)

// UnboundOverlooked puts an expression that fails in place of each name of which a diagnostic has the phrase.
func UnboundOverlooked(language *lang.Language, phrase, failing string) family.Mistake {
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

func ReplaceFree(e s.Term, name string, replacement s.Term) s.Term {
	if v, ok := e.(*s.Var); ok && v.Name == name {
		return replacement
	}
	return s.MapParts(e, func(part s.Term, bound []string) s.Term {
		if slices.Contains(bound, name) {
			return part
		}
		return ReplaceFree(part, name, replacement)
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
