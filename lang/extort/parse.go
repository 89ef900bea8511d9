package extort

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/extort/internal/tree"
	"github.com/unwind-lang/unwind/lang/extort/internal/tree/group"
	"github.com/unwind-lang/unwind/lang/internal/sexp"
	"github.com/unwind-lang/unwind/lang/internal/syntax"
	"github.com/unwind-lang/unwind/semantics"
)

// mostDiagnostics keeps the refusal of a file that is in some other language short.
const mostDiagnostics = 20

var notation = sexp.Dialect{Characters: true, Radixes: true, Codes: true}

// integerRange ends the message of each limit on integers.
func integerRange(bits int) string {
	return fmt.Sprintf("outside the %d-bit range, %d to %d", bits, int64(-1)<<(bits-1), int64(1)<<(bits-1)-1)
}

// A parser turns data into a syntax tree. It goes on after a mistake, so as to
// report them all. Its trees are whole only if there are no problems.
type parser struct {
	dialect
	problems lang.Diagnostics
	// lacksForms says that some problem would be none in another dialect.
	lacksForms bool
	// variables counts the bindings of each name that are in scope.
	variables map[string]int
	functions map[string]bool
}

func newParser(d dialect) *parser {
	return &parser{dialect: d, variables: map[string]int{}, functions: map[string]bool{}}
}

func (d dialect) parse(src *semantics.Source, o lang.Options) (*tree.Program, error) {
	p := newParser(d)
	if program := p.file(src, o); p.problems == nil {
		return program, nil
	}
	return nil, p.problems
}

func (p *parser) file(src *semantics.Source, o lang.Options) *tree.Program {
	module, err := sexp.Read(src, notation, o)
	switch {
	case module.Lang != "" && module.Lang != hostLanguage:
		article := "a "
		if slices.Contains([]byte("AEI"), p.Title[0]) {
			article = "an "
		}
		p.report(lang.Diagnostic{
			Span: module.LangSpan, Message: article + p.Title + " file starts with `#lang racket`, not " + syntax.Quote("#lang "+module.Lang),
		})
	case err != nil:
		errors.As(err, &p.problems)
	case len(module.Data) == 0:
		p.report(lang.Diagnostic{Span: src.Span(0, 0), Message: "the program is empty: expected an expression", Incomplete: true})
	default:
		return p.program(withoutReplaced(module.Data, o.Recalled))
	}
	return nil
}

func (p *parser) program(data []*sexp.Datum) *tree.Program {
	program := &tree.Program{Bits: p.bits(), CharacterCodes: p.Has(group.CharacterCodes)}
	for _, d := range data {
		if startsWith(d, "define") {
			p.declare(d)
		}
	}
	expressions := 0
	for _, d := range data {
		if startsWith(d, "define") {
			if p.require(group.Functions, d.Items[0], "`define`") && expressions > 0 {
				p.refuse(d, "a definition cannot follow the program's expression", "move it before the expression")
			}
			program.Definitions = append(program.Definitions, p.definition(d))
		} else if expressions++; expressions == 1 {
			program.Body = p.expression(d)
		} else if expressions == 2 {
			p.refuse(d, "a program is one expression, but a second starts here", "join two expressions with `(begin e1 e2)`")
		}
	}
	if last := data[len(data)-1].Span; expressions == 0 {
		p.report(lang.Diagnostic{Span: last.Source.Span(last.End, last.End), Message: "expected an expression after the definitions", Incomplete: true})
	}
	return program
}

func isList(d *sexp.Datum) bool { return d.Kind == sexp.List && d.Tail == nil }

func isSymbol(d *sexp.Datum, name string) bool { return d.Kind == sexp.Symbol && d.Name == name }

func startsWith(d *sexp.Datum, name string) bool {
	return isList(d) && len(d.Items) > 0 && isSymbol(d.Items[0], name)
}

func (p *parser) report(d lang.Diagnostic) {
	if len(p.problems) < mostDiagnostics {
		p.problems = append(p.problems, d)
	}
}

func (p *parser) refuse(d *sexp.Datum, message, hint string) {
	p.report(lang.Diagnostic{Span: d.Span, Message: message, Hint: hint})
}

