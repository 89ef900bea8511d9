package d

import (
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/internal/family"
	"github.com/unwind-lang/unwind/semantics"
)

// samples has each form of the family, with metavariables for its parts.
var samples = []struct{ needs, text string }{
	{family.Always, "Function x -> e"}, {family.Always, "e1 e2"}, {family.Always, "Let x = e1 In e2"}, {family.Always, "Let Rec f x = e1 In e2"},
	{family.Always, "If e1 Then e2 Else e3"},
	{family.Always, "e1 + e2"}, {family.Always, "e1 - e2"}, {family.Always, "e1 = e2"}, {family.Always, "e1 And e2"}, {family.Always, "e1 Or e2"}, {family.Always, "Not e"},
	{records, "{l1 = e1; l2 = e2}"}, {records, "e.l"}, {joins, "e1 @ e2"},
	{cells, "Ref e"}, {cells, "!e"}, {cells, "e1 := e2"},
	{sequences, "e1; e2"}, {loops, "While e1 Do e2"}, {returns, "Return e"},
	{exceptionValues, "Raise e"}, {exceptions, "Raise #xn e"}, {exceptions, "Try e1 With #xn x -> e2"},
	{pairs, "e1, e2"}, {pairs, "Fst e"}, {pairs, "Snd e"}, {variants, "`n e"},
	{lists, "[e1]"}, {lists, "e1 :: e2"}, {lists, "Head e"}, {lists, "Tail e"},
	{actors, "Print e"}, {actors, "Create(e1, e2)"}, {actors, "e1 <- e2"},
}

func (d *dialect) rules() []semantics.Rule {
	var forms []semantics.Term
	untyped := *d // evaluation looks at no type, so its rules show none
	untyped.Forms = slices.DeleteFunc(slices.Clone(d.Forms), func(form string) bool { return form == annotations })
	for _, sample := range samples {
		if !d.Has(sample.needs) || d.Has(actors) && strings.HasPrefix(sample.text, "Let Rec") || d.Has(annotations) && strings.HasPrefix(sample.text, "Let x") {
			continue
		}
		parsed, err := untyped.parse(&semantics.Source{Text: sample.text}, lang.Options{})
		if err != nil {
			panic(err) // the samples are constants
		}
		semantics.Walk(d.lower(parsed[0], lang.Options{}), func(e semantics.Term) bool {
			if !e.Info().Glue {
				forms = append(forms, e)
			}
			return true
		})
	}
	if d.Has(actors) {
		e1, e2 := &semantics.Var{Name: "e1"}, &semantics.Var{Name: "e2"}
		forms = append(forms, &semantics.While{Cond: e1, Body: e2}, &semantics.Primitive{Prim: &semantics.Prim{}, Args: []semantics.Term{e1}})
	}
	var bubbling []semantics.End
	if d.Has(exceptions) {
		bubbling = append(bubbling, semantics.Raised)
	}
	if d.Has(returns) {
		bubbling = append(bubbling, semantics.Returned)
	}
	return semantics.Catalogue(forms, bubbling...)
}
