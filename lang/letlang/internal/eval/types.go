package eval

import (
	"math"
	"slices"

	"github.com/unwind-lang/unwind/internal/trace"
	"github.com/unwind-lang/unwind/lang/letlang/internal/parse"
	"github.com/unwind-lang/unwind/semantics"
)

// names is what the names that are not variables mean at some place.
type names struct {
	module     *module
	typeParams []string
	// typeArguments is empty if they were left out.
	typeArguments []closedType
}

// A closedType is a type argument, with the names of the place where it was written.
type closedType struct {
	written *parse.Node
	names   names
}

// with returns the names inside d.
func (d *declaration) with(typeArguments []closedType) names {
	return names{d.module, d.TypeParams, typeArguments}
}

// typeParam returns the position of a type parameter, or -1. Of two with one name, the later counts.
func (n names) typeParam(name string) int {
	for i, param := range slices.Backward(n.typeParams) {
		if param == name {
			return i
		}
	}
	return -1
}

func (p *process) closeTypes(written []*parse.Node, n names) (closed []closedType) {
	p.Allocate(2 * len(written))
	for _, t := range written {
		// A parameter is passed on as it is, so that a deep recursion makes no long chain.
		if i := n.typeParam(t.Text); i >= 0 && i < len(n.typeArguments) {
			closed = append(closed, n.typeArguments[i])
		} else {
			closed = append(closed, closedType{t, n})
		}
	}
	return closed
}

var isRule = rule("Is", "ρ ⊢ e ⇓ v", "v ∈ T ⇓ b").Gives("ρ ⊢ e is T ⇓ b")

func (p *process) is(e *parse.Node, ρ *scope) (value, *abrupt) {
	v, err := p.eval(e.Parts[0], ρ)
	if err != nil {
		return nil, err
	}
	p.By(isRule)
	return p.contains(e.Parts[1], ρ.names, v)
}

var (
	check      = rule("Check", "a call or a perform needs this, and the rules for types say so").Gives("‹v› ∈ ‹T› ⇓ true", trace.Minor)
	checkError = rule("Check-Error", "a call or a perform needs this, and it is not so").Gives("v ∈ T ⇓ "+throwsUnexpected, trace.Raises)
)

func (p *process) check(t *parse.Node, n names, v value, at semantics.Span) *abrupt {
	mark := p.Mark()
	if n.module.standard { // which has no source to look at
		p.Open(p.Here(), check, v, &t.Span)
	} else {
		p.Open(at, check, v, &t.Span)
	}
	holds, err := p.contains(t, n, v)
	if err == nil && !holds {
		err = p.unexpected(at, string(p.appendType(nil, t, n)), v).by(checkError)
	}
	p.end(mark, nil, err)
	return err
}

// contains decides v ∈ t. It is false whenever it throws.
func (p *process) contains(t *parse.Node, n names, v value) (bool, *abrupt) {
	p.Enter()
	defer p.Leave()
	switch t.Kind {
	case parse.Literal:
		return p.inLiteral(t, v), nil
	case parse.Union, parse.Intersection, parse.Complement:
		return p.inCombination(t, n, v)
	case parse.FuncType:
		return p.inFuncType(t, v), nil
	case parse.Field:
		return p.contains(t.Parts[0], n, v)
	case parse.Tuple, parse.Struct:
		return p.inParts(t, n, v)
	}
	switch i := n.typeParam(t.Text); {
	case i >= 0:
		return p.inParameter(i, n, v)
	case t.Text == "list":
		return p.inList(t.Parts[0], n, v)
	case builtInTypes[t.Text] != nil:
		p.Uses(typeBuiltIn)
		return builtInTypes[t.Text](v), nil
	}
	return p.inClass(n.module.find(t.Text), p.closeTypes(t.Parts, n), v)
}

var typeBuiltIn = rule("Type-Built-In", "any holds every value, int the finite whole numbers, and the others one kind each").Gives("v ∈ T ⇓ b", trace.Minor)

var builtInTypes = map[string]func(value) bool{
	"number": isA[float64], "string": isA[string], "atom": isA[atom], "pid": isA[*process], "bool": isA[bool], "boolean": isA[bool],
	"any": func(value) bool { return true },
	"int": func(v value) bool {
		x, ok := v.(float64)
		return ok && !math.IsInf(x, 0) && x == math.Floor(x)
	},
}

