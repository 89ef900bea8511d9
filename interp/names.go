package interp

import "slices"

// names gives numbers to the tags, symbols, effects and record shapes of a run.
type names struct {
	numbers map[string]int
	texts   []string
	shapes  []*shape
}

// A shape is the labels of a record, in order. Shapes form a tree, rooted at the empty one.
type shape struct {
	word   int64 // of each record with this shape
	parent *shape
	last   string
	longer map[string]*shape
	all    []string // made on demand, since most shapes are only steps to longer ones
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
		if ns.numbers == nil {
			ns.numbers = map[string]int{}
		}
		n = len(ns.texts)
		ns.numbers[name], ns.texts = n, append(ns.texts, name)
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
			if s.longer == nil {
				s.longer = map[string]*shape{}
			}
			s.longer[label], ns.shapes = next, append(ns.shapes, next)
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

// position returns the index of a label in a record, or -1.
func (ns *names) position(record value, label string) int {
	return slices.Index(ns.shapeOf(record).labels(), label)
}

func (ns *names) joining(left, right *shape) *joining {
	if j := left.joins[right]; j != nil {
		return j
	}
	j, labels := &joining{}, slices.Clone(left.labels())
	for _, label := range right.labels() {
		place := slices.Index(left.labels(), label)
		if place < 0 {
			place, labels = len(labels), append(labels, label)
		}
		j.places = append(j.places, place)
	}
	if left.joins == nil {
		left.joins = map[*shape]*joining{}
	}
	j.result, left.joins[right] = ns.shape(labels), j
	return j
}
