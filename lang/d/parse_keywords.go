package d

import (
	"github.com/unwind-lang/unwind/lang/d/internal/tree"
	"github.com/unwind-lang/unwind/lang/internal/syntax"
	"github.com/unwind-lang/unwind/semantics"
)

// This file parses the forms that open with a keyword or a brace.

// Function x -> e
func (p *parser) function() *tree.Expr {
	start := p.advance().span
	param := p.word(nameToken)
	p.expect("->")
	return p.finish(start, tree.Expr{Form: tree.Function, Name: param}, p.expression(tree.SequenceLevel))
}

// Let x = e In e
func (p *parser) let() *tree.Expr {
	start := p.advance().span
	if p.accept("Rec") {
		return p.letRec(start)
	}
	name := p.word(nameToken)
	p.expect("=")
	return p.finish(start, tree.Expr{Form: tree.Let, Name: name}, p.upTo("In"), p.expression(tree.SequenceLevel))
}

// Let Rec f x = e In e
func (p *parser) letRec(start semantics.Span) *tree.Expr {
	header := p.token.span
	name, param := p.word(nameToken), p.word(nameToken)
	p.expect("=")
	function := p.finish(header, tree.Expr{Form: tree.Function, Name: param}, p.enclosed(false))
	p.expect("In")
	return p.finish(start, tree.Expr{Form: tree.LetRec, Name: name}, function, p.expression(tree.SequenceLevel))
}

// If e Then e Else e
func (p *parser) conditional() *tree.Expr {
	start := p.advance().span
	return p.finish(start, tree.Expr{Form: tree.If}, p.upTo("Then"), p.upTo("Else"), p.expression(tree.AssignLevel))
}

// While e Do e
func (p *parser) loop() *tree.Expr {
	start := p.advance().span
	return p.finish(start, tree.Expr{Form: tree.While}, p.upTo("Do"), p.expression(tree.AssignLevel))
}

// Try e With #Name x -> e
func (p *parser) try() *tree.Expr {
	start := p.advance().span
	body, tag, name := p.upTo("With"), p.word(exceptionToken), p.word(nameToken)
	p.expect("->")
	return p.finish(start, tree.Expr{Form: tree.Try, Text: tag, Name: name}, body, p.expression(tree.SequenceLevel))
}

// Raise e, where exceptions are values; otherwise Raise #Name e or Raise (#Name) e.
func (p *parser) raise() *tree.Expr {
	start := p.advance().span
	if p.dialect.Has(exceptionValues) {
		return p.finish(start, tree.Expr{Form: tree.Raise}, p.expression(tree.PrefixLevel))
	}
	open := p.token
	bracketed := p.accept("(")
	tag := p.word(exceptionToken)
	if bracketed {
		if startsAtom(p.token.kind) {
			p.dialect.Require(exceptionValues, open.span, "`Raise (#Name e)`, only `Raise #Name e`")
		}
		p.close(open, ")")
	}
	exception := p.finish(open.span, tree.Expr{Form: tree.Exception, Text: tag}, p.expression(tree.SequenceLevel))
	return p.finish(start, tree.Expr{Form: tree.Raise}, exception)
}

// {l = e; …}, after its opening brace.
func (p *parser) record(open token) *tree.Expr {
	var labels []string
	var fields []*tree.Expr
	seen := map[string]bool{}
	for more := p.token.kind != "}"; more; more = p.accept(";") {
		label := p.word(nameToken)
		if seen[label] {
			syntax.Stopf(p.previous.span, "the label %s is repeated", syntax.Quote(label))
		}
		seen[label] = true
		p.expect("=")
		labels, fields = append(labels, label), append(fields, p.enclosed(true))
	}
	p.close(open, "}")
	return p.finish(open.span, tree.Expr{Form: tree.Record, Labels: labels}, fields...)
}
