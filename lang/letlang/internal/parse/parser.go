package parse

import (
	"strings"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/internal/syntax"
	"github.com/unwind-lang/unwind/semantics"
)

// Parse reads a file. The error is a [lang.Diagnostics].
func Parse(src *semantics.Source, o lang.Options) (file *File, err error) {
	defer syntax.Recover(&err)
	return newParser(src, o).file(), nil
}

// BuiltIn reads a text that is part of unwind, and so has no errors.
func BuiltIn(name, text string) *File {
	return newParser(&semantics.Source{Name: name, Text: text}, lang.Options{}).file()
}

type parser struct {
	source *semantics.Source
	tokens []token
	next   int
	// halved says that the next token is a ">>" whose first half has closed type arguments.
	halved bool
	// comparisons holds each "<" that is known not to open type arguments, so that none is tried twice.
	comparisons map[int]bool
	nesting     syntax.Nesting
	// guessing says that an error will only mean that a "<" is less-than.
	guessing    bool
	intercepted []string
}

func newParser(src *semantics.Source, o lang.Options) *parser {
	return &parser{source: src, tokens: tokenize(src), comparisons: map[int]bool{}, nesting: syntax.NewNesting(o)}
}

// peek returns the kind of the token that is ahead tokens after the next.
func (p *parser) peek(ahead int) string {
	if p.halved && ahead == 0 {
		return ">"
	}
	return p.tokens[min(p.next+ahead, len(p.tokens)-1)].kind
}

func (p *parser) at(kind string) bool { return p.peek(0) == kind }

func (p *parser) here() semantics.Span { return p.tokens[p.next].span }

func (p *parser) advance() *token {
	p.next, p.halved = p.next+1, false
	return &p.tokens[p.next-1]
}

func (p *parser) accept(kind string) bool {
	if !p.at(kind) {
		return false
	}
	p.advance()
	return true
}

func (p *parser) expect(kind string) *token {
	if !p.at(kind) {
		if kind != nameToken {
			kind = "`" + kind + "`"
		}
		p.fail(kind)
	}
	return p.advance()
}

// node makes a node that runs from start to the last token read.
func (p *parser) node(kind Kind, start semantics.Span, text string, parts ...*Node) *Node {
	return &Node{Kind: kind, Span: start.To(p.tokens[p.next-1].span), Text: text, Parts: parts}
}

// deeper counts a level of nesting, until a deferred restore. Items of a
// sequence count too, since they nest once they are lowered.
func (p *parser) deeper() { p.nesting.Enter(p.here()) }

func (p *parser) restore(depth int) { p.nesting.Depth = depth }

// items reads items between commas, and the closing bracket.
func (p *parser) items(closer string, item func() *Node) []*Node {
	defer p.restore(p.nesting.Depth)
	var items []*Node
	for !p.accept(closer) {
		p.deeper()
		items = append(items, item())
		if !p.at(closer) && !p.accept(",") {
			p.fail("`,` or `" + closer + "`")
		}
	}
	return items
}

func (p *parser) enclosed(opener, closer string, item func() *Node) []*Node {
	p.expect(opener)
	return p.items(closer, item)
}

// some is enclosed, with at least one item.
func (p *parser) some(opener, closer, what string, item func() *Node) []*Node {
	if p.expect(opener); p.at(closer) {
		p.fail(what)
	}
	return p.items(closer, item)
}

func (p *parser) path() string {
	parts := []string{p.expect(nameToken).text}
	for p.accept("::") {
		parts = append(parts, p.expect(nameToken).text)
	}
	return strings.Join(parts, "::")
}

func (p *parser) field(part func() *Node) *Node {
	name := p.expect(nameToken)
	p.expect(":")
	return p.node(Field, name.span, name.text, part())
}

