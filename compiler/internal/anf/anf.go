// Package anf turns a core term into A-normal form. It names every operand,
// makes checks explicit, and spells out Finally, Return and effects in terms of
// Try and the runtime's globals, so that no later pass meets them.
package anf

import (
	"fmt"
	"slices"

	"github.com/unwind-lang/unwind/compiler/internal/ir"
	"github.com/unwind-lang/unwind/semantics"
)

// Convert returns the program that evaluates a closed term. With hideLiterals,
// the optimiser will not know the values of the term's literals.
func Convert(e semantics.Term, hideLiterals bool) *ir.Program {
	p := &ir.Program{}
	c := converter{
		program: p, hideLiterals: hideLiterals, scope: map[string]*ir.Var{}, effects: map[string]int{},
		void: p.Const(semantics.Void{}), no: p.Const(semantics.Bool(false)), zero: p.Const(semantics.Int(0)),
	}
	c.survey(e, false)
	p.Main = p.NewFunc("main", e.Info().Span)
	c.body(p.Main, nil, e, frame{main: true, startsProcess: true})
	return p
}

type converter struct {
	program      *ir.Program
	hideLiterals bool
	// effects numbers those that the program names.
	effects map[string]int
	// countsCalls says that some Return may leave more than one call.
	countsCalls    bool
	void, no, zero *ir.Var
	scope          map[string]*ir.Var
	hidden         []binding
	steps          []*ir.Step // the blocks being made, one after another
	frame
}

type binding struct {
	name  string
	value *ir.Var
}

// A frame is what the converter knows of its place in the current function.
type frame struct {
	main, startsProcess bool
	// guarded says that a Try of this function is in force, so no call is a tail call.
	guarded bool
	// returns counts the nesting Returns whose operand this is.
	returns int
	// calls is the number of calls that the running function stands for.
	calls *ir.Var
}

// survey finds out which costly forms the program uses.
func (c *converter) survey(e semantics.Term, inReturn bool) {
	semantics.Walk(e, func(e semantics.Term) bool {
		switch e := e.(type) {
		case *semantics.Handle:
			for _, clause := range e.Clauses {
				c.noteEffect(clause.Effect)
			}
		case *semantics.Perform:
			c.noteEffect(e.Effect)
		case *semantics.Fun:
			if inReturn {
				c.survey(e.Body, false)
				return false
			}
		case *semantics.Return:
			c.countsCalls = c.countsCalls || inReturn
			c.survey(e.Result, e.Nested)
			return false
		}
		return true
	})
}

func (c *converter) integer(n int) *ir.Var { return c.program.Const(semantics.Int(n)) }

func (c *converter) add(s *ir.Step) { c.steps = append(c.steps, s) }

func (c *converter) named(s *ir.Step, kinds semantics.Kind) *ir.Var {
	c.add(c.program.Named(s, kinds))
	return s.Dest
}

func (c *converter) leave(op ir.Op, span semantics.Span, args ...*ir.Var) {
	c.add(&ir.Step{Op: op, Span: span, Args: args})
}

func (c *converter) jump(to *ir.Label, args ...*ir.Var) {
	c.add(&ir.Step{Op: ir.Jump, Label: to, Args: args})
}

// block returns the steps that fill adds, up to the first that leaves.
func (c *converter) block(fill func()) []*ir.Step {
	start := len(c.steps)
	fill()
	block := c.steps[start:]
	c.steps = c.steps[:start]
	return slices.Clone(block[:slices.IndexFunc(block, (*ir.Step).Leaves)+1])
}

func (c *converter) bind(name string, v *ir.Var) {
	c.hidden = append(c.hidden, binding{name, c.scope[name]})
	c.scope[name] = v
}

// unbind undoes the latest so many bindings.
func (c *converter) unbind(count int) {
	for range count {
		last := c.hidden[len(c.hidden)-1]
		c.scope[last.name], c.hidden = last.value, c.hidden[:len(c.hidden)-1]
	}
}

func (c *converter) value(e semantics.Term) *ir.Var { return c.term(e, false) }

