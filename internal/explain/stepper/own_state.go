package stepper

import (
	"fmt"
	"slices"

	"github.com/unwind-lang/unwind/internal/explain/notation"
	"github.com/unwind-lang/unwind/internal/trace"
	"github.com/unwind-lang/unwind/semantics"
)

// ownHandlers leaves out those that cannot reach the step.
func (t *Timeline) ownHandlers(s trace.Step) []string {
	all, looked := []string{}, 0
	var listed []semantics.Span
	for h := s.Handlers; h != nil && looked < 2*mostListed; h = h.Outer {
		for _, c := range h.Clauses {
			reaches := c.Reach.Source == nil || notation.Contains(c.Reach, s.Span)
			if looked++; reaches && len(all) < mostListed && (!c.Lexical || !slices.Contains(listed, c.Heading)) {
				all, listed = append(all, t.ownWithin(callRoom).Value(c)), append(listed, c.Heading)
			}
		}
	}
	return all
}

// ownStore keeps the variables that are defined last, if there are many, and the one that the step changes.
func (t *Timeline) ownStore(step int) (places []Place, omitted int) {
	places = []Place{}
	for i, history := range slices.Backward(t.own.Run.Store) {
		switch variable, since := history.At(step); {
		case since < 0:
		case len(places) >= mostListed && since != step:
			omitted++
		default:
			places = append(places, Place{Address: i + 1, Name: variable.Name, Holds: t.ownWithin(valueRoom).Value(variable.Value), Points: append([]int{}, variable.Points...), Changed: since == step})
		}
	}
	t.effort += omitted
	slices.Reverse(places)
	return places, omitted
}

// ownProcesses is empty for a program with only its main process and no signals.
func (t *Timeline) ownProcesses(step int) []Process {
	all := []Process{}
	for i, history := range t.own.Run.Processes {
		state, since := history.At(step)
		if t.effort++; since < 0 || len(all) == mostListed {
			break
		}
		if state.State == "" {
			continue
		}
		p := Process{i + 1, state.State, []string{}}
		for _, signal := range state.Mailbox {
			p.Mailbox = append(p.Mailbox, t.ownWithin(callRoom).Value(signal))
		}
		if state.More > 0 {
			p.Mailbox = append(p.Mailbox, fmt.Sprintf("and %d more", state.More))
		}
		all = append(all, p)
	}
	if len(all) == 1 && all[0].Number == semantics.MainProcess && len(all[0].Mailbox) == 0 {
		return []Process{}
	}
	return all
}
