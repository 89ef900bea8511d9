package eval

import (
	"strings"

	"github.com/unwind-lang/unwind/lang/internal/definitional"
)

// thrown is an exception as something that a clause looks at, and not as a result.
type thrown struct{ *exception }

// brief shows a value, an attempt or an exception to the reader of a step.
func (m *evaluator) brief(b *definitional.Budget, v any) string {
	a := abridger{&evaluator{Budget: b, cxx: m.cxx}, 60}
	switch v := v.(type) {
	case attempt:
		return a.withValues("("+v.op, a.all(v.args)) + ")"
	case thrown:
		return v.class
	case *exception:
		return "throw " + v.class + " " + quote(a.withValues(a.text(v.message), a.all(v.given)))
	}
	return a.show(a.value(v), printStyle)
}

// An abridger copies values, with an ellipsis for the parts that there is no room for.
type abridger struct {
	*evaluator
	room int
}

const ellipsis symbol = "…"

func (a *abridger) value(v value) value {
	if a.room--; a.room < 0 && v != nil {
		return ellipsis
	}
	switch v := v.(type) {
	case string:
		return a.text(v)
	case *good:
		return &good{a.value(v.bare)}
	case *instance:
		return &instance{v.of, a.all(v.fields)}
	case *pair:
		first := a.value(v.car)
		if a.room <= 0 && is[*pair](v.cdr) {
			return a.cons(first, a.cons(ellipsis, null{}))
		}
		a.room = max(a.room, 1)
		return a.cons(first, a.value(v.cdr))
	case *bad:
		return a.history(v)
	}
	return v
}

func (a *abridger) all(vs []value) (copies []value) {
	for _, v := range vs {
		if copies = append(copies, a.value(v)); a.room < 0 {
			break
		}
	}
	return copies
}

func (a *abridger) history(b *bad) *bad {
	const link = 8
	switch {
	case b == nil:
		return nil
	case a.room < 0:
		return &bad{name: ellipsis, op: string(ellipsis)}
	}
	a.room -= link
	return &bad{name: a.value(b.name), op: b.op, value: a.value(b.value), args: a.all(b.args), arg: a.history(b.arg), cause: a.history(b.cause)}
}

func (*abridger) text(s string) string {
	const longest = 120
	if len(s) <= longest {
		return s
	}
	return strings.ToValidUTF8(s[:longest], "") + string(ellipsis)
}
