package trinket

import (
	"errors"
	"slices"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/internal/syntax"
	"github.com/unwind-lang/unwind/lang/trinket/internal/tree"
	"github.com/unwind-lang/unwind/semantics"
)

// A parser descends recursively with one token of lookahead, and stops at the first error.
//
// Each binding and each part of a pattern wraps the rest of its scope in a core
// term, so each counts as a level of nesting until that scope ends.
type parser struct {
	dialect         *dialect
	scanner         scanner
	previous, token token
	nesting         syntax.Nesting
	// open holds the brackets that are not yet closed.
	open []token
	// suspicion is the hint for a slip that ended a def early, and so shows only later.
	suspicion string
	// miscased is the last name that looks like a keyword. It parses as a variable, so the error comes later.
	miscased token
	// recalled is how much of the text comes from earlier entries at a prompt.
	recalled int
	// lacking is the refusal of a form that the dialect lacks, if that is what stopped the parse.
	lacking *lang.Diagnostic
}

func (d *dialect) parse(src *semantics.Source, o lang.Options) (*tree.Program, error) {
	parserWith := func(keywords []string) *parser {
		return &parser{dialect: d, scanner: scanner{dialect: d, keywords: keywords, src: src}, nesting: syntax.NewNesting(o), recalled: o.Recalled}
	}
	result, err := parserWith(d.keywords).run()
	var refusal lang.Diagnostics
	if !errors.As(err, &refusal) {
		return result, err
	}
	// A keyword of a higher rung passes for a name, and the error comes later. To find it, read again with it reserved.
	if higher := d.higherWords(); len(higher) > 0 {
		again := parserWith(slices.Concat(d.keywords, higher))
		if _, _ = again.run(); again.lacking != nil && again.lacking.Span.Start <= refusal[0].Span.Start {
			return nil, lang.Diagnostics{*again.lacking}
		}
	}
	return nil, err
}

func (p *parser) run() (result *tree.Program, err error) {
	defer syntax.Recover(&err)
	p.advance()
	return p.program(), nil
}

// require stops the parse at a form whose group the dialect lacks.
func (p *parser) require(group string, at token, form string) {
	if !p.dialect.Has(group) {
		p.lacking = new(p.dialect.refusal(group, at.span, form))
		syntax.Stop(*p.lacking)
	}
}

// requireToken stops the parse if the current token is a keyword or a symbol that the dialect lacks.
func (p *parser) requireToken() {
	if p.dialect.lacks(p.token.kind) {
		p.require(groupOfWord[p.token.kind], p.token, "`"+p.token.text+"`")
	}
}

