package eval

import (
	"slices"
	"strconv"
	"strings"

	"github.com/unwind-lang/unwind/lang/internal/definitional"
)

// A reader sees each object with its address, as in '(1 2)@4, and the heap says what is at each address.
// A value is shown long after its step, when a vector may have changed, so only the heap shows what is in one.

// mostParts is how much of a vector or a string the heap shows.
const mostParts = 24

// contents is what an object held at one time.
type contents struct {
	kind  kind
	parts []value
	more  int
}

func (o *object) place() string { return "@" + strconv.Itoa(o.address) }

// Address implements [trace.Object].
func (o *object) Address() int { return o.address }

// draw tells the tracer what an object now holds.
func (m *evaluator) draw(o *object) {
	if !m.Recording() {
		return
	}
	shown := slices.Clone(o.parts[:min(len(o.parts), mostParts)])
	var points []int
	for _, part := range shown {
		if inner, ok := part.(*object); ok && !slices.Contains(points, inner.address) {
			points = append(points, inner.address)
		}
	}
	m.Place(o, o.place(), contents{o.kind, shown, len(o.parts) - len(shown)}, points)
}

// brief shows anything that the evaluator has given to the tracer, with about so much room for each value.
func (m *evaluator) brief(b *definitional.Budget, v any, room int) string {
	show := func(v value) string { return m.brief(b, v, room) }
	p := printer{Budget: b, characterCodes: true, limit: room, standIn: standIn}
	switch v := v.(type) {
	case *failure:
		if v.isRaised {
			return "raise " + show(v.culprit)
		}
		return "err"
	case *call:
		words := []string{show(v.procedure)}
		for _, arg := range v.args[:min(len(v.args), mostParts)] {
			words = append(words, show(arg))
		}
		return "(" + strings.Join(words, " ") + strings.Repeat(" ...", min(len(v.args)/(mostParts+1), 1)) + ")"
	case bindings:
		return v.text(show)
	case contents:
		return v.text(p)
	case *object:
		if p.print(v, "'"); !isHidden(v) {
			p.add(v.place())
		}
	default:
		p.print(v, "'")
	}
	return string(p.text)
}

func isHidden(o *object) bool { return o.kind == vectorKind || len(o.parts) > mostParts }

// standIn names a procedure, a vector or a long string.
func standIn(v value) (string, bool) {
	switch v := v.(type) {
	case *closure:
		if v.function.Name != "" {
			return v.function.Name, true
		}
		line, column := v.function.Span.Position()
		return "λ:" + strconv.Itoa(line) + ":" + strconv.Itoa(column), true
	case *object:
		return v.kind.String() + v.place(), isHidden(v)
	}
	return "", false
}

func (b bindings) text(show func(value) string) string {
	if b.count == 0 {
		return "nothing"
	}
	var all []string
	for name, v := range b.inner.Variables {
		if all = append(all, name+" ↦ "+show(v)); len(all) == min(b.count, mostParts) {
			break
		}
	}
	slices.Reverse(all)
	return strings.Join(all, ", ")
}

// text is the expression that would make such an object, with an address for each object inside.
func (c contents) text(p printer) string {
	if c.kind == stringKind {
		p.atom(&object{parts: c.parts}, "")
	} else {
		p.add("(", [...]string{"cons", "box", "vector"}[c.kind])
		for _, part := range c.parts {
			if inner, ok := part.(*object); ok {
				p.add(" ", inner.place())
			} else {
				p.add(" ")
				p.print(part, "'")
			}
		}
		p.add(")")
	}
	if c.more > 0 {
		p.add(" and ", strconv.Itoa(c.more), " more")
	}
	return string(p.text)
}
