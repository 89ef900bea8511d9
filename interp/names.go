package interp

import "slices"

// names gives numbers to the tags, symbols, effects and record shapes of a run.
type names struct {
	numbers map[string]int
	texts   []string
	shapes  []*shape
	// marksStructures says that the program remembers tests.
	marksStructures bool
}

// A shape is the labels of a record, in order. Shapes form a tree, rooted at the empty one.
type shape struct {
	word   int64 // of each record with this shape
	parent *shape
	last   string
	longer map[string]*shape
	all    []string       // made on demand, since most shapes are only steps to longer ones
	places map[string]int // of the labels, if they are many
	joins  map[*shape]*joining
}

// A joining is how to join records of two shapes.
type joining struct {
	result *shape
	places []int // where each field of the right record goes
}

func (ns *names) number(name string) int {
	n, ok := ns.numbers[name]
	if !ok {
		n, ns.texts = len(ns.texts), append(ns.texts, name)
		put(&ns.numbers, name, n)
	}
	return n
}

func (ns *names) dataWord(tag string, length int) int64 {
	return header(dataTag, length, ns.number(tag))
}

func (ns *names) shapeOf(record value) *shape { return ns.shapes[record.number()] }

func (ns *names) shape(labels []string) *shape {
	if ns.shapes == nil {
		ns.shapes = []*shape{{word: header(recordTag, 0, 0)}}
	}
	s := ns.shapes[0]
	for i, label := range labels {
		next := s.longer[label]
		if next == nil {
			next = &shape{word: header(recordTag, i+1, len(ns.shapes)), parent: s, last: label}
			ns.shapes = append(ns.shapes, next)
			put(&s.longer, label, next)
		}
		s = next
	}
	return s
}

func (s *shape) labels() []string {
	if s.all == nil {
		for at := s; at.parent != nil; at = at.parent {
			s.all = append(s.all, at.last)
		}
		slices.Reverse(s.all)
	}
	return s.all
}

// position returns the index of a label, or -1.
func (s *shape) position(label string) int {
	const few = 16
	if len(s.labels()) <= few {
		return slices.Index(s.all, label)
	}
	if s.places == nil {
		for i, each := range s.all {
			put(&s.places, each, i)
		}
	}
	if i, ok := s.places[label]; ok {
		return i
	}
	return -1
}

func (ns *names) joining(left, right *shape) *joining {
	if j := left.joins[right]; j != nil {
		return j
	}
	j, labels := &joining{}, slices.Clone(left.labels())
	for _, label := range right.labels() {
		place := left.position(label)
		if place < 0 {
			place, labels = len(labels), append(labels, label)
		}
		j.places = append(j.places, place)
	}
	j.result = ns.shape(labels)
	put(&left.joins, right, j)
	return j
}

// put stores in a map, which it makes if need be: most runs leave most maps empty.
func put[K comparable, V any](table *map[K]V, key K, v V) {
	if *table == nil {
		*table = map[K]V{}
	}
	(*table)[key] = v
}
