package eval

import (
	"github.com/unwind-lang/unwind/lang/internal/definitional"
)

// An invocation is a function or an effect with its arguments.
type invocation struct {
	*declaration
	args []value
}

// brief shows a value, an invocation, a signal or an exception to the reader of a step.
func brief(b *definitional.Budget, v any, parts int) string {
	w, a := &world{Budget: b}, &abridger{definitional.Abridger[value]{Room: parts, Ellipsis: ellipsis, LongestString: 2 * parts}}
	a.Copy = a.value
	switch v := v.(type) {
	case invocation:
		return string(w.appendAll(nil, v.Name+"(", a.All(v.args), ")"))
	case *signal:
		return string(w.appendAll(nil, v.sort+"(", a.All([]value{v.sender, v.content}), ")"))
	case *abrupt:
		if v.thrown == nil {
			return "crash: " + a.Text(v.reason)
		}
		return "throw " + w.show(a.value(v.thrown))
	}
	return w.show(a.value(v))
}

type abridger struct{ definitional.Abridger[value] }

const ellipsis atom = "…"

func (a *abridger) value(v value) value {
	a.Room--
	switch v := v.(type) {
	case string:
		return a.Text(v)
	case tuple, recurse, final, structure, *list:
		if a.Room < 0 && !isEmptyList(v) {
			return ellipsis
		}
	}
	switch v := v.(type) {
	case tuple:
		return tuple(a.All(v))
	case recurse:
		return recurse(a.All(v))
	case final:
		return final{a.value(v.result)}
	case *list:
		return a.list(v)
	case structure:
		return a.structure(v)
	}
	return v
}

func isEmptyList(v value) bool {
	l, ok := v.(*list)
	return ok && l == nil
}

func (a *abridger) list(l *list) *list {
	if l == nil {
		return nil
	}
	first := a.value(l.first)
	if a.Room <= 0 && l.rest != nil {
		return &list{first, &list{first: ellipsis}}
	}
	return &list{first, a.list(l.rest)}
}

func (a *abridger) structure(s structure) structure {
	labels, copied := s.labels(), structure{}
	fields := make([]value, len(labels))
	for i, label := range labels {
		fields[i] = s[label]
	}
	for i, field := range a.All(fields) {
		copied[labels[i]] = field
	}
	return copied
}
