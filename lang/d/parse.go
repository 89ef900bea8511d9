package d

import (
	"slices"

	"github.com/unwind-lang/unwind/internal/typing"
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/d/internal/tree"
	"github.com/unwind-lang/unwind/lang/internal/syntax"
	"github.com/unwind-lang/unwind/semantics"
)

// A parser builds a syntax tree by precedence climbing, with one token of lookahead.
type parser struct {
	scanner
	token, previous token
	nesting         syntax.Nesting
	negatives       bool
	// byHand says that the text is from a derivation, where the book's way of writing Raise is allowed.
	byHand bool
	// namedTypes is nil in a program. Elsewhere it has the types for which names stand.
	namedTypes map[string]*typing.Type
	// inBraces says that a ";" here ends a field.
	inBraces bool
	// miscased holds the names that look like keywords, and are not known to be
	// meant. Such a name parses as a variable, so the error comes later.
	miscased []string
	meant    map[string]bool
}

// parse returns the tree of each program in src.
func (d *dialect) parse(src *semantics.Source, o lang.Options) (programs []*tree.Expr, err error) {
	defer syntax.Recover(&err)
	p := parser{
		scanner: scanner{dialect: d, src: src, flatComments: leavesCommentOpen(src.Text)},
		nesting: syntax.NewNesting(o), negatives: d.Has(negativeLiterals), meant: map[string]bool{},
	}
	p.advance()
	for p.accept(promptToken); p.token.kind != endToken; p.accept(promptToken) {
		program := p.expression(tree.SequenceLevel)
		p.checkDepth(program)
		programs = append(programs, program)
		if p.token.kind != endToken && !p.accept(";;") {
			p.expected("an operator or `;;`")
		}
	}
	if programs == nil && !o.Typed {
		p.expected("a program")
	}
	return programs, nil
}

// checkDepth bounds the depth of the finished tree, which chains that group to
// the left deepen without any recursion of the parser.
func (p *parser) checkDepth(e *tree.Expr) {
	p.nesting.Enter(e.Span)
	for _, part := range e.Parts {
		p.checkDepth(part)
	}
	p.nesting.Leave()
}

func (p *parser) advance() token {
	p.previous, p.token = p.token, p.scan()
	if needs, ok := tokenGroups[p.token.kind]; ok {
		p.dialect.Require(needs.group, p.token.span, needs.form)
	}
	if name := p.token.text; p.token.kind == nameToken && syntax.KeywordCase(name, p.dialect.keywords) != "" && !p.meant[name] && !slices.Contains(p.miscased, name) {
		p.miscased = append(p.miscased, name)
	}
	return p.previous
}

func (p *parser) accept(kind string) bool {
	if p.token.kind != kind {
		return false
	}
	p.advance()
	return true
}

// expect passes a keyword or a symbol.
func (p *parser) expect(kind string) {
	if !p.accept(kind) {
		p.expected(syntax.Quote(kind))
	}
}

// word passes a name or an exception name, and returns it.
func (p *parser) word(kind string) string {
	if !p.accept(kind) {
		p.expected(kind)
	}
	name := p.previous.text
	// The "rec" of "Let rec f" is followed by a name, and is not meant.
	if i := slices.Index(p.miscased, name); i >= 0 && (name != "rec" || p.token.kind != nameToken) {
		p.miscased, p.meant[name] = slices.Delete(p.miscased, i, i+1), true
	}
	return name
}

// close passes the bracket that matches open.
func (p *parser) close(open token, kind string) {
	if p.token.kind == endToken {
		syntax.Stop(syntax.Unclosed(open.span, syntax.Quote(open.text)))
	}
	if !p.accept(kind) {
		p.expected(syntax.ToClose(open.span, kind))
	}
}

// finish gives e its parts, and the span from start to the last token read.
func (p *parser) finish(start semantics.Span, e tree.Expr, parts ...*tree.Expr) *tree.Expr {
	e.Span, e.Parts = start.To(p.previous.span), parts
	return &e
}

// expression parses operators of level loosest and tighter.
func (p *parser) expression(loosest tree.Level) *tree.Expr {
	p.nesting.Enter(p.token.span)
	defer p.nesting.Leave()
	start := p.token.span
	left := p.operand()
	for {
		op, ok := tree.Infixes[p.token.kind]
		if !ok || op.Level < loosest || p.token.kind == ";" && p.inBraces {
			return left
		}
		if p.token.kind == ";" {
			p.dialect.Require(sequences, p.token.span, "`;` between expressions")
		}
		symbol := p.advance().kind
		right := p.expression(op.Right)
		if symbol == ";" {
			left = p.finish(start, tree.Expr{Form: tree.Sequence}, left, right)
		} else {
			left = p.finish(start, tree.Expr{Form: tree.Infix, Text: symbol}, left, right)
		}
	}
}

