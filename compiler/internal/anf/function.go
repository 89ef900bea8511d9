package anf

import (
	"github.com/unwind-lang/unwind/compiler/internal/ir"
	"github.com/unwind-lang/unwind/semantics"
)

func (c *converter) newFunc(name string, span semantics.Span) *ir.Func {
	return &ir.Func{Name: name, Span: span, Bound: c.program.NewVar(), Self: c.program.NewVar(), Once: c.once}
}

func (c *converter) body(f *ir.Func, params []string, body semantics.Term, inner frame) {
	outer := c.frame
	c.frame, c.calls = inner, integer(0)
	for _, name := range params {
		param := c.program.NewVar()
		f.Params = append(f.Params, param)
		c.bind(name, ir.Use(param))
	}
	f.Body = c.block(func() {
		if c.countsCalls {
			c.calls = c.load(ir.Calls)
		}
		c.finish(body, true)
	})
	c.unbind(params...)
	c.frame = outer
}

func (c *converter) closure(e *semantics.Fun) ir.Atom {
	f := c.newFunc(e.Name, e.Span)
	c.body(f, e.Params, e.Body, frame{})
	c.add(&ir.Step{Op: ir.Closures, Span: e.Span, Funcs: []*ir.Func{f}})
	return ir.Use(f.Bound)
}

func (c *converter) letRec(e *semantics.LetRec, tail bool) ir.Atom {
	funcs := make([]*ir.Func, len(e.Funs))
	for i, fun := range e.Funs {
		funcs[i] = c.newFunc(fun.Name, fun.Span)
		c.bind(e.Names[i], ir.Use(funcs[i].Bound))
	}
	defer c.unbind(e.Names...)
	for i, fun := range e.Funs {
		c.body(funcs[i], fun.Params, fun.Body, frame{})
	}
	c.add(&ir.Step{Op: ir.Closures, Span: e.Span, Funcs: funcs})
	return c.term(e.Body, tail)
}

func (c *converter) apply(e *semantics.Apply, tail bool) ir.Atom {
	args := append([]ir.Atom{c.value(e.Fun)}, c.values(e.Args)...)
	if e.Faults != nil {
		c.checkKind(semantics.FunctionKind, &e.Faults.NotFunction, e.Span, args[0], integer(len(e.Args)))
		c.add(&ir.Step{Op: ir.CheckArity, Span: e.Span, Args: []ir.Atom{args[0], integer(len(e.Args))}, Fault: &e.Faults.Arity})
	}
	if tail && !c.guarded {
		if c.countsCalls {
			c.store(ir.Calls, c.operate(semantics.Prim{Op: semantics.Add}, e.Span, c.calls, integer(1)))
		}
		c.leave(ir.TailCall, e.Span, args...)
		return void
	}
	if !c.countsCalls {
		return c.named(&ir.Step{Op: ir.Call, Span: e.Span, Args: args})
	}
	c.store(ir.Calls, integer(1))
	result := c.named(&ir.Step{Op: ir.Call, Span: e.Span, Args: args})
	left := c.load(ir.Returning)
	c.when(c.operate(semantics.Prim{Op: semantics.Greater}, e.Span, left, integer(0)), e.Span,
		func() { c.leaveCalls(left, result, e.Span) })
	return result
}

// A Return is its function's own return, since it cannot cross a call without
// counting it. Only where Returns nest must each caller look at the count.
func (c *converter) earlyReturn(e *semantics.Return) ir.Atom {
	if !c.countsCalls && !c.main {
		c.finish(e.Result, true)
		return void
	}
	outer := c.returns
	if e.Nested {
		c.returns++
	}
	result := c.value(e.Result)
	c.returns = outer
	c.leaveCalls(integer(1), result, e.Span)
	return void
}

// leaveCalls leaves count calls, and one more for each Return around this place.
func (c *converter) leaveCalls(count, result ir.Atom, span semantics.Span) {
	total := c.operate(semantics.Prim{Op: semantics.Add}, span, count, integer(c.returns))
	c.store(ir.Returning, c.operate(semantics.Prim{Op: semantics.Subtract}, span, total, c.calls))
	c.leave(ir.Return, span, result)
}