// values appends the values of some terms to vars.
func (c *converter) values(vars []*ir.Var, es []semantics.Term) []*ir.Var {
	for _, e := range es {
		vars = append(vars, c.value(e))
	}
	return vars
}

// finish ends a block with the value of e, which goes to a label or, if that is nil, to the caller.
func (c *converter) finish(e semantics.Term, to *ir.Label) {
	if result := c.term(e, to == nil); to != nil {
		c.jump(to, result)
	} else if result != nil {
		c.leave(ir.Return, e.Info().Span, result)
	}
}

// join adds the steps of a form with several ends. Each must be finished with the label given to fill.
func (c *converter) join(tail bool, fill func(to *ir.Label)) *ir.Var {
	if tail {
		fill(nil)
		return nil
	}
	to := c.program.NewLabel(c.program.NewVar(semantics.AnyKind))
	c.add(&ir.Step{Op: ir.Block, Label: to, Body: c.block(func() { fill(to) })})
	return to.Params[0]
}

// term adds the steps of e and returns its value. In tail position it may leave the function itself, and return nil.
func (c *converter) term(e semantics.Term, tail bool) *ir.Var {
	switch e := e.(type) {
	case *semantics.Lit:
		if c.hideLiterals {
			return c.named(&ir.Step{Op: ir.Opaque, Span: e.Span, Args: []*ir.Var{c.program.Const(e.Value)}}, semantics.AnyKind)
		}
		return c.program.Const(e.Value)
	case *semantics.Var:
		return c.scope[e.Name]
	case *semantics.Fun:
		return c.closure(e, frame{})
	case *semantics.Apply:
		return c.apply(e, tail)
	case *semantics.Let:
		c.bind(e.Name, c.value(e.Bound))
		defer c.unbind(1)
		return c.term(e.Body, tail)
	case *semantics.LetRec:
		return c.letRec(e, tail)
	case *semantics.If:
		return c.join(tail, func(to *ir.Label) {
			c.when(c.truthy(c.condition(e.Cond, e.NotBool, e.Span)), e.Span, func() { c.finish(e.Then, to) })
			c.finish(e.Else, to)
		})
	case *semantics.Seq:
		c.value(e.First)
		return c.term(e.Second, tail)
	case *semantics.While:
		return c.while(e)
	case *semantics.Primitive:
		return c.primitive(e)
	case *semantics.Raise:
		return c.raise(e)
	case *semantics.Try:
		return c.try(e, tail)
	case *semantics.Finally:
		return c.finally(e)
	case *semantics.Return:
		return c.earlyReturn(e)
	case *semantics.Perform:
		return c.perform(e)
	case *semantics.Handle:
		return c.handle(e)
	case *semantics.Spawn:
		body := c.closure(&semantics.Fun{Node: e.Node, Body: e.Body}, frame{startsProcess: true})
		return c.named(&ir.Step{Op: ir.Spawn, Span: e.Span, Args: []*ir.Var{body}}, semantics.IntKind)
	}
	panic(fmt.Sprintf("%T is no part of a program", e))
}

func (c *converter) condition(e semantics.Term, notBool *semantics.Fault, span semantics.Span) *ir.Var {
	cond := c.value(e)
	c.requireKind(cond, semantics.BoolKind, notBool, span, cond)
	return cond
}

func (c *converter) while(e *semantics.While) *ir.Var {
	return c.join(false, func(done *ir.Label) {
		again := c.program.NewLabel()
		c.add(&ir.Step{Op: ir.Loop, Span: e.Span, Label: again, Body: c.block(func() {
			c.when(c.truthy(c.condition(e.Cond, e.NotBool, e.Span)).opposite(), e.Span, func() { c.jump(done, c.zero) })
			c.value(e.Body)
			c.jump(again)
		})})
	})
}

func (c *converter) load(g ir.Global, kinds semantics.Kind) *ir.Var {
	return c.named(&ir.Step{Op: ir.Load, Global: g}, kinds)
}

func (c *converter) store(g ir.Global, v *ir.Var) {
	c.add(&ir.Step{Op: ir.Store, Global: g, Args: []*ir.Var{v}})
}