// require refuses a form whose group the dialect lacks, and reports whether it has it.
func (p *parser) require(wanted string, d *sexp.Datum, form string) bool {
	if p.Has(wanted) {
		return true
	}
	if p.lacksForms = true; len(p.problems) < mostDiagnostics {
		p.refuse(d, fmt.Sprintf("%s has no %s; use %s", p.Title, form, p.flagsFor(wanted)), "")
	}
	return false
}

// isBound reports whether the program has given a name a meaning here, which hides any form of that name.
func (p *parser) isBound(name string) bool { return p.variables[name] > 0 || p.functions[name] }

func (p *parser) bind(names ...string) {
	for _, name := range names {
		p.variables[name]++
	}
}

func (p *parser) unbind(names ...string) {
	for _, name := range names {
		if p.variables[name]--; p.variables[name] == 0 {
			delete(p.variables, name)
		}
	}
}

// within parses an expression that sees some more variables.
func (p *parser) within(names []string, d *sexp.Datum) *tree.Expr {
	p.bind(names...)
	defer p.unbind(names...)
	return p.expression(d)
}

func (p *parser) expression(d *sexp.Datum) *tree.Expr {
	switch d.Kind {
	case sexp.List:
		return p.list(d)
	case sexp.Symbol:
		return p.name(d)
	}
	return p.literal(d)
}

func (p *parser) expressions(data []*sexp.Datum) (all []*tree.Expr) {
	for _, d := range data {
		all = append(all, p.expression(d))
	}
	return all
}

func (p *parser) literal(d *sexp.Datum) *tree.Expr {
	switch d.Kind {
	case sexp.Integer, sexp.HugeInteger:
		if n, fits := d.Value.(semantics.Int); fits && (n>>(p.bits()-1) == 0 || n>>(p.bits()-1) == -1) {
			return &tree.Expr{Form: tree.Integer, Span: d.Span, Number: int64(n)}
		}
		p.report(lang.Diagnostic{Span: d.Span, Message: "this integer is " + integerRange(p.bits()), Limit: true})
	case sexp.Boolean:
		p.require(group.Booleans, d, "booleans")
		return &tree.Expr{Form: tree.Boolean, Span: d.Span, Truth: bool(d.Value.(semantics.Bool))}
	case sexp.Character:
		p.require(group.Characters, d, "characters")
		return &tree.Expr{Form: tree.Character, Span: d.Span, Number: int64(d.Value.(semantics.Char))}
	case sexp.String:
		p.require(group.Strings, d, "strings")
		return &tree.Expr{Form: tree.String, Span: d.Span, Text: []rune(string(d.Value.(semantics.String)))}
	default:
		p.refuse(d, fmt.Sprintf("%s has no %ss", p.Title, d.Kind), "")
	}
	return nil
}

func (p *parser) quotation(d *sexp.Datum) *tree.Expr {
	switch {
	case len(d.Items) == 2 && isList(d.Items[1]) && len(d.Items[1].Items) == 0:
		p.require(group.Pairs, d, "`'()`")
	case p.Has(group.Pairs):
		p.refuse(d, p.Title+" has no quotation but `'()`", "there are no symbols; build a list with `cons`")
	default:
		p.refuse(d, p.Title+" has no quotation", "")
	}
	return &tree.Expr{Form: tree.Empty, Span: d.Span}
}

func (p *parser) name(d *sexp.Datum) *tree.Expr {
	switch {
	case p.functions[d.Name] && !p.Has(group.Lambda):
		p.require(group.Lambda, d, "functions as values, and "+syntax.Quote(d.Name)+" names a function")
	case p.variables[d.Name] > 0:
		return &tree.Expr{Form: tree.Variable, Span: d.Span, Name: d.Name}
	case p.functions[d.Name]:
		return &tree.Expr{Form: tree.Function, Span: d.Span, Name: d.Name}
	case d.Name == "eof":
		p.require(group.InputOutput, d, "`eof`")
		return &tree.Expr{Form: tree.EOF, Span: d.Span}
	case p.formNamed(d.Name, varying) != nil:
		if f := p.formNamed(d.Name, varying); p.require(f.group, d, "`"+f.name+"`") {
			p.refuse(d, "`"+f.name+"` is not a value", "write "+f.usage())
		}
	default:
		p.unbound(d)
	}
	return nil
}

