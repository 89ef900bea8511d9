package d

import (
	"slices"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/d/internal/tree"
	"github.com/unwind-lang/unwind/lang/d/internal/types"
	"github.com/unwind-lang/unwind/lang/internal/syntax"
	"github.com/unwind-lang/unwind/semantics"
)

// This file parses the forms that open with a keyword or a bracket.

// Function x -> e
func (p *parser) function() *tree.Expr {
	start := p.advance().span
	function := p.parameter(p.operandType)
	p.expect("->")
	return p.finish(start, function, p.expression(tree.SequenceLevel))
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
	if p.dialect.Has(annotations) {
		syntax.Stop(lang.Diagnostic{
			Span: start, Message: p.dialect.Title + " has no `Let` but `Let Rec`",
			Hint: "for `Let x = a In b`, write `(Fun x : t -> b) a`, where t is the type of a", Incomplete: p.token.kind == endToken,
		})
	}
	name := p.word(nameToken)
	p.expect("=")
	return p.finish(start, tree.Expr{Form: tree.Let, Name: name}, p.upTo("In"), p.expression(tree.SequenceLevel))
}

// Let Rec f x = e In e
func (p *parser) letRec(start semantics.Span) *tree.Expr {
	header := p.token.span
	letRec, head := tree.Expr{Form: tree.LetRec, Name: p.word(nameToken)}, p.parameter(p.anyType)
	p.expect("=")
	function := p.finish(header, head, p.enclosed(false))
	if declared := function.Declared; declared != nil {
		declared.Result = p.annotation("the type of the function's result", p.anyType)
		letRec.Text = types.Annotation(declared.Result, true)
	}
	p.expect("In")
	return p.finish(start, letRec, function, p.expression(tree.SequenceLevel))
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
	body := p.upTo("With")
	var opened []token
	if p.dialect.Has(annotations) {
		opened = p.openAll()
	}
	try := p.exceptionName()
	p.closeAll(opened)
	try.Form, try.Name = tree.Try, p.word(nameToken)
	p.expect("->")
	return p.finish(start, try, body, p.expression(tree.SequenceLevel))
}

// Raise e, where exceptions are values; otherwise Raise #Name e or Raise (#Name) e.
func (p *parser) raise() *tree.Expr {
	start := p.advance().span
	if p.dialect.Has(exceptionValues) {
		return p.finish(start, tree.Expr{Form: tree.Raise}, p.expression(tree.PrefixLevel))
	}
	open, opened := p.token, p.openAll()
	name := p.exceptionName()
	if enclosesOperand := opened != nil && p.token.kind != ")"; !enclosesOperand || !p.byHand || name.Declared == nil {
		if enclosesOperand && startsAtom(p.token.kind) {
			p.dialect.Require(exceptionValues, open.span, "`Raise (#Name e)`, only `Raise #Name e`")
		}
		p.closeAll(opened)
		opened = nil
	}
	exception := p.finish(open.span, name, p.expression(tree.SequenceLevel))
	p.closeAll(opened)
	return p.finish(start, tree.Expr{Form: tree.Raise}, exception)
}

// openAll passes any number of opening parentheses.
func (p *parser) openAll() (opened []token) {
	for p.token.kind == "(" {
		opened = append(opened, p.advance())
	}
	return opened
}

func (p *parser) closeAll(opened []token) {
	for _, open := range slices.Backward(opened) {
		p.close(open, ")")
	}
}

// {l = e; …}, after its opening brace.
func (p *parser) record(open token) *tree.Expr {
	var labels []string
	var fields []*tree.Expr
	seen := map[string]bool{}
	for more := p.token.kind != "}"; more; more = p.accept(";") {
		label := p.label(seen)
		p.expect("=")
		labels, fields = append(labels, label), append(fields, p.enclosed(true))
	}
	p.close(open, "}")
	return p.finish(open.span, tree.Expr{Form: tree.Record, Labels: labels}, fields...)
}

// label passes a label that has not been seen.
func (p *parser) label(seen map[string]bool) string {
	label := p.word(nameToken)
	if seen[label] {
		syntax.Stopf(p.previous.span, "the label %s is repeated", syntax.Quote(label))
	}
	seen[label] = true
	return label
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
	opened := p.openAll()
	name := p.word(nameToken)
	if opened != nil && p.token.kind == "," {
		syntax.Stopf(p.token.span, "an arm binds one name; take a pair apart with `Fst` and `Snd`")
	}
	p.closeAll(opened)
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
