package eval

import (
	"github.com/unwind-lang/unwind/lang/internal/definitional"
)

// thrown is an exception as something that a clause looks at, and not as a result.
type thrown struct{ *exception }

// brief shows a value, an attempt or an exception to the reader of a step.
func (m *evaluator) brief(b *definitional.Budget, v any, parts int) string {
	a := &abridger{&evaluator{Budget: b, cxx: m.cxx}, definitional.Abridger[value]{Room: parts, Ellipsis: ellipsis, LongestString: 2 * parts}}
	a.Copy = a.value
	switch v := v.(type) {
	case attempt:
		return a.withValues("("+v.op, a.All(v.args)) + ")"
	case thrown:
		return v.class
	case *exception:
		return "throw " + v.class + " " + quote(a.withValues(a.Text(v.message), a.All(v.given)))
	}
	return a.show(a.value(v), printStyle)
}

type abridger struct {
	*evaluator
	definitional.Abridger[value]
}

const ellipsis symbol = "…"

func (a *abridger) value(v value) value {
	if g, ok := v.(*good); ok && !is[*good](g.bare) {
		return &good{a.value(g.bare)}
	}
	if a.Room--; a.Room < 0 && (is[*good](v) || is[*instance](v) || is[*pair](v) || is[*bad](v)) {
		return ellipsis
	}
	switch v := v.(type) {
	case string:
		return a.Text(v)
	case *good:
		return &good{a.value(v.bare)}
	case *instance:
		return &instance{v.of, a.All(v.fields)}
	case *pair:
		return a.list(v)
	case *bad:
		return a.history(v)
	}
	return v
}

func (a *abridger) list(p *pair) value {
	first := a.value(p.car)
	switch rest, goesOn := p.cdr.(*pair); {
	case !goesOn:
		return a.cons(first, a.value(p.cdr))
	case a.Room <= 0:
		return a.cons(first, a.cons(ellipsis, null{}))
	default:
		return a.cons(first, a.list(rest))
	}
}

// history keeps the last link of a long chain, which is how the Bad value began.
func (a *abridger) history(b *bad) *bad {
	const link, farthest = 4, 10_000
	if b == nil {
		return nil
	}
	if a.Room < 0 && (b.arg != nil || b.cause != nil) {
		for i := 0; i < farthest && b.arg != nil; i++ {
			b = b.arg
		}
		return &bad{name: ellipsis, op: string(ellipsis), arg: &bad{name: b.name, op: b.op, args: a.All(b.args)}}
	}
	a.Room -= link
	return &bad{name: b.name, op: b.op, value: a.value(b.value), args: a.All(b.args), arg: a.history(b.arg), cause: a.history(b.cause)}
}