// shape reads what expressions, patterns and types have in common: a literal, a tuple or a struct.
func (p *parser) shape(what string, part func() *Node) *Node {
	start := p.here()
	switch p.peek(0) {
	case literalToken:
		return &Node{Kind: Literal, Span: start, Value: p.advance().value}
	case "-": // in an expression, the operator has been read before this
		if x, ok := p.tokens[p.next+1].value.(semantics.Float); ok {
			p.advance().layout |= hugsRight
			return &Node{Kind: Literal, Span: start.To(p.advance().span), Value: -x}
		}
	case "(":
		parts := p.enclosed("(", ")", part)
		if len(parts) == 1 && p.tokens[p.next-2].kind != "," {
			return parts[0]
		}
		return p.node(Tuple, start, "", parts...)
	case "{":
		fields := p.enclosed("{", "}", func() *Node { return p.field(part) })
		seen := map[string]bool{}
		for _, field := range fields {
			if seen[field.Text] {
				syntax.Stopf(field.Span, "the field `%s` is named twice", field.Text)
			}
			seen[field.Text] = true
		}
		return p.node(Struct, start, "", fields...)
	}
	p.fail(what)
	return nil
}

func (p *parser) file() *File {
	f := &File{Source: p.source}
	if p.accept("module") {
		start := p.here()
		f.Module = p.node(Name, start, p.path())
		p.expect(";")
	}
	for !p.at(endToken) {
		start := p.here()
		switch p.peek(0) {
		case "import":
			f.Imports = append(f.Imports, p.importLine())
		case "pub", "func", "tailrec", "effect", "class":
			f.Declarations = append(f.Declarations, p.declaration())
		default:
			p.deeper()
			f.Propositions = append(f.Propositions, p.proposition(endToken))
			continue
		}
		f.Declared = append(f.Declared, start.To(p.tokens[p.next-1].span))
		p.tokens[p.next-1].layout |= endsLine
	}
	f.Intercepted = p.intercepted
	return f
}

func (p *parser) importLine() Import {
	p.expect("import")
	line := Import{Span: p.here()}
	line.Path = p.path()
	if line.Prefix = line.Path; p.accept("as") {
		line.Prefix = p.expect(nameToken).text
	}
	p.expect(";")
	return line
}

func (p *parser) declaration() *Declaration {
	d := &Declaration{Public: p.accept("pub"), Keyword: p.peek(0)}
	if !p.accept("func") && !p.accept("tailrec") && !p.accept("effect") && !p.accept("class") {
		p.fail("`func`, `tailrec`, `effect` or `class`")
	}
	name := p.expect(nameToken)
	d.Name, d.Span = name.text, name.span
	if d.Keyword != "effect" && p.at("<") {
		p.tokens[p.next].layout |= hugsLeft | hugsRight
		p.some("<", ">", nameToken, func() *Node {
			d.TypeParams = append(d.TypeParams, p.expect(nameToken).text)
			return nil
		})
		p.tokens[p.next-1].layout |= hugsLeft
	}
	p.tokens[p.next].layout |= hugsLeft
	if d.Keyword == "class" {
		p.expect("(")
		d.Params = []*Node{p.field(p.typ)}
		if p.expect(")"); !p.accept(";") {
			d.Body = p.block()
		}
		return d
	}
	d.Params = p.enclosed("(", ")", func() *Node {
		if start := p.here(); d.Keyword == "effect" && p.peek(1) != ":" {
			return p.node(Field, start, "", p.typ())
		}
		if d.Keyword != "effect" {
			p.accept("pub")
		}
		return p.field(p.typ)
	})
	p.expect("->")
	if d.Result = p.typ(); d.Keyword == "effect" {
		p.expect(";")
	} else {
		d.Body = p.block()
	}
	return d
}

func (p *parser) block() *Node {
	defer p.restore(p.nesting.Depth)
	opener := p.expect("{")
	var propositions []*Node
	for !p.at("}") {
		p.deeper()
		propositions = append(propositions, p.proposition("}"))
	}
	opener.layout |= indents | endsLine
	p.advance().layout |= outdents
	return p.node(Block, opener.span, "", propositions...)
}

// proposition reads one, and its semicolon unless closer comes next.
func (p *parser) proposition(closer string) *Node {
	var n *Node
	if start := p.here(); p.accept("let") {
		n = p.field(p.typ)
		if p.at("{") {
			n.Parts = append(n.Parts, p.some("{", "}", "a check", p.expression)...)
		}
		n = p.node(Let, start, n.Text, n.Parts...)
	} else {
		n = p.expression()
	}
	if !p.at(closer) {
		p.expect(";")
	}
	return n
}
