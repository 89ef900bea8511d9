package interp

import "unsafe"

var dataEscapes = points.Point("interp: data moved from its frame to the heap")

// allocate returns room for n values, at an address of its own even if n is 0.
func allocate(n int) unsafe.Pointer {
	switch n {
	case 0, 1:
		return unsafe.Pointer(new(value))
	case 2:
		return unsafe.Pointer(new([2]value))
	case 3:
		return unsafe.Pointer(new([3]value))
	case 4:
		return unsafe.Pointer(new([4]value))
	case 5:
		return unsafe.Pointer(new([5]value))
	}
	return unsafe.Pointer(unsafe.SliceData(make([]value, n)))
}

// allocate counts steps for the room that it returns, so that the world looks
// at the heap before much more is in it.
func (m *machine) allocate(n int) unsafe.Pointer {
	m.ticks -= int64(1 + n/16)
	return allocate(n)
}

// structure returns a new value with the given word and a copy of parts.
func (m *machine) structure(header int64, parts []value) value {
	v := value{m.allocate(m.roomFor(len(parts))), header}
	for i, part := range parts {
		*v.part(i) = part
	}
	return v
}

// A slab is room for data whose one field is no pointer, such as a wrapped
// integer. Such data is never changed and keeps nothing else alive, so
// several can share an allocation that the collector does not look into.
type slab [8]struct {
	_ uintptr
	n int64
}

// wrap makes data of one field when the slab is full, or cannot take the field.
//
//go:noinline
func (m *machine) wrap(pc *instruction, f frame) (*instruction, frame) {
	if f.at(pc.b).p != nil {
		return m.make1(pc, f)
	}
	m.ticks--
	m.slab, m.slabLeft = new(slab), uint(len(slab{}))
	return pc, f
}

// make1, make2 and make3 stay out of line, for the reason that [execute] gives.
//
//go:noinline
func (m *machine) make1(pc *instruction, f frame) (*instruction, frame) {
	m.ticks--
	return pc.give(f, value{unsafe.Pointer(&[1]value{*f.at(pc.b)}), pc.k}), f
}

//go:noinline
func (m *machine) make2(pc *instruction, f frame) (*instruction, frame) {
	if first, second := *f.at(pc.b), *f.at(pc.c); first.isLeaf() {
		v := value{m.link(m.roomFor(2), second.p), pc.k}
		*v.part(0), *v.part(1) = first, second
		return pc.give(f, v), f
	}
	if m.ticks--; m.marksStructures {
		return pc.give(f, value{unsafe.Pointer(&[3]value{*f.at(pc.b), *f.at(pc.c)}), pc.k}), f
	}
	return pc.give(f, value{unsafe.Pointer(&[2]value{*f.at(pc.b), *f.at(pc.c)}), pc.k}), f
}

//go:noinline
func (m *machine) make3(pc *instruction, f frame) (*instruction, frame) {
	first, second, third := f.at(pc.b), f.at(pc.c), f.at(slot(pc.mask))
	v := word(pc.k)
	if first.isLeaf() && third.isLeaf() {
		v.p = m.link(m.roomFor(3), second.p)
	} else {
		v.p = m.allocate(m.roomFor(3))
	}
	*(*[3]value)(v.p) = [3]value{*first, *second, *third}
	return pc.give(f, v), f
}

func (m *machine) make(pc *instruction, f frame) (*instruction, frame) {
	operands := pc.site.primitive.operands
	v := value{m.allocate(m.roomFor(len(operands))), pc.k}
	for i, o := range operands {
		*v.part(i) = o.in(f)
	}
	return pc.give(f, v), f
}

func (m *machine) persist(pc *instruction, f frame) (*instruction, frame) {
	if v := f.at(pc.a); v.p == unsafe.Pointer(f.at(pc.b)) {
		m.Count(dataEscapes)
		*v = m.structure(v.n, v.parts())
	}
	return pc.next(), f
}

// offStack returns v, with its fields moved to the heap if they are in a frame.
func (m *machine) offStack(v value) value {
	slots := m.segment.slots
	if uintptr(v.p)-uintptr(unsafe.Pointer(&slots[0])) < uintptr(len(slots)*valueSize) {
		return m.structure(v.n, v.parts())
	}
	return v
}