func (p *parser) advance() token {
	p.requireToken()
	p.previous, p.token = p.token, p.scanner.next()
	if p.at(nameToken) && syntax.KeywordCase(p.token.text, p.dialect.keywords) != "" {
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

// openTight opens the parenthesis that must touch the name just read, in a dialect that has calls.
func (p *parser) openTight() {
	if p.at("(") && !p.token.tight && p.dialect.Has(functions) {
		syntax.Stop(lang.Diagnostic{Span: p.token.span, Message: "no space may come before this `(`", Hint: tightHint(p.previous)})
	}
	p.openBracket("(")
}

func (p *parser) restoreDepth(depth int) { p.nesting.Depth = depth }

// finish gives e the span from start to the last token read.
func (p *parser) finish(start token, e tree.Expr) *tree.Expr {
	e.Span = start.span.To(p.previous.span)
	return &e
}

func commaSeparated[T any](p *parser, item func() T) []T {
	items := []T{item()}
	for p.accept(",") {
		items = append(items, item())
	}
	return items
}

func (p *parser) program() *tree.Program {
	result := tree.Program{Untagged: !p.dialect.Has(booleans)}
	for p.at("def") {
		p.nesting.Enter(p.token.span)
		result.Groups = append(result.Groups, p.group())
	}
	if result.Groups != nil {
		p.suspectEarlyEnd()
		if p.at(endOfText) {
			p.fail("a main expression after the definitions")
		}
	}
	if p.dialect.Has(infix) {
		result.Main = p.expr()
	} else {
		result.Main = p.sExpression()
	}
	if !p.at(endOfText) {
		p.fail("the end of the program")
	}
	return &result
}

// group parses defs that see one another. Without closures, that is all of them.
func (p *parser) group() []tree.Binding {
	group := []tree.Binding{p.def()}
	for p.accept("and") || p.at("def") && !p.dialect.Has(closures) {
		def := p.def()
		if p.recalled > 0 && !p.dialect.Has(closures) { // at a prompt, it replaces an earlier entry's
			group = slices.DeleteFunc(group, func(old tree.Binding) bool {
				return old.Pattern.Name == def.Pattern.Name && old.Pattern.Span.Start < p.recalled
			})
		}
		group = append(group, def)
	}
	return group
}

func (p *parser) def() tree.Binding {
	defer p.restoreDepth(p.nesting.Depth)
	start := p.expect("def")
	name := p.plainName()
	var params []*tree.Pattern
	if p.openTight(); !p.at(")") {
		params = commaSeparated(p, p.pattern)
	}
	p.closeBracket(")")
	p.expect(":")
	return tree.Binding{Pattern: name, Value: p.finish(start, tree.Expr{Form: tree.Lambda, Patterns: params, Parts: []*tree.Expr{p.expr()}})}
}

func (p *parser) expr() *tree.Expr {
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
		return p.finish(start, tree.Expr{Form: tree.If, Parts: []*tree.Expr{condition, then, p.expr()}})
	case p.at("begin"):
		return p.finish(start, tree.Expr{Form: tree.Begin, Parts: []*tree.Expr{p.bracketed("begin", "end")}})
	}
	first := p.chain()
	if p.accept(";") {
		return p.finish(start, tree.Expr{Form: tree.Sequence, Parts: []*tree.Expr{first, p.expr()}})
	}
	return first
}

func (p *parser) bracketed(opening, closing string) *tree.Expr {
	p.openBracket(opening)
	e := p.expr()
	p.closeBracket(closing)
	return e
}

func (p *parser) let() tree.Expr {
	form, left := tree.Let, p.pattern
	if p.accept("rec") {
		form, left = tree.LetRec, p.name
	}
	bindings := commaSeparated(p, func() tree.Binding {
		bound := left()
		p.expect("=")
		return tree.Binding{Pattern: bound, Value: p.expr()}
	})
	p.expect("in")
	return tree.Expr{Form: form, Bindings: bindings, Parts: []*tree.Expr{p.expr()}}
}

func (p *parser) chain() *tree.Expr {
	defer p.restoreDepth(p.nesting.Depth)
	start := p.token
	left := p.operand()
	if left.Form == tree.Index && p.accept(":=") {
		p.nesting.Enter(p.previous.span)
		return p.finish(start, tree.Expr{Form: tree.Assign, Parts: []*tree.Expr{left.Parts[0], left.Parts[1], p.chain()}})
	}
	for slices.Contains(binaryOperators, p.token.kind) {
		operator := p.advance()
		p.nesting.Enter(operator.span)
		left = p.finish(start, tree.Expr{Form: tree.Binary, Text: operator.kind, Parts: []*tree.Expr{left, p.operand()}})
	}
	return left
}

func (p *parser) operand() *tree.Expr {
	defer p.restoreDepth(p.nesting.Depth)
	start := p.token
	for e := p.primary(); ; p.nesting.Enter(p.previous.span) {
		switch {
		case p.at("["):
			e = p.finish(start, tree.Expr{Form: tree.Index, Parts: []*tree.Expr{e, p.bracketed("[", "]")}})
		case p.at("(") && p.token.tight:
			if p.previous.kind != nameToken {
				p.require(closures, p.token, "calls of an expression")
			}
			p.require(functions, p.token, "calls")
			parts := []*tree.Expr{e}
			if p.openBracket("("); !p.at(")") {
				parts = append(parts, commaSeparated(p, p.expr)...)
			}
			p.closeBracket(")")
			e = p.finish(start, tree.Expr{Form: tree.Call, Parts: parts})
		default:
			return e
		}
	}
}

func (p *parser) primary() *tree.Expr {
	start := p.token
	switch {
	case p.accept(numberToken):
		return p.finish(start, tree.Expr{Form: tree.Number, Text: start.text})
	case p.accept(nameToken):
		return p.finish(start, tree.Expr{Form: tree.Name, Text: start.text})
	case slices.Contains(constantWords, start.kind):
		return p.finish(start, tree.Expr{Form: tree.Constant, Text: p.advance().text})
	case slices.Contains(unaryOperators, start.kind):
		return p.finish(start, tree.Expr{Form: tree.Unary, Text: start.kind, Parts: []*tree.Expr{p.soleOperand()}})
	case p.at("print"): // where it is a keyword
		callee := &tree.Expr{Form: tree.Name, Span: start.span, Text: start.text}
		return p.finish(start, tree.Expr{Form: tree.Call, Parts: []*tree.Expr{callee, p.soleOperand()}})
	case p.at("try"):
		return p.try()
	case !p.at("("):
		p.fail(anExpression)
	}
	return p.parenthesised()
}

// soleOperand parses a keyword, and the operand in parentheses after it.
func (p *parser) soleOperand() *tree.Expr {
	p.advance()
	p.openTight()
	operand := p.expr()
	p.closeBracket(")")
	return operand
}

// parenthesised parses a lambda, a tuple, or an expression in grouping parentheses.
func (p *parser) parenthesised() *tree.Expr {
	defer p.restoreDepth(p.nesting.Depth)
	start := p.token
	p.openBracket("(")
	e := tree.Expr{Form: tree.Tuple}
	if p.accept("lambda") {
		if p.at("(") {
			e.Patterns = p.pattern().Parts
		}
		p.expect(":")
		e.Form, e.Parts = tree.Lambda, []*tree.Expr{p.expr()}
	} else if !p.at(")") {
		first := p.expr()
		if !p.accept(",") {
			p.closeBracket(")")
			return first
		}
		if e.Parts = []*tree.Expr{first}; !p.at(")") {
			e.Parts = append(e.Parts, commaSeparated(p, p.expr)...)
		}
	}
	p.require(tuples, start, "tuples")
	p.closeBracket(")")
	return p.finish(start, e)
}

func (p *parser) try() *tree.Expr {
	start := p.expect("try")
	e := p.bracketed("{", "}")
	if !p.at("catch") && !p.at("finally") {
		p.fail("`catch` or `finally`")
	}
	if p.accept("catch") {
		clause := tree.Expr{Form: tree.Catch}
		if p.at("(") {
			clause.Text, clause.Patterns = p.exceptionClause()
		}
		clause.Parts = []*tree.Expr{e, p.bracketed("{", "}")}
		e = p.finish(start, clause)
	}
	if p.accept("finally") {
		e = p.finish(start, tree.Expr{Form: tree.Finally, Parts: []*tree.Expr{e, p.bracketed("{", "}")}})
	}
	return e
}

// exceptionClause parses "(Name binder)", and returns the exception's first spelling.
func (p *parser) exceptionClause() (tag string, binder []*tree.Pattern) {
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
	case p.at(tree.Wildcard):
		binder = []*tree.Pattern{{Span: p.advance().span, Name: tree.Wildcard}}
	default:
		p.accept("shadow")
		binder = []*tree.Pattern{p.plainName()}
	}
	p.closeBracket(")")
	return tag, binder
}

func (p *parser) pattern() *tree.Pattern {
	start := p.token
	if !p.at("(") && !p.at(tree.Wildcard) {
		return p.name()
	}
	p.nesting.Enter(start.span)
	if p.accept(tree.Wildcard) {
		return &tree.Pattern{Span: start.span, Name: tree.Wildcard}
	}
	p.require(tuples, start, "tuple patterns")
	p.openBracket("(")
	parts := commaSeparated(p, p.pattern)
	p.closeBracket(")")
	return &tree.Pattern{Span: start.span.To(p.previous.span), Parts: parts}
}

func (p *parser) name() *tree.Pattern {
	p.nesting.Enter(p.token.span)
	p.accept("shadow")
	return p.plainName()
}

func (p *parser) plainName() *tree.Pattern {
	if !p.at(nameToken) {
		p.fail(aName)
	}
	name := p.advance()
	return &tree.Pattern{Span: name.span, Name: name.text}
}
