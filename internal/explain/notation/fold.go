package notation

import (
	"slices"
	"strconv"

	"github.com/unwind-lang/unwind/semantics"
)

// Ellipsis stands for a part that is folded away.
const Ellipsis = "…"

func ellipsis() semantics.Term { return &semantics.Var{Name: Ellipsis} }

// The room, in characters, for a branch that is not taken yet, and the least in which to show a part of a form.
const branchRoom, leastRoom = 36, 14

// size estimates the characters that e takes, or gives some number above a limit.
func (p *Page) size(e semantics.Term, limit int) int {
	e = p.open(e, false)
	total := ownSize(e)
	semantics.MapParts(e, func(part semantics.Term, _ []string) semantics.Term {
		if total <= limit {
			total += p.size(part, limit-total)
		}
		return part
	})
	return total
}

// ownSize estimates the characters that e takes besides its parts, in any language.
func ownSize(e semantics.Term) int {
	switch e := e.(type) {
	case *semantics.Lit:
		switch v := e.Value.(type) {
		case semantics.String:
			return len(v) + 2
		case semantics.Int:
			return len(strconv.Itoa(int(v))) + 1
		}
		return 2
	case *semantics.Var:
		return len(e.Name)
	case *semantics.Try:
		return 20 + len(e.Tag)
	case *semantics.Called:
		return 0
	case *semantics.Apply, *semantics.Seq:
		return 2
	case *semantics.Primitive:
		size := 3 + len(e.Prim.Tag)
		for _, label := range e.Prim.Labels {
			size += len(label) + 4
		}
		return size
	}
	return 14
}

// Fold is [Page.Term], with parts left out so that e takes about so many characters.
func (p *Page) Fold(e semantics.Term, room int) semantics.Term {
	if p.size(e, room) <= room {
		return p.Term(e)
	}
	e = p.open(e, true)
	parts := semantics.Parts(e)
	if _, isFunction := e.(*semantics.Fun); len(parts) > 0 && room < leastRoom && !isFunction {
		return ellipsis()
	}
	// The parts that are small take what they need, and the others share the rest.
	share := max(room-ownSize(e), 0)
	sizes := make([]int, len(parts))
	for i, part := range parts {
		sizes[i] = p.size(part, share)
	}
	slices.Sort(sizes)
	for len(sizes) > 1 && sizes[0] <= share/len(sizes) {
		share, sizes = share-sizes[0], sizes[1:]
	}
	_, isCall := e.(*semantics.Apply)
	return p.mapParts(e, func(position int, part semantics.Term) semantics.Term {
		switch room := share / len(sizes); {
		case isBranch(e, position):
			return p.branch(part, room)
		case isCall && position == 0: // a call says little without its function
			return p.Fold(part, max(room, leastRoom))
		default:
			return p.Fold(part, room)
		}
	})
}

// isBranch reports whether the part of e at a position may never be evaluated.
func isBranch(e semantics.Term, position int) bool {
	switch e.(type) {
	case *semantics.If, *semantics.Try, *semantics.Handle:
		return position > 0
	}
	return false
}

// branch shows e whole, or not at all.
func (p *Page) branch(e semantics.Term, room int) semantics.Term {
	if room = max(room, leastRoom); p.size(e, room) > room {
		return ellipsis()
	}
	return p.Term(e)
}

// FoldAround folds all parts of e but one, in whose place it puts inner. It also says how much room the rest takes.
func (p *Page) FoldAround(e semantics.Term, position int, inner semantics.Term, room int) (folded semantics.Term, taken int) {
	taken = ownSize(e)
	folded = p.mapParts(e, func(at int, part semantics.Term) semantics.Term {
		switch {
		case at == position:
			return inner
		case isBranch(e, at):
			part = p.branch(part, min(room, branchRoom))
		default:
			part = p.Fold(part, room)
		}
		taken += p.size(part, room)
		return part
	})
	return folded, taken
}
