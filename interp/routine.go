package interp

import "github.com/unwind-lang/unwind/semantics"

var bridgeKept = points.Point("interp: routine reuses converted values")

// A routineCaller hands operands to a language's routines.
//
// Data and records never change, so it keeps its bridge from call to call: a
// long list is converted once, however often a routine looks at its head.
type routineCaller struct {
	bridge    *bridge
	largest   int // the most weight that one call has added to the bridge
	arguments []semantics.Value
	carried   int // the weight of all that has crossed since the stack was last swept
}

func (m *machine) callRoutine(routine *semantics.Routine, operands []value) value {
	r := &m.routines
	if !m.CountIf(r.bridge != nil, bridgeKept) {
		r.bridge, r.largest = &bridge{names: &m.names}, 0
	}
	b := r.bridge
	weight := b.weight
	r.arguments = r.arguments[:0]
	for _, v := range operands {
		r.arguments = append(r.arguments, b.export(v))
	}
	var result value
	switch given, failure := routine.Run(r.arguments, b, m.world); {
	case failure == nil && given == nil:
		panic("it gave neither a value nor a failure")
	case failure == nil:
		result = b.receive(given)
	case failure.End == semantics.Raised:
		result = m.raise(b.receive(failure.Value))
	default:
		result = m.halt(failure.End, failure.Reason)
	}
	clear(r.arguments)
	m.ticks -= int64(b.weight - weight) // as for any allocation
	r.carried += b.weight - weight
	if r.largest = max(r.largest, b.weight-weight); !r.worthKeeping(m.world.Limits().MaxMemory) {
		r.bridge = nil
	}
	return result
}

// worthKeeping reports whether the bridge is still true, and keeps little garbage alive.
func (r *routineCaller) worthKeeping(maxMemory int64) bool {
	const small = 1 << 10
	weight := r.bridge.weight
	return !r.bridge.reachesStore && weight <= max(small, 4*r.largest) && int64(weight)*bytesPerWeight <= maxMemory/8
}
