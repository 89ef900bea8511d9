package trinket

import (
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/internal/syntax"
	"github.com/unwind-lang/unwind/semantics"
)

// A parser descends recursively with one token of lookahead, and stops at the first error.
//
// Each binding and each part of a pattern wraps the rest of its scope in a core
// term, so each counts as a level of nesting until that scope ends.
type parser struct {
	dialect         dialect
	scanner         scanner
	previous, token token
	nesting         syntax.Nesting
	// open holds the brackets that are not yet closed.
	open []token
	// suspicion is the hint for a slip that ended a def early, and so shows only later.
	suspicion string
	// miscased is the last name that looks like a keyword. It parses as a variable, so the error comes later.
	miscased token
}

func (d dialect) parse(src *semantics.Source, o lang.Options) (result *program, err error) {
	defer syntax.Recover(&err)
	p := parser{dialect: d, scanner: scanner{src: src}, nesting: syntax.NewNesting(o)}
	p.advance()
	return p.program(), nil
}

func (p *parser) advance() token {
	p.previous, p.token = p.token, p.scanner.next()
	if p.at(nameToken) && syntax.KeywordCase(p.token.text, keywords) != "" {
		p.miscased = p.token
	}
	return p.previous
}

func (p *parser) at(kind string) bool { return p.token.kind == kind }

func (p *parser) accept(kind string) bool {
	found := p.at(kind)
	if found {
		p.advance()
	}
	return found
}

func (p *parser) expect(kind string) token {
	if !p.at(kind) {
		p.fail("`" + kind + "`")
	}
	return p.advance()
}

func (p *parser) openBracket(kind string) { p.open = append(p.open, p.expect(kind)) }

func (p *parser) closeBracket(kind string) {
	if !p.accept(kind) {
		p.fail(syntax.ToClose(p.open[len(p.open)-1].span, kind))
	}
	p.open = p.open[:len(p.open)-1]
}

// openTight opens the parenthesis that must touch the name just read.
func (p *parser) openTight() {
	if p.at("(") && !p.token.tight {
		syntax.Stop(lang.Diagnostic{Span: p.token.span, Message: "no space may come before this `(`", Hint: tightHint(p.previous)})
	}
	p.openBracket("(")
}

func (p *parser) restoreDepth(depth int) { p.nesting.Depth = depth }

// finish gives e the span from start to the last token read.
func (p *parser) finish(start token, e expr) *expr {
	e.span = start.span.To(p.previous.span)
	return &e
}

func commaSeparated[T any](p *parser, item func() T) []T {
	items := []T{item()}
	for p.accept(",") {
		items = append(items, item())
	}
	return items
}

func (p *parser) program() *program {
	var result program
	for p.at("def") {
		p.nesting.Enter(p.token.span)
		group := []binding{p.def()}
		for p.accept("and") {
			group = append(group, p.def())
		}
		result.groups = append(result.groups, group)
	}
	if result.groups != nil {
		p.suspectEarlyEnd()
		if p.at(endOfText) {
			p.fail("a main expression after the definitions")
		}
	}
	result.main = p.expr()
	if !p.at(endOfText) {
		p.fail("the end of the program")
	}
	return &result
}

func (p *parser) def() binding {
	defer p.restoreDepth(p.nesting.Depth)
	start := p.expect("def")
	name := p.plainName()
	var params []*pattern
	if p.openTight(); !p.at(")") {
		params = commaSeparated(p, p.pattern)
	}
	p.closeBracket(")")
	p.expect(":")
	return binding{name, p.finish(start, expr{form: lambdaForm, patterns: params, parts: []*expr{p.expr()}})}
}

func (p *parser) expr() *expr {
	defer p.restoreDepth(p.nesting.Depth)
	start := p.token
	p.nesting.Enter(start.span)
	switch {
	case p.accept("let"):
		return p.finish(start, p.let())
	case p.accept("if"):
		condition := p.expr()
		p.expect(":")
		then := p.expr()
		p.expect("else:")
		return p.finish(start, expr{form: ifForm, parts: []*expr{condition, then, p.expr()}})
	case p.at("begin"):
		return p.finish(start, expr{form: beginForm, parts: []*expr{p.bracketed("begin", "end")}})
	}
	first := p.chain()
	if p.accept(";") {
		return p.finish(start, expr{form: sequenceForm, parts: []*expr{first, p.expr()}})
	}
	return first
}

func (p *parser) bracketed(opening, closing string) *expr {
	p.openBracket(opening)
	e := p.expr()
	p.closeBracket(closing)
	return e
}

func (p *parser) let() expr {
	form, left := letForm, p.pattern
	if p.accept("rec") {
		form, left = letRecForm, p.name
	}
	bindings := commaSeparated(p, func() binding {
		bound := left()
		p.expect("=")
		return binding{bound, p.expr()}
	})
	p.expect("in")
	return expr{form: form, bindings: bindings, parts: []*expr{p.expr()}}
}

