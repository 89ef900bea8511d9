package d

import (
	"slices"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/internal/syntax"
	"github.com/unwind-lang/unwind/semantics"
)

// A parser builds core terms by precedence climbing, with one token of lookahead.
type parser struct {
	scanner
	token, previous token
	nesting         syntax.Nesting
	nestedReturn    bool
	negatives       bool
	// inBraces says that a ";" here ends a field.
	inBraces bool
	// miscased holds the names that look like keywords, and are not known to be
	// meant. Such a name parses as a variable, so the error comes later.
	miscased []string
	meant    map[string]bool
}

// parse returns the term of each program in src.
func (d *dialect) parse(src *semantics.Source, o lang.Options) (programs []semantics.Term, err error) {
	defer syntax.Recover(&err)
	p := parser{scanner: scanner{dialect: d, src: src}, nesting: syntax.NewNesting(o), nestedReturn: o.NestedReturn, meant: map[string]bool{}}
	p.advance()
	for p.accept(promptToken); p.token.kind != endToken; p.accept(promptToken) {
		program := p.expression(sequenceLevel)
		p.checkDepth(program, nil)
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
func (p *parser) checkDepth(e semantics.Term, _ []string) semantics.Term {
	p.nesting.Enter(e.Info().Span)
	semantics.MapParts(e, p.checkDepth)
	p.nesting.Leave()
	return e
}

func (p *parser) advance() token {
	p.previous, p.token = p.token, p.scan()
	if needs, ok := tokenGroups[p.token.kind]; ok {
		p.dialect.Require(needs.group, p.token.span, needs.form)
	}
	if name := p.token.text; p.token.kind == nameToken && syntax.KeywordCase(name, keywords) != "" && !p.meant[name] && !slices.Contains(p.miscased, name) {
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

// since returns the node of a term that starts at start and has just ended.
func (p *parser) since(start semantics.Span) semantics.Node {
	return semantics.At(start.To(p.previous.span))
}

func (p *parser) primitive(start semantics.Span, prim *semantics.Prim, args ...semantics.Term) semantics.Term {
	return &semantics.Primitive{Node: p.since(start), Prim: prim, Args: args}
}

// expression parses operators of level loosest and tighter.
func (p *parser) expression(loosest level) semantics.Term {
	p.nesting.Enter(p.token.span)
	defer p.nesting.Leave()
	start := p.token.span
	left := p.operand()
	for {
		op, ok := infixes[p.token.kind]
		if !ok || op.level < loosest || p.token.kind == ";" && p.inBraces {
			return left
		}
		if p.token.kind == ";" {
			p.dialect.Require(sequences, p.token.span, "`;` between expressions")
		}
		symbol := p.advance().kind
		right := p.expression(op.right)
		if symbol == ";" {
			left = &semantics.Seq{Node: p.since(start), First: left, Second: right}
		} else {
			left = p.primitive(start, p.dialect.operators[symbol], left, right)
		}
	}
}

// enclosed parses an expression that a keyword or a bracket will end.
func (p *parser) enclosed(inBraces bool) semantics.Term {
	outer := p.inBraces
	p.inBraces = inBraces
	e := p.expression(sequenceLevel)
	p.inBraces = outer
	return e
}

// upTo parses an expression and the keyword after it.
func (p *parser) upTo(keyword string) semantics.Term {
	e := p.enclosed(false)
	p.expect(keyword)
	return e
}

// operand parses what may stand beside an infix operator.
func (p *parser) operand() semantics.Term {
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
	case "-":
		if p.negatives {
			return p.negative()
		}
	case "Return":
		start := p.advance().span
		result := p.expression(prefixLevel)
		return &semantics.Return{Node: p.since(start), Result: result, Nested: p.nestedReturn}
	case exceptionToken:
		p.dialect.Require(exceptionValues, p.token.span, "exceptions outside `Raise`")
		name := p.advance()
		return p.primitive(name.span, exceptionPrim(name.text), p.expression(prefixLevel))
	case "Not", "Ref", "!":
		if p.token.kind != "!" || !p.dialect.Has(tightBang) {
			op := p.advance()
			return p.primitive(op.span, p.dialect.operators[op.kind], p.expression(prefixLevel))
		}
	}
	return p.application()
}

func (p *parser) application() semantics.Term {
	start := p.token.span
	e := p.argument()
	for {
		var arg semantics.Term
		switch kind := p.token.kind; {
		case kind == "Ref" && p.dialect.Has(bookNotation):
			arg = p.expression(prefixLevel)
		case startsAtom(kind), kind == "!" && p.dialect.Has(tightBang):
			arg = p.argument()
		default:
			return e
		}
		e = &semantics.Apply{Node: p.since(start), Fun: e, Args: []semantics.Term{arg}, Faults: p.dialect.call}
	}
}

func startsAtom(kind string) bool {
	switch kind {
	case nameToken, integerToken, stringToken, "True", "False", "(", "{":
		return true
	}
	return false
}

// argument parses an atom with its selections, or a tight "!" of one.
func (p *parser) argument() semantics.Term {
	start := p.token.span
	if p.accept("!") {
		p.nesting.Enter(start)
		defer p.nesting.Leave()
		return p.primitive(start, p.dialect.operators["!"], p.argument())
	}
	e := p.atom()
	for p.accept(".") {
		e = p.primitive(start, p.dialect.selectPrim(p.word(nameToken)), e)
	}
	return e
}

func (p *parser) atom() semantics.Term {
	if !startsAtom(p.token.kind) {
		p.expected("an expression")
	}
	switch t := p.advance(); t.kind {
	case nameToken:
		return &semantics.Var{Node: semantics.At(t.span), Name: t.text}
	case "True", "False":
		return &semantics.Lit{Node: semantics.At(t.span), Value: semantics.Bool(t.kind == "True")}
	case "(":
		e := p.enclosed(false)
		p.close(t, ")")
		return e
	case "{":
		return p.record(t)
	default:
		return &semantics.Lit{Node: semantics.At(t.span), Value: t.value}
	}
}
