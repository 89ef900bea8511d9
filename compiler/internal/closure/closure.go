// Package closure converts closures: afterwards every function is closed, and
// reads each variable that it captured from its own flat closure.
package closure

import (
	"github.com/unwind-lang/unwind/compiler/internal/ir"
	"github.com/unwind-lang/unwind/semantics"
)

var (
	groupMade       = ir.Point("closures: several made together")
	calleeDead      = ir.Point("closures: call of a dropped function")
	ownClosure      = ir.Point("closures: function uses its own closure")
	captureRead     = ir.Point("closures: captured variable read")
	captureHandedOn = ir.Point("closures: captured variable captured again")
)

// Convert closes the functions of p and lists them in p.Funcs.
func Convert(p *ir.Program) {
	c := converter{program: p, vars: newSurvey(p)}
	c.function(p.Main)
}

type converter struct {
	program *ir.Program
	vars    survey
}

// A scope is a function being closed, and the positions of its captured variables.
type scope struct {
	function  *ir.Func
	positions map[*ir.Var]int
}

func (c *converter) function(f *ir.Func) {
	captured, in := c.vars[f.Bound.ID].free, scope{function: f}
	if f.Captures = len(captured); f.Captures > 0 {
		in.positions = make(map[*ir.Var]int, len(captured))
	}
	for i, v := range captured {
		in.positions[v] = i
	}
	c.program.Funcs = append(c.program.Funcs, f)
	f.Body = c.block(f.Body, in)
}

func (c *converter) block(block []*ir.Step, in scope) []*ir.Step {
	out := make([]*ir.Step, 0, len(block))
	for _, s := range block {
		c.program.CountIf(len(s.Funcs) > 1 && !s.Funcs[0].Bound.Static, groupMade)
		for _, f := range s.Funcs {
			s.Args = append(s.Args, c.vars[f.Bound.ID].free...)
			c.function(f)
		}
		for i, a := range s.Args {
			s.Args[i] = c.fetch(a, in, &out)
			c.program.CountIf(s.Op == ir.Closures && s.Args[i] != a, captureHandedOn)
		}
		if s.Callee != nil && c.vars[s.Callee.Bound.ID].owner == nil { // it was dropped as dead, and so the call is dead too
			c.program.Count(calleeDead)
			s.Callee = nil
		}
		if s.Body != nil {
			s.Body = c.block(s.Body, in)
		}
		if s.Op != ir.Closures || !s.Funcs[0].Bound.Static {
			out = append(out, s)
		}
	}
	return out
}

// fetch returns what stands for v in a closed function, adding a step to out if it needs one.
func (c *converter) fetch(v *ir.Var, in scope, out *[]*ir.Step) *ir.Var {
	f := in.function
	if v.Fixed() || c.vars[v.ID].owner == f {
		return v
	}
	if f.Self == nil {
		f.Self = c.program.NewVar(semantics.FunctionKind)
	}
	if c.program.CountIf(v == f.Bound, ownClosure) {
		return f.Self
	}
	c.program.Count(captureRead)
	const afterCode = 1
	*out = append(*out, fetched(c.program, &ir.Step{Op: ir.Part, Args: []*ir.Var{f.Self}, Index: afterCode + in.positions[v]}, v))
	return ir.Last(*out).Dest
}

// fetched gives a step that reads v from somewhere a Dest of the same type.
func fetched(p *ir.Program, s *ir.Step, v *ir.Var) *ir.Step {
	p.Named(s, v.Kinds).Dest.Shapes = v.Shapes
	return s
}
