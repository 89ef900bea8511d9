package stepper

import (
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/internal/explain/notation"
	"github.com/unwind-lang/unwind/semantics"
	"github.com/unwind-lang/unwind/smallstep"
)

// A Place is a cell or a tuple in the store.
type Place struct {
	Address int    `json:"address"`
	Name    string `json:"name"`
	Holds   string `json:"holds"`
	// Points holds the addresses that its contents mention.
	Points []int `json:"points"`
	// Changed says that the step before made or changed it.
	Changed bool `json:"changed"`
	Garbage bool `json:"garbage"`
}

// Collect takes what is garbage at a step out of the views from that step on, and says
// how many places that is. The machine keeps them, so that places keep their numbers.
func (t *Timeline) Collect(step int) (collected int) {
	if t.own != nil { // whose store has only variables
		return 0
	}
	for i, live := range t.machineAt(t.events[step].taken).Reachable() {
		if !live && !t.isSwept(i+1, step) {
			t.swept[i+1] = step
			collected++
		}
	}
	return collected
}

func (t *Timeline) isSwept(address, step int) bool {
	at, swept := t.swept[address]
	return swept && at <= step
}

// places returns some of the store, and the number of places left out. It prefers
// what has changed, then what is live, and then what is new.
func (t *Timeline) places(step int, m *smallstep.Machine, shown notation.Notation) (places []Place, omitted int) {
	places = []Place{}
	rows, changed := m.Store(), t.events[step].changed
	if len(rows) == 0 {
		return places, 0
	}
	live := m.Reachable()
	add := func(address int) {
		if t.isSwept(address, step) {
			return
		}
		if len(places) == mostListed {
			omitted++
			return
		}
		name, holds := shown.Place(address, rows[address-1])
		if variable := t.variables[address]; variable.name != "" && variable.since <= step {
			name = variable.name + ":" + name
		}
		t.effort += len(holds)
		places = append(places, Place{address, name, head(holds, mostInValues), mentioned(rows[address-1]), address == changed, !live[address-1]})
	}
	if changed != 0 {
		add(changed)
	}
	for _, wanted := range []bool{true, false} {
		for address := len(rows); address > 0; address-- {
			if live[address-1] == wanted && address != changed {
				add(address)
			}
		}
	}
	slices.SortFunc(places, func(a, b Place) int { return a.Address - b.Address })
	return places, omitted
}

// A cellName is the first variable that was bound to a cell, and the step that bound it.
type cellName struct {
	name  string
	since int
}

// noteVariable remembers the name of a variable that lowering has put in a cell.
// Lowering makes a name unique with a last dot and what follows it.
func (t *Timeline) noteVariable(focus smallstep.Focus) {
	let, ok := focus.Term.(*semantics.Let)
	if !ok || !t.notation.FromSource() {
		return
	}
	if cell, ok := focus.Values[0].(semantics.Cell); ok && t.variables[int(cell)].name == "" {
		t.variables[int(cell)] = cellName{let.Name[:max(0, strings.LastIndexByte(let.Name, '.'))], len(t.events)}
	}
}

// mentioned returns the addresses in some values, as far as a bounded search finds them.
func mentioned(values []semantics.Value) []int {
	const mostVisits = 500
	addresses, pending := []int{}, slices.Clone(values)
	for i := 0; i < min(len(pending), mostVisits); i++ {
		switch v := pending[i].(type) {
		case *semantics.Data:
			pending = append(pending, v.Fields...)
		case *semantics.Record:
			pending = append(pending, v.Fields...)
		case *semantics.Closure:
			semantics.Walk(v.Fun, func(e semantics.Term) bool {
				if lit, ok := e.(*semantics.Lit); ok {
					pending = append(pending, lit.Value)
				}
				return true
			})
		default:
			if address, ok := semantics.Address(v); ok && !slices.Contains(addresses, address) {
				addresses = append(addresses, address)
			}
		}
	}
	return addresses
}
