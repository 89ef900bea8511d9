package smallstep

import "github.com/unwind-lang/unwind/semantics"

// Collect marks the cells and tuples that the state can reach, and sweeps the
// rest from the store. Their addresses are used again. No outcome changes.
func (m *Machine) Collect() {
	k := m.mark()
	m.store.sweep(k.marked)
	m.store.allocated, m.store.effort = 0, k.effort
}

// Reachable reports, at index a-1, whether Collect would keep the address a.
func (m *Machine) Reachable() []bool { return m.mark().marked }

func (m *Machine) mark() marker {
	k := marker{store: &m.store, marked: make([]bool, len(m.store.rows)), seen: map[semantics.Value]bool{}}
	if m.main.top == nil {
		k.process(m.main) // it has ended, but its result is that of the run
	}
	for number, p := range m.living {
		k.process(p)
		k.reach(m.world.Processes.Mailbox(number)...)
	}
	k.trace()
	return k
}

func (s *store) sweep(marked []bool) {
	for i := len(s.rows) - 1; i >= 0; i-- {
		if !marked[i] && s.rows[i] != nil {
			s.rows[i], s.swept = nil, append(s.swept, i+1)
		}
	}
}

// A marker keeps its own list of work, since values may be millions deep.
type marker struct {
	store   *store
	marked  []bool                   // by address, less 1
	seen    map[semantics.Value]bool // structures and closures, by pointer
	pending []semantics.Value
	effort  int
}

// process reaches just the values that would be in p if it were plugged into a term.
func (k *marker) process(p *process) {
	var hole semantics.Term
	if p.signal != nil {
		k.reach(p.signal.value)
		hole = elsewhere
	} else if p.top == nil {
		k.reach(p.result)
	}
	for f := p.top; f != nil; f = f.below {
		k.term(f.plug(hole))
		hole = elsewhere
	}
}

// elsewhere fills a hole whose contents the marker has dealt with.
var elsewhere = &semantics.Lit{Value: semantics.Void{}}

func (k *marker) term(e semantics.Term) {
	semantics.Walk(e, func(part semantics.Term) bool {
		k.effort++
		if lit, ok := part.(*semantics.Lit); ok {
			k.reach(lit.Value)
		}
		return true
	})
}

func (k *marker) reach(values ...semantics.Value) {
	const structures = semantics.DataKind | semantics.RecordKind | semantics.FunctionKind
	for _, v := range values {
		k.effort++
		if address, ok := semantics.Address(v); ok && !k.marked[address-1] {
			k.marked[address-1], k.pending = true, append(k.pending, v)
		} else if v.Kind()&structures != 0 && !k.seen[v] {
			k.seen[v], k.pending = true, append(k.pending, v)
		}
	}
}

func (k *marker) trace() {
	for len(k.pending) > 0 {
		last := len(k.pending) - 1
		v := k.pending[last]
		k.pending = k.pending[:last]
		switch v := v.(type) {
		case *semantics.Data:
			k.reach(v.Fields...)
		case *semantics.Record:
			k.reach(v.Fields...)
		case *semantics.Closure:
			if k.term(v.Fun); v.Group != nil {
				k.reach(v.Group.Members...)
			}
		default:
			address, _ := semantics.Address(v)
			k.reach(k.store.Contents(address)...)
		}
	}
}
