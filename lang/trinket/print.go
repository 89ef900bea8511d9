package trinket

import (
	"bytes"
	"strings"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/trinket/internal/tree"
)

// A level is a nonterminal of the grammar. An expression needs parentheses where a higher level is wanted.
type level uint8

const (
	exprLevel level = iota
	assignLevel
	binaryLevel
	operandLevel
)

func levelOf(e *tree.Expr) level {
	switch e.Form {
	case tree.Let, tree.LetRec, tree.If, tree.Sequence, tree.Begin:
		return exprLevel
	case tree.Assign:
		return assignLevel
	case tree.Binary:
		return binaryLevel
	default:
		return operandLevel
	}
}

var phrases = []string{
	"let _ =\n  _ in\n_", "if _:\n  _\nelse:\n  _", "lambda _:\n  _", "def _:\n  _", "try {\n  _ }\n_ {\n  _ }",
}

type printer struct {
	isInfix            bool
	text               []byte
	markStart, markEnd int
}

// printProgram prints p, with separator after each def.
func (d *dialect) printProgram(p *tree.Program, separator string) lang.Printed {
	out := printer{isInfix: d.Has(infix)}
	for _, group := range p.Groups {
		for i, def := range group {
			if i > 0 && d.Has(closures) {
				out.write("and ")
			} else if i > 0 && separator == " " {
				out.write(" ") // no keyword joins these, and a long term is broken at two spaces
			}
			out.write("def ", def.Pattern.Name, patternsText(def.Value.Patterns), ": ")
			out.expr(def.Value.Parts[0], exprLevel)
			out.write(separator)
		}
	}
	out.expr(p.Main, exprLevel)
	return lang.Printed{Text: string(out.text), MarkStart: out.markStart, MarkEnd: out.markEnd}
}

func (p *printer) write(texts ...string) {
	for _, text := range texts {
		p.text = append(p.text, text...)
	}
}

func (p *printer) between(before string, e *tree.Expr, after string) {
	p.write(before)
	p.expr(e, exprLevel)
	p.write(after)
}

func (p *printer) expr(e *tree.Expr, wanted level) {
	if levelOf(e) < wanted {
		p.between("(", e, ")")
		return
	}
	start := len(p.text)
	if p.isInfix {
		p.form(e)
	} else {
		p.sExpression(e)
	}
	if e.Marked {
		p.markStart, p.markEnd = start, len(p.text)
	}
}

func (p *printer) form(e *tree.Expr) {
	switch parts := e.Parts; e.Form {
	case tree.Constant, tree.Number, tree.Name:
		p.write(e.Text)
	case tree.Unary:
		p.between(e.Text+"(", parts[0], ")")
	case tree.Binary:
		// The operators share one level, which surprises readers: bracket a change of operator.
		left := operandLevel
		if parts[0].Text == e.Text {
			left = binaryLevel
		}
		p.expr(parts[0], left)
		p.write(" ", e.Text, " ")
		p.expr(parts[1], operandLevel)
	case tree.Tuple:
		if len(parts) == 1 {
			p.between("(", parts[0], ",)")
		} else {
			p.list(parts)
		}
	case tree.Index, tree.Assign:
		p.expr(parts[0], operandLevel)
		if p.between("[", parts[1], "]"); e.Form == tree.Assign {
			p.write(" := ")
			p.expr(parts[2], assignLevel)
		}
	case tree.Call:
		p.expr(parts[0], operandLevel)
		p.list(parts[1:])
	case tree.Lambda:
		if p.write("(lambda"); len(e.Patterns) > 0 {
			p.write(patternsText(e.Patterns))
		}
		p.between(": ", parts[0], ")")
	case tree.Let, tree.LetRec:
		p.let(e)
	case tree.If:
		if p.between("if ", parts[0], ""); bytes.HasSuffix(p.text, []byte("else")) {
			p.write(" ") // a variable may be named else
		}
		p.between(": ", parts[1], " else: ")
		p.expr(parts[2], exprLevel)
	case tree.Sequence:
		p.expr(parts[0], assignLevel)
		p.between("; ", parts[1], "")
	case tree.Begin:
		p.between("begin ", parts[0], " end")
	case tree.Catch:
		p.between("try { ", parts[0], " } catch ")
		if len(e.Patterns) > 0 {
			p.write("(", e.Text, " ", e.Patterns[0].Name, ") ")
		} else if e.Text != "" {
			p.write("(", e.Text, ") ")
		}
		p.between("{ ", parts[1], " }")
	case tree.Finally:
		if parts[0].Form == tree.Catch {
			p.expr(parts[0], exprLevel)
		} else {
			p.between("try { ", parts[0], " }")
		}
		p.between(" finally { ", parts[1], " }")
	}
}

func (p *printer) let(e *tree.Expr) {
	before := "let "
	if e.Form == tree.LetRec {
		before = "let rec "
	}
	for _, b := range e.Bindings {
		p.write(before, patternText(b.Pattern), " = ")
		p.expr(b.Value, assignLevel)
		before = ", "
	}
	p.between(" in ", e.Parts[0], "")
}

func (p *printer) list(items []*tree.Expr) {
	p.write("(")
	for i, item := range items {
		if i > 0 {
			p.write(", ")
		}
		p.expr(item, exprLevel)
	}
	p.write(")")
}

func patternText(p *tree.Pattern) string {
	if p.IsTuple() {
		return patternsText(p.Parts)
	}
	return p.Name
}

func patternsText(patterns []*tree.Pattern) string {
	texts := make([]string, len(patterns))
	for i, p := range patterns {
		texts[i] = patternText(p)
	}
	return "(" + strings.Join(texts, ", ") + ")"
}