// enclosed parses an expression that a keyword or a bracket will end.
func (p *parser) enclosed(inBraces bool) *tree.Expr {
	outer := p.inBraces
	p.inBraces = inBraces
	e := p.expression(tree.SequenceLevel)
	p.inBraces = outer
	return e
}

// upTo parses an expression and the keyword after it.
func (p *parser) upTo(keyword string) *tree.Expr {
	e := p.enclosed(false)
	p.expect(keyword)
	return e
}

// operand parses what may stand beside an infix operator.
func (p *parser) operand() *tree.Expr {
	switch p.token.kind {
	case "Function":
		return p.function()
	case "Let":
		return p.let()
	case "If":
		return p.conditional()
	case "While":
		return p.loop()
	case "Try":
		return p.try()
	case "Raise":
		return p.raise()
	case "Return":
		start := p.advance().span
		return p.finish(start, tree.Expr{Form: tree.Return}, p.expression(tree.PrefixLevel))
	case exceptionToken:
		if start := p.token.span; p.byHand && p.dialect.Has(annotations) { // a derivation has a judgement on what a Raise raises
			return p.finish(start, p.exceptionName(), p.expression(tree.SequenceLevel))
		}
		p.dialect.Require(exceptionValues, p.token.span, "exceptions outside `Raise`")
		name := p.advance()
		return p.finish(name.span, tree.Expr{Form: tree.Exception, Text: name.text}, p.expression(tree.PrefixLevel))
	case variantToken:
		name := p.advance()
		return p.finish(name.span, tree.Expr{Form: tree.Variant, Text: name.text}, p.expression(tree.PrefixLevel))
	case "Match":
		return p.match()
	case "Create":
		return p.create()
	case "Fst", "Snd":
		op := p.advance()
		return p.finish(op.span, tree.Expr{Form: tree.Prefix, Text: op.kind}, p.atom())
	case "Not", "Ref", "!", "Head", "Tail", "Print":
		if p.token.kind != "!" || !p.dialect.Has(tightBang) {
			op := p.advance()
			return p.finish(op.span, tree.Expr{Form: tree.Prefix, Text: op.kind}, p.expression(tree.PrefixLevel))
		}
	}
	return p.application()
}

func (p *parser) application() *tree.Expr {
	start := p.token.span
	e := p.callee()
	for {
		var arg *tree.Expr
		switch kind := p.token.kind; {
		case kind == "Ref" && p.dialect.Has(bookNotation):
			arg = p.expression(tree.PrefixLevel)
		case startsAtom(kind), kind == "!" && p.dialect.Has(tightBang):
			arg = p.argument()
		default:
			return e
		}
		e = p.finish(start, tree.Expr{Form: tree.Apply}, e, arg)
	}
}

// callee parses the start of an application. Only there is "-" a sign, since "f -3" subtracts.
func (p *parser) callee() *tree.Expr {
	if p.token.kind != "-" || !p.negatives {
		return p.argument()
	}
	start := p.advance().span
	if p.token.kind != integerToken {
		p.expected(integerToken)
	}
	return p.finish(start, tree.Expr{Form: tree.Integer, Number: -p.advance().number})
}

func startsAtom(kind string) bool {
	switch kind {
	case nameToken, integerToken, stringToken, "True", "False", "(", "{", "[":
		return true
	}
	return false
}

// argument parses an atom with its selections, or a tight "!" of one.
func (p *parser) argument() *tree.Expr {
	start := p.token.span
	if p.accept("!") {
		p.nesting.Enter(start)
		defer p.nesting.Leave()
		return p.finish(start, tree.Expr{Form: tree.Prefix, Text: "!"}, p.argument())
	}
	e := p.atom()
	for p.accept(".") {
		e = p.finish(start, tree.Expr{Form: tree.Select, Text: p.word(nameToken)}, e)
	}
	return e
}

func (p *parser) atom() *tree.Expr {
	if !startsAtom(p.token.kind) {
		p.expected("an expression")
	}
	switch t := p.advance(); t.kind {
	case nameToken:
		return &tree.Expr{Form: tree.Variable, Span: t.span, Name: t.text}
	case "True", "False":
		return &tree.Expr{Form: tree.Boolean, Span: t.span, Text: t.text}
	case integerToken:
		return &tree.Expr{Form: tree.Integer, Span: t.span, Number: t.number}
	case stringToken:
		return &tree.Expr{Form: tree.String, Span: t.span, Text: t.content}
	case "(":
		e := p.enclosed(false)
		p.close(t, ")")
		return e
	case "[":
		return p.list(t)
	default:
		return p.record(t)
	}
}
