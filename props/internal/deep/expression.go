package deep

import (
	"slices"
	"strconv"
	"strings"

	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/tree"
)

// A generator makes one program.
type generator struct {
	*family.Dice
	*Grammar
	swarm
	declarations []*tree.Node
	names        int
	// work is about how many forms the function being written evaluates.
	work int
}

// A maker makes one part of a form, in the scope of that part.
type maker func(scope) *tree.Node

func (g *generator) form(text string, parts ...*tree.Node) *tree.Node {
	return tree.Form(g.NodeSort, text, parts...)
}

func (g *generator) number(n int) *tree.Node { return g.form(strconv.Itoa(n)) }

func (g *generator) fresh() string {
	g.names++
	return strconv.Itoa(g.names)
}

func (g *generator) newVariable(sort string) *variable {
	return &variable{name: sort[:1] + g.fresh(), sort: g.sorts[sort]}
}

func (g *generator) mention(v *variable) *tree.Node {
	v.seen = true
	return g.form(v.name)
}

// opening binds a few variables, which will be old by the time that the loop after them ends.
func (g *generator) opening(s scope, size int) *tree.Node {
	if !g.OneIn(3) && size > 10 {
		if g.OneIn(4) {
			return g.helper(s, Int, size/4, func(s scope) *tree.Node { return g.opening(s, size-size/4) })
		}
		sorts := g.storable
		if len(g.mutable) > 0 && g.OneIn(2) {
			sorts = g.mutable
		}
		return g.let(s, family.Pick(g, sorts...), Int, 2, func(s scope) *tree.Node { return g.opening(s, size-2) })
	}
	if g.OneIn(12) {
		if n := g.ledger(s); n != nil {
			return n
		}
	}
	if looping := g.rulesFor(s, Int, (*template).loops); len(looping) > 0 && g.OneIn(3) {
		return g.apply(family.Pick(g, looping...).template, s, Int, size)
	}
	return g.recursive(s, Int, size)
}

// expression makes an expression of a sort, from about size templates.
func (g *generator) expression(s scope, sort string, size int) *tree.Node {
	if sort == Effect {
		return g.effect(s, size)
	}
	if size >= 1 && g.OneIn(4) {
		if n := g.interaction(s, sort, size-1); n != nil {
			return n
		}
	}
	const attempts = 4
	for i := 0; i < attempts && size > 1; i++ {
		if n := g.attempt(s, sort, size-1); n != nil {
			return n
		}
	}
	return g.leaf(s, sort, size)
}

// interaction uses a handler that is in force, or changes a variable. Chance alone would seldom do either.
func (g *generator) interaction(s scope, sort string, size int) *tree.Node {
	rules := g.rulesFor(s, sort, func(t *template) bool { return t.needs != "" || t.affects() })
	if len(rules) == 0 {
		return nil
	}
	return g.applyIfItFits(family.Pick(g, rules...), s, sort, size)
}

func (g *generator) effects(s scope) []*rule {
	return filter(g.choices[Effect], func(r *rule) bool { return g.fits(r.template, s) })
}

func (g *generator) effect(s scope, size int) *tree.Node {
	if size > 3 && g.OneIn(3) {
		return g.form(g.If, g.expression(s, Bool, 2), g.effect(s, size/2), g.effect(s, size/2))
	}
	if effects := g.effects(s); len(effects) > 0 {
		return g.apply(family.Pick(g, effects...).template, s, Effect, max(size, 1))
	}
	return g.expression(s, Int, size)
}

