package values

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/unwind-lang/unwind/semantics"
)

// Show returns the text of v. It is for values that are known to be small, or are shown for a person.
func Show(v semantics.Value) string {
	p := printer{cutAt: 1 << 20}
	p.show(p.exception(v))
	return p.String()
}

// A printer builds text within the memory limit of its world or, with no world, up to cutAt bytes.
type printer struct {
	strings.Builder
	world    *semantics.World
	cutAt    int
	reserved int
	failure  *semantics.Failure
}

// A piece is what a printer has still to write: text and then a value, if there is one.
type piece struct {
	text  string
	value semantics.Value
	rest  bool // the value is the rest of a list that has been opened
}

// show keeps its own stack, since a value may be millions deep.
func (p *printer) show(v semantics.Value) {
	for pending := []piece{{value: v}}; len(pending) > 0 && p.hasRoom(0); {
		next := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		p.WriteString(next.text)
		var opener, closer string
		var labels []string
		var parts []semantics.Value
		switch v := next.value.(type) {
		case nil:
			continue
		case *semantics.Record:
			opener, closer, labels, parts = "{", "}", v.Labels, v.Fields
		case *semantics.Data:
			if v.Tag == ConsTag {
				if opener = ", "; !next.rest {
					opener, pending = "[", append(pending, piece{text: "]"})
				}
				pending = append(pending, piece{value: v.Fields[1], rest: true}, piece{text: opener, value: v.Fields[0]})
				continue
			}
			opener, closer = brackets(v)
			parts = v.Fields
		default:
			if !next.rest {
				p.scalar(v)
			}
			continue
		}
		p.WriteString(opener)
		pending = append(pending, piece{text: closer})
		for i := len(parts) - 1; i >= 0; i-- {
			part := piece{value: parts[i]}
			if i > 0 {
				part.text = ", "
			}
			if labels != nil {
				part.text += labels[i] + ": "
			}
			pending = append(pending, part)
		}
	}
}

// hasRoom reports whether printing may go on, with so many bytes more.
func (p *printer) hasRoom(bytes int) bool {
	size := p.Len() + bytes
	if p.world == nil {
		return size <= p.cutAt
	}
	if size > p.reserved && p.failure == nil {
		p.reserved = 2 * size
		p.failure = p.world.Reserve(p.reserved)
	}
	return p.failure == nil
}

// shown returns the text of v, within the same bounds as p's own.
func (p *printer) shown(v semantics.Value) semantics.Value {
	inner := printer{world: p.world, cutAt: p.cutAt}
	if inner.show(v); inner.failure != nil {
		p.failure = inner.failure
	}
	return semantics.String(inner.String())
}

func (p *printer) finish() (semantics.Value, *semantics.Failure) {
	if p.failure != nil {
		return nil, p.failure
	}
	return semantics.String(p.String()), nil
}

func brackets(v *semantics.Data) (opener, closer string) {
	switch {
	case !strings.HasPrefix(v.Tag, tuplePrefix):
		return strings.TrimRight(v.Tag, "0123456789") + "[", "]"
	case len(v.Fields) == 1:
		return "(", ",)"
	}
	return "(", ")"
}

func (p *printer) scalar(v semantics.Value) {
	switch v := v.(type) {
	case semantics.Float:
		p.WriteString(showNumber(float64(v)))
	case semantics.String:
		p.quote(string(v))
	case semantics.Int:
		fmt.Fprintf(&p.Builder, "<pid %d>", v)
	case semantics.Nil:
		p.WriteString("[]")
	case semantics.Function:
		name, _, _ := strings.Cut(v.Name(), OriginMark)
		p.WriteString("<func " + name + ">")
	default:
		fmt.Fprint(&p.Builder, v)
	}
}

func showNumber(x float64) string {
	switch {
	case 1 <= x && x < 1e15 && x == math.Floor(x):
		return strconv.FormatInt(int64(x), 10)
	case math.IsInf(x, 1):
		return "inf"
	case math.IsInf(x, -1):
		return "-inf"
	}
	return strconv.FormatFloat(x, 'f', -1, 64)
}

func (p *printer) quote(text string) {
	const escaped, letters = "\"\\\n\r\t\x00", `"\nrt0`
	p.WriteByte('"')
	for i := 0; i < len(text) && p.hasRoom(0); i++ {
		switch c, escape := text[i], strings.IndexByte(escaped, text[i]); {
		case escape >= 0:
			p.WriteByte('\\')
			p.WriteByte(letters[escape])
		case c < ' ' || c == 0x7f:
			fmt.Fprintf(&p.Builder, `\u{%x}`, c)
		default:
			p.WriteByte(c)
		}
	}
	p.WriteByte('"')
}
