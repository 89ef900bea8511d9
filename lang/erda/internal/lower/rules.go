package lower

import (
	"slices"

	"github.com/unwind-lang/unwind/lang/erda/internal/emit"
	"github.com/unwind-lang/unwind/semantics"
)

// Rules returns the rules of the core that lowered programs can reach. Erda has none of its own.
func Rules() []semantics.Rule {
	s := emit.New(semantics.Span{})
	e, e1, e2 := s.Var("e"), s.Var("e1"), s.Var("e2")
	forms := []term{
		s.Fun("f", []string{"x"}, e),
		&semantics.Apply{Fun: e1, Args: []term{e2}},
		s.Let("x", e1, e2),
		&semantics.LetRec{Names: []string{"f"}, Funs: []*semantics.Fun{s.Fun("f", []string{"x"}, e1)}, Body: e2},
		s.If(e, e1, e2),
		s.Seq(e1, e2),
		s.Unwrap("unwrap", e),
		&semantics.Raise{Exn: e},
		&semantics.Try{Body: e1, Tag: "exn", Name: "x", Handler: e2},
	}
	// What is called is always a name, and what is thrown is always a constant.
	return slices.DeleteFunc(semantics.Catalogue(forms, semantics.Raised), func(r semantics.Rule) bool {
		switch r.Form.(type) {
		case *semantics.Apply, *semantics.Raise:
			return r.Bubbles == semantics.Raised && r.Position == 0
		}
		return false
	})
}
