package stepper

import (
	"slices"

	"github.com/unwind-lang/unwind/internal/explain/notation"
	"github.com/unwind-lang/unwind/semantics"
)

// The room, in characters, that folding leaves for each thing.
const (
	redexRoom   = 180
	contextRoom = 160
	siblingRoom = 64 // a part of the context beside the way to the redex
	valueRoom   = 100
	callRoom    = 80
	premiseRoom = 44
	operandRoom = 30 // a premise has it twice
)

// foldedFrames is more than can fit in contextRoom.
const foldedFrames = 80

// asTerms fills in the terms before and after the step, and its rule.
func (x *explainer) asTerms(v *View) {
	term, redex, cut := x.context()
	if redex == nil {
		v.Marked = x.marked(x.fold(term, redexRoom+contextRoom), nil, false, v.width)
		return
	}
	around, hole := x.surroundings(term, redex)
	cut = cut || len(around) < len(hole)
	show := func(inner semantics.Term) Marked {
		inner = distinct(inner)
		whole := inner
		if called, ok := inner.(*semantics.Called); ok {
			inner = called.Body
		}
		for i, frame := range around {
			whole = withPart(frame, hole[i], whole)
		}
		return x.marked(whole, inner, cut, v.width)
	}
	v.Marked = show(x.foldRedex(redex))
	if v.End != "" {
		return
	}
	focus := x.run.Focus()
	if _, isLoop := focus.Term.(*semantics.While); isLoop {
		focus.Term = x.run.Entered()
	}
	result := x.reduce()
	next := show(x.fold(result, redexRoom))
	v.Next, v.Inference = &next, x.inference(focus, redex, result)
	if x.event.Returns && !x.event.Calls {
		v.Returns = head(x.within(valueRoom).Term(result), mostInValues)
	}
}

func (x *explainer) context() (term, redex semantics.Term, cut bool) {
	if x.page == nil {
		return x.run.Context(mostFrames)
	}
	return x.run.Context(foldedFrames)
}

func (x *explainer) fold(e semantics.Term, room int) semantics.Term {
	if x.page == nil {
		return e
	}
	return x.page.Fold(e, room)
}

// foldRedex gives the room of a conditional to the branch that it takes.
func (x *explainer) foldRedex(redex semantics.Term) semantics.Term {
	taken := slices.Index([]string{semantics.RuleIfTrue, semantics.RuleIfFalse}, x.event.Rule) + 1
	if x.page == nil || taken == 0 {
		return x.fold(redex, redexRoom)
	}
	folded, _ := x.page.FoldAround(redex, taken, x.fold(semantics.Parts(redex)[taken], redexRoom), siblingRoom)
	return folded
}

// surroundings returns the forms around the redex that there is room for, folded
// and innermost first, and the position of the hole in each form, shown or not.
func (x *explainer) surroundings(term, redex semantics.Term) (around []semantics.Term, hole []int) {
	var find func(e semantics.Term) bool
	find = func(e semantics.Term) bool {
		if e == redex {
			return true
		}
		position := slices.IndexFunc(semantics.Parts(e), find)
		if position >= 0 {
			around, hole = append(around, e), append(hole, position)
		}
		return position >= 0
	}
	if find(term); x.page == nil {
		return around, hole
	}
	room := contextRoom
	for i, form := range around {
		if room <= 0 {
			return around[:i], hole
		}
		var taken int
		around[i], taken = x.page.FoldAround(form, hole[i], redex, siblingRoom)
		room -= taken
	}
	return around, hole
}

func withPart(e semantics.Term, position int, part semantics.Term) semantics.Term {
	return semantics.MapParts(e, func(old semantics.Term, _ []string) semantics.Term {
		if position--; position == -1 {
			return part
		}
		return old
	})
}

// distinct returns a copy of e, so that a mark on it is on nothing else.
func distinct(e semantics.Term) semantics.Term {
	switch e := e.(type) {
	case *semantics.Lit:
		return &semantics.Lit{Value: e.Value}
	case *semantics.Called:
		return withPart(e, 0, distinct(e.Body))
	}
	return semantics.Prepare(e)
}

func (x *explainer) marked(term, mark semantics.Term, cut bool, width int) Marked {
	const beforeCut, afterCut = notation.Ellipsis + " ", " " + notation.Ellipsis
	p := x.notation.Spaced(term, mark)
	m := Marked{Before: head(p.Text, 2*mostText)}
	if mark != nil && p.MarkEnd > 0 {
		m = abridged(p.Text[:p.MarkStart], p.Text[p.MarkStart:p.MarkEnd], p.Text[p.MarkEnd:])
	}
	if cut {
		m.Before, m.After = beforeCut+m.Before, m.After+afterCut
	}
	start, end := len(m.Before), len(m.Before)+len(m.Redex)
	text := x.style.Break(m.Before+m.Redex+m.After, width, &start, &end)
	return Marked{text[:start], text[start:end], text[end:]}
}
