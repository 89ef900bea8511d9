package eval

import (
	"strings"

	"github.com/unwind-lang/unwind/lang/internal/definitional"
)

// An invocation is a function or an effect with its arguments.
type invocation struct {
	*declaration
	args []value
}

// brief shows a value, an invocation, a signal or an exception to the reader of a step.
func brief(b *definitional.Budget, v any) string {
	w, a := &world{Budget: b}, &abridger{room: 60}
	switch v := v.(type) {
	case invocation:
		return string(w.appendAll(nil, v.Name+"(", a.all(v.args), ")"))
	case *signal:
		return string(w.appendAll(nil, v.sort+"(", a.all([]value{v.sender, v.content}), ")"))
	case *abrupt:
		if v.thrown == nil {
			return "crash: " + a.text(v.reason)
		}
		return "throw " + w.show(a.value(v.thrown))
	}
	return w.show(a.value(v))
}

// An abridger copies values, with an ellipsis for the parts that there is no room for.
type abridger struct{ room int }

const ellipsis atom = "…"

func (a *abridger) value(v value) value {
	if a.room--; a.room < 0 {
		return ellipsis
	}
	switch v := v.(type) {
	case string:
		return a.text(v)
	case tuple:
		return tuple(a.all(v))
	case recurse:
		return recurse(a.all(v))
	case final:
		return final{a.value(v.result)}
	case *list:
		if v == nil {
			return v
		}
		first := a.value(v.first)
		if a.room <= 0 && v.rest != nil {
			return &list{first, &list{first: ellipsis}}
		}
		a.room = max(a.room, 1)
		return &list{first, a.value(v.rest).(*list)}
	case structure:
		copied := structure{}
		for _, label := range v.labels() {
			copied[label] = a.value(v[label])
		}
		return copied
	}
	return v
}

func (a *abridger) all(vs []value) (copies []value) {
	for _, v := range vs {
		if copies = append(copies, a.value(v)); copies[len(copies)-1] == ellipsis {
			break
		}
	}
	return copies
}

func (*abridger) text(s string) string {
	const longest = 120
	if len(s) <= longest {
		return s
	}
	return strings.ToValidUTF8(s[:longest], "") + string(ellipsis)
}
