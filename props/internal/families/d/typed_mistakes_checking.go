package d

import (
	"slices"

	"github.com/unwind-lang/unwind/internal/typing"
	"github.com/unwind-lang/unwind/props/internal/family"
	s "github.com/unwind-lang/unwind/semantics"
)

// This file has the mistakes of a checker of written types.

func checkingMistakes() []family.Mistake {
	firstField := func(j *judgement, t *typing.Type) *typing.Type {
		if fields := j.Premises[0].Type.Parts; fields != nil {
			return fields[0]
		}
		return t
	}
	return []family.Mistake{
		typeMistake("let-rec-gives-result", recursion, "A Let Rec has the result type of its function; it has the type of what follows In.",
			concluding("Let Rec", func(j *judgement, _ *typing.Type) *typing.Type { return declaredResult(j) })),
		typeMistake("let-rec-binds-result", recursion, "After In, a recursive function has only its result type; it has an arrow from its parameter's type to that.",
			under("Let Rec", 1, func(j *judgement) *typing.Env { return j.Parent.Env.With(j.Env.Name, declaredResult(j.Parent)) })),
		typeMistake("projection-first-field", records, "e.l has the type of the record's first field, whatever l is.", concluding("Projection", firstField)),
		typeMistake("ref-gives-contents", state, "Ref e has the type of e; it has that type with Ref after it.", concluding("Ref", premiseType(0))),
		typeMistake("get-gives-cell", state, "!e has the type of the cell; it has the type of what the cell holds.", concluding("Get", premiseType(0))),
		typeMistake("set-gives-cell", state, "a := b has the type of the cell; it has the type of b.", concluding("Set", premiseType(0))),
		arbitrary(typeMistake("set-unchecked", state, "A cell may be assigned a value of any type; it must be the type that the cell holds.", inPremise("Set", 1, uncompared))),
		typeMistake("raise-unchecked", exceptions, "The operand of a Raise may have any type; it must be the one after the @.", inPremise("Raise", 0, uncompared)),
		typeMistake("raise-operand-unvisited", exceptions, "The operand of a Raise is not checked at all; it must have the type after the @.", inPremise("Raise", 0, unvisited)),
		typeMistake("raise-gives-operand", exceptions, "A Raise has the type of its operand; it has BOTTOM, which fits anywhere.", concluding("Raise", premiseType(0))),
		arbitrary(typeMistake("handler-not-compared", exceptions, "The body and the handler of a Try may have different types; they must agree.", inPremise("Try", 0, uncompared))),
		typeMistake("handler-variable-unbound", exceptions, "The variable of a handler is not in its environment; it has the type after the @.",
			under("Try", 1, func(j *judgement) *typing.Env { return j.Parent.Env })),
		typeMistake("handler-variable-in-body", exceptions, "The variable of a handler is bound in the body of the Try too; only the handler sees it.",
			under("Try", 0, func(j *judgement) *typing.Env {
				try := j.Parent.Term.(*s.Try)
				return j.Env.With(try.Name, try.Note.(*typing.Declared).Parameter)
			})),
	}
}

func declaredResult(letRec *judgement) *typing.Type {
	return letRec.Term.(*s.LetRec).Funs[0].Note.(*typing.Declared).Result
}

func both(kind typing.Kind) func(a, b *typing.Type) bool {
	return func(a, b *typing.Type) bool { return a.Kind == kind && b.Kind == kind }
}

// refusing makes two types differ if a test holds of them.
func refusing(test func(a, b *typing.Type) bool) variation {
	return variation{Match: func(_ *checker, a, b *typing.Type, usual usualType) *typing.Type {
		if test(a, b) {
			return nil
		}
		return usual()
	}}
}

// somewhereInside reports whether a test holds of two parts that correspond, at any depth.
func somewhereInside(test func(a, b *typing.Type) bool) (inside func(a, b *typing.Type) bool) {
	return func(a, b *typing.Type) (found bool) {
		typing.Pairwise(a, b, func(a, b *typing.Type) bool {
			found = test(a, b) || inside(a, b)
			return !found
		})
		return found
	}
}

func oneIsBottom(a, b *typing.Type) bool {
	return (a.Kind == typing.BottomKind) != (b.Kind == typing.BottomKind)
}

