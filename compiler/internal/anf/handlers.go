package anf

import (
	"github.com/unwind-lang/unwind/compiler/internal/ir"
	"github.com/unwind-lang/unwind/semantics"
)

func (c *converter) raise(e *semantics.Raise) *ir.Var {
	exception := c.value(e.Exn)
	c.requireKind(exception, semantics.DataKind, e.NotData, e.Span, exception)
	c.add(&ir.Step{Op: ir.Locate, Span: e.Span})
	c.leave(ir.Raise, e.Span, exception)
	return c.void
}

// guard adds a Try that catches everything, and returns the exception for the steps after it.
func (c *converter) guard(span semantics.Span, body func()) *ir.Var {
	var effects *ir.Var
	if c.hasEffects {
		effects = c.load(ir.Effects, semantics.AnyKind)
	}
	guarded, caught := c.guarded, c.program.NewVar(semantics.AnyKind)
	c.guarded = true
	c.add(&ir.Step{Op: ir.Try, Span: span, Label: c.program.NewLabel(caught), Body: c.block(body)})
	if c.guarded = guarded; c.hasEffects {
		c.store(ir.Effects, effects) // the raise may have left some Handles
	}
	return caught
}

func (c *converter) try(e *semantics.Try, tail bool) *ir.Var {
	return c.join(tail, func(to *ir.Label) {
		caught := c.guard(e.Span, func() { c.finish(e.Body, to) })
		if e.Tag != "" {
			c.when(c.askName(ir.HasTag, caught, e.Tag).opposite(), e.Span, func() { c.leave(ir.Raise, e.Span, caught) })
			caught = c.field(caught, 0, e.Span)
		}
		c.bind(e.Name, caught)
		c.finish(e.Handler, to)
		c.unbind(1)
	})
}

// The body of a Finally gives its exception and where that was raised, or false for the place.
func (c *converter) finally(e *semantics.Finally) *ir.Var {
	pending, place := c.program.NewVar(semantics.AnyKind), c.program.NewVar(semantics.AnyKind)
	cleanup := c.program.NewLabel(pending, place)
	c.add(&ir.Step{Op: ir.Block, Label: cleanup, Body: c.block(func() {
		caught := c.guard(e.Span, func() {
			c.value(e.Body)
			c.jump(cleanup, c.no, c.no)
		})
		c.jump(cleanup, caught, c.load(ir.RaisedAt, semantics.IntKind))
	})})
	result := c.value(e.Cleanup)
	c.when(c.truthy(place), e.Span, func() {
		c.store(ir.RaisedAt, place)
		c.leave(ir.Raise, e.Span, pending)
	})
	return result
}

func (c *converter) handle(e *semantics.Handle) *ir.Var {
	effects, handler := c.load(ir.Effects, semantics.AnyKind), c.load(ir.Handler, semantics.AnyKind)
	clauses := effects
	for _, clause := range e.Clauses {
		fields := []*ir.Var{
			ir.ClauseNext:     clauses,
			ir.ClauseFunction: c.closure(&semantics.Fun{Node: e.Node, Params: clause.Params, Body: clause.Body}),
			ir.ClauseEffects:  effects,
			ir.ClauseHandler:  handler,
		}
		clauses = c.operate(&semantics.Prim{Op: semantics.MakeData, Tag: clause.Effect}, e.Span, fields...)
	}
	c.store(ir.Effects, clauses)
	result := c.value(e.Body)
	c.store(ir.Effects, effects)
	return result
}

var unhandled = semantics.Fault{End: semantics.Stuck, Reason: semantics.Unhandled}

// A Perform calls its clause with the handlers that were in force outside the clause's Handle.
func (c *converter) perform(e *semantics.Perform) *ir.Var {
	args := c.values(make([]*ir.Var, 1, 1+len(e.Args)), e.Args)
	find := &ir.Step{Op: ir.FindClause, Span: e.Span, Args: []*ir.Var{c.program.Const(semantics.Symbol(e.Effect))}}
	clause := c.named(find, semantics.DataKind|semantics.NilKind)
	c.requireKind(clause, semantics.DataKind, &unhandled, e.Span)
	effects, handler := c.load(ir.Effects, semantics.AnyKind), c.load(ir.Handler, semantics.AnyKind)
	c.store(ir.Effects, c.field(clause, ir.ClauseEffects, e.Span))
	c.store(ir.Handler, c.field(clause, ir.ClauseHandler, e.Span))
	args[0] = c.field(clause, ir.ClauseFunction, e.Span)
	result := c.call(e.Span, args)
	c.store(ir.Effects, effects)
	c.store(ir.Handler, handler)
	return result
}
