package trinket

import (
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/trinket/internal/tree"
	"github.com/unwind-lang/unwind/semantics"
)

// MarkShadows writes "shadow" before each binder that hides an outer one, as most Garter
// compilers demand. It changes nothing else, and returns a text that does not parse as it is.
func MarkShadows(source string) string {
	p, err := newDialect(table[len(table)-1]).parse(&semantics.Source{Text: source}, lang.Options{})
	if err != nil {
		return source
	}
	var h hiding
	var scope []string
	for _, group := range p.Groups { // a def cannot be marked
		for _, def := range group {
			scope = append(scope, def.Pattern.Name)
		}
		for _, def := range group {
			h.find(def.Value, scope)
		}
	}
	h.find(p.Main, scope)
	slices.Sort(h.places)
	for _, at := range slices.Backward(h.places) {
		if before := strings.Fields(strings.NewReplacer("(", " ", ",", " ").Replace(source[:at])); before[len(before)-1] != "shadow" {
			source = source[:at] + "shadow " + source[at:]
		}
	}
	return source
}

// hiding collects the places of the binders that hide another.
type hiding struct{ places []int }

func (h *hiding) find(e *tree.Expr, outer []string) {
	inner := slices.Clip(outer)
	bind := func(patterns ...*tree.Pattern) {
		for _, binder := range tree.AppendBinders(nil, patterns...) {
			if inner = append(inner, binder.Name); slices.Contains(outer, binder.Name) {
				h.places = append(h.places, binder.Span.Start)
			}
		}
	}
	parts := e.Parts
	if e.Form == tree.Catch {
		h.find(parts[0], outer)
		parts = parts[1:]
	}
	bind(e.Patterns...)
	for _, b := range e.Bindings {
		if e.Form == tree.Let {
			h.find(b.Value, inner)
		}
		bind(b.Pattern)
	}
	if e.Form == tree.LetRec {
		for _, b := range e.Bindings {
			h.find(b.Value, inner)
		}
	}
	for _, part := range parts {
		h.find(part, inner)
	}
}