func comparisonMistakes() []family.Mistake {
	areRecords := both(typing.RecordKind)
	reordered := func(a, b *typing.Type) bool { return areRecords(a, b) && !slices.Equal(a.Labels, b.Labels) }
	sameLabels := func(a, b *typing.Type) bool {
		return areRecords(a, b) && typing.Pairwise(a, b, func(_, _ *typing.Type) bool { return true })
	}
	hasFieldsOf := func(wide, narrow *typing.Type) bool {
		return areRecords(wide, narrow) && !slices.ContainsFunc(narrow.Labels, func(l string) bool { return wide.Field(l) == nil || !typing.Equal(wide.Field(l), narrow.Field(l)) })
	}
	widerArgument := func(_ *checker, j *judgement, usual usualType) *typing.Type {
		t, callee := usual(), j.Parent.Premises[0].Type
		if callee.Kind == typing.ArrowKind && hasFieldsOf(t, callee.Parts[0]) {
			return callee.Parts[0]
		}
		return t
	}
	return []family.Mistake{
		typeMistake("argument-extra-fields", records, "A function takes a record with more fields than its parameter has; there is no subtyping.", inPremise("Application", 1, widerArgument)),
		typeMistake("field-order-matters", records, "Two record types differ if their fields come in another order; the order does not matter. OCaml's = does not know that.", refusing(reordered)),
		typeMistake("nested-field-order-matters", records, "The order of fields matters in a record type that is inside another type; it never does.", refusing(somewhereInside(reordered))),
		typeMistake("field-types-not-compared", records, "Two record types agree if they have the same labels; the types of their fields must agree too.", overlooking(sameLabels)),
		typeMistake("labels-not-compared", records, "Two record types agree if their fields have the same types in turn; they must have the same labels.",
			overlooking(func(a, b *typing.Type) bool {
				return areRecords(a, b) && slices.EqualFunc(a.Parts, b.Parts, typing.Equal)
			})),
		typeMistake("extra-fields-accepted", records, "A record type agrees with one that has only some of its fields; there is no subtyping.",
			overlooking(func(a, b *typing.Type) bool { return hasFieldsOf(a, b) || hasFieldsOf(b, a) })),
		typeMistake("contents-not-compared", state, "Any two Ref types agree; the types of their contents must.", overlooking(both(typing.CellKind))),
	}
}

// bottomMistakes forget in some place that a Raise may have any type.
func bottomMistakes() []family.Mistake {
	refused := func(c *checker, j *judgement, usual usualType) *typing.Type {
		t := usual()
		if t.Kind == typing.BottomKind {
			c.Fail(j.Term, "has no case for BOTTOM")
		}
		return t
	}
	spreads := func(j *judgement, t *typing.Type) *typing.Type {
		if slices.ContainsFunc(j.Premises, func(p *judgement) bool { return p.Type.Kind == typing.BottomKind }) {
			return typing.Bottom
		}
		return t
	}
	afterBottom := func(c *checker, j *judgement, usual usualType) *typing.Type {
		if j.Parent.Premises[0].Type.Kind == typing.BottomKind {
			return unvisited(c, j, usual)
		}
		return usual()
	}
	operands, results := []variation{inPremise("Not", 0, refused)}, []variation{concluding("Not", spreads)}
	for _, op := range infixRules {
		operands, results = append(operands, inPremise(op.rule, 0, refused), inPremise(op.rule, 1, refused)), append(results, concluding(op.rule, spreads))
	}
	all := []family.Mistake{
		typeMistake("bottom-operand-refused", exceptions, "An operator refuses an operand of type BOTTOM; that may stand for Int or Bool.", operands...),
		typeMistake("bottom-spreads", exceptions, "An operator with an operand of type BOTTOM has that type too; it has Int or Bool, as always.", results...),
		typeMistake("bottom-condition-spreads", exceptions, "An If whose condition has type BOTTOM has that type too; it has the type of its branches.",
			concluding("If", func(j *judgement, t *typing.Type) *typing.Type {
				return spreads(&judgement{Premises: j.Premises[:1]}, t)
			})),
		typeMistake("nested-bottom-refused", exceptions, "BOTTOM agrees with another type only as a whole; it does so inside an arrow, a Ref or a record too.", refusing(somewhereInside(oneIsBottom))),
		typeMistake("if-gives-bottom", exceptions, "An If has the type of its Then branch even if that is BOTTOM; it then has the type of its Else branch.", concluding("If", premiseType(1))),
		typeMistake("if-gives-else-bottom", exceptions, "An If has the type of its Else branch even if that is BOTTOM; it then has the type of its Then branch.", concluding("If", premiseType(2))),
		typeMistake("try-gives-bottom", exceptions, "A Try has the type of its body even if that is BOTTOM; it then has the type of its handler.", concluding("Try", premiseType(0))),
		typeMistake("bottom-skips-argument", exceptions, "If what is applied has type BOTTOM, the argument is not checked; it must still have a type.", inPremise("Application", 1, afterBottom)),
	}
	for _, place := range []struct {
		id, rule string
		premise  int
		what     string
	}{
		{"condition", "If", 0, "the condition of an If"}, {"function", "Application", 0, "what is applied"}, {"argument", "Application", 1, "an argument"},
		{"record", "Projection", 0, "the e of e.l"}, {"get", "Get", 0, "the e of !e"}, {"set", "Set", 0, "the left side of :="},
		{"result", "Let Rec", 0, "the body of a recursive function"}, {"raised", "Raise", 0, "the operand of a Raise"},
		{"handler", "Try", 1, "a handler"}, {"assigned", "Set", 1, "the right side of :="},
	} {
		sentence := "It is an error for " + place.what + " to have type BOTTOM; that may stand for any type."
		all = append(all, typeMistake("bottom-"+place.id+"-refused", exceptions, sentence, inPremise(place.rule, place.premise, refused)))
	}
	return all
}
