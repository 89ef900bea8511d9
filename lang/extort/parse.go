package extort

import (
	"fmt"
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/extort/internal/tree"
	"github.com/unwind-lang/unwind/lang/internal/sexp"
	"github.com/unwind-lang/unwind/lang/internal/syntax"
	"github.com/unwind-lang/unwind/semantics"
)

// mostDiagnostics keeps the refusal of a file that is not Extort at all short.
const mostDiagnostics = 20

// integerRange ends the message of each limit on integers.
const integerRange = "outside the 63-bit range, -4611686018427387904 to 4611686018427387903"

// A parser turns data into a syntax tree. It goes on after a mistake, so as to report them all.
type parser struct {
	dialect
	problems lang.Diagnostics
}

func (d dialect) parse(src *semantics.Source, o lang.Options) (*tree.Expr, error) {
	module, err := sexp.Read(src, sexp.Dialect{Characters: true, Radixes: true}, o)
	switch {
	case module.Lang != "" && module.Lang != hostLanguage:
		return nil, lang.Diagnostics{{
			Span: module.LangSpan, Message: "an Extort file starts with `#lang racket`, not " + syntax.Quote("#lang "+module.Lang),
		}}
	case err != nil:
		return nil, err
	case len(module.Data) == 0:
		return nil, lang.Diagnostics{{Span: src.Span(0, 0), Message: "the program is empty: expected an expression", Incomplete: true}}
	}
	p := parser{dialect: d}
	body := p.expression(module.Data[0])
	if len(module.Data) > 1 {
		p.refuse(module.Data[1], "a program is one expression, but a second starts here", "join two expressions with `(begin e1 e2)`")
	}
	if p.problems != nil {
		return nil, p.problems
	}
	return body, nil
}

func (p *parser) report(d lang.Diagnostic) {
	if len(p.problems) < mostDiagnostics {
		p.problems = append(p.problems, d)
	}
}

func (p *parser) refuse(d *sexp.Datum, message, hint string) {
	p.report(lang.Diagnostic{Span: d.Span, Message: message, Hint: hint})
}

func (p *parser) require(group string, d *sexp.Datum, form string) {
	if !p.Has(group) {
		p.report(p.Refusal(group, d.Span, form))
	}
}

// expression returns a tree that is whole only if there are no problems.
func (p *parser) expression(d *sexp.Datum) *tree.Expr {
	switch d.Kind {
	case sexp.Integer:
		return &tree.Expr{Form: tree.Integer, Span: d.Span, Number: int64(d.Value.(semantics.Int))}
	case sexp.Boolean:
		return &tree.Expr{Form: tree.Boolean, Span: d.Span, Truth: bool(d.Value.(semantics.Bool))}
	case sexp.Character:
		p.require(characters, d, "characters")
		return &tree.Expr{Form: tree.Character, Span: d.Span, Number: int64(d.Value.(semantics.Char))}
	case sexp.List:
		return p.list(d)
	case sexp.Symbol:
		if d.Name == "eof" {
			p.require(inputOutput, d, "`eof`")
			return &tree.Expr{Form: tree.EOF, Span: d.Span}
		}
		if f, ok := formNamed(d.Name); ok {
			p.require(f.group, d, "`"+f.name+"`")
			p.refuse(d, "`"+f.name+"` is not a value", "write "+f.usage())
		} else {
			p.unbound(d)
		}
	case sexp.HugeInteger:
		p.report(lang.Diagnostic{Span: d.Span, Message: "this integer is " + integerRange, Limit: true})
	default:
		p.refuse(d, fmt.Sprintf("%s has no %ss", p.Title, d.Kind), "")
	}
	return nil
}

func (p *parser) list(d *sexp.Datum) *tree.Expr {
	f, ok := p.head(d)
	if !ok {
		return nil
	}
	given := len(d.Items) - 1
	if given != f.operands {
		takes := [...]string{"no operands", "1 operand", "2 operands", "3 operands"}[f.operands]
		p.refuse(d, fmt.Sprintf("`%s` takes %s, but has %d", f.name, takes, given), "write "+f.usage())
	}
	var operands []*tree.Expr
	for _, item := range d.Items[1:] {
		operands = append(operands, p.expression(item))
	}
	return &tree.Expr{Form: tree.List, Span: d.Span, Name: f.name, Operands: operands}
}

// head returns the form that a list starts with, or refuses the list.
func (p *parser) head(d *sexp.Datum) (form, bool) {
	switch {
	case len(d.Items) == 0:
		p.refuse(d, "an empty list is not an expression", "")
	case d.Tail != nil:
		p.refuse(d, "a dotted list is not an expression", "")
	case d.Items[0].Kind != sexp.Symbol || d.Items[0].Name == "eof":
		p.refuse(d.Items[0], "expected the name of an operation", "parentheses apply an operation; they do not group")
	case d.Items[0].Name == "quote":
		p.refuse(d, p.Title+" has no quotation", "")
	default:
		if f, ok := formNamed(d.Items[0].Name); ok {
			p.require(f.group, d.Items[0], "`"+f.name+"`")
			return f, true
		}
		p.unbound(d.Items[0])
	}
	return form{}, false
}

func (p *parser) unbound(d *sexp.Datum) {
	if pasted, ok := syntax.Pasted(d.Span, d.Name); ok {
		p.report(pasted)
		return
	}
	var names []string
	for _, f := range append([]form{{name: "eof", group: inputOutput}}, forms...) {
		if p.Has(f.group) {
			names = append(names, f.name)
		}
	}
	p.refuse(d, "unbound name "+syntax.Quote(d.Name), syntax.Suggest(d.Name, names))
}

func formNamed(name string) (form, bool) {
	if i := slices.IndexFunc(forms, func(f form) bool { return f.name == name }); i >= 0 {
		return forms[i], true
	}
	return form{}, false
}

func (f form) usage() string { return "`(" + f.name + strings.Repeat(" e", f.operands) + ")`" }
