package eval

import (
	"strconv"
	"strings"
	"unicode"

	"github.com/unwind-lang/unwind/lang/erda/internal/number"
)

type style int

const (
	writeStyle style = iota
	displayStyle
	printStyle // as an expression
)

type printer struct {
	*evaluator
	text []byte
}

func (m *evaluator) show(v value, s style) string {
	p := printer{evaluator: m}
	p.value(v, s)
	return string(p.text)
}

// withValues returns a message and then each value, after a space, in print style.
func (m *evaluator) withValues(message string, vs []value) string {
	p := printer{evaluator: m}
	p.add(message)
	p.spaced(vs, printStyle)
	return string(p.text)
}

func (p *printer) add(pieces ...string) { p.text = p.Append(p.text, pieces...) }

func (p *printer) spaced(vs []value, s style) {
	for _, v := range vs {
		p.add(" ")
		p.value(v, s)
	}
}

func (p *printer) value(v value, s style) {
	p.Enter()
	defer p.Leave()
	if s == printStyle && isQuotable(v) {
		if s = writeStyle; is[symbol](v) || is[*pair](v) || is[null](v) {
			p.add("'")
		}
	}
	switch v := v.(type) {
	case *pair:
		p.list(v, s)
	case *good:
		p.structure("Good", []value{v.bare}, s)
	case *instance:
		if v.of.Opaque {
			p.add("#<", v.of.Name, ">")
		} else {
			p.structure(v.of.Name, v.fields, s)
		}
	case *number.Real:
		p.spendOn(*v)
		p.add(v.String())
	case *bad:
		p.history(v)
	default:
		p.add(atom(v, s))
	}
}

func (p *printer) list(first *pair, s style) {
	cars, end := p.elements(first)
	switch proper := end == (null{}); {
	case s == printStyle && proper:
		p.structure("list", cars, s)
	case s == printStyle && len(cars) == 1:
		p.structure("cons", append(cars, end), s)
	case s == printStyle:
		p.structure("list*", append(cars, end), s)
	default:
		p.add("(")
		p.value(cars[0], s)
		if p.spaced(cars[1:], s); !proper {
			p.add(" . ")
			p.value(end, s)
		}
		p.add(")")
	}
}

func (p *printer) structure(name string, fields []value, s style) {
	if s == printStyle {
		p.add("(", name)
	} else {
		p.add("#(struct:", name)
	}
	p.spaced(fields, s)
	p.add(")")
}

func (p *printer) history(b *bad) {
	for p.failure(b); b.arg != nil || b.cause != nil; p.failure(b) {
		if b.arg != nil {
			p.add("←")
			b = b.arg
		} else {
			p.add("⇐")
			b = b.cause
		}
	}
}

func (p *printer) failure(b *bad) {
	p.add("(Bad ")
	p.value(b.name, displayStyle)
	if b.value != nil {
		p.add("«")
		p.peeled(b.value)
		p.add("»")
	}
	if !p.cxx {
		p.add(" ", b.op)
	}
	for _, arg := range b.args {
		p.add(" ")
		p.peeled(arg)
	}
	p.add(")")
}

// peeled writes a part of a Bad value without its Good, which only erda/cxx keeps.
func (p *printer) peeled(v value) {
	if g, ok := v.(*good); ok && !p.cxx {
		v = g.bare
	}
	p.value(v, writeStyle)
}

var (
	constantTexts = map[value]string{true: "#t", false: "#f", null{}: "()", void{}: "#<void>", eof{}: "#<eof>"}
	escapes       = map[byte]byte{7: 'a', 8: 'b', 9: 't', 10: 'n', 11: 'v', 12: 'f', 13: 'r', 27: 'e', '"': '"', '\\': '\\'}
)

func atom(v value, s style) string {
	switch v := v.(type) {
	case int64:
		return strconv.FormatInt(v, 10)
	case string:
		if s == displayStyle {
			return v
		}
		return quote(v)
	case symbol:
		if s == displayStyle || readsBack(string(v)) {
			return string(v)
		}
		return "|" + string(v) + "|"
	}
	return constantTexts[v]
}

func quote(s string) string {
	text := []byte{'"'}
	for _, c := range []byte(s) {
		if letter, ok := escapes[c]; ok {
			text, c = append(text, '\\'), letter
		}
		text = append(text, c)
	}
	return string(append(text, '"'))
}

// readsBack reports whether a symbol's name, with no bars around it, would be read as that symbol.
func readsBack(name string) bool {
	switch {
	case name == "", name == ".", number.IsNumeral(name):
		return false
	case strings.HasPrefix(name, "#") && !strings.HasPrefix(name, "#%"):
		return false
	}
	return !strings.ContainsFunc(name, unicode.IsSpace) && !strings.ContainsAny(name, "\\()[]{}\"'`,;")
}
