package bigstep

import (
	"slices"

	"github.com/unwind-lang/unwind/semantics"
)

// A store maps the addresses from 1 to size to rows of values. It never changes:
// an update gives a new store that shares all but one path of its trie.
type store struct {
	root *trie
	size int
}

const fanOut = 8

// A trie has the row of key 0 at its root, and that of any other key k in the
// child (k-1) % fanOut, under the key (k-1) / fanOut.
type trie struct {
	row      []semantics.Value
	children [fanOut]*trie
}

// Contents implements [semantics.Heap].
func (s *store) Contents(address int) []semantics.Value {
	t := s.root
	for key := address - 1; key > 0; key = (key - 1) / fanOut {
		t = t.children[(key-1)%fanOut]
	}
	return t.row
}

// extend returns S{c ↦ row}, where the fresh address c is the new size.
func (s *store) extend(row []semantics.Value) *store {
	if row == nil { // that marks an address that is not in use
		row = []semantics.Value{}
	}
	return &store{s.root.with(s.size, row), s.size + 1}
}

// update returns s with v as one element of the row at an address.
func (s *store) update(address, index int, v semantics.Value) *store {
	row := slices.Clone(s.Contents(address))
	row[index] = v
	return &store{s.root.with(address-1, row), s.size}
}

func (t *trie) with(key int, row []semantics.Value) *trie {
	var changed trie
	if t != nil {
		changed = *t
	}
	if key == 0 {
		changed.row = row
	} else {
		child := &changed.children[(key-1)%fanOut]
		*child = (*child).with((key-1)/fanOut, row)
	}
	return &changed
}

// filter returns s with only the rows that keep accepts. No address is used again.
func (s *store) filter(keep func(address int, row []semantics.Value) bool) *store {
	return &store{s.root.filter(1, 1, keep), s.size}
}

// filter is that of a trie whose key k stands for the address first + k × stride.
func (t *trie) filter(first, stride int, keep func(int, []semantics.Value) bool) *trie {
	if t == nil {
		return nil
	}
	children := t.children
	for i, child := range children {
		children[i] = child.filter(first+(i+1)*stride, stride*fanOut, keep)
	}
	switch kept := t.row != nil && keep(first, t.row); {
	case kept && children == t.children:
		return t
	case kept:
		return &trie{t.row, children}
	case children == [fanOut]*trie{}:
		return nil
	default:
		return &trie{nil, children}
	}
}
