package deep

import "github.com/unwind-lang/unwind/props/internal/tree"

// observed makes the body of a form that binds some variables. If it is an integer, it takes
// in those that it has not used, and a last look at those that may have changed.
func (g *generator) observed(s scope, sort string, body maker, bound ...*variable) *tree.Node {
	n := body(s)
	if sort != Int {
		return n
	}
	return g.checksum(s, n, filter(bound, func(v *variable) bool { return !v.seen || v.sort.Mutable }), s.loops == 0)
}

// checksum mixes some variables into a sum, after that has been evaluated. Tripling makes the order of turns matter.
func (g *generator) checksum(s scope, sum *tree.Node, variables []*variable, whole bool) *tree.Node {
	if len(variables) == 0 {
		return sum
	}
	sum = g.form(g.Triple, sum)
	for i, v := range variables {
		operation := g.Add
		if i%2 == 1 {
			operation = g.Subtract
		}
		sum = g.form(operation, sum, g.digest(s, v, whole))
	}
	return g.form(g.Wrap, sum)
}

func (g *generator) digest(s scope, v *variable, whole bool) *tree.Node {
	if whole && v.sort.whole != nil {
		return g.about(v.sort.whole, s, v)
	}
	return g.about(v.sort.digest, s, v)
}
