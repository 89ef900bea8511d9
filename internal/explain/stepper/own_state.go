package stepper

import (
	"fmt"
	"slices"
	"sort"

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

// ownStore keeps, of many places, those that the step changes, those that its variables lead to, and then the newest.
func (t *Timeline) ownStore(step int) (places []Place, omitted int) {
	run := t.own.Run
	made := sort.Search(len(run.Store), func(i int) bool {
		_, since := run.Store[i].At(step)
		return since < 0
	})
	var addresses []int
	keep := func(address int) {
		if len(addresses) < mostListed && address <= made && !slices.Contains(addresses, address) {
			addresses = append(addresses, address)
		}
	}
	for _, address := range slices.Backward(run.Changed[step]) {
		keep(address)
	}
	for _, variable := range slices.Backward(run.Steps[step].Variables) {
		if o, ok := variable.Value.(trace.Object); ok {
			keep(o.Address())
		}
	}
	for i := 0; i < len(addresses); i++ {
		held, _ := run.Store[addresses[i]-1].At(step)
		for _, address := range held.Points {
			keep(address)
		}
	}
	for address := made; address > 0 && len(addresses) < mostListed; address-- {
		keep(address)
	}
	places = []Place{}
	for _, address := range slices.Sorted(slices.Values(addresses)) {
		held, since := run.Store[address-1].At(step)
		places = append(places, Place{
			Address: address, Name: held.Name, Holds: t.ownWithin(valueRoom).Value(held.Value), Points: append([]int{}, held.Points...), Changed: since == step,
		})
	}
	return places, made - len(places)
}

func (t *Timeline) ownMessages(oldest []any, more int) []string {
	texts := []string{}
	for _, message := range oldest {
		texts = append(texts, t.ownWithin(callRoom).Value(message))
	}
	if more > 0 {
		texts = append(texts, fmt.Sprintf("and %d more", more))
	}
	return texts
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
		all = append(all, Process{i + 1, state.State, t.ownMessages(state.Mailbox, state.More)})
	}
	if len(all) == 1 && all[0].Number == semantics.MainProcess && len(all[0].Mailbox) == 0 {
		return []Process{}
	}
	return all
}
