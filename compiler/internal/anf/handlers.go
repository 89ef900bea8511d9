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
	if len(c.effects) > 0 {
		effects = c.load(ir.Effects, semantics.AnyKind)
	}
	guarded, caught := c.guarded, c.program.NewVar(semantics.AnyKind)
	c.guarded = true
	c.add(&ir.Step{Op: ir.Try, Span: span, Label: c.program.NewLabel(caught), Body: c.block(body)})
	if c.guarded = guarded; len(c.effects) > 0 {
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
