package d

import (
	"maps"
	"slices"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/internal/syntax"
	"github.com/unwind-lang/unwind/semantics"
)

// mostUnbound bounds the unbound variables that one refusal lists.
const mostUnbound = 20

// checkClosed refuses programs with an unbound variable, even one that would never be evaluated.
func checkClosed(programs []semantics.Term) error {
	s := scope{binders: map[string]int{}}
	for _, program := range programs {
		s.check(program, nil)
	}
	if s.unbound != nil {
		return s.unbound
	}
	return nil
}

type scope struct {
	binders map[string]int // how many enclosing forms bind each name
	unbound lang.Diagnostics
}

func (s *scope) check(e semantics.Term, bound []string) semantics.Term {
	for _, name := range bound {
		s.binders[name]++
	}
	if v, ok := e.(*semantics.Var); ok && s.binders[v.Name] == 0 && len(s.unbound) < mostUnbound {
		s.unbound = append(s.unbound, lang.Diagnostic{Span: v.Span, Message: "unbound variable " + syntax.Quote(v.Name), Hint: s.hint(v.Name)})
	}
	semantics.MapParts(e, s.check)
	for _, name := range bound {
		if s.binders[name]--; s.binders[name] == 0 {
			delete(s.binders, name)
		}
	}
	return e
}

func (s *scope) hint(name string) string {
	if hint := syntax.KeywordCase(name, keywords); hint != "" {
		return hint
	}
	return syntax.Suggest(name, slices.Collect(maps.Keys(s.binders)))
}
