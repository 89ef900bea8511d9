package anf

import (
	"github.com/unwind-lang/unwind/compiler/internal/ir"
	"github.com/unwind-lang/unwind/semantics"
)

var add, subtract = &semantics.Prim{Op: semantics.Add}, &semantics.Prim{Op: semantics.Subtract}

func (c *converter) newFunc(e *semantics.Fun) *ir.Func {
	f := c.program.NewFunc(e.Name, e.Span)
	for range e.Params {
		f.Params = append(f.Params, c.program.NewVar(semantics.AnyKind))
	}
	return f
}

func (c *converter) body(f *ir.Func, params []string, body semantics.Term, inner frame) {
	outer := c.frame
	c.frame = inner
	for i, name := range params {
		c.bind(name, f.Params[i])
	}
	f.Body = c.block(func() {
		if c.calls = c.zero; c.countsCalls {
			c.calls = c.load(ir.Calls, semantics.IntKind)
		}
		if inner.startsProcess && len(c.effects) > 0 {
			c.store(ir.Effects, c.noClauses())
		}
		c.finish(body, nil)
	})
	c.unbind(len(params))
	c.frame = outer
}

func (c *converter) closure(e *semantics.Fun, inner frame) *ir.Var {
	f := c.newFunc(e)
	c.body(f, e.Params, e.Body, inner)
	c.add(&ir.Step{Op: ir.Closures, Span: e.Span, Funcs: []*ir.Func{f}})
	return f.Bound
}

func (c *converter) letRec(e *semantics.LetRec, tail bool) *ir.Var {
	funcs := make([]*ir.Func, len(e.Funs))
	for i, fun := range e.Funs {
		funcs[i] = c.newFunc(fun)
		c.bind(e.Names[i], funcs[i].Bound)
	}
	defer c.unbind(len(funcs))
	for i, fun := range e.Funs {
		c.body(funcs[i], fun.Params, fun.Body, frame{})
	}
	if len(funcs) > 0 {
		c.add(&ir.Step{Op: ir.Closures, Span: e.Span, Funcs: funcs})
	}
	return c.term(e.Body, tail)
}

func (c *converter) apply(e *semantics.Apply, tail bool) *ir.Var {
	callee := c.value(e.Fun)
	args := c.values(append(make([]*ir.Var, 0, 1+len(e.Args)), callee), e.Args)
	if e.Faults != nil && (callee.Func == nil || len(callee.Func.Params) != len(e.Args)) {
		operands := []*ir.Var{callee, c.integer(len(e.Args))}
		c.requireKind(callee, semantics.FunctionKind, &e.Faults.NotFunction, e.Span, operands...)
		c.require(ask(ir.HasArity, operands...), &e.Faults.Arity, e.Span, operands)
	}
	if tail && !c.guarded {
		if c.countsCalls {
			c.store(ir.Calls, c.operate(add, e.Span, c.calls, c.integer(1)))
		}
		c.leave(ir.TailCall, e.Span, args...)
		return nil
	}
	if !c.countsCalls {
		return c.call(e.Span, args)
	}
	c.store(ir.Calls, c.integer(1))
	result := c.call(e.Span, args)
	left := c.load(ir.Returning, semantics.IntKind)
	c.when(ask(ir.Less, c.zero, left), e.Span, func() { c.leaveCalls(left, result, e.Span) })
	return result
}

func (c *converter) call(span semantics.Span, args []*ir.Var) *ir.Var {
	return c.named(&ir.Step{Op: ir.Call, Span: span, Args: args}, semantics.AnyKind)
}

// A Return is its function's own return, since it cannot cross a call without
// counting it. Only where Returns nest must each caller look at the count.
func (c *converter) earlyReturn(e *semantics.Return) *ir.Var {
	if !c.countsCalls && !c.main {
		c.finish(e.Result, nil)
		return c.void
	}
	outer := c.returns
	if e.Nested {
		c.returns++
	}
	result := c.value(e.Result)
	c.returns = outer
	c.leaveCalls(c.integer(1), result, e.Span)
	return c.void
}

// leaveCalls leaves count calls, and one more for each Return around this place.
func (c *converter) leaveCalls(count, result *ir.Var, span semantics.Span) {
	total := c.operate(add, span, count, c.integer(c.returns))
	c.store(ir.Returning, c.operate(subtract, span, total, c.calls))
	c.leave(ir.Return, span, result)
}
