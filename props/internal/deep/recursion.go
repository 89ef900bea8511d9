package deep

import (
	"slices"

	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/tree"
)

// again is the sort of an expression that ends in the next turn of a recursion.
const again = "again"

// A recursion is a function that counts down. Its first parameter is the count, and its second a checksum.
type recursion struct {
	*function
	// relay, unless it is nil, is a second function through which the first calls itself.
	relay *function
	// outer counts the variables that were in scope before the turn began.
	outer int
	// waits says that something is left to do after each call, so that the stack grows.
	waits bool
}

// recursive defines a function that calls itself, and calls it.
func (g *generator) recursive(s scope, sort string, size int) *tree.Node {
	result := sort
	if sort == Int && g.OneIn(4) {
		result = family.Pick(g, g.storable...)
	} else if g.sorts[sort].digest == nil {
		return nil
	}
	f, inside := g.newFunction(s, result, Count, Int)
	if f.needs != "" && len(g.rulesFor(s, sort, func(t *template) bool { return t.handles(f.needs) })) == 0 {
		f.needs, inside.handlers = "", inside.handlers[:len(inside.handlers)-1]
	}
	r, group := &recursion{function: f, outer: len(inside.variables), waits: g.OneIn(3)}, []*function{f}
	if g.Mutual && g.OneIn(4) {
		r.relay = g.relayTo(f)
		group = append(group, r.relay)
	}
	turn := size * family.Pick(g, 0, 1, 2, 2, 3) / 4
	g.write(f, func() *tree.Node {
		step := inside.repeated(1)
		step.effort, step.counter, step.recursion = min(s.effort/4, family.Pick(g, 30, 30, 300)), f.params[0], r
		next := g.expression(step, again, turn)
		cost := g.work
		defer func() { g.work = cost }() // the last turn is only one of many
		return g.form(g.If, g.form(g.Equal, g.form(f.params[0].name), g.number(0)), g.lastTurn(inside, f, s.loops == 0), next)
	})
	return g.define(s, group, func(s scope) *tree.Node {
		first := g.callSafely(s, f, sort, 0)
		if sort != Int || size-turn < 4 {
			return first
		}
		s.effort /= 4
		return g.form(g.Wrap, g.form(g.Add, first, g.expression(s, Int, size-turn-2)))
	})
}

// lastTurn gives all that the turns have passed on, perhaps after an exit from the whole depth of the recursion.
func (g *generator) lastTurn(s scope, f *function, whole bool) *tree.Node {
	sum, state := f.params[1], f.params[2:]
	total := g.newVariable(Int)
	finish := func(s scope) *tree.Node {
		total.seen = false
		if exits := g.rulesFor(s, f.result, func(t *template) bool { return t.needs == f.needs && t.escapes }); len(exits) > 0 && !g.OneIn(3) {
			return g.apply(family.Pick(g, exits...).template, s, f.result, 0)
		}
		if f.result == Int {
			return g.mention(total)
		}
		return g.changed(s, g.sorts[f.result])
	}
	return g.bind(total, g.checksum(s, g.mention(sum), state, whole), finish(s.with(total)))
}

// relayTo makes a function that only calls f, but takes its arguments in another order.
func (g *generator) relayTo(f *function) *function {
	relay := &function{name: "via" + g.fresh(), params: family.Shuffled(g, f.params), result: f.result}
	args := make([]*tree.Node, len(f.params))
	for i, p := range f.params {
		args[i] = g.form(p.name)
	}
	relay.body = g.callWith(f, args)
	return relay
}

// recur makes the call for the next turn.
func (g *generator) recur(s scope) *tree.Node {
	r := s.recursion
	s.recursion = nil
	args := map[*variable]*tree.Node{r.params[0]: g.form(g.Subtract, g.form(r.params[0].name), g.number(1))}
	for _, p := range r.params[2:] {
		args[p] = g.nextValue(s, p)
	}
	made := s.variables[r.outer:]
	if len(made) == 0 {
		made = []*variable{family.Pick(g, filter(s.variables, func(v *variable) bool { return v != r.params[1] })...)}
	}
	args[r.params[1]] = g.checksum(s, g.mention(r.params[1]), made, false)

	callee := r.function
	if r.relay != nil {
		callee = r.relay
	}
	ordered := make([]*tree.Node, len(callee.params))
	for i, p := range callee.params {
		ordered[i] = args[p]
	}
	call := g.callWith(callee, ordered)
	if r.waits {
		return g.afterwards(s, r.result, call)
	}
	return call
}

// nextValue gives a parameter the same value again, that of another, or a new one.
func (g *generator) nextValue(s scope, p *variable) *tree.Node {
	switch n := g.Below(8); {
	case n == 0:
		return g.form(p.name)
	case n < 3:
		return g.form(family.Pick(g, s.variablesOf(p.sort.Name)...).name)
	case n < 7 && len(p.sort.next) > 0:
		return g.about(family.Pick(g, p.sort.next...), s, p)
	}
	return g.expression(s, p.sort.Name, 3)
}

// afterwards uses the result of a call together with some values that had to outlive it.
func (g *generator) afterwards(s scope, sort string, call *tree.Node) *tree.Node {
	result, kept := g.newVariable(sort), family.Shuffled(g, s.variables)
	kept = slices.Clip(kept[:min(len(kept), family.Pick(g, 1, 1, 2, 4, 12))])
	switch {
	case sort == Int:
		return g.checksum(s, call, kept, false)
	case len(result.sort.next) > 0:
		return g.bind(result, call, g.about(family.Pick(g, result.sort.next...), s, result))
	}
	return g.bind(result, call, g.form(g.If, g.expression(s, Bool, 2), g.mention(result), g.expression(s.with(result), sort, 2)))
}
