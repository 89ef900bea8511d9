package trinket

import (
	"slices"

	"github.com/unwind-lang/unwind/lang/internal/family"
	"github.com/unwind-lang/unwind/semantics"
)

// rules returns the catalogue, made from a sample of each form.
func (d *dialect) rules() []semantics.Rule {
	if !d.Has(booleans) { // nothing raises
		return semantics.Catalogue(d.samples())
	}
	rules := semantics.Catalogue(d.samples(), semantics.Raised)
	if !d.Has(closures) { // what a call calls is a name, which cannot raise
		rules = slices.DeleteFunc(rules, func(r semantics.Rule) bool {
			return r.Name == semantics.BubbleRule(&semantics.Apply{}, 0, semantics.Raised)
		})
	}
	if d.lacks("input") {
		return rules
	}
	return append(rules, inputErrorRule())
}

func (d *dialect) samples() (forms []semantics.Term) {
	l := lowering{dialect: d}
	add := func(group string, samples ...semantics.Term) {
		if d.Has(group) {
			forms = append(forms, samples...)
		}
	}
	e, e1, e2, e3 := metavariable("e"), metavariable("e1"), metavariable("e2"), metavariable("e3")
	var nowhere semantics.Node
	recursive, callee := &semantics.LetRec{Names: []string{"f"}, Funs: []*semantics.Fun{{Name: "f", Params: []string{"x"}, Body: e1}}, Body: e2}, e1
	if !d.Has(closures) {
		recursive.Note, callee = defNote{}, metavariable("f")
	}
	add(closures, &semantics.Fun{Params: []string{"x"}, Body: e})
	add(family.Always, &semantics.Lit{Value: semantics.Int(0)}, &semantics.Let{Name: "x", Bound: e1, Body: e2})
	add(functions, recursive, l.call(nowhere, callee, e2))
	add(infix, l.conditional(nowhere, e1, e2, e3))
	if !d.Has(booleans) {
		add(infix, primitive(nowhere, nonzeroPrim, e))
	}
	add(tuples, &semantics.Seq{First: e1, Second: e2})
	add(handlers, &semantics.Try{Body: e1, Tag: "Name", Name: "x", Handler: e2}, &semantics.Finally{Body: e1, Cleanup: e2})
	add(tuples,
		primitive(nowhere, tuplePrim, e1, e2),
		primitive(nowhere, indexPrim, e1, e2),
		primitive(nowhere, assignPrim, e1, e2, e3),
		primitive(nowhere, matchPrim(2), e),
	)
	for _, name := range binaryOperators {
		if add(groupOfWord[name], l.binary(nowhere, name, e1, e2)); isConnective(name) {
			add(groupOfWord[name], primitive(nowhere, binaryPrims[name], e))
		}
	}
	for _, name := range unaryOperators {
		add(groupOfWord[name], primitive(nowhere, l.operator(unaryPrims, name), e))
	}
	for _, b := range builtins {
		add(groupOfWord[b.prim.Name], primitive(nowhere, b.prim, []semantics.Term{e1, e2}[:len(b.params)]...))
	}
	return forms
}

func metavariable(name string) semantics.Term { return &semantics.Var{Name: name} }

// inputErrorRule is listed by hand, since it is a routine that raises and not a check.
func inputErrorRule() semantics.Rule {
	input := builtinNamed("input").prim
	fault := raises(inputError, input.FailureRule(&semantics.Failure{}))
	fault.Carry = []semantics.Carried{{Constant: semantics.String("message")}}
	return semantics.Rule{Name: fault.Rule, Form: primitive(semantics.Node{}, input), Fault: &fault}
}
