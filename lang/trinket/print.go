package trinket

import (
	"bytes"
	"strings"

	"github.com/unwind-lang/unwind/lang"
)

// A level is a nonterminal of the grammar. An expression needs parentheses where a higher level is wanted.
type level uint8

const (
	exprLevel level = iota
	assignLevel
	binaryLevel
	operandLevel
)

func (e *expr) level() level {
	switch e.form {
	case letForm, letRecForm, ifForm, sequenceForm, beginForm:
		return exprLevel
	case assignForm:
		return assignLevel
	case binaryForm:
		return binaryLevel
	default:
		return operandLevel
	}
}

type printer struct {
	text               []byte
	markStart, markEnd int
}

// printProgram prints p, with separator after each def.
func printProgram(p *program, separator string) lang.Printed {
	var out printer
	for _, group := range p.groups {
		for i, def := range group {
			if i > 0 {
				out.write("and ")
			}
			out.write("def ", def.pattern.name, patternsText(def.value.patterns), ": ")
			out.expr(def.value.parts[0], exprLevel)
			out.write(separator)
		}
	}
	out.expr(p.main, exprLevel)
	return lang.Printed{Text: string(out.text), MarkStart: out.markStart, MarkEnd: out.markEnd}
}

func (p *printer) write(texts ...string) {
	for _, text := range texts {
		p.text = append(p.text, text...)
	}
}

func (p *printer) between(before string, e *expr, after string) {
	p.write(before)
	p.expr(e, exprLevel)
	p.write(after)
}

func (p *printer) expr(e *expr, wanted level) {
	if e.level() < wanted {
		p.between("(", e, ")")
		return
	}
	start := len(p.text)
	if p.form(e); e.marked {
		p.markStart, p.markEnd = start, len(p.text)
	}
}

func (p *printer) form(e *expr) {
	switch parts := e.parts; e.form {
	case constantForm, numberForm, nameForm:
		p.write(e.text)
	case unaryForm:
		p.between(e.text+"(", parts[0], ")")
	case binaryForm:
		// The operators share one level, which surprises readers: bracket a change of operator.
		left := operandLevel
		if parts[0].text == e.text {
			left = binaryLevel
		}
		p.expr(parts[0], left)
		p.write(" ", e.text, " ")
		p.expr(parts[1], operandLevel)
	case tupleForm:
		if len(parts) == 1 {
			p.between("(", parts[0], ",)")
		} else {
			p.list(parts)
		}
	case indexForm, assignForm:
		p.expr(parts[0], operandLevel)
		if p.between("[", parts[1], "]"); e.form == assignForm {
			p.write(" := ")
			p.expr(parts[2], assignLevel)
		}
	case callForm:
		p.expr(parts[0], operandLevel)
		p.list(parts[1:])
	case lambdaForm:
		if p.write("(lambda"); len(e.patterns) > 0 {
			p.write(patternsText(e.patterns))
		}
		p.between(": ", parts[0], ")")
	case letForm, letRecForm:
		p.let(e)
	case ifForm:
		if p.between("if ", parts[0], ""); bytes.HasSuffix(p.text, []byte("else")) {
			p.write(" ") // a variable may be named else
		}
		p.between(": ", parts[1], " else: ")
		p.expr(parts[2], exprLevel)
	case sequenceForm:
		p.expr(parts[0], assignLevel)
		p.between("; ", parts[1], "")
	case beginForm:
		p.between("begin ", parts[0], " end")
	case catchForm:
		p.between("try { ", parts[0], " } catch ")
		if len(e.patterns) > 0 {
			p.write("(", e.text, " ", e.patterns[0].name, ") ")
		} else if e.text != "" {
			p.write("(", e.text, ") ")
		}
		p.between("{ ", parts[1], " }")
	case finallyForm:
		if parts[0].form == catchForm {
			p.expr(parts[0], exprLevel)
		} else {
			p.between("try { ", parts[0], " }")
		}
		p.between(" finally { ", parts[1], " }")
	}
}

func (p *printer) let(e *expr) {
	before := "let "
	if e.form == letRecForm {
		before = "let rec "
	}
	for _, b := range e.bindings {
		p.write(before, b.pattern.String(), " = ")
		p.expr(b.value, assignLevel)
		before = ", "
	}
	p.between(" in ", e.parts[0], "")
}

func (p *printer) list(items []*expr) {
	p.write("(")
	for i, item := range items {
		if i > 0 {
			p.write(", ")
		}
		p.expr(item, exprLevel)
	}
	p.write(")")
}

func (p *pattern) String() string {
	if p.isTuple() {
		return patternsText(p.parts)
	}
	return p.name
}

func patternsText(patterns []*pattern) string {
	texts := make([]string, len(patterns))
	for i, p := range patterns {
		texts[i] = p.String()
	}
	return "(" + strings.Join(texts, ", ") + ")"
}
