package d

import (
	"slices"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/d/internal/tree"
	"github.com/unwind-lang/unwind/lang/internal/syntax"
	"github.com/unwind-lang/unwind/semantics"
)

// This file parses the forms that open with a keyword or a bracket.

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
	if p.token.kind == "Rec" && p.dialect.Has(actors) {
		syntax.Stop(lang.Diagnostic{
			Span: start.To(p.token.span), Message: p.dialect.Title + " has no `Let Rec`",
			Hint: "pass the function to itself, or use a fixed-point combinator",
		})
	}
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

// [e; …], after its opening bracket. As in the kit, the elements are read as one sequence.
func (p *parser) list(open token) *tree.Expr {
	var elements []*tree.Expr
	if p.token.kind != "]" {
		rest := p.enclosed(false)
		for ; rest.Form == tree.Sequence; rest = rest.Parts[1] {
			elements = append(elements, rest.Parts[0])
		}
		elements = append(elements, rest)
	}
	p.close(open, "]")
	return p.finish(open.span, tree.Expr{Form: tree.List}, elements...)
}

// Match e With `Name x -> e | …
func (p *parser) match() *tree.Expr {
	start := p.advance().span
	parts := []*tree.Expr{p.upTo("With")}
	var names []string
	for more := true; more; more = p.accept("|") {
		p.accept("|")
		arm := p.token.span
		names = append(names, p.word(variantToken))
		name := p.armVariable()
		p.expect("->")
		parts = append(parts, p.finish(arm, tree.Expr{Form: tree.Function, Name: name}, p.expression(tree.SequenceLevel)))
	}
	return p.finish(start, tree.Expr{Form: tree.Match, Labels: names}, parts...)
}

// armVariable passes a name, in any number of parentheses.
func (p *parser) armVariable() string {
	var opened []token
	for p.token.kind == "(" {
		opened = append(opened, p.advance())
	}
	name := p.word(nameToken)
	if opened != nil && p.token.kind == "," {
		syntax.Stopf(p.token.span, "an arm binds one name; take a pair apart with `Fst` and `Snd`")
	}
	for _, open := range slices.Backward(opened) {
		p.close(open, ")")
	}
	return name
}

// Create(e, e), whose comma is read as that of a pair.
func (p *parser) create() *tree.Expr {
	start, open := p.advance().span, p.token
	p.expect("(")
	both := p.enclosed(false)
	if bracketed := both.Span.End != p.previous.span.End; both.Form != tree.Infix || both.Text != "," || bracketed {
		problem := lang.Diagnostic{Span: both.Span, Message: "`Create` needs a behaviour, a comma, and the actor's first data"}
		if both.Form == tree.Function || both.Form == tree.Let || both.Form == tree.If || both.Form == tree.Match {
			problem.Hint = "this reaches past any comma, so put the behaviour in parentheses"
		}
		problem.Incomplete = p.token.kind == endToken
		syntax.Stop(problem)
	}
	p.close(open, ")")
	return p.finish(start, tree.Expr{Form: tree.Create}, both.Parts...)
}
