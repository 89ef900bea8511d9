package extort

import (
	"slices"
	"strconv"
	"strings"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/internal/sexp"
	"github.com/unwind-lang/unwind/semantics"
)

// printValue returns the expression that stands for v, or "err".
func printValue(v semantics.Value) string {
	switch v := v.(type) {
	case semantics.Int:
		return strconv.FormatInt(int64(v), 10)
	case semantics.Bool:
		if v {
			return "#t"
		}
		return "#f"
	case semantics.Char:
		return sexp.SpellCharacter(rune(v))
	case semantics.EOF:
		return "eof"
	case semantics.Void:
		return "(void)"
	case semantics.Nil:
		return "'()"
	case semantics.String:
		return strconv.Quote(string(v))
	case semantics.Cell, semantics.Tuple:
		address, _ := semantics.Address(v)
		return "c" + strconv.Itoa(address)
	case semantics.Function:
		return "#<procedure>"
	case *semantics.Data:
		if slices.Contains([]string{vectorTag, stringTag, procedureTag, raiseTag}, v.Tag) {
			return "(" + v.Tag + " " + printValue(v.Fields[0]) + ")"
		}
	}
	return "err"
}

func printTerm(e, mark semantics.Term) lang.Printed {
	p := printer{mark: mark}
	p.term(e)
	return lang.Printed{Text: p.text.String(), MarkStart: p.markStart, MarkEnd: p.markEnd}
}

type printer struct {
	text               strings.Builder
	mark               semantics.Term
	markStart, markEnd int
}

func (p *printer) term(e semantics.Term) {
	start := p.text.Len()
	switch e := e.(type) {
	case *semantics.Lit:
		p.text.WriteString(printValue(e.Value))
	case *semantics.Var: // a metavariable of a rule
		p.text.WriteString(e.Name)
	case *semantics.Raise: // a machine state with err in flight
		p.term(e.Exn)
	case *semantics.If:
		p.list("if", e.Cond, e.Then, e.Else)
	case *semantics.Seq:
		p.list("begin", e.First, e.Second)
	case *semantics.Primitive:
		p.list(e.Prim.Name, e.Args...)
	}
	if e == p.mark {
		p.markStart, p.markEnd = start, p.text.Len()
	}
}

func (p *printer) list(head string, operands ...semantics.Term) {
	p.text.WriteString("(" + head)
	for _, operand := range operands {
		p.text.WriteByte(' ')
		p.term(operand)
	}
	p.text.WriteByte(')')
}
