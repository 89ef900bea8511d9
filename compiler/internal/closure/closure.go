// Package closure converts closures: afterwards every function is closed, and
// reads each variable that it captured from its own flat closure.
package closure

import (
	"slices"

	"github.com/unwind-lang/unwind/compiler/internal/ir"
)

// Convert closes the functions of p and lists them in p.Funcs. With static, a
// closure that is made once and captures nothing is made before the program starts.
func Convert(p *ir.Program, static bool) {
	c := converter{program: p, static: static, free: map[*ir.Func][]*ir.Var{}, statics: map[*ir.Var]*ir.Func{}}
	c.findFree(p.Main)
	c.function(p.Main, nil)
}

type converter struct {
	program *ir.Program
	static  bool
	free    map[*ir.Func][]*ir.Var
	statics map[*ir.Var]*ir.Func
}

// findFree records the free variables of f and of the functions in it, in order of first use.
func (c *converter) findFree(f *ir.Func) {
	met := map[*ir.Var]bool{f.Bound: true, f.Self: true}
	for _, param := range f.Params {
		met[param] = true
	}
	var free []*ir.Var
	use := func(v *ir.Var) {
		if v != nil && !met[v] {
			met[v], free = true, append(free, v)
		}
	}
	ir.Walk(f.Body, func(s *ir.Step) {
		for _, a := range s.Args {
			use(a.Var)
		}
		met[s.Dest], met[s.Caught] = true, true
		for _, inner := range s.Funcs {
			met[inner.Bound] = true
		}
		for _, inner := range s.Funcs {
			c.findFree(inner)
			for _, v := range c.free[inner] {
				use(v)
			}
		}
	})
	c.free[f] = free
}

// A scope is a function being closed, and the positions of its captured variables.
type scope struct {
	function  *ir.Func
	positions map[*ir.Var]int
}

func (c *converter) function(f *ir.Func, captured []*ir.Var) {
	c.program.Funcs = append(c.program.Funcs, f)
	in := scope{f, make(map[*ir.Var]int, len(captured))}
	for i, v := range captured {
		in.positions[v] = i
	}
	f.Body = c.block(f.Body, in)
}

func (c *converter) block(block []*ir.Step, in scope) []*ir.Step {
	out := make([]*ir.Step, 0, len(block))
	for _, s := range block {
		for i, a := range s.Args {
			s.Args[i] = c.fetch(a, in, &out)
		}
		for i, inner := range s.Blocks {
			s.Blocks[i] = c.block(inner, in)
		}
		static := s.Op == ir.Closures && c.makeStatic(s.Funcs)
		for _, f := range s.Funcs {
			captured := slices.DeleteFunc(c.free[f], func(v *ir.Var) bool { return c.statics[v] != nil })
			for _, v := range captured {
				f.Captures = append(f.Captures, c.fetch(ir.Use(v), in, &out))
			}
			c.function(f, captured)
		}
		if !static {
			out = append(out, s)
		}
	}
	return out
}

// fetch returns what stands for a in a closed function, adding a step to out if it needs one.
func (c *converter) fetch(a ir.Atom, in scope, out *[]*ir.Step) ir.Atom {
	if f := c.statics[a.Var]; f != nil {
		return ir.Atom{Static: f}
	}
	if a.Var == in.function.Bound {
		return ir.Use(in.function.Self)
	}
	position, ok := in.positions[a.Var]
	if !ok {
		return a
	}
	s := &ir.Step{Op: ir.Captured, Dest: c.program.NewVar(), Args: []ir.Atom{ir.Use(in.function.Self)}, Index: position}
	*out = append(*out, s)
	return ir.Use(s.Dest)
}

// makeStatic makes a group static, if it captures only itself and other static closures.
func (c *converter) makeStatic(group []*ir.Func) bool {
	for _, f := range group {
		c.statics[f.Bound] = f
	}
	dynamic := !c.static || slices.ContainsFunc(group, func(f *ir.Func) bool {
		return !f.Once || slices.ContainsFunc(c.free[f], func(v *ir.Var) bool { return c.statics[v] == nil })
	})
	if dynamic {
		for _, f := range group {
			delete(c.statics, f.Bound)
		}
	}
	return !dynamic
}
