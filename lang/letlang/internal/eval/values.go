package eval

import (
	"maps"
	"slices"

	"github.com/unwind-lang/unwind/internal/trace"
	"github.com/unwind-lang/unwind/lang/letlang/internal/parse"
)

// A value is a float64, a string, a bool, or of one of the types below. A pid is its *process.
type (
	value any

	atom      string // with its @
	tuple     []value
	structure map[string]value
	list      struct {
		first value
		rest  *list
	}
	final    struct{ result value }
	recurse  []value
	function struct {
		*declaration
		typeArguments []closedType
		// named is the expression that gave it. It is nil for main.
		named *parse.Node
	}
)

const (
	okAtom    atom = "@ok"
	errorAtom atom = "@error"
)

var emptyList *list

var build = rule("Build", "ρ ⊢ ei ⇓ vi", "so too for a list, a struct, final[…] and recurse[…]").Gives("ρ ⊢ (e1, …, en) ⇓ (v1, …, vn)", trace.Minor)

func (p *process) build(e *parse.Node, parts []value) value {
	p.By(build)
	p.Allocate(len(parts))
	switch e.Kind {
	case parse.Tuple:
		return tuple(parts)
	case parse.Final:
		return final{parts[0]}
	case parse.Recurse:
		return recurse(parts)
	case parse.List:
		return listOf(p.world, parts)
	}
	const slotsOfAMap = 6
	p.Allocate(slotsOfAMap)
	s := structure{}
	for i, field := range e.Parts {
		s[field.Text] = parts[i]
	}
	return s
}

var (
	selectRule  = rule("Select", "ρ ⊢ e ⇓ {…, x: v, …}").Gives("ρ ⊢ e.x ⇓ v")
	selectError = rule("Select-Error", "ρ ⊢ e ⇓ v", "the value is no struct, or has no such field").Gives("ρ ⊢ e.x ⇓ throw …", trace.Raises)
)

func (p *process) selectField(e *parse.Node, v value) (value, *abrupt) {
	p.By(selectRule)
	s, ok := v.(structure)
	switch {
	case !ok:
		return nil, unsupported(e.Span).by(selectError)
	case s[e.Text] == nil:
		return nil, undefined(e.Span, e.Text).by(selectError)
	}
	return s[e.Text], nil
}

// partsFor returns the parts of v, if it has the kind and the size of a tuple, a list or a
// struct that is written as a pattern or a type. They are in the order written.
func partsFor(written *parse.Node, v value) (parts []value, fits bool) {
	size := len(written.Parts)
	switch v := v.(type) {
	case tuple:
		return v, written.Kind == parse.Tuple && len(v) == size
	case *list:
		for ; v != nil && len(parts) < size; v = v.rest {
			parts = append(parts, v.first)
		}
		return parts, written.Kind == parse.List && v == nil && len(parts) == size
	case structure:
		for _, field := range written.Parts {
			if part := v[field.Text]; part != nil {
				parts = append(parts, part)
			}
		}
		return parts, written.Kind == parse.Struct && len(v) == size && len(parts) == size
	}
	return nil, false
}

func (w *world) equal(a, b value) bool {
	w.Enter()
	defer w.Leave()
	switch a := a.(type) {
	case tuple:
		b, ok := b.(tuple)
		return ok && slices.EqualFunc(a, b, w.equal)
	case recurse:
		b, ok := b.(recurse)
		return ok && slices.EqualFunc(a, b, w.equal)
	case final:
		b, ok := b.(final)
		return ok && w.equal(a.result, b.result)
	case structure:
		b, ok := b.(structure)
		return ok && slices.Equal(a.labels(), b.labels()) &&
			!slices.ContainsFunc(a.labels(), func(label string) bool { return !w.equal(a[label], b[label]) })
	case *list:
		b, ok := b.(*list)
		for ok && a != nil && b != nil && w.equal(a.first, b.first) {
			a, b = a.rest, b.rest
		}
		return ok && a == nil && b == nil
	case *function:
		b, ok := b.(*function)
		return ok && a.Declaration == b.Declaration
	case string:
		w.Scan(len(a))
	}
	return a == b
}

func (s structure) labels() []string { return slices.Sorted(maps.Keys(s)) }
