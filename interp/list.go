package interp

import "unsafe"

var listSharesRoom = points.Point("interp: links of a list share an allocation")

// A run is the structures that have just been made, each of which holds the one before and no other.
// That is how a list of numbers is built. Its links can share allocations, which saves most of their cost,
// and keeps little else alive: whatever holds one link holds all the earlier ones anyway, unless it cuts a chain of tuples.
type run struct {
	last                   uintptr // the address of its latest link
	length, lengthAtRefuel int
	room                   []value
}

// mostShared is as many values as Go allocates with no header.
const mostShared = 32

// isLeaf reports whether v keeps nothing alive.
func (v value) isLeaf() bool { return v.p == nil || v.isFloat() }

// link returns room for n values, of which only one is no leaf, and that is before.
func (m *machine) link(n int, before unsafe.Pointer) unsafe.Pointer {
	r := &m.latest
	if uintptr(before) != r.last {
		r.length, r.room = 0, nil
	}
	m.ticks--
	r.length++
	if len(r.room) < n {
		links := min(r.length/4, mostShared/n) // so that at most a fifth of a list's room is never used
		if links < 2 {
			p := allocate(n)
			r.last = uintptr(p)
			return p
		}
		m.Count(listSharesRoom)
		r.room = make([]value, links*n)
	}
	p := unsafe.Pointer(&r.room[0])
	r.last, r.room = uintptr(p), r.room[n:]
	return p
}