// attempt tries one way to make an expression. It gives nil if that does not fit here.
func (g *generator) attempt(s scope, sort string, size int) *tree.Node {
	rest := func(size int) maker { return func(s scope) *tree.Node { return g.expression(s, sort, size) } }
	own, generic := g.choices[sort], g.choices[wantedOnce]
	switch n := g.Below(40); {
	case n < 16 && len(own) > 0:
		return g.applyIfItFits(family.Pick(g, own...), s, sort, size)
	case n < 16:
		return g.leaf(s, sort, size)
	case n < 24 && len(generic) > 0:
		return g.applyIfItFits(family.Pick(g, generic...), s, sort, size)
	case n < 29:
		return g.call(s, sort, size)
	case n < 32 && size > 1:
		return g.form(g.If, g.expression(s, Bool, size/3), g.expression(s, sort, size/3), g.expression(s, sort, size/3+1))
	case n < 36 && size > 2:
		return g.let(s, family.Pick(g, g.storable...), sort, size/3, rest(size-size/3))
	case n < 37 && size > 4:
		return g.crowd(s, sort, rest(size/2))
	case n < 39 && size > 5:
		return g.helper(s, sort, size/2, rest(size/2))
	case size > 7 && sort != again:
		return g.recursive(s, sort, size)
	}
	return nil
}

// leaf prefers a variable that has not been used yet.
func (g *generator) leaf(s scope, sort string, size int) *tree.Node {
	g.work += s.times
	if sort == again {
		return g.recur(s)
	}
	candidates := s.variablesOf(sort)
	if sort == Int && g.OneIn(3) {
		candidates = s.variables
	}
	if unseen := filter(candidates, func(v *variable) bool { return !v.seen }); len(unseen) > 0 {
		candidates = unseen
	}
	switch leaves := g.sorts[sort].leaves; {
	case len(candidates) > 0 && size <= 1 && !g.OneIn(5) && sort == Int:
		return g.digest(s, family.Pick(g, candidates...), false)
	case len(candidates) > 0 && size <= 1 && !g.OneIn(5) && sort != Int:
		return g.mention(family.Pick(g, candidates...))
	case size < 0:
		return g.apply(leaves[0], s, sort, size)
	default:
		return g.apply(family.Pick(g, filter(leaves, func(t *template) bool { return g.fits(t, s) })...), s, sort, size)
	}
}

func (g *generator) rulesFor(s scope, sort string, test func(*template) bool) []*rule {
	return filter(slices.Concat(g.choices[sort], g.choices[wantedOnce]), func(r *rule) bool { return test(r.template) && g.fits(r.template, s) })
}

func (g *generator) fits(t *template, s scope) bool {
	lacks := func(h hole) bool {
		return h.variable && !slices.ContainsFunc(s.variables, func(v *variable) bool { return v.sort.Name == h.sort })
	}
	return s.allows(t.needs, t.escapes) && !t.has(lacks) && (!t.affects() || len(g.effects(s)) > 0)
}

func (g *generator) applyIfItFits(r *rule, s scope, sort string, size int) *tree.Node {
	recurs := r.has(func(h hole) bool { return h.sort == wantedOnce })
	switch {
	case !g.fits(r.template, s), sort == again && !recurs && !r.escapes:
		return nil
	case r.escapes:
		return g.sometimes(s, r.needs, sort, size/2, g.apply(r.template, s, sort, size/2))
	}
	return g.apply(r.template, s, sort, size)
}

// sometimes guards an expression that may leave for a handler. If that ends a loop, it waits for one of the last turns.
func (g *generator) sometimes(s scope, tag, sort string, size int, exit *tree.Node) *tree.Node {
	var test *tree.Node
	switch _, endsLoop := s.reaches(tag); {
	case endsLoop:
		test = g.form(g.Equal, g.form(s.counter.name), g.number(1+g.Below(2)))
	case sort != again && g.OneIn(3):
		return exit
	default:
		test = g.expression(s, Bool, 2)
	}
	return g.form(g.If, test, exit, g.expression(s, sort, size))
}

func (g *generator) let(s scope, bound, sort string, size int, body maker) *tree.Node {
	v := g.newVariable(bound)
	return g.bind(v, g.expression(s, v.sort.Name, size), g.observed(s.with(v), sort, body, v))
}

func (g *generator) bind(v *variable, value, body *tree.Node) *tree.Node {
	return tree.Binding(g.NodeSort, strings.Replace(g.Let, "•", v.name, 1), v.name, value, body)
}
