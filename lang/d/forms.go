package d

import (
	"github.com/unwind-lang/unwind/lang/internal/syntax"
	"github.com/unwind-lang/unwind/semantics"
)

// This file parses the forms that open with a keyword or a brace.

// Function x -> e
func (p *parser) function() semantics.Term {
	start := p.advance().span
	param := p.word(nameToken)
	p.expect("->")
	body := p.expression(sequenceLevel)
	return &semantics.Fun{Node: p.since(start), Params: []string{param}, Body: body}
}

// Let x = e In e
func (p *parser) let() semantics.Term {
	start := p.advance().span
	if p.accept("Rec") {
		return p.letRec(start)
	}
	name := p.word(nameToken)
	p.expect("=")
	bound, body := p.upTo("In"), p.expression(sequenceLevel)
	return &semantics.Let{Node: p.since(start), Name: name, Bound: bound, Body: body}
}

// Let Rec f x = e In e
func (p *parser) letRec(start semantics.Span) semantics.Term {
	header := p.token.span
	name, param := p.word(nameToken), p.word(nameToken)
	p.expect("=")
	fun := &semantics.Fun{Name: name, Params: []string{param}, Body: p.enclosed(false)}
	fun.Node = p.since(header)
	p.expect("In")
	body := p.expression(sequenceLevel)
	return &semantics.LetRec{Node: p.since(start), Names: []string{name}, Funs: []*semantics.Fun{fun}, Body: body}
}

// If e Then e Else e
func (p *parser) conditional() semantics.Term {
	start := p.advance().span
	cond, then, otherwise := p.upTo("Then"), p.upTo("Else"), p.expression(assignLevel)
	notBool := p.dialect.mismatch("the condition of `If` is not a boolean")
	return &semantics.If{Node: p.since(start), Cond: cond, Then: then, Else: otherwise, NotBool: &notBool}
}

// While e Do e
func (p *parser) loop() semantics.Term {
	start := p.advance().span
	cond, body := p.upTo("Do"), p.expression(assignLevel)
	notBool := p.dialect.mismatch("the condition of `While` is not a boolean")
	return &semantics.While{Node: p.since(start), Cond: cond, Body: body, NotBool: &notBool}
}

// Try e With #Name x -> e
func (p *parser) try() semantics.Term {
	start := p.advance().span
	body, tag, name := p.upTo("With"), p.word(exceptionToken), p.word(nameToken)
	p.expect("->")
	handler := p.expression(sequenceLevel)
	return &semantics.Try{Node: p.since(start), Body: body, Tag: tag, Name: name, Handler: handler}
}

// Raise e, where exceptions are values; otherwise Raise #Name e or Raise (#Name) e.
func (p *parser) raise() semantics.Term {
	start := p.advance().span
	if p.dialect.Has(exceptionValues) {
		exception := p.expression(prefixLevel)
		notException := p.dialect.mismatch("`Raise` needs an exception, such as `#Oops 0`")
		return &semantics.Raise{Node: p.since(start), Exn: exception, NotData: &notException}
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
	exception := p.primitive(open.span, exceptionPrim(tag), p.expression(sequenceLevel))
	return &semantics.Raise{Node: p.since(start), Exn: exception}
}

// {l = e; …}, after its opening brace.
func (p *parser) record(open token) semantics.Term {
	var labels []string
	var fields []semantics.Term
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
	return p.primitive(open.span, recordPrim(labels), fields...)
}
