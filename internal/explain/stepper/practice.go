package stepper

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/internal/explain/notation"
	"github.com/unwind-lang/unwind/semantics"
)

// A Candidate is a part of the program that a student might take for the next redex.
type Candidate struct {
	Marked
	// Origin is its place, where steps are shown in the source.
	Origin *Origin `json:"origin,omitempty"`
	// WhyNot is empty for the redex.
	WhyNot string `json:"why_not,omitempty"`
}

const mostCandidates = 7

// evaluated is said of what only looks like work, such as a partial application by its name.
const evaluated = "This is a result already, so it has no step left to take."

// Candidates returns the redex of a step and some other parts near it, in the order of the text.
// The end of the run has none.
func (t *Timeline) Candidates(step, width int) []Candidate {
	switch {
	case t.events[step].Rule == "":
		return nil
	case t.InSource():
		return t.candidatesInSource(step)
	}
	all := t.explainerAt(step).candidateTerms(width)
	slices.SortStableFunc(all, func(a, b Candidate) int {
		return cmp.Or(cmp.Compare(len(a.Before), len(b.Before)), cmp.Compare(len(b.Redex), len(a.Redex)))
	})
	return all
}

// candidateTerms starts at the redex, and works outwards.
func (x *explainer) candidateTerms(width int) (all []Candidate) {
	term, redex, cut := x.context()
	if redex == nil {
		return nil
	}
	around, hole := x.surroundings(term, redex)
	cut = cut || len(around) < len(hole)
	forms := []semantics.Term{distinct(x.foldRedex(redex))}
	for i, frame := range around {
		forms = append(forms, withPart(frame, hole[i], forms[i]))
	}
	offer := func(e semantics.Term, whyNot string) {
		if _, isCall := e.(*semantics.Called); isCall || len(all) == mostCandidates { // a call in progress reads as its body
			return
		}
		m := x.marked(forms[len(around)], e, cut, width)
		if m.Redex != "" && !slices.ContainsFunc(all, func(c Candidate) bool { return c.Marked == m }) {
			all = append(all, Candidate{Marked: m, WhyNot: whyNot})
		}
	}
	offerPart := func(part semantics.Term, whyNot string) {
		if _, isFunction := part.(*semantics.Fun); isFunction {
			offer(part, "A function is a value already. Its body waits until the function is called.")
		} else if len(semantics.Parts(part)) > 0 {
			offer(part, whyNot)
		}
	}
	quote := func(e semantics.Term) string { return "`" + notation.Abridge(x.notation.Term(e), premiseRoom) + "`" }
	if called, ok := forms[0].(*semantics.Called); ok {
		offer(called.Body, "")
	}
	if offer(forms[0], ""); all == nil {
		return nil
	}
	unfolded := semantics.Parts(redex)
	for i, part := range semantics.Parts(forms[0]) {
		if i < len(unfolded) && isResult(unfolded[i]) {
			offerPart(part, evaluated)
		} else {
			offerPart(part, "The form around this does not need its value first, so that form takes its own step before this can.")
		}
	}
	for i, form := range forms[1:] {
		offer(form, "No rule applies to this yet, because its part "+quote(forms[i])+" is not a value.")
		for position, part := range semantics.Parts(form) {
			if position < hole[i] {
				offerPart(part, evaluated)
			} else if position > hole[i] {
				offerPart(part, "This must wait, because "+quote(forms[i])+" comes before it and is not a value yet.")
			}
		}
	}
	return all
}

// candidatesInSource offers the expressions of the steps around this one, since source text does not show what has a value.
func (t *Timeline) candidatesInSource(step int) (all []Candidate) {
	const ahead, behind = 40, 3
	redex, seen := t.events[step].Span, map[semantics.Span]bool{}
	offer := func(other int, whyNot string) {
		span := t.events[other].Span
		if span.Source == nil || t.events[other].Rule == "" || seen[span] || len(all) == mostCandidates {
			return
		}
		seen[span] = true
		marked, _ := t.Source(other, 0)
		marked.Before = strings.TrimLeft(marked.Before, " \t")
		all = append(all, Candidate{marked, OriginOf(span), whyNot})
	}
	offer(step, "")
	for later := step + 1; later <= step+ahead && t.Has(later); later++ {
		whyNot := fmt.Sprintf("Something else is evaluated first. The turn of this comes at step %d.", later)
		if notation.Contains(t.events[later].Span, redex) {
			whyNot = "This must wait for a part inside it, which has a step to take first."
		}
		offer(later, whyNot)
	}
	for earlier := step - 1; earlier >= max(step-behind, 0); earlier-- {
		offer(earlier, fmt.Sprintf("This had its turn at step %d.", earlier))
	}
	slices.SortFunc(all, func(a, b Candidate) int {
		return cmp.Or(cmp.Compare(a.Origin.Start, b.Origin.Start), cmp.Compare(b.Origin.End, a.Origin.End))
	})
	return all
}
