package probe

import (
	"strings"

	"github.com/unwind-lang/unwind/props/internal/tree"
)

// A Binder is one way in which a language binds the name y.
type Binder struct {
	template string
	// use is an expression, in the binder's scope, that gives the value bound.
	use string
}

// BinderOf returns a binder, from a template with a hole for its scope and ◇ for the value bound.
func BinderOf(template, use string) Binder { return Binder{template, use} }

func (b Binder) around(value, scope string) string {
	return strings.NewReplacer(operandMark, value, tree.Hole, scope).Replace(b.template)
}

// Reaching uses each binder's name in each position of each form.
func Reaching(binders []Binder, forms []Form) (texts []string) {
	for _, b := range binders {
		texts = append(texts, AtEach(forms, b.template, b.use)...)
	}
	return texts
}

// Hiding binds the name twice, in every two ways. It uses the name inside the inner binder, after
// it, and in a function made between the two. That function is made and called by the template capture, which has two holes.
func Hiding(binders []Binder, capture Form) (texts []string) {
	for _, outer := range binders {
		for _, inner := range binders {
			hidden := "(" + inner.around("2", inner.use) + ")"
			captured := capture.with(func(position int, call string) string {
				if position == 0 {
					return outer.use
				}
				return "(" + inner.around("2", call) + ")"
			})
			texts = append(texts, outer.around("1", hidden+" - "+outer.use), outer.around("1", captured))
		}
	}
	return texts
}

// Escaping returns each binder inside outer, with inner for its scope. In inner, a hole stands for a use of the name.
func Escaping(binders []Binder, outer, inner string) (texts []string) {
	for _, b := range binders {
		texts = append(texts, Around(outer, b.around("1", Around(inner, b.use)[0]))...)
	}
	return texts
}
