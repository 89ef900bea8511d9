package prooftext

import (
	"slices"
	"sort"
)

func isBar(p piece) bool { return p.isBar }
func isBlank(r row) bool { return r == nil }

// isDrawn reports whether the bars in some rows are those of a tree, and do not just divide the page.
func isDrawn(rows []row) bool {
	rows = singleSpaced(rows)
	for i, pieces := range rows {
		for _, p := range pieces {
			if p.isBar && (p.label != "" || i > 0 && i+1 < len(rows) && rows[i-1] != nil && rows[i+1] != nil) {
				return true
			}
		}
	}
	return false
}

// singleSpaced drops the blank rows of a tree that has one after every line, as pasting may give.
func singleSpaced(rows []row) []row {
	for i := 1; i < len(rows); i++ {
		if rows[i-1] != nil && rows[i] != nil {
			return rows
		}
	}
	return slices.DeleteFunc(slices.Clone(rows), isBlank)
}

// drawnTrees reads trees with bars, between which there are blank rows.
func (r reader) drawnTrees(rows []row) (trees []*Tree) {
	for rows = singleSpaced(rows); len(rows) > 0; {
		end := slices.IndexFunc(rows, isBlank)
		if end < 0 {
			end = len(rows)
		}
		if end > 0 {
			trees = append(trees, r.drawing(rows[:end])...)
		}
		rows = rows[min(len(rows), end+1):]
	}
	return trees
}

// A shape is a piece whose place in the tree is known.
type shape struct {
	piece
	claim *Claim
	// under holds the conclusions that are under a bar. For a claim, it holds those under the bar that it stands on.
	under []*shape
	// premises holds the claims that stand over a conclusion.
	premises []*shape
}

// drawing reads one tree, from its conclusion upwards.
func (r reader) drawing(rows []row) []*Tree {
	if len(rows) == 1 || !slices.ContainsFunc(rows, func(pieces row) bool { return slices.ContainsFunc(pieces, isBar) }) {
		return r.listedTrees(rows)
	}
	var below, all []*shape
	var trees []*Tree
	for _, pieces := range slices.Backward(rows) {
		conclusions := slices.DeleteFunc(slices.Clone(below), func(s *shape) bool { return s.claim == nil || !s.claim.isJudgement() })
		var shapes []*shape
		for _, p := range pieces {
			s := &shape{piece: p}
			shapes = append(shapes, s)
			if p.isBar {
				cover(s, conclusions)
				continue
			}
			if s.claim = r.claim(p); below != nil {
				s.standOn(below)
			} else if s.claim != nil {
				trees = append(trees, &Tree{Root: conclusion(s.claim)})
			}
		}
		below, all = shapes, append(all, shapes...)
	}
	for _, s := range all {
		for _, premise := range inReadingOrder(s.premises) {
			s.claim.support(premise.claim)
		}
	}
	return trees
}

// cover finds the conclusion of a bar. One long bar may serve several that it covers whole.
func cover(bar *shape, conclusions []*shape) {
	if len(conclusions) == 0 {
		refuse(bar.span, "this bar has no conclusion under it")
	}
	main := nearest(conclusions, bar.piece)
	for _, s := range overlapping(conclusions, bar.piece) {
		if s != main && bar.left <= s.left && s.right <= bar.right && !s.claim.IsReflexive() {
			bar.under = append(bar.under, s)
		}
	}
	if bar.under == nil || !main.claim.IsReflexive() {
		bar.under = append(bar.under, main)
		slices.SortFunc(bar.under, func(a, b *shape) int { return a.left - b.left })
	}
	concluded := nearest(bar.under, bar.piece).claim
	inWords := concluded.Rule
	if concluded.explain(bar.label); inWords != "" && concluded.Rule != inWords {
		refuse(concluded.Span, "this judgement names two rules, "+inWords+" and "+concluded.Rule)
	}
}

// standOn makes s a premise of the bar below it. If a claim is there instead, the two are stacked on one bar.
func (s *shape) standOn(below []*shape) {
	base := nearest(below, s.piece)
	if bars := slices.DeleteFunc(slices.Clone(overlapping(below, s.piece)), func(b *shape) bool { return !b.isBar }); len(bars) > 0 {
		base = nearest(bars, s.piece)
	}
	if s.under = base.under; s.under == nil {
		refuse(s.span, "this is over no bar; draw one between it and its conclusion")
	}
	if s.claim != nil {
		concluded := nearest(s.under, s.piece)
		concluded.premises = append(concluded.premises, s)
	}
}

// overlapping returns the shapes of a row that share a column with p.
func overlapping(shapes []*shape, p piece) []*shape {
	from := sort.Search(len(shapes), func(i int) bool { return shapes[i].right > p.left })
	to := sort.Search(len(shapes), func(i int) bool { return shapes[i].left >= p.right })
	return shapes[from:max(from, to)]
}

// nearest returns the shape of a row that shares most columns with p, or else is closest to it.
func nearest(shapes []*shape, p piece) *shape {
	from := sort.Search(len(shapes), func(i int) bool { return shapes[i].right > p.left })
	to := from + len(overlapping(shapes, p))
	shared := func(s *shape) int { return min(s.right, p.right) - max(s.left, p.left) }
	return slices.MaxFunc(shapes[max(0, from-1):min(len(shapes), to+1)], func(a, b *shape) int { return shared(a) - shared(b) })
}

// inReadingOrder sorts premises from the left, and those that are stacked from the top.
func inReadingOrder(premises []*shape) []*shape {
	slices.SortStableFunc(premises, func(a, b *shape) int { return a.left - b.left })
	for i := 1; i < len(premises); i++ {
		if premises[i].left < premises[i-1].right {
			slices.SortFunc(premises, func(a, b *shape) int { return a.span.Start - b.span.Start })
			break
		}
	}
	return premises
}
