package typing

import "github.com/unwind-lang/unwind/semantics"

// This file solves equations by unification. As in the book's algorithm, it looks first
// for two shapes that clash, and then for a cycle. Both take nearly linear time.

type solver struct {
	variables []*Type
	// bound has the type that each variable stands for, and cause the equation that bound it.
	bound map[*Type]*Type
	cause map[*Type]Equation
	// unified links the compound types that are known to be equal. That is what ends the unification of cycles.
	unified map[*Type]*Type
	solving Equation
	// solved has what Solved has given. A variable that is being solved has itself.
	solved map[*Type]*Type
}

// Fresh returns a new variable.
func (c *Checker) Fresh() *Type {
	v := Variable("'" + letter(len(c.variables)))
	c.variables = append(c.variables, v)
	return v
}

// Equate adds an equation, on account of a term.
func (c *Checker) Equate(at semantics.Term, left, right *Type) {
	c.Equations = append(c.Equations, Equation{left, right, c.current.Rule, at})
}

func (c *Checker) solve(t *Type, variations int) *Type {
	if variations == 0 {
		c.RefuseClashes()
		c.RefuseCycles(c.variables...)
		return c.Solved(t)
	}
	usual := func() *Type { return c.solve(t, variations-1) }
	if varied := c.Variations[variations-1].Solve; varied != nil {
		return varied(c, t, usual)
	}
	return usual()
}

// RefuseClashes makes the two sides of each equation the same, or fails.
func (c *Checker) RefuseClashes() {
	c.bound, c.cause, c.unified, c.solved = map[*Type]*Type{}, map[*Type]Equation{}, map[*Type]*Type{}, map[*Type]*Type{}
	for _, c.solving = range c.Equations {
		if left, right := c.solving.Left, c.solving.Right; c.Match(left, right) == nil {
			panic(c.unsolvable(c.solving, "needs %s to equal %s", c.Solved(left), c.Solved(right)))
		}
	}
}

// Unify is the [System.Match] of a system that infers.
func Unify(c *Checker, a, b *Type) *Type {
	if a.Kind != VariableKind && b.Kind == VariableKind {
		a, b = b, a
	}
	switch first, second := follow(c.unified, a), follow(c.unified, b); {
	case first == second:
	case a.Kind == VariableKind:
		c.bound[a], c.cause[a] = b, c.solving
	default:
		if a.Kind == b.Kind {
			c.unified[first] = second
		}
		if !Pairwise(a, b, func(a, b *Type) bool { return c.Match(a, b) != nil }) {
			return nil
		}
	}
	return b
}

// head returns what t stands for, which is no bound variable.
func (c *Checker) head(t *Type) *Type { return follow(c.bound, t) }

// follow returns the end of a chain of links, and shortens the chain.
func follow(links map[*Type]*Type, t *Type) *Type {
	end := t
	for links[end] != nil {
		end = links[end]
	}
	for t != end {
		t, links[t] = links[t], end
	}
	return end
}

// RefuseCycles fails if, once unified, one of some types has a part that contains itself.
func (c *Checker) RefuseCycles(types ...*Type) {
	open, done := map[*Type]bool{}, map[*Type]bool{}
	var visit func(t *Type)
	visit = func(t *Type) {
		switch {
		case done[t]:
			return
		case open[t]:
			err := c.unsolvable(c.cause[t], "needs %s to equal %s, but no type can contain itself", t, c.Solved(t))
			err.Cycle = true
			panic(err)
		}
		c.enter()
		if c.bound[t] != nil {
			open[t] = true
			visit(c.head(t))
		}
		for _, part := range t.Parts {
			visit(part)
		}
		c.depth--
		done[t] = true
	}
	for _, t := range types {
		visit(t)
	}
}

// Solved returns t with each bound variable replaced. One that stands for a type that contains it is replaced only once.
func (c *Checker) Solved(t *Type) *Type {
	if c.solved[t] != nil {
		return c.solved[t]
	}
	c.enter()
	if c.bound[t] != nil {
		c.solved[t] = t
		c.solved[t] = c.Solved(c.head(t))
	} else {
		c.solved[t] = t.mapParts(c.Solved)
	}
	c.depth--
	return c.solved[t]
}

func (c *Checker) solution() (all []Equation) {
	for _, v := range c.variables {
		if c.bound[v] != nil {
			all = append(all, Equation{Left: v, Right: c.Solved(v)})
		}
	}
	return all
}

func (c *Checker) unsolvable(e Equation, format string, left, right *Type) *Error {
	renamed := Renaming()
	return newError(e.rule, e.at, format, c.Show(renamed(left)), c.Show(renamed(right)))
}
