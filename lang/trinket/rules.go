package trinket

import (
	"github.com/unwind-lang/unwind/semantics"
)

// rules returns the catalogue, made from a sample of each form.
func (d dialect) rules() []semantics.Rule {
	e, e1, e2, e3 := metavariable("e"), metavariable("e1"), metavariable("e2"), metavariable("e3")
	var nowhere semantics.Node
	forms := []semantics.Term{
		&semantics.Fun{Params: []string{"x"}, Body: e},
		&semantics.Let{Name: "x", Bound: e1, Body: e2},
		&semantics.LetRec{Names: []string{"f"}, Funs: []*semantics.Fun{{Name: "f", Params: []string{"x"}, Body: e1}}, Body: e2},
		&semantics.Apply{Fun: e1, Args: []semantics.Term{e2}, Faults: &callFaults},
		&semantics.If{Cond: e1, Then: e2, Else: e3, NotBool: &conditionFault},
		&semantics.Seq{First: e1, Second: e2},
	}
	if d.Has(handlers) {
		forms = append(forms, &semantics.Try{Body: e1, Tag: "Name", Name: "x", Handler: e2}, &semantics.Finally{Body: e1, Cleanup: e2})
	}
	forms = append(forms,
		primitive(nowhere, tuplePrim, e1, e2),
		primitive(nowhere, indexPrim, e1, e2),
		primitive(nowhere, assignPrim, e1, e2, e3),
		primitive(nowhere, matchPrim(2), e),
	)
	for _, name := range binaryOperators {
		if forms = append(forms, binary(nowhere, name, e1, e2)); isConnective(name) {
			forms = append(forms, primitive(nowhere, binaryPrims[name], e))
		}
	}
	for _, name := range unaryOperators {
		forms = append(forms, primitive(nowhere, unaryPrims[name], e))
	}
	for _, b := range builtins {
		forms = append(forms, primitive(nowhere, b.prim, []semantics.Term{e1, e2}[:len(b.params)]...))
	}
	return append(semantics.Catalogue(forms, semantics.Raised), inputErrorRule())
}

func metavariable(name string) semantics.Term { return &semantics.Var{Name: name} }

// inputErrorRule is listed by hand, since it is a routine that raises and not a check.
func inputErrorRule() semantics.Rule {
	input := builtinNamed("input").prim
	fault := raises(inputError, input.FailureRule(&semantics.Failure{}))
	fault.Carry = []semantics.Carried{{Constant: semantics.String("message")}}
	return semantics.Rule{Name: fault.Rule, Form: primitive(semantics.Node{}, input), Fault: &fault}
}
