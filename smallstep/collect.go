package smallstep

import "github.com/unwind-lang/unwind/semantics"

// Collect marks the cells and tuples that the state can reach, and sweeps the
// rest from the store. Their addresses are used again. No outcome changes.
func (m *Machine) Collect() {
	if len(m.store.swept) == len(m.store.rows) {
		return // the store is empty
	}
	marked, effort := m.mark()
	m.store.sweep(marked)
	m.store.allocated, m.store.effort = 0, effort
}

// Reachable reports, at index a-1, whether Collect would keep the address a.
func (m *Machine) Reachable() []bool {
	marked, _ := m.mark()
	return marked
}

func (m *Machine) mark() (marked []bool, effort int) {
	marked = make([]bool, len(m.store.rows))
	k := semantics.NewMarker(&m.store, func(address int) (fresh bool) {
		fresh, marked[address-1] = !marked[address-1], true
		return fresh
	})
	if m.main.top == nil {
		m.main.mark(k) // it has ended, but its result is that of the run
	}
	for number, p := range m.living {
		p.mark(k)
		k.Values(m.world.Processes.Mailbox(number)...)
	}
	return marked, k.Trace()
}

func (s *store) sweep(marked []bool) {
	for i := len(s.rows) - 1; i >= 0; i-- {
		if !marked[i] && s.rows[i] != nil {
			s.rows[i], s.swept = nil, append(s.swept, i+1)
		}
	}
}

// mark makes roots of just the values that would be in p if it were plugged into a term.
func (p *process) mark(k *semantics.Marker) {
	var hole semantics.Term
	if p.signal != nil {
		k.Values(p.signal.value)
		hole = elsewhere
	} else if p.top == nil {
		k.Values(p.result)
	}
	for f := p.top; f != nil; f = f.below {
		k.Term(f.plug(hole))
		hole = elsewhere
	}
}

// elsewhere fills a hole whose contents the marker has dealt with.
var elsewhere = &semantics.Lit{Value: semantics.Void{}}
