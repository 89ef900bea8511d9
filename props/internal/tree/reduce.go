package tree

import (
	"context"
	"iter"
	"slices"
)

// Reduce returns a tree as small as it can find whose text still fails. leaves
// gives the simplest texts of each sort, simplest first. It asks about no text twice, and about none once ctx has ended.
func Reduce(ctx context.Context, root *Node, leaves map[string][]string, fails func(text string) bool) *Node {
	r := reducer{ctx: ctx, leaves: leaves, fails: fails, asked: map[string]bool{root.String(): true}}
	for {
		reduced := r.pass(root, func(n *Node) *Node { return n })
		if reduced == root {
			return root
		}
		root = reduced
	}
}

type reducer struct {
	ctx    context.Context
	leaves map[string][]string
	fails  func(string) bool
	asked  map[string]bool
}

// pass reduces n and then its parts. within gives the whole tree with another node in n's place.
func (r *reducer) pass(n *Node, within func(*Node) *Node) *Node {
	for again := r.ctx.Err() == nil; again; {
		again = false
		for candidate := range r.simpler(n) {
			if again = r.keeps(within(candidate)); again {
				n = candidate
				break
			}
		}
	}
	for i := range n.Parts {
		parent := n
		part := r.pass(n.Parts[i], func(part *Node) *Node { return within(parent.withPart(i, part)) })
		if part != n.Parts[i] {
			n = n.withPart(i, part)
		}
	}
	return n
}

func (r *reducer) keeps(root *Node) bool {
	if r.ctx.Err() != nil {
		return false
	}
	text := root.String()
	if r.asked[text] {
		return false
	}
	r.asked[text] = true
	return r.fails(text)
}

// simpler yields what might stand in n's place, the boldest cuts first.
func (r *reducer) simpler(n *Node) iter.Seq[*Node] {
	return func(yield func(*Node) bool) {
		for _, text := range r.leaves[n.Sort] {
			if len(n.Parts) == 0 && text == n.Text {
				break
			}
			if !yield(Form(n.Sort, text)) {
				return
			}
		}
		if n.IsList {
			for i := range n.Parts {
				shorter := *n
				shorter.Parts = slices.Delete(slices.Clone(n.Parts), i, i+1)
				if !yield(&shorter) {
					return
				}
			}
			return
		}
		for queue := slices.Clone(n.Parts); len(queue) > 0; queue = append(queue[1:], queue[0].Parts...) {
			if queue[0].Sort == n.Sort && !queue[0].IsList && !yield(queue[0]) {
				return
			}
		}
		if n.Binds != "" && n.Parts[1].Sort == n.Sort {
			if inlined := n.Parts[1].replace(n.Binds, n.Parts[0]); inlined.Size() < n.Size() {
				yield(inlined)
			}
		}
	}
}

func (n *Node) withPart(i int, part *Node) *Node {
	changed := *n
	changed.Parts = slices.Clone(n.Parts)
	changed.Parts[i] = part
	return &changed
}

// replace puts value for each leaf that is name. It may change the meaning: every candidate is tested.
func (n *Node) replace(name string, value *Node) *Node {
	if len(n.Parts) == 0 && n.Text == name && n.Sort == value.Sort {
		return value
	}
	for i, part := range n.Parts {
		if n.Binds == name && i == 1 {
			continue
		}
		if replaced := part.replace(name, value); replaced != part {
			n = n.withPart(i, replaced)
		}
	}
	return n
}
