package d

import (
	"fmt"

	"github.com/unwind-lang/unwind/lang/d/internal/tree"
	"github.com/unwind-lang/unwind/semantics"
)

// This file prints pairs, lists, variants and actors, and the terms that lower_data.go makes.

func layOutData(v semantics.Value) layout {
	data, ok := v.(*semantics.Data)
	switch {
	case !ok:
		return laid(tree.AtomLevel, append([]piece{text("[")}, layOutElements("", v).pieces...)...)
	case data.Tag == actorTag:
		return laid(tree.AtomLevel, text(fmt.Sprint("a_", data.Fields[0])))
	case data.Tag == pairTag:
		return laid(tree.PairLevel, append(append(component(data.Fields[0]), text(", ")), component(data.Fields[1])...)...)
	}
	return laid(tree.PrefixLevel, append([]piece{text(data.Tag + " ")}, component(data.Fields[0])...)...)
}

// layOutElements lays out one element of a list, and leaves the rest for later.
func layOutElements(separator string, list semantics.Value) layout {
	if r, ok := list.(*semantics.Record); ok {
		return laid(tree.AtomLevel, text(separator), piece{value: r.Fields[0]}, piece{value: r.Fields[1], inList: true})
	}
	return laid(tree.AtomLevel, text("]"))
}

// component has the kit's parentheses for a part of a pair or a variant: none for a negative integer, but some for an actor.
func component(v semantics.Value) []piece {
	if v.Kind()&(semantics.DataKind|semantics.FunctionKind) != 0 {
		return []piece{text("("), {value: v}, text(")")}
	}
	return []piece{{value: v}}
}

// layOutDataTerm lays out a primitive that is no infix operator.
func layOutDataTerm(e *semantics.Primitive) layout {
	switch e.Prim.Name {
	case "Variant":
		return prefixed(e.Prim.Tag, piece{term: e.Args[0]})
	case "Create":
		return laid(tree.PrefixLevel, text("Create("), term(e.Args[0], tree.PairLevel), text(", "), term(e.Args[1], tree.OrLevel), text(")"))
	case "List":
		pieces, separator := []piece{text("[")}, ""
		for more := true; more; e, more = e.Args[1].(*semantics.Primitive) {
			pieces, separator = append(pieces, text(separator), term(e.Args[0], tree.StatementLevel)), "; "
		}
		return laid(tree.AtomLevel, append(pieces, text("]"))...)
	}
	return prefixed(e.Prim.Name, piece{term: e.Args[0]})
}

// layOutLowered lays out the form that a Let of a hidden name stands for.
func (p *printer) layOutLowered(e *semantics.Let, place, inner tree.Level) layout {
	if e.Name != matchedName {
		return p.layOutTerm(e.Bound, place)
	}
	pieces := []piece{text("Match "), term(e.Bound, inner), text(" With")}
	add := func(taken semantics.Term, place tree.Level) {
		arm := taken.(*semantics.Let)
		name := arm.Bound.(*semantics.Primitive).Prim.Checks[0].Name
		pieces = append(pieces, text(" | "+name+" "+arm.Name+" -> "), term(arm.Body, place))
	}
	rest := e.Body
	for test, more := rest.(*semantics.If); more; test, more = rest.(*semantics.If) {
		add(test.Then, tree.StatementLevel) // or a Match at its end would take the later arms
		rest = test.Else
	}
	add(rest, inner)
	return laid(tree.OpenLevel, pieces...)
}
