// Package anf turns a core term into A-normal form. It names every operand,
// makes checks explicit, and spells out Finally, Return and effects in terms of
// Try and the runtime's globals, so that no later pass meets them.
package anf

import (
	"fmt"

	"github.com/unwind-lang/unwind/compiler/internal/ir"
	"github.com/unwind-lang/unwind/semantics"
)

// Convert returns the program that evaluates a closed term. With hideLiterals,
// the optimiser will know nothing of the term's literals.
func Convert(e semantics.Term, hideLiterals bool) *ir.Program {
	c := converter{program: &ir.Program{}, hideLiterals: hideLiterals, scope: map[string][]ir.Atom{}}
	c.survey(e, false)
	c.program.Main = c.newFunc("main", e.Info().Span)
	c.body(c.program.Main, nil, e, frame{main: true, once: true})
	return c.program
}

type converter struct {
	program      *ir.Program
	hideLiterals bool
	hasEffects   bool
	// countsCalls says that some Return may leave more than one call.
	countsCalls bool
	scope       map[string][]ir.Atom
	steps       []*ir.Step // the block being made
	frame
}

// A frame is what the converter knows of its place in the current function.
type frame struct {
	main bool
	// once says that this place is evaluated at most once.
	once bool
	// guarded says that a Try of this function is in force, so no call is a tail call.
	guarded bool
	// returns counts the nesting Returns whose operand this is.
	returns int
	// calls is the number of calls that the running function stands for.
	calls ir.Atom
}

var void = ir.Const(semantics.Void{})

func integer(n int) ir.Atom { return ir.Const(semantics.Int(n)) }

// survey finds out which costly forms the program uses.
func (c *converter) survey(e semantics.Term, inReturn bool) {
	switch e := e.(type) {
	case *semantics.Handle:
		c.hasEffects = true
	case *semantics.Fun:
		inReturn = false
	case *semantics.Return:
		c.countsCalls = c.countsCalls || inReturn
		inReturn = e.Nested
	}
	for _, part := range semantics.Parts(e) {
		c.survey(part, inReturn)
	}
}

func (c *converter) add(s *ir.Step) { c.steps = append(c.steps, s) }

func (c *converter) named(s *ir.Step) ir.Atom {
	s.Dest = c.program.NewVar()
	c.add(s)
	return ir.Use(s.Dest)
}

func (c *converter) leave(op ir.Op, span semantics.Span, args ...ir.Atom) {
	c.add(&ir.Step{Op: op, Span: span, Args: args})
}

// block returns the steps that fill adds, up to the first that leaves.
func (c *converter) block(fill func()) []*ir.Step {
	outer := c.steps
	c.steps = nil
	fill()
	block := c.steps
	c.steps = outer
	for i, s := range block {
		if s.Leaves() {
			return block[:i+1]
		}
	}
	return block
}

func (c *converter) bind(name string, a ir.Atom) { c.scope[name] = append(c.scope[name], a) }

func (c *converter) unbind(names ...string) {
	for _, name := range names {
		c.scope[name] = c.scope[name][:len(c.scope[name])-1]
	}
}

func (c *converter) value(e semantics.Term) ir.Atom { return c.term(e, false) }

func (c *converter) values(es []semantics.Term) []ir.Atom {
	atoms := make([]ir.Atom, len(es))
	for i, e := range es {
		atoms[i] = c.value(e)
	}
	return atoms
}

// finish ends a block with the value of e: the function's result if tail is set, and otherwise the block's.
func (c *converter) finish(e semantics.Term, tail bool) {
	op := ir.Yield
	if tail {
		op = ir.Return
	}
	c.leave(op, e.Info().Span, c.term(e, tail))
}

// join adds an If or a Try whose blocks were finished with the same tail.
func (c *converter) join(s *ir.Step, tail bool) ir.Atom {
	if tail {
		c.add(s)
		return void
	}
	return c.named(s)
}

