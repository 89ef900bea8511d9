package eval

import (
	"slices"

	"github.com/unwind-lang/unwind/lang/letlang/internal/parse"
)

var (
	prepend   = rule("Prepend", "ρ ⊢ ei ⇓ vi", "ρ ⊢ e ⇓ [w1, …]").Gives("ρ ⊢ [e1, …, en | e] ⇓ [v1, …, vn, w1, …]")
	prependOr = rule("Prepend-Or", "ρ ⊢ ei ⇓ vi", "ρ ⊢ e ⇓ w", "‹w› is no list, so | is the bitwise or").Gives("ρ ⊢ [e1, …, en | e] ⇓ [v1, …, vn | w]")
)

func (p *process) prepend(e *parse.Node, operands []value) (value, *abrupt) {
	last := len(operands) - 1
	if rest, ok := operands[last].(*list); ok {
		p.By(prepend)
		return before(p.world, operands[:last], rest), nil
	}
	or, err := p.arithmetic(e, operands[last-1], operands[last])
	if err != nil {
		return nil, err
	}
	p.By(prependOr, operands[last])
	return before(p.world, operands[:last-1], &list{or, nil}), nil
}

func listOf[T any](w *world, elements []T) *list { return before(w, elements, emptyList) }

// before gives the list of some elements and then those of rest.
func before[T any](w *world, elements []T, rest *list) *list {
	w.Allocate(len(elements))
	for _, element := range slices.Backward(elements) {
		rest = &list{element, rest}
	}
	return rest
}

func (w *world) elementsOf(v value) (elements []value) {
	for l := v.(*list); l != nil; l = l.rest {
		elements = append(elements, l.first)
	}
	w.Spend(len(elements))
	return elements
}
