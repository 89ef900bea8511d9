package deep

import (
	"slices"

	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/tree"
)

// A function has a name, and is called by it.
type function struct {
	name   string
	params []*variable
	result string
	body   *tree.Node
	global bool
	// active says that it may call a function that is a value, and which its caller did not give it.
	active bool
	// needs is the tag of a handler that it may leave for.
	needs string
	// cost is about how many forms one call evaluates or, if the first parameter is a count, one turn.
	cost int
}

// newFunction draws a function, and returns the scope of its body. Its parameters have the sorts given, and then some others.
func (g *generator) newFunction(s scope, result string, sorts ...string) (*function, scope) {
	f := &function{name: "go" + g.fresh(), result: result, global: g.Local == nil || g.Global != nil && g.OneIn(3)}
	for range g.seldom(family.Pick(g, 0, 0, 1, 1, 1, 2, 2, 3, 4, 7, 11), 18) {
		sorts = append(sorts, family.Pick(g, g.storable...))
	}
	for _, sort := range sorts {
		f.params = append(f.params, g.newVariable(sort))
	}
	if f.global {
		s = s.atTopLevel()
	}
	f.active = slices.ContainsFunc(s.variables, func(v *variable) bool { return v.sort.Active })
	s = s.inFunction(result).with(f.params...)
	if s.times = 1; len(g.tags) > 0 && g.OneIn(2) {
		f.needs = family.Pick(g, g.tags...)
		s = s.handling(f.needs)
	}
	return f, s
}

// write gives f its body, and notes what that costs.
func (g *generator) write(f *function, body func() *tree.Node) {
	outer := g.work
	g.work = 1 + len(f.params)
	f.body = body()
	f.cost, g.work = g.work, outer
}

// define puts some functions around an expression that calls the first.
func (g *generator) define(s scope, group []*function, rest maker) *tree.Node {
	described, bodies := make([]Function, len(group)), make([]*tree.Node, len(group))
	for i, f := range group {
		described[i].Name, bodies[i] = f.name, f.body
		for _, p := range f.params {
			described[i].Params, described[i].Types = append(described[i].Params, p.name), append(described[i].Types, p.sort.Type)
		}
		described[i].Types = append(described[i].Types, g.sorts[f.result].Type)
	}
	s.functions = append(slices.Clip(s.functions), group[0])
	if group[0].global {
		g.declarations = append(g.declarations, tree.Form("declaration", g.Global(g.Dice, described), bodies...))
		return rest(s)
	}
	return g.form(g.Local(g.Dice, described), append(bodies, rest(s))...)
}

// helper defines a function that does not recur, for the rest of an expression to call.
func (g *generator) helper(s scope, sort string, size int, rest maker) *tree.Node {
	f, inside := g.newFunction(s, family.Pick(g, Int, family.Pick(g, g.storable...)), family.Pick(g, g.storable...))
	inside.effort = min(inside.effort, 20*size)
	g.write(f, func() *tree.Node {
		return g.observed(inside, f.result, func(s scope) *tree.Node { return g.expression(s, f.result, size) }, f.params...)
	})
	return g.define(s, []*function{f}, rest)
}

// call calls a function in scope, if there is one that fits and that can be afforded.
func (g *generator) call(s scope, sort string, size int) *tree.Node {
	fitting := filter(s.functions, func(f *function) bool { return f.cost <= 2*s.effort+40 && (f.result == sort || sort == Int) })
	if len(fitting) == 0 {
		return nil
	}
	return g.callSafely(s, family.Pick(g, fitting...), sort, size)
}

// callSafely calls f for a value of its own sort, or an integer, and sees that it has the handler which it needs.
func (g *generator) callSafely(s scope, f *function, sort string, size int) *tree.Node {
	call := func(s scope) *tree.Node {
		n := g.callWithAnything(s, f, size)
		if f.result == sort {
			return n
		}
		v := g.newVariable(f.result)
		return g.bind(v, n, g.digest(s, v, s.loops == 0))
	}
	if inForce, endsLoop := s.reaches(f.needs); inForce && !endsLoop {
		return call(s)
	}
	handlers := g.rulesFor(s, sort, func(t *template) bool { return t.handles(f.needs) })
	if len(handlers) == 0 {
		return nil
	}
	// What is done between the handler and the call must still be so when the handler runs.
	return g.fill(&instance{template: family.Pick(g, handlers...).template, sort: sort, size: 3, where: hole.isGuarded, inside: func(s scope) *tree.Node {
		switch n := g.Below(3); {
		case n == 1 && sort == Int:
			return g.form(g.Wrap, g.form(g.Subtract, g.expression(s, Int, 3), call(s)))
		case n > 0 && len(g.effects(s)) > 0:
			return g.bind(g.newVariable(Int), g.effect(s, 1), call(s))
		}
		return call(s)
	}}, s)
}

func (g *generator) callWithAnything(s scope, f *function, size int) *tree.Node {
	args, cost := make([]*tree.Node, len(f.params)), f.cost
	for i, p := range f.params {
		if p.sort.Name == Count {
			turns := g.turns(s.effort, f.cost)
			args[i], cost = g.number(turns), cost*turns
		} else {
			args[i] = g.expression(s, p.sort.Name, size/len(args))
		}
	}
	g.work += s.times * cost
	return g.callWith(f, args)
}

func (g *generator) callWith(f *function, args []*tree.Node) *tree.Node {
	return g.form(g.Call, tree.Form("name", f.name), tree.List(g.Comma, args...))
}
