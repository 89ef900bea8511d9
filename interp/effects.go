package interp

import "unsafe"

// handlers points to a row that has, for each effect, its innermost clause or
// nil. A row never changes, so a Perform takes the same time under any number of Handles.
type handlers struct{ p unsafe.Pointer }

type clause struct {
	closure value
	outside handlers // those around its Handle
}

func handlersOf(row []*clause) handlers { return handlers{unsafe.Pointer(unsafe.SliceData(row))} }

func (h handlers) clause(effect int64) *clause {
	return *(**clause)(unsafe.Add(h.p, effect*int64(unsafe.Sizeof(h.p))))
}

func (m *machine) handle(pc *instruction, f frame) (*instruction, frame) {
	outside, inside := m.handlers, make([]*clause, m.effects)
	copy(inside, unsafe.Slice((**clause)(outside.p), m.effects))
	for _, fn := range pc.site.functions {
		inside[fn.effect] = &clause{m.close(fn, f), outside}
	}
	m.ticks -= int64(m.effects / 32) // as for any large allocation
	m.handlers = handlersOf(inside)
	return pc.give(f, value{p: outside.p}), f
}
