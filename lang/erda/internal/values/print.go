package values

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/unwind-lang/unwind/lang/erda/internal/number"
	"github.com/unwind-lang/unwind/semantics"
)

// A Style is a way to show a value.
type Style int

// The styles.
const (
	Write Style = iota
	Display
	Print
)

// A printer keeps its own stack of tasks, since a value may be millions of pairs deep.
type printer struct {
	out   []byte
	tasks []task
	fancy map[semantics.Value]bool
	// world, unless it is nil, bounds the text. Without it the text is cut short.
	world    *semantics.World
	reserved int
}

// A task is to show value, or the rest of a list from value on, or else text.
type task struct {
	value semantics.Value
	style Style
	rest  bool
	text  string
}

// Brief returns v in print style, cut short if it is long.
func Brief(v semantics.Value) string {
	var p printer
	_ = p.show(v, Print) // with no world there is no limit to reach
	return string(p.out)
}

func (p *printer) add(text string) { p.out = append(p.out, text...) }

func (p *printer) then(tasks ...task) {
	for _, t := range slices.Backward(tasks) {
		p.tasks = append(p.tasks, t)
	}
}

func (p *printer) show(v semantics.Value, style Style) *semantics.Failure {
	const briefLength = 2000
	p.then(task{value: v, style: style})
	for len(p.tasks) > 0 {
		if p.world == nil && len(p.out) > briefLength {
			p.add("…")
			return nil
		}
		t := p.tasks[len(p.tasks)-1]
		p.tasks = p.tasks[:len(p.tasks)-1]
		switch {
		case t.value == nil:
			p.add(t.text)
		case t.rest:
			p.rest(t.value, t.style)
		default:
			p.value(t.value, t.style)
		}
		if p.world != nil && len(p.out) > p.reserved {
			p.reserved = 2 * len(p.out)
			if failure := p.world.Reserve(p.reserved); failure != nil {
				return failure
			}
		}
	}
	return nil
}

func (p *printer) value(v semantics.Value, style Style) {
	_, isPair := tagged(v, PairTag)
	if style == Print && (v.Kind()&(semantics.SymbolKind|semantics.NilKind) != 0 || isPair && !p.isFancy(v)) {
		p.add("'")
		style = Write
	}
	d, ok := v.(*semantics.Data)
	switch {
	case !ok || isAtom(d):
		p.add(atom(v, style))
	case isPair:
		p.add(listOpening(d, style))
		p.then(task{value: d.Fields[0], style: style}, task{value: d.Fields[1], style: style, rest: true})
	case d.Tag == BadTag && len(d.Fields) == BadFields:
		p.bad(d.Fields)
	default:
		p.structure(d, style)
	}
}

func listOpening(pair *semantics.Data, style Style) string {
	if style != Print {
		return "("
	}
	switch items, tail := spine(pair); {
	case tail.Kind() == semantics.NilKind:
		return "(list "
	case len(items) == 1:
		return "(cons "
	}
	return "(list* "
}

func (p *printer) rest(v semantics.Value, style Style) {
	if pair, ok := tagged(v, PairTag); ok {
		p.add(" ")
		p.then(task{value: pair[0], style: style}, task{value: pair[1], style: style, rest: true})
		return
	}
	if v.Kind() == semantics.NilKind {
		p.add(")")
		return
	}
	if style != Print {
		p.add(" .")
	}
	p.add(" ")
	p.then(task{value: v, style: style}, task{text: ")"})
}

func typeName(d *semantics.Data) string { return d.Tag[strings.IndexByte(d.Tag, ':')+1:] }

// isAtom reports whether d is shown without its fields.
func isAtom(d *semantics.Data) bool { return d.Tag == number.Tag || strings.HasPrefix(d.Tag, opaque) }

func (p *printer) structure(d *semantics.Data, style Style) {
	if style == Print {
		p.add("(")
	} else {
		p.add("#(struct:")
	}
	p.add(typeName(d))
	p.then(task{text: ")"})
	for _, field := range slices.Backward(d.Fields) {
		p.then(task{text: " "}, task{value: field, style: style})
	}
}

