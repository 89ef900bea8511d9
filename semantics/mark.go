package semantics

// A Marker finds the cells and tuples that some terms and values reach. It
// keeps its own list of work, since values may be millions deep.
type Marker struct {
	heap    Heap
	mark    func(address int) (fresh bool)
	seen    map[Value]bool // structures and closures, by pointer
	groups  map[*Group]bool
	pending []Value
	effort  int
}

// NewMarker returns a marker that calls mark for each address that it meets,
// and goes on into its contents if mark reports that the address is new to it.
func NewMarker(heap Heap, mark func(address int) (fresh bool)) *Marker {
	return &Marker{heap: heap, mark: mark, seen: map[Value]bool{}, groups: map[*Group]bool{}}
}

// Term makes roots of the values in e.
func (k *Marker) Term(e Term) {
	Walk(e, func(part Term) bool {
		k.effort++
		if lit, ok := part.(*Lit); ok {
			k.Values(lit.Value)
		}
		return true
	})
}

// Values makes roots of some values.
func (k *Marker) Values(values ...Value) {
	const structures = DataKind | RecordKind | FunctionKind
	for _, v := range values {
		k.effort++
		if address, ok := Address(v); ok && k.mark(address) {
			k.pending = append(k.pending, v)
		} else if v.Kind()&structures != 0 && !k.seen[v] {
			k.seen[v], k.pending = true, append(k.pending, v)
		}
	}
}

// Trace marks all that the roots reach. It returns the number of terms and
// values looked at, by which a collector can pace itself.
func (k *Marker) Trace() (effort int) {
	for len(k.pending) > 0 {
		last := len(k.pending) - 1
		v := k.pending[last]
		k.pending = k.pending[:last]
		if address, ok := Address(v); ok {
			k.Values(k.heap.Contents(address)...)
		} else if c, ok := v.(*Closure); ok {
			k.closure(c)
		} else {
			k.Values(fieldsOf(v)...)
		}
	}
	return k.effort
}

func (k *Marker) closure(c *Closure) {
	k.Term(c.Fun)
	if g := c.Group; g != nil && !k.groups[g] {
		k.groups[g] = true
		k.Values(g.Members...)
	}
}
