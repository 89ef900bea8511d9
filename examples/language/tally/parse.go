package main

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/unwind-lang/unwind/lang"
	s "github.com/unwind-lang/unwind/semantics"
)

var (
	token    = regexp.MustCompile(`#.*|\w+|->|\S`)
	keywords = strings.Fields("let def in if then else fail try rescue")
)

// A parser descends through the grammar, and gives a core term for each expression.
type parser struct {
	tokens []s.Span // those still to be read; the last is empty
	last   s.Span
	scope  []string
	room   int // how much deeper the expression may nest
}

func lower(src *s.Source, o lang.Options) (programs []*s.Program, err error) {
	p := &parser{room: cmp.Or(o.MaxNesting, lang.DefaultMaxNesting)}
	for _, at := range token.FindAllStringIndex(src.Text, -1) {
		if src.Text[at[0]] != '#' {
			p.tokens = append(p.tokens, src.Span(at[0], at[1]))
		}
	}
	p.tokens = append(p.tokens, src.Span(len(src.Text), len(src.Text)))
	defer func() {
		if stop := recover(); stop != nil {
			err = stop.(lang.Diagnostics)
		}
	}()
	body := p.expression()
	p.need(p.peek() == "", "expected an operator or the end")
	return []*s.Program{program(body)}, nil
}

func (p *parser) peek() string { return lang.Written{Span: p.tokens[0]}.Text() }

// need refuses the program, at the next token, unless ok.
func (p *parser) need(ok bool, message string) {
	if !ok {
		panic(lang.Diagnostics{{Span: p.tokens[0], Message: message, Incomplete: p.peek() == "", Limit: p.room < 0}})
	}
}

func (p *parser) accept(word string) bool {
	if p.peek() != word {
		return false
	}
	p.last, p.tokens = p.tokens[0], p.tokens[1:]
	return true
}

func (p *parser) expect(word string) { p.need(p.accept(word), "expected `"+word+"`") }

func (p *parser) name() string {
	name := p.peek()
	p.need(name != "" && 'a' <= name[0] && name[0] <= 'z' && !slices.Contains(keywords, name), "expected a name")
	p.expect(name)
	return name
}

// after reads a word and then an expression, which sees some more names.
func (p *parser) after(word string, bound ...string) s.Term {
	defer func(outer []string) { p.scope = outer }(p.scope)
	p.scope = append(p.scope, bound...)
	p.expect(word)
	return p.expression()
}

// written gives e the text from start up to here: errors point at it, and steps show it.
func (p *parser) written(start s.Span, role lang.Role, e s.Term) s.Term {
	e.Info().Span = start.To(p.last)
	return lang.Written{Span: e.Info().Span, Role: role}.Mark(e)
}

// deeper counts one level of the tree, since an engine's recursion over it must not exhaust the stack.
func (p *parser) deeper() {
	p.room--
	p.need(p.room >= 0, "the program is nested too deeply")
}

func (p *parser) expression() s.Term {
	defer func(room int) { p.room = room }(p.room)
	p.deeper()
	start := p.tokens[0]
	var e s.Term
	switch {
	case p.accept("let"):
		x := p.name()
		e = &s.Let{Name: x, Bound: p.after("="), Body: p.after("in", x)}
	case p.accept("def"):
		f := p.name()
		p.expect("(")
		x := p.name()
		p.expect(")")
		fun := &s.Fun{Name: f, Params: []string{x}, Body: p.after("=", f, x)}
		e = &s.LetRec{Names: []string{f}, Funs: []*s.Fun{fun}, Body: p.after("in", f)}
	case p.peek() == "if":
		e = &s.If{Cond: p.after("if"), Then: p.after("then"), Else: p.after("else"), NotBool: &notBoolean}
	case p.peek() == "fail":
		e = &s.Raise{Exn: p.after("fail")}
	case p.peek() == "try":
		body := p.after("try")
		p.expect("rescue")
		x := p.name()
		e = &s.Try{Body: body, Name: x, Handler: p.after("->", x)}
	default:
		return p.operation(0)
	}
	return p.written(start, lang.Control, e)
}

func (p *parser) operation(level int) s.Term {
	if level == len(operators) {
		return p.call()
	}
	start := p.tokens[0]
	for e := p.operation(level + 1); ; p.deeper() {
		i := slices.IndexFunc(operators[level], func(prim *s.Prim) bool { return p.accept(prim.Name) })
		if i < 0 {
			return e
		}
		e = p.written(start, lang.Operation, &s.Primitive{Prim: operators[level][i], Args: []s.Term{e, p.operation(level + 1)}})
	}
}

func (p *parser) call() s.Term {
	start := p.tokens[0]
	e := p.atom()
	for ; p.peek() == "("; p.deeper() {
		e = p.written(start, lang.Control, &s.Apply{Fun: e, Args: []s.Term{p.atom()}, Faults: &badCall})
	}
	return e
}

func (p *parser) atom() s.Term {
	start, word := p.tokens[0], p.peek()
	if word == "(" {
		e := p.after("(")
		p.expect(")")
		return e
	}
	if n, err := strconv.ParseInt(word, 10, 63); err == nil {
		p.expect(word)
		return &s.Lit{Node: s.At(start), Value: s.Int(n)}
	}
	p.need(slices.Contains(p.scope, word), fmt.Sprintf("expected a number, or a name that is in scope, but found %q", word))
	return p.written(start, lang.Variable, &s.Var{Name: p.name()})
}