func (p *parser) chain() *expr {
	defer p.restoreDepth(p.nesting.Depth)
	start := p.token
	left := p.operand()
	if left.form == indexForm && p.accept(":=") {
		p.nesting.Enter(p.previous.span)
		return p.finish(start, expr{form: assignForm, parts: []*expr{left.parts[0], left.parts[1], p.chain()}})
	}
	for binaryPrims[p.token.kind] != nil {
		operator := p.advance()
		p.nesting.Enter(operator.span)
		left = p.finish(start, expr{form: binaryForm, text: operator.kind, parts: []*expr{left, p.operand()}})
	}
	return left
}

func (p *parser) operand() *expr {
	defer p.restoreDepth(p.nesting.Depth)
	start := p.token
	for e := p.primary(); ; p.nesting.Enter(p.previous.span) {
		switch {
		case p.at("["):
			e = p.finish(start, expr{form: indexForm, parts: []*expr{e, p.bracketed("[", "]")}})
		case p.at("(") && p.token.tight:
			parts := []*expr{e}
			if p.openBracket("("); !p.at(")") {
				parts = append(parts, commaSeparated(p, p.expr)...)
			}
			p.closeBracket(")")
			e = p.finish(start, expr{form: callForm, parts: parts})
		default:
			return e
		}
	}
}

func (p *parser) primary() *expr {
	start := p.token
	switch {
	case p.accept(numberToken):
		return p.finish(start, expr{form: numberForm, text: start.text})
	case p.accept(nameToken):
		return p.finish(start, expr{form: nameForm, text: start.text})
	case constants[start.kind] != nil:
		return p.finish(start, expr{form: constantForm, text: p.advance().text})
	case unaryPrims[start.kind] != nil:
		p.advance()
		p.openTight()
		operand := p.expr()
		p.closeBracket(")")
		return p.finish(start, expr{form: unaryForm, text: start.kind, parts: []*expr{operand}})
	case p.at("try"):
		return p.try()
	case !p.at("("):
		p.fail(anExpression)
	}
	return p.parenthesised()
}

// parenthesised parses a lambda, a tuple, or an expression in grouping parentheses.
func (p *parser) parenthesised() *expr {
	defer p.restoreDepth(p.nesting.Depth)
	start := p.token
	p.openBracket("(")
	e := expr{form: tupleForm}
	if p.accept("lambda") {
		if p.at("(") {
			e.patterns = p.pattern().parts
		}
		p.expect(":")
		e.form, e.parts = lambdaForm, []*expr{p.expr()}
	} else if !p.at(")") {
		first := p.expr()
		if !p.accept(",") {
			p.closeBracket(")")
			return first
		}
		if e.parts = []*expr{first}; !p.at(")") {
			e.parts = append(e.parts, commaSeparated(p, p.expr)...)
		}
	}
	p.closeBracket(")")
	return p.finish(start, e)
}

func (p *parser) try() *expr {
	p.dialect.Require(handlers, p.token.span, "`try`")
	start := p.expect("try")
	e := p.bracketed("{", "}")
	if !p.at("catch") && !p.at("finally") {
		p.fail("`catch` or `finally`")
	}
	if p.accept("catch") {
		clause := expr{form: catchForm}
		if p.at("(") {
			clause.text, clause.patterns = p.exceptionClause()
		}
		clause.parts = []*expr{e, p.bracketed("{", "}")}
		e = p.finish(start, clause)
	}
	if p.accept("finally") {
		e = p.finish(start, expr{form: finallyForm, parts: []*expr{e, p.bracketed("{", "}")}})
	}
	return e
}

// exceptionClause parses "(Name binder)", and returns the exception's first spelling.
func (p *parser) exceptionClause() (tag string, binder []*pattern) {
	p.openBracket("(")
	if !p.at(nameToken) {
		p.fail("the name of an exception")
	}
	name := p.advance()
	tag = tagOfSpelling[name.text]
	switch {
	case tag == "":
		syntax.Stop(unknownException(name))
	case p.at(endOfText):
	case tag == nilDereference && !p.at(")"):
		p.failWithHint("`)`", "this exception carries no value: write `catch ("+name.text+")`")
	case tag == nilDereference:
	case p.at(")"):
		p.failWithHint("a name or `_`", "this exception carries a value: write `catch ("+name.text+" _)`")
	case p.at(wildcard):
		binder = []*pattern{{span: p.advance().span, name: wildcard}}
	default:
		p.accept("shadow")
		binder = []*pattern{p.plainName()}
	}
	p.closeBracket(")")
	return tag, binder
}

func (p *parser) pattern() *pattern {
	start := p.token
	if !p.at("(") && !p.at(wildcard) {
		return p.name()
	}
	p.nesting.Enter(start.span)
	if p.accept(wildcard) {
		return &pattern{span: start.span, name: wildcard}
	}
	p.openBracket("(")
	parts := commaSeparated(p, p.pattern)
	p.closeBracket(")")
	return &pattern{span: start.span.To(p.previous.span), parts: parts}
}

func (p *parser) name() *pattern {
	p.nesting.Enter(p.token.span)
	p.accept("shadow")
	return p.plainName()
}

func (p *parser) plainName() *pattern {
	if !p.at(nameToken) {
		p.fail(aName)
	}
	name := p.advance()
	return &pattern{span: name.span, name: name.text}
}