func (p *parser) list(d *sexp.Datum) *tree.Expr {
	switch {
	case len(d.Items) == 0 && p.Has(group.Pairs):
		p.refuse(d, "an empty list is not an expression", "write `'()`")
	case len(d.Items) == 0:
		p.refuse(d, "an empty list is not an expression", "")
	case d.Tail != nil:
		p.refuse(d, "a dotted list is not an expression", "")
	case d.Items[0].Kind != sexp.Symbol || d.Items[0].Name == "eof" || p.isBound(d.Items[0].Name):
		return p.call(tree.Call, d, d.Items)
	case d.Items[0].Name == "quote":
		return p.quotation(d)
	default:
		if f := p.formNamed(d.Items[0].Name, len(d.Items)-1); f == nil {
			p.unbound(d.Items[0])
		} else if p.require(f.group, d.Items[0], "`"+f.name+"`") {
			return p.form(f, d)
		}
	}
	return nil
}

// operation parses a form whose operands are all expressions.
func (p *parser) operation(f *form, d *sexp.Datum) *tree.Expr {
	if given := len(d.Items) - 1; !f.takes(given) {
		hint := "write " + f.usage()
		if other := findForm(f.name, func(f form) bool { return f.takes(given) }); other != nil {
			p.lacksForms, hint = true, hint+"\nfor "+other.usage()+", use "+p.flagsFor(other.group)
		}
		takes := [...]string{"no operands", "1 operand", "2 operands", "3 operands"}[f.operands]
		p.refuse(d, fmt.Sprintf("`%s` takes %s, but has %d", f.name, takes, given), hint)
	}
	e := &tree.Expr{Form: tree.List, Span: d.Span, Name: f.name}
	for i, item := range d.Items[1:] {
		if f.name == "if" && i == 0 && !p.Has(group.Booleans) {
			e.Operands = append(e.Operands, p.zeroTest(item))
		} else {
			e.Operands = append(e.Operands, p.expression(item))
		}
	}
	return e
}

// zeroTest parses the one test that there is without booleans.
func (p *parser) zeroTest(d *sexp.Datum) *tree.Expr {
	if startsWith(d, "zero?") {
		return p.operation(p.formNamed("zero?", 1), d)
	}
	p.require(group.Booleans, d, "test but `(zero? e)`")
	return nil
}

// call parses an operator and its operands.
func (p *parser) call(form tree.Form, d *sexp.Datum, items []*sexp.Datum) *tree.Expr {
	var operator *tree.Expr
	switch head := items[0]; {
	case p.Has(group.Lambda):
		operator = p.expression(head)
	case head.Kind == sexp.Symbol && (form == tree.Apply || p.isBound(head.Name)):
		operator = p.function(head)
	default:
		p.lacksForms = true
		hint := "parentheses apply an operation; they do not group"
		if startsWith(head, "lambda") || startsWith(head, "λ") {
			hint = "for `lambda`, use " + p.flagsFor(group.Lambda)
		}
		p.refuse(head, "expected the name of an operation", hint)
		return nil
	}
	return &tree.Expr{Form: form, Span: d.Span, Operands: append([]*tree.Expr{operator}, p.expressions(items[1:])...)}
}

// function parses the name of a definition, which no variable hides.
func (p *parser) function(d *sexp.Datum) *tree.Expr {
	switch {
	case p.functions[d.Name]:
	case p.variables[d.Name] > 0 && !p.Has(group.Lambda):
		p.require(group.Lambda, d, "calls of variables, such as "+syntax.Quote(d.Name))
	default:
		p.refuse(d, syntax.Quote(d.Name)+" is not a defined function", syntax.Suggest(d.Name, slices.Sorted(maps.Keys(p.functions))))
	}
	return &tree.Expr{Form: tree.Function, Span: d.Span, Name: d.Name}
}

func (p *parser) unbound(d *sexp.Datum) {
	if len(p.problems) == mostDiagnostics {
		return
	}
	if pasted, ok := syntax.Pasted(d.Span, d.Name); ok {
		p.report(pasted)
		return
	}
	names := slices.Concat(slices.Sorted(maps.Keys(p.variables)), slices.Sorted(maps.Keys(p.functions)))
	if p.Has(group.InputOutput) {
		names = append(names, "eof")
	}
	p.refuse(d, "unbound name "+syntax.Quote(d.Name), syntax.Suggest(d.Name, append(names, p.keywords()...)))
}
