package deep

import (
	"slices"

	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/tree"
)

// seldom gives the usual number, or now and then one that is past any small table's size.
func (g *generator) seldom(usual, large int) int {
	if g.OneIn(40) {
		return large + g.Below(large/2)
	}
	return usual
}

// crowd keeps more values alive than there are registers.
func (g *generator) crowd(s scope, sort string, body maker) *tree.Node {
	if sort != Int && sort != again {
		return nil
	}
	sorts, size := append([]string{Int}, g.storable...), g.seldom(family.Pick(g, 5, 9, 12, 16), 60)
	if g.OneIn(2) {
		sorts = []string{family.Pick(g, sorts...)}
	}
	return g.gather(s, sorts, size, func(s scope, crowd []*variable) *tree.Node {
		if sort == again { // the next turn's checksum takes them in
			return body(s)
		}
		return g.checksum(s, body(s), crowd, false)
	})
}

// ledger changes each of many variables on every turn of one loop. It gives nil if the swarm cannot.
func (g *generator) ledger(s scope) *tree.Node {
	looping := g.rulesFor(s, Int, func(t *template) bool { return t.has(func(h hole) bool { return h.loop && !h.top }) })
	if len(looping) == 0 || len(g.mutable) == 0 {
		return nil
	}
	size := family.Pick(g, 3, 6, 12, 36)
	return g.gather(s, []string{family.Pick(g, g.mutable...)}, size, func(s scope, crowd []*variable) *tree.Node {
		turn := func(s scope) *tree.Node {
			n := g.leaf(s, Int, 1)
			for _, v := range crowd {
				only := s
				only.variables = filter(s.variables, func(other *variable) bool { return other == v || !other.sort.Mutable })
				n = g.bind(g.newVariable(Int), g.effect(only, 1), n)
			}
			return n
		}
		loop := &instance{template: family.Pick(g, looping...).template, sort: Int, size: size, inside: turn, where: hole.repeats}
		return g.checksum(s, g.fill(loop, s), crowd, false)
	})
}

// gather binds some variables, each of one of the sorts, around a body.
func (g *generator) gather(s scope, sorts []string, size int, body func(scope, []*variable) *tree.Node) *tree.Node {
	crowd, values := make([]*variable, size), make([]*tree.Node, size)
	for i := range crowd {
		crowd[i] = g.newVariable(family.Pick(g, sorts...))
		values[i], s = g.changed(s, crowd[i].sort), s.with(crowd[i])
	}
	n := body(s, crowd)
	for i, v := range slices.Backward(crowd) {
		n = g.bind(v, values[i], n)
	}
	return n
}

// changed makes a value that is no copy of another, as a copy needs no register of its own.
func (g *generator) changed(s scope, sort *sort) *tree.Node {
	if others := s.variablesOf(sort.Name); len(others) > 0 && len(sort.next) > 0 {
		return g.about(family.Pick(g, sort.next...), s, family.Pick(g, others...))
	}
	return g.leaf(s, sort.Name, 2)
}
