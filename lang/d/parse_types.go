package d

import (
	"github.com/unwind-lang/unwind/internal/typing"
	"github.com/unwind-lang/unwind/lang/d/internal/tree"
	"github.com/unwind-lang/unwind/lang/d/internal/types"
	"github.com/unwind-lang/unwind/lang/internal/syntax"
)

// This file parses types, and the parts of a program that have them.

// parameter parses the name of a parameter and, where the dialect has one, its type. It returns a function with no body.
func (p *parser) parameter(written func() *typing.Type) tree.Expr {
	f := tree.Expr{Form: tree.Function, Name: p.word(nameToken)}
	if p.dialect.Has(annotations) {
		f.Declared = &typing.Declared{Parameter: p.annotation("the parameter's type", written)}
		f.Text = types.Annotation(f.Declared.Parameter, false)
	}
	return f
}

func (p *parser) annotation(what string, written func() *typing.Type) *typing.Type {
	if !p.accept(":") {
		p.expected("`:` and " + what)
	}
	return p.wholeType(written)
}

// wholeType gives back the levels that the Refs of a type have taken.
func (p *parser) wholeType(written func() *typing.Type) *typing.Type {
	defer func(depth int) { p.nesting.Depth = depth }(p.nesting.Depth)
	return written()
}

// exceptionName parses #Name or #Name@t. It returns an exception with no operand.
func (p *parser) exceptionName() tree.Expr {
	e := tree.Expr{Form: tree.Exception, Text: p.word(exceptionToken)}
	if p.dialect.Has(annotations) {
		e.Declared = &typing.Declared{Parameter: p.wholeType(p.anyType)}
		e.Text = types.Tag(e.Text, e.Declared.Parameter)
	}
	return e
}

// t -> t, or an operand.
func (p *parser) anyType() *typing.Type {
	p.nesting.Enter(p.token.span)
	defer p.nesting.Leave()
	t := p.operandType()
	if p.accept("->") {
		return typing.Arrow(t, p.anyType())
	}
	return t
}

// t Ref, or an atom.
func (p *parser) operandType() *typing.Type {
	t := p.atomicType()
	for p.accept("Ref") {
		p.nesting.Enter(p.previous.span)
		t = typing.Cell(t)
	}
	return t
}

func (p *parser) atomicType() *typing.Type {
	switch open := p.token; {
	case p.accept("Int"):
		return typing.Int
	case p.accept("Bool"):
		return typing.Bool
	case p.accept("("):
		t := p.anyType()
		p.close(open, ")")
		return t
	case p.accept("{"):
		return p.recordType(open)
	case open.kind == nameToken && p.namedTypes[open.text] != nil:
		return p.namedTypes[p.advance().text]
	}
	p.expected("a type")
	return nil
}

// {l : t; …}, after its opening brace. No program can write the type of the empty record.
func (p *parser) recordType(open token) *typing.Type {
	t, seen := typing.Record(nil, nil), map[string]bool{}
	if p.token.kind == "}" && p.namedTypes == nil {
		syntax.Stopf(open.span, "a record type needs at least one field")
	}
	for more := p.token.kind != "}"; more; more = p.accept(";") {
		t.Labels = append(t.Labels, p.label(seen))
		p.expect(":")
		t.Parts = append(t.Parts, p.anyType())
	}
	p.close(open, "}")
	return t
}
