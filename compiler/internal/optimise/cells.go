package optimise

import (
	"slices"

	"github.com/unwind-lang/unwind/compiler/internal/ir"
	"github.com/unwind-lang/unwind/semantics"
)

var (
	cellShared   = ir.Point("cells: held back by a use in another function")
	cellPassed   = ir.Point("cells: held back by any use but a read or a write")
	cellSetInTry = ir.Point("cells: held back by a Try")
	cellCrowded  = ir.Point("cells: held back by a label with too many parameters")
	cellKept     = ir.Point("cells: cell kept in a variable")
	tupleKept    = ir.Point("cells: tuple kept in variables")
	cellRead     = ir.Point("cells: read replaced")
	cellWritten  = ir.Point("cells: write replaced")
	cellJumps    = ir.Point("cells: contents passed by a jump")
	cellLoops    = ir.Point("cells: contents carried round a loop")
)

// Cells keeps in variables the contents of each cell or tuple that only its own function
// reads and writes, and that is never passed on. Each label gets a parameter for each such
// place that its body sets. One that is set inside a Try stays in the heap, for the handler.
func Cells(p *ir.Program) {
	c := cells{program: p, homes: make([]*home, p.Vars()), sets: make([][]*contents, p.Labels())}
	c.survey(p.Main.Body, p.Main)
	if c.found {
		c.aliases = make(ir.Table[*ir.Var], p.Vars())
		p.Main.Body = c.rewrite(p.Main.Body)
	}
}

type cells struct {
	program *ir.Program
	homes   []*home
	found   bool
	// around holds the labelled steps around the current one, and sets what the body of each label sets.
	around []*ir.Step
	sets   [][]*contents

	aliases ir.Table[*ir.Var]
	changes []change
}

// A home is a cell or a tuple that may not need to be made.
type home struct {
	owner   *ir.Func
	depth   int // in around
	escapes bool
	parts   []contents
}

type contents struct {
	home  *home
	value *ir.Var
}

type change struct {
	of     *contents
	before *ir.Var
}

// mostCarried bounds the parameters added to one label.
const mostCarried = 32

func (c *cells) homeOf(v *ir.Var) *home {
	if v == nil || v.ID >= len(c.homes) || c.homes[v.ID] == nil || c.homes[v.ID].escapes {
		return nil
	}
	return c.homes[v.ID]
}

// accessed returns the place that a step reads or writes, if that is known and has not escaped.
func (c *cells) accessed(s *ir.Step) *contents {
	if s.Op != ir.Prim || len(s.Args) == 0 || c.homeOf(s.Args[0]) == nil {
		return nil
	}
	parts := c.homeOf(s.Args[0]).parts
	switch s.Prim.Op {
	case semantics.Get, semantics.Set:
		if len(parts) > 0 {
			return &parts[0]
		}
	case semantics.GetIndex, semantics.SetIndex:
		if i, ok := s.Args[1].Const.(semantics.Int); ok && 0 <= i && int(i) < len(parts) {
			return &parts[i]
		}
	}
	return nil
}

func (c *cells) survey(block []*ir.Step, owner *ir.Func) {
	for _, s := range block {
		passed := s.Args
		if place := c.accessed(s); place != nil && !c.program.CountIf(place.home.owner != owner, cellShared) {
			if passed = passed[1:]; s.Dest == nil {
				c.noteSet(place)
			}
		}
		for _, a := range passed {
			if h := c.homeOf(a); h != nil {
				c.program.Count(cellPassed)
				h.escapes = true
			}
		}
		if s.Does(semantics.MakeCell) || s.Does(semantics.MakeTuple) {
			h := &home{owner: owner, depth: len(c.around), parts: make([]contents, len(s.Args))}
			for i := range h.parts {
				h.parts[i].home = h
			}
			c.homes[s.Dest.ID], c.found = h, true
		}
		for _, f := range s.Funcs {
			c.survey(f.Body, f)
		}
		depth := len(c.around)
		if s.Label != nil {
			c.around = append(c.around, s)
		}
		c.survey(s.Body, owner)
		c.around = c.around[:depth]
	}
}

func (c *cells) noteSet(place *contents) {
	for _, s := range slices.Backward(c.around[place.home.depth:]) {
		sets := &c.sets[s.Label.ID]
		if slices.Contains(*sets, place) {
			return
		}
		if c.program.CountIf(s.Op == ir.Try, cellSetInTry) || c.program.CountIf(len(*sets) == mostCarried, cellCrowded) {
			place.home.escapes = true
			return
		}
		*sets = append(*sets, place)
	}
}

func (c *cells) set(place *contents, value *ir.Var) {
	c.changes = append(c.changes, change{place, place.value})
	place.value = value
}

func (c *cells) rewrite(block []*ir.Step) []*ir.Step {
	mark, out := len(c.changes), block[:0]
	for _, s := range block {
		if c.rewriteStep(s) {
			out = append(out, s)
		}
	}
	for _, change := range slices.Backward(c.changes[mark:]) {
		change.of.value = change.before
	}
	c.changes = c.changes[:mark]
	return out
}

// rewriteStep reports whether the step is still needed.
func (c *cells) rewriteStep(s *ir.Step) bool {
	place := c.accessed(s) // before an alias can make an index constant
	for i, a := range s.Args {
		if alias := *c.aliases.At(a.ID); alias != nil {
			s.Args[i] = alias
		}
	}
	switch h := c.homeOf(s.Dest); {
	case h != nil:
		c.program.CountIf(s.Does(semantics.MakeCell), cellKept)
		c.program.CountIf(s.Does(semantics.MakeTuple), tupleKept)
		for i, a := range s.Args {
			h.parts[i].value = a
		}
		return false
	case place != nil && s.Dest != nil:
		c.program.Count(cellRead)
		*c.aliases.At(s.Dest.ID) = place.value
		return false
	case place != nil:
		c.program.Count(cellWritten)
		c.set(place, s.Args[len(s.Args)-1])
		return false
	}
	for _, f := range s.Funcs {
		f.Body = c.rewrite(f.Body)
	}
	if s.Op == ir.Jump || s.Op == ir.Loop {
		for _, place := range c.carried(s.Label) {
			c.program.CountIf(s.Op == ir.Jump, cellJumps)
			c.program.CountIf(s.Op == ir.Loop, cellLoops)
			s.Args = append(slices.Clip(s.Args), place.value)
		}
	}
	if s.Op == ir.Loop {
		c.receive(s.Label)
	}
	if s.Body != nil {
		s.Body = c.rewrite(s.Body)
	}
	if s.Op == ir.Block {
		c.receive(s.Label)
	}
	return true
}

func (c *cells) carried(l *ir.Label) []*contents {
	c.sets[l.ID] = slices.DeleteFunc(c.sets[l.ID], func(place *contents) bool { return place.home.escapes })
	return c.sets[l.ID]
}

func (c *cells) receive(l *ir.Label) {
	for _, place := range c.carried(l) {
		c.set(place, c.program.NewVar(semantics.AnyKind))
		l.Params = append(slices.Clip(l.Params), place.value)
	}
}
