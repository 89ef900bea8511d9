package types

import (
	"math"
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/internal/typing"
)

// Print is [typing.System.Print].
func Print(t *typ, room int) (text string, whole bool) {
	p := printer{room: room}
	if p.print(t); p.out.Len() > room {
		return strings.ToValidUTF8(p.out.String()[:room], "") + "…", false
	}
	return p.out.String(), true
}

// Text returns all of a type that was written in a program.
func Text(t *typ) string {
	text, _ := Print(t, math.MaxInt)
	return text
}

// Annotation returns a written type as it follows a parameter, or the result of a recursive function.
func Annotation(t *typ, isResult bool) string {
	if isResult {
		return " : " + Text(t)
	}
	p := printer{room: math.MaxInt}
	p.operand(t)
	return " : " + p.out.String()
}

// Tag returns the tag of the exception "#Name@" with a type. Its fields are sorted, since a handler matches them in any order.
func Tag(name string, t *typ) string {
	p := printer{room: math.MaxInt, sorts: true}
	p.operand(t)
	return name + p.out.String()
}

type printer struct {
	out   strings.Builder
	room  int
	sorts bool
}

func (p *printer) print(t *typ) {
	for ; t.Kind == typing.ArrowKind && p.out.Len() <= p.room; t = t.Parts[1] {
		p.operand(t.Parts[0])
		p.out.WriteString(" -> ")
	}
	if p.out.Len() > p.room {
		return
	}
	switch t.Kind {
	case typing.IntKind:
		p.out.WriteString("Int")
	case typing.BoolKind:
		p.out.WriteString("Bool")
	case typing.BottomKind:
		p.out.WriteString("BOTTOM")
	case typing.CellKind:
		p.operand(t.Parts[0])
		p.out.WriteString(" Ref")
	case typing.RecordKind:
		p.record(t)
	default:
		p.out.WriteString(t.Name)
	}
}

func (p *printer) operand(t *typ) {
	if t.Kind != typing.ArrowKind {
		p.print(t)
		return
	}
	p.out.WriteByte('(')
	p.print(t)
	p.out.WriteByte(')')
}

func (p *printer) record(t *typ) {
	order := make([]int, len(t.Labels))
	for i := range order {
		order[i] = i
	}
	if p.sorts {
		slices.SortFunc(order, func(i, j int) int { return strings.Compare(t.Labels[i], t.Labels[j]) })
	}
	p.out.WriteByte('{')
	for written, i := range order {
		if written > 0 {
			p.out.WriteString("; ")
		}
		p.out.WriteString(t.Labels[i] + " : ")
		p.print(t.Parts[i])
	}
	p.out.WriteByte('}')
}
