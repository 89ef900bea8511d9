package eval

import (
	"fmt"
	"strconv"
	"unicode"

	"github.com/unwind-lang/unwind/lang/internal/definitional"
)

// spellings holds the values that print by name.
var spellings = map[value]string{
	true: "#t", false: "#f", eof{}: "#<eof>", void{}: "#<void>",
	character(0): `#\nul`, character('\b'): `#\backspace`, character('\t'): `#\tab`,
	character('\n'): `#\newline`, character('\v'): `#\vtab`, character('\f'): `#\page`,
	character('\r'): `#\return`, character(' '): `#\space`, character(0x7f): `#\rubout`,
}

var escapes = map[character]string{
	'"': `\"`, '\\': `\\`, '\a': `\a`, '\b': `\b`, '\t': `\t`, '\n': `\n`, '\v': `\v`, '\f': `\f`, '\r': `\r`, 27: `\e`,
}

type printer struct {
	*definitional.Budget
	characterCodes bool
	text           []byte
	// limit, unless it is 0, is the length after which the text is cut.
	limit int
	isCut bool
	// standIn, unless it is nil, may give a text for a part of the value.
	standIn func(value) (string, bool)

	isOpen, defined map[*object]bool
	labels          map[*object]int
	isCyclic        bool
}

// show prints a value as Racket does.
func (m *evaluator) show(v value, limit int) string {
	p := printer{
		Budget: m.Budget, characterCodes: m.program.CharacterCodes, limit: limit,
		isOpen: map[*object]bool{}, defined: map[*object]bool{}, labels: map[*object]int{},
	}
	if p.survey(v); !p.isCyclic {
		clear(p.labels)
	}
	p.print(v, "'")
	return string(p.text)
}

// survey numbers parts as they are met for the second time.
func (p *printer) survey(v value) {
	o, ok := v.(*object)
	if !ok || o.kind == stringKind {
		return
	}
	if isOpen, met := p.isOpen[o]; met {
		if _, labelled := p.labels[o]; !labelled {
			p.labels[o] = len(p.labels)
		}
		p.isCyclic = p.isCyclic || isOpen
		return
	}
	p.Enter()
	defer p.Leave()
	p.isOpen[o] = true
	for _, part := range o.parts {
		p.survey(part)
	}
	p.isOpen[o] = false
}

func (p *printer) add(pieces ...string) { p.text = p.Append(p.text, pieces...) }

// goesOn adds the text between two parts, unless the whole has become too long.
func (p *printer) goesOn(text string) bool {
	if !p.isCut && p.limit > 0 && len(p.text) > p.limit {
		p.isCut = true
		p.add("...")
	}
	if !p.isCut {
		p.add(text)
	}
	return !p.isCut
}

func (p *printer) print(v value, quote string) {
	p.Enter()
	defer p.Leave()
	if p.standIn != nil {
		if text, ok := p.standIn(v); ok {
			p.add(text)
			return
		}
	}
	o, ok := v.(*object)
	if !ok || o.kind == stringKind {
		p.atom(v, quote)
		return
	}
	if label, ok := p.labels[o]; ok && p.defined[o] {
		p.add("#", strconv.Itoa(label), "#")
		return
	} else if ok {
		p.defined[o] = true
		p.add("#", strconv.Itoa(label), "=")
	}
	p.add(quote)
	p.compound(o)
}

func (p *printer) compound(o *object) {
	switch o.kind {
	case boxKind:
		if p.add("#&"); p.goesOn("") {
			p.print(o.parts[0], "")
		}
		return
	case pairKind:
		p.add("(")
		p.pairs(o)
	default:
		p.add("#(")
		for i, part := range o.parts {
			if !p.goesOn(" "[:min(i, 1)]) {
				return
			}
			p.print(part, "")
		}
	}
	if !p.goesOn(")") && p.standIn != nil { // an address may follow
		p.add(")")
	}
}

// pairs prints what is between the brackets of a list.
func (p *printer) pairs(o *object) {
	for p.goesOn("") {
		p.print(o.parts[0], "")
		rest := o.parts[1]
		next, isPair := as(pairKind, rest)
		if _, labelled := p.labels[next]; !isPair || labelled {
			if rest != (empty{}) && p.goesOn(" . ") {
				p.print(rest, "")
			}
			return
		}
		p.goesOn(" ")
		o = next
	}
}

func (p *printer) atom(v value, quote string) {
	if spelling, ok := spellings[v]; ok {
		p.add(spelling)
		return
	}
	switch v := v.(type) {
	case int64:
		p.add(strconv.FormatInt(v, 10))
	case empty:
		p.add(quote, "()")
	case *closure:
		p.add("#<procedure>")
	case character:
		if p.characterCodes && !v.isGraphic() {
			p.add("#", v.code())
		} else {
			p.add(`#\`, string(v))
		}
	case *object:
		p.add(`"`)
		for _, c := range v.parts {
			p.Spend(1)
			p.add(c.(character).inString())
		}
		p.add(`"`)
	}
}

func (c character) isGraphic() bool { return unicode.IsPrint(rune(c)) && c != ' ' }

func (c character) code() string {
	if c > 0xFFFF {
		return fmt.Sprintf(`\U%08X`, rune(c))
	}
	return fmt.Sprintf(`\u%04X`, rune(c))
}

func (c character) inString() string {
	if escape, ok := escapes[c]; ok {
		return escape
	}
	if unicode.IsGraphic(rune(c)) {
		return string(c)
	}
	return c.code()
}
