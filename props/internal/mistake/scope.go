package mistake

import (
	"errors"
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/props/internal/family"
	s "github.com/unwind-lang/unwind/semantics"
)

// UnboundSentence describes the mistake of having no check for unbound variables.
const UnboundSentence = "An unbound variable is noticed only when it is evaluated; a program that has one anywhere should be refused before it runs."

// UnboundOverlooked puts an expression that fails in place of each name of which a diagnostic has the phrase.
func UnboundOverlooked(language *lang.Language, phrase, failing string) family.Mistake {
	return family.Mistake{ID: "unbound-only-when-run", Sentence: UnboundSentence, Static: true, Respell: func(source string) string {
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

// Unshadowed renames each binder of one form that would hide an outer name, so that the outer one shows through.
func Unshadowed[T s.Term](body s.Term) s.Term {
	return UnshadowedIf(func(e s.Term) bool {
		_, ok := e.(T)
		return ok
	})(body)
}

// UnshadowedIf is [Unshadowed] for the binders that pass a test.
func UnshadowedIf(test func(s.Term) bool) Rewrite {
	var walk func(e s.Term, scope []string) s.Term
	walk = func(e s.Term, scope []string) s.Term {
		e = s.MapParts(e, func(part s.Term, bound []string) s.Term { return walk(part, slices.Concat(scope, bound)) })
		if !test(e) {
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
		case *s.LetRec:
			renamed := &s.LetRec{Node: e.Node, Funs: e.Funs, Body: e.Body}
			for _, name := range e.Names {
				renamed.Names = append(renamed.Names, rename(name))
			}
			return renamed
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
	return func(body s.Term) s.Term { return walk(body, nil) }
}
