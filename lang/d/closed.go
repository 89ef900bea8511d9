package d

import (
	"maps"
	"slices"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/d/internal/tree"
	"github.com/unwind-lang/unwind/lang/internal/syntax"
)

// mostUnbound bounds the unbound variables that one refusal lists.
const mostUnbound = 20

// checkClosed refuses programs with an unbound variable, even one that would never be evaluated.
func (d *dialect) checkClosed(programs []*tree.Expr) error {
	s := scope{keywords: d.keywords, binders: map[string]int{}}
	for _, program := range programs {
		s.check(program)
	}
	if s.unbound != nil {
		return s.unbound
	}
	return nil
}

type scope struct {
	keywords []string
	binders  map[string]int // how many enclosing forms bind each name
	unbound  lang.Diagnostics
}

func (s *scope) check(e *tree.Expr) {
	if e.Form == tree.Variable && s.binders[e.Name] == 0 && len(s.unbound) < mostUnbound {
		s.unbound = append(s.unbound, lang.Diagnostic{Span: e.Span, Message: "unbound variable " + syntax.Quote(e.Name), Hint: s.hint(e.Name)})
	}
	for i, part := range e.Parts {
		if e.Binds(i) {
			s.checkUnder(e.Name, part)
		} else {
			s.check(part)
		}
	}
}

func (s *scope) checkUnder(name string, e *tree.Expr) {
	s.binders[name]++
	s.check(e)
	if s.binders[name]--; s.binders[name] == 0 {
		delete(s.binders, name)
	}
}

func (s *scope) hint(name string) string {
	if hint := syntax.KeywordCase(name, s.keywords); hint != "" {
		return hint
	}
	return syntax.Suggest(name, slices.Collect(maps.Keys(s.binders)))
}
