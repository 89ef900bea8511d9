package bigstep

import "github.com/unwind-lang/unwind/semantics"

// fewestToCollect is the least number of new cells and tuples that pay for a collection.
const fewestToCollect = 1 << 16

// crowded reports whether a premise that began with so many addresses in use should collect.
// A derivation shows every cell, and another process may hold any.
func (p *process) crowded(older int, s *store) bool {
	return s.size-max(older, p.collectedAt) > max(fewestToCollect, p.effort) &&
		p.judgements == nil && len(p.living) == 1 && p.living[semantics.MainProcess] == p
}

// collect is this rule, which changes no outcome.
//
//	⟨e, S without G⟩ ⇒ ⟨r, S′⟩    neither e nor the older addresses reach G
//	──────────────────────────────────────────────────────────────────────
//	                           ⟨e, S⟩ ⇒ ⟨r, S′⟩
//
// The rules that wait for r can know only the older addresses, those in use when their premise began.
func (p *process) collect(e semantics.Term, older int, s *store) *store {
	reached := map[int]bool{}
	marker := semantics.NewMarker(s, func(address int) (fresh bool) {
		if fresh = address > older && !reached[address]; fresh {
			reached[address] = true
		}
		return fresh
	})
	marker.Term(e)
	marker.Values(p.world.Processes.Mailbox(semantics.MainProcess)...)
	s.filter(func(address int, row []semantics.Value) bool {
		if address <= older {
			marker.Values(row...)
		}
		return true
	})
	p.collectedAt, p.effort = s.size, marker.Trace()
	return s.filter(func(address int, _ []semantics.Value) bool { return address <= older || reached[address] })
}