// term adds the steps of e and returns its value. If they leave the block, that value is never used.
func (c *converter) term(e semantics.Term, tail bool) ir.Atom {
	switch e := e.(type) {
	case *semantics.Lit:
		if c.hideLiterals {
			return c.named(&ir.Step{Op: ir.Opaque, Span: e.Span, Args: []ir.Atom{ir.Const(e.Value)}})
		}
		return ir.Const(e.Value)
	case *semantics.Var:
		bindings := c.scope[e.Name]
		if len(bindings) == 0 {
			panic("the variable " + e.Name + " is unbound")
		}
		return bindings[len(bindings)-1]
	case *semantics.Fun:
		return c.closure(e)
	case *semantics.Apply:
		return c.apply(e, tail)
	case *semantics.Let:
		c.bind(e.Name, c.value(e.Bound))
		defer c.unbind(e.Name)
		return c.term(e.Body, tail)
	case *semantics.LetRec:
		return c.letRec(e, tail)
	case *semantics.If:
		return c.branch(c.condition(e.Cond, e.NotBool, e.Span), e.Span, tail,
			func() { c.finish(e.Then, tail) }, func() { c.finish(e.Else, tail) })
	case *semantics.Seq:
		c.value(e.First)
		return c.term(e.Second, tail)
	case *semantics.While:
		return c.while(e)
	case *semantics.Primitive:
		return c.primitive(e)
	case *semantics.Raise:
		exception := c.value(e.Exn)
		c.checkKind(semantics.DataKind, e.NotData, e.Span, exception)
		c.leave(ir.Raise, e.Span, exception)
		return void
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
		body := c.closure(&semantics.Fun{Node: e.Node, Body: e.Body})
		return c.named(&ir.Step{Op: ir.Spawn, Span: e.Span, Args: []ir.Atom{body}})
	}
	panic(fmt.Sprintf("%T is no part of a program", e))
}

func (c *converter) branch(cond ir.Atom, span semantics.Span, tail bool, then, otherwise func()) ir.Atom {
	return c.join(&ir.Step{Op: ir.If, Span: span, Args: []ir.Atom{cond}, Blocks: [][]*ir.Step{c.block(then), c.block(otherwise)}}, tail)
}

// when adds steps that run only if cond is true, and that leave.
func (c *converter) when(cond ir.Atom, span semantics.Span, then func()) {
	c.branch(cond, span, false, then, func() { c.leave(ir.Yield, span, void) })
}

func (c *converter) condition(e semantics.Term, notBool *semantics.Fault, span semantics.Span) ir.Atom {
	cond := c.value(e)
	c.checkKind(semantics.BoolKind, notBool, span, cond)
	return cond
}

func (c *converter) checkKind(kinds semantics.Kind, fault *semantics.Fault, span semantics.Span, args ...ir.Atom) {
	if fault != nil {
		c.add(&ir.Step{Op: ir.Check, Span: span, Args: args, Check: &semantics.Check{Kinds: kinds}, Fault: fault})
	}
}

func (c *converter) while(e *semantics.While) ir.Atom {
	once := c.once
	c.once = false
	turn := c.block(func() {
		c.branch(c.condition(e.Cond, e.NotBool, e.Span), e.Span, false,
			func() { c.leave(ir.Yield, e.Span, void) }, func() { c.leave(ir.Break, e.Span) })
		c.value(e.Body)
		c.leave(ir.Yield, e.Span, void)
	})
	c.once = once
	c.add(&ir.Step{Op: ir.Loop, Span: e.Span, Blocks: [][]*ir.Step{turn}})
	return integer(0)
}

func (c *converter) primitive(e *semantics.Primitive) ir.Atom {
	args := c.values(e.Args)
	for _, extra := range e.Prim.Extra {
		args = append(args, ir.Const(extra))
	}
	for i := range e.Prim.Checks {
		check := &e.Prim.Checks[i]
		c.add(&ir.Step{Op: ir.Check, Span: e.Span, Args: append([]ir.Atom(nil), args...), Check: check, Fault: &check.Fault})
	}
	if e.Prim.Op == semantics.Identity {
		return args[0]
	}
	return c.operate(*e.Prim, e.Span, args...)
}

func (c *converter) operate(p semantics.Prim, span semantics.Span, args ...ir.Atom) ir.Atom {
	return c.named(&ir.Step{Op: ir.Prim, Span: span, Prim: &p, Args: args})
}

func (c *converter) field(data ir.Atom, index int, span semantics.Span) ir.Atom {
	return c.operate(semantics.Prim{Op: semantics.Field, Index: index}, span, data)
}

func (c *converter) load(g ir.Global) ir.Atom { return c.named(&ir.Step{Op: ir.Load, Global: g}) }

func (c *converter) store(g ir.Global, a ir.Atom) {
	c.add(&ir.Step{Op: ir.Store, Global: g, Args: []ir.Atom{a}})
}