func (p *printer) bad(fields []semantics.Value) {
	p.add("(Bad ")
	tasks := []task{{value: fields[BadName], style: Display}}
	hasHistory := fields[BadOp] != Absent
	if value, ok := tagged(fields[BadValue], PartsTag); ok {
		shown := value[0]
		if hasHistory {
			shown = peel(shown)
		}
		tasks = append(tasks, task{text: "«"}, task{value: shown}, task{text: "»"})
	}
	if hasHistory {
		tasks = append(tasks, task{text: " "}, task{value: fields[BadOp], style: Display})
	}
	args, _ := tagged(fields[BadArgs], PartsTag)
	for _, arg := range args {
		tasks = append(tasks, task{text: " "}, task{value: arg})
	}
	tasks = append(tasks, task{text: ")"})
	if fields[BadArg] != Absent {
		tasks = append(tasks, task{text: "←"}, task{value: fields[BadArg]})
	}
	if fields[BadCause] != Absent {
		tasks = append(tasks, task{text: "⇐"}, task{value: fields[BadCause]})
	}
	p.then(tasks...)
}

func peel(v semantics.Value) semantics.Value {
	if good, ok := tagged(v, GoodTag); ok {
		return good[0]
	}
	return v
}

// isFancy reports whether pairs alone lead from a pair to a Good or an instance, which no quotation can hold.
func (p *printer) isFancy(root semantics.Value) bool {
	if p.fancy == nil {
		p.fancy = map[semantics.Value]bool{}
	}
	for stack := []semantics.Value{root}; len(stack) > 0; {
		height, fancy := len(stack), false
		top := stack[height-1].(*semantics.Data)
		for _, part := range top.Fields {
			d, ok := part.(*semantics.Data)
			if !ok || d.Tag == BadTag || isAtom(d) {
				continue
			}
			partIsFancy, known := p.fancy[part]
			if d.Tag == PairTag && !known {
				stack = append(stack, part)
			}
			fancy = fancy || partIsFancy || d.Tag != PairTag
		}
		if len(stack) == height {
			p.fancy[top], stack = fancy, stack[:height-1]
		}
	}
	return p.fancy[root]
}

var escapes = strings.NewReplacer("\a", `\a`, "\b", `\b`, "\t", `\t`, "\n", `\n`, "\v", `\v`,
	"\f", `\f`, "\r", `\r`, "\x1b", `\e`, `"`, `\"`, `\`, `\\`)

func atom(v semantics.Value, style Style) string {
	switch v := v.(type) {
	case semantics.Int:
		return strconv.FormatInt(int64(v), 10)
	case semantics.Float:
		x, _ := number.Of(v)
		return x.String()
	case *semantics.Data:
		if x, ok := number.Of(v); ok {
			return x.String()
		}
		return "#<" + typeName(v) + ">"
	case semantics.Bool:
		if v {
			return "#t"
		}
		return "#f"
	case semantics.String:
		if style == Display {
			return string(v)
		}
		return `"` + escapes.Replace(string(v)) + `"`
	case semantics.Symbol:
		if style != Display && needsBars(string(v)) {
			return "|" + string(v) + "|"
		}
		return string(v)
	case semantics.Nil:
		return "()"
	case semantics.Void:
		return "#<void>"
	case semantics.EOF:
		return "#<eof>"
	case semantics.Function: // this and cells show only in the steps of a run
		return "#<procedure:" + v.Name() + ">"
	}
	return fmt.Sprintf("#<cell:%v>", v)
}

const symbolBreaks = "()[]{}\"'`,;\\ \t\n\v\f\r\u0085\u00a0\u1680\u2000\u2001\u2002\u2003\u2004\u2005" +
	"\u2006\u2007\u2008\u2009\u200a\u2028\u2029\u202f\u205f\u3000"

func needsBars(name string) bool {
	return name == "" || name == "." || name[0] == '#' && !strings.HasPrefix(name, "#%") ||
		strings.ContainsAny(name, symbolBreaks) || number.IsNumeral(name)
}
