package eval

import (
	"math"
	"slices"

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

// is is the rule
//
//	     ρ ⊢ e ⇓ v
//	──────────────────── Is
//	ρ ⊢ e is T ⇓ (v ∈ T)
func (p *process) is(e *parse.Node, ρ *scope) (value, *abrupt) {
	v, err := p.eval(e.Parts[0], ρ)
	if err != nil {
		return nil, err
	}
	return p.contains(e.Parts[1], ρ.names, v)
}

// Check: a premise v ∈ T of a call or a perform holds. Check-Error: or else it throws, with the text of T.
func (p *process) check(t *parse.Node, n names, v value, at semantics.Span) *abrupt {
	holds, err := p.contains(t, n, v)
	if err == nil && !holds {
		return p.unexpected(at, string(p.appendType(nil, t, n)), v)
	}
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
		return inFuncType(t, v), nil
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
		return builtInTypes[t.Text](v), nil
	}
	return p.inClass(n.module.find(t.Text), p.closeTypes(t.Parts, n), v)
}

// Type-Built-In: any holds every value, int the finite whole numbers, and the others one kind each.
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

// Type-Literal: a literal holds the values equal to it.
func (p *process) inLiteral(t *parse.Node, v value) bool { return p.equal(literal(t), v) }

// Type-Or, Type-And, Type-Not: T | U, T & U and !T test T, and then U only if the answer is still open.
func (p *process) inCombination(t *parse.Node, n names, v value) (bool, *abrupt) {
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

// Type-Function: func[(T₁, …, Tₙ) -> R] holds the functions of n parameters.
func inFuncType(t *parse.Node, v value) bool {
	params, _ := t.SplitLast()
	f, ok := v.(*function)
	return ok && len(f.Params) == len(params)
}

// Type-Parts: a tuple or a struct of types holds those of its own kind and size, part by part.
func (p *process) inParts(t *parse.Node, n names, v value) (holds bool, err *abrupt) {
	parts, holds := partsFor(t, v)
	for i := 0; holds && i < len(parts); i++ {
		holds, err = p.contains(t.Parts[i], n, parts[i])
	}
	return holds, err
}

// Type-List: list<T> holds the lists whose elements are all in T.
func (p *process) inList(element *parse.Node, n names, v value) (holds bool, err *abrupt) {
	l, holds := v.(*list)
	for ; holds && l != nil; l = l.rest {
		holds, err = p.contains(element, n, l.first)
	}
	return holds, err
}

// Type-Parameter: a type parameter holds what its argument does, or everything if that was left out.
func (p *process) inParameter(i int, n names, v value) (bool, *abrupt) {
	if len(n.typeArguments) == 0 {
		return true, nil
	}
	return p.contains(n.typeArguments[i].written, n.typeArguments[i].names, v)
}

// inClass is the rule
//
//	class c(x: T) { b }   v ∈ T   [x ↦ v] ⊢ b ⇓ true
//	──────────────────────────────────────────────── Type-Class
//	                     v ∈ c
func (p *process) inClass(c *declaration, typeArguments []closedType, v value) (bool, *abrupt) {
	ρ, param := scope{names: c.with(typeArguments)}, c.Params[0]
	if holds, err := p.contains(param.Parts[0], ρ.names, v); !holds || c.Body == nil {
		return holds, err
	}
	p.bind(&ρ, param.Text, v)
	return p.isTrue(c.Body, ρ)
}