func isA[T any](v value) bool {
	_, ok := v.(T)
	return ok
}

var typeLiteral = rule("Type-Literal").Gives("v ∈ literal ⇓ literal = v", trace.Minor)

func (p *process) inLiteral(t *parse.Node, v value) bool {
	p.Uses(typeLiteral)
	return p.equal(literal(t), v)
}

var combinations = map[parse.Kind]*trace.Rule{
	parse.Union:        rule("Type-Or", "v ∈ T ⇓ a", "v ∈ U ⇓ b", "U is tested only if a is false").Gives("v ∈ T | U ⇓ a or b", trace.Minor),
	parse.Intersection: rule("Type-And", "v ∈ T ⇓ a", "v ∈ U ⇓ b", "U is tested only if a is true").Gives("v ∈ T & U ⇓ a and b", trace.Minor),
	parse.Complement:   rule("Type-Not", "v ∈ T ⇓ b").Gives("v ∈ !T ⇓ not b", trace.Minor),
}

func (p *process) inCombination(t *parse.Node, n names, v value) (bool, *abrupt) {
	p.Uses(combinations[t.Kind])
	switch first, err := p.contains(t.Parts[0], n, v); {
	case err != nil:
		return false, err
	case t.Kind == parse.Complement:
		return !first, nil
	case first == (t.Kind == parse.Union):
		return first, nil
	}
	return p.contains(t.Parts[1], n, v)
}

var typeFunction = rule("Type-Function", "f has n parameters").Gives("<func f> ∈ func[(T1, …, Tn) -> R] ⇓ true", trace.Minor)

func (p *process) inFuncType(t *parse.Node, v value) bool {
	p.Uses(typeFunction)
	params, _ := t.SplitLast()
	f, ok := v.(*function)
	return ok && len(f.Params) == len(params)
}

var typeParts = rule("Type-Parts", "vi ∈ Ti ⇓ true", "so too for a struct with the same fields").Gives("(v1, …, vn) ∈ (T1, …, Tn) ⇓ true", trace.Minor)

func (p *process) inParts(t *parse.Node, n names, v value) (holds bool, err *abrupt) {
	p.Uses(typeParts)
	parts, holds := partsFor(t, v)
	for i := 0; holds && i < len(parts); i++ {
		holds, err = p.contains(t.Parts[i], n, parts[i])
	}
	return holds, err
}

var typeList = rule("Type-List", "vi ∈ T ⇓ true").Gives("[v1, …, vn] ∈ list<T> ⇓ true", trace.Minor)

func (p *process) inList(element *parse.Node, n names, v value) (holds bool, err *abrupt) {
	p.Uses(typeList)
	l, holds := v.(*list)
	for ; holds && l != nil; l = l.rest {
		holds, err = p.contains(element, n, l.first)
	}
	return holds, err
}

var typeParameter = rule("Type-Parameter", "v ∈ T ⇓ b", "T is the argument for X, or any if that was left out").Gives("v ∈ X ⇓ b", trace.Minor)

func (p *process) inParameter(i int, n names, v value) (bool, *abrupt) {
	if p.Uses(typeParameter); len(n.typeArguments) == 0 {
		return true, nil
	}
	return p.contains(n.typeArguments[i].written, n.typeArguments[i].names, v)
}

var typeClass = rule("Type-Class", "[x ↦ v] ⊢ body ⇓ w", "‹v› is in the type of the parameter of ‹c›", "the result says whether the body gives true").Gives("‹v› ∈ ‹c› ⇓ b")

func (p *process) inClass(c *declaration, typeArguments []closedType, v value) (bool, *abrupt) {
	ρ, param := scope{names: c.with(typeArguments)}, c.Params[0]
	if holds, err := p.contains(param.Parts[0], ρ.names, v); !holds || c.Body == nil {
		return holds, err
	}
	p.bind(&ρ, param.Text, v)
	mark := p.Mark()
	p.Open(c.Span, typeClass, v, &c.Span)
	holds, err := p.isTrue(c.Body, ρ)
	p.end(mark, holds, err)
	return holds, err
}
