package optimise

import (
	"slices"

	"github.com/unwind-lang/unwind/compiler/internal/ir"
	"github.com/unwind-lang/unwind/semantics"
)

var (
	wrapperInlined   = ir.Point("inline: wrapper of a curried function")
	tailCallInlined  = ir.Point("inline: tail call")
	callInlined      = ir.Point("inline: call")
	inlinedInTry     = ir.Point("inline: call inside a Try")
	budgetSpent      = ir.Point("inline: held back by the growth of the program")
	insideWrapper    = ir.Point("inline: held back inside a wrapper")
	inlinedDeeply    = ir.Point("inline: held back by the depth of inlining")
	calleeUnfinished = ir.Point("inline: held back until the function is simplified")
	calleeLarge      = ir.Point("inline: held back by size or recursion")
	calledOnce       = ir.Point("inline: more room for a function that is called once")
	functionGiven    = ir.Point("inline: more room for a call that passes a known function")
	tailCallNested   = ir.Point("inline: copied tail call made an ordinary call")
	innerCopied      = ir.Point("inline: inner function copied")
	tryCopied        = ir.Point("inline: Try copied")
	loopCopied       = ir.Point("inline: loop copied")
)

// The largest functions that are inlined, in steps apart from checks.
const (
	smallFunction = 16
	givenFunction = 100 // where the call passes it a known function
	onlyCall      = 300
)

// These keep the growth of a program, and so the time to compile it, linear.
const (
	deepestInlining = 6
	growthFactor    = 3
	growthAllowance = 2000
)

// Inline is [Simplify], but also puts the body of a known function in the place of a call.
func Inline(p *ir.Program) {
	s := newSimplifier(p)
	s.inlines, s.budget = true, growthFactor*s.size+growthAllowance
	s.function(p.Main)
}

// inline returns the steps that take the place of a call, or nil.
func (s *simplifier) inline(call *ir.Step) []*ir.Step {
	f := directCallee(call)
	if f == nil || !s.inlines || s.holdsBack(call, f) {
		return nil
	}
	s.CountIf(f.Wrapper, wrapperInlined)
	s.CountIf(call.Op == ir.TailCall, tailCallInlined)
	s.CountIf(call.Op == ir.Call, callInlined)
	s.CountIf(s.try != nil, inlinedInTry)
	body := expand(s.program, call, f)
	s.budget -= s.census(body, 0, call.Inlined+1)
	s.vars.At(f.Bound.ID).uses += 2 // whatever the count said, this was its one free copy
	return body
}

func (s *simplifier) holdsBack(call *ir.Step, f *ir.Func) bool {
	if s.CountIf(s.budget <= 0, budgetSpent) ||
		s.CountIf(s.inWrapper, insideWrapper) ||
		s.CountIf(call.Inlined >= deepestInlining, inlinedDeeply) ||
		s.CountIf(!s.vars.At(f.Bound.ID).inlinable, calleeUnfinished) {
		return true
	}
	limit := s.sizeLimit(call)
	return s.CountIf(!f.Wrapper && sizeUpTo(f.Body, f.Bound, limit) > limit, calleeLarge)
}

func (s *simplifier) sizeLimit(call *ir.Step) int {
	if s.vars.At(call.Args[0].ID).uses == 1 {
		s.Count(calledOnce)
		return onlyCall
	}
	for _, a := range call.Args[1:] {
		if a.Func != nil {
			s.Count(functionGiven)
			return givenFunction
		}
	}
	return smallFunction
}

// rejoining is the steps that a fallback adds to its fast path: a Block around both, and the jump to its end.
const rejoining = 2

// isIdleFallback reports whether a block is a fallback that has no use for self, and so counts as a check.
func isIdleFallback(block []*ir.Step, self *ir.Var) bool {
	idle := ir.FallsBack(block)
	if idle {
		ir.Walk(block, func(s *ir.Step) { idle = idle && !slices.Contains(s.Args, self) })
	}
	return idle
}

// sizeUpTo measures a block, but stops once past a limit. A use of self is past it.
func sizeUpTo(block []*ir.Step, self *ir.Var, limit int) (size int) {
	for i, step := range block {
		if step.Op == ir.If && step.Body[0].Op == ir.Fail {
			continue
		}
		if step.Op == ir.If && isIdleFallback(step.Body, self) {
			if step.Body[0].Op != ir.Locate {
				size -= 2 * rejoining // that of a test rejoins at each answer
			}
			continue
		}
		if step.Op == ir.Block && isIdleFallback(block[i+1:], self) {
			size -= rejoining
			return size + sizeUpTo(step.Body, self, limit-size)
		}
		size++
		for _, a := range step.Args {
			if a == self {
				return limit + 1
			}
		}
		for _, inner := range step.Funcs {
			size += sizeUpTo(inner.Body, self, limit-size)
		}
		if step.Op != ir.Prim {
			size += sizeUpTo(step.Body, self, limit-size)
		}
		if size > limit {
			break
		}
	}
	return size
}

// expand returns a copy of the body of f for a call. For one that is no tail call, the copy is inside a Block.
func expand(p *ir.Program, call *ir.Step, f *ir.Func) []*ir.Step {
	c := copier{program: p, vars: map[*ir.Var]*ir.Var{}, labels: map[*ir.Label]*ir.Label{}}
	for i, param := range f.Params {
		c.vars[param] = call.Args[1+i]
	}
	if call.Op == ir.TailCall {
		return c.block(f.Body, nil)
	}
	call.Dest.Origin = nil
	caller := p.NewLabel(call.Dest)
	return []*ir.Step{{Op: ir.Block, Label: caller, Body: c.block(f.Body, caller)}}
}

// A copier copies steps, with fresh variables and labels.
type copier struct {
	program *ir.Program
	vars    map[*ir.Var]*ir.Var
	labels  map[*ir.Label]*ir.Label
}

func copyVar(p *ir.Program, v *ir.Var) *ir.Var {
	fresh := p.NewVar(v.Kinds)
	fresh.Shapes = v.Shapes
	return fresh
}

func (c *copier) define(vars ...*ir.Var) []*ir.Var {
	fresh := make([]*ir.Var, len(vars))
	for i, v := range vars {
		fresh[i] = copyVar(c.program, v)
		c.vars[v] = fresh[i]
	}
	return fresh
}

// block copies a block. Unless caller is nil, what the block returns goes there.
func (c *copier) block(block []*ir.Step, caller *ir.Label) []*ir.Step {
	out := make([]*ir.Step, 0, len(block)+1)
	for _, step := range block {
		s := c.step(step, caller)
		out = append(out, s)
		if caller != nil && s.Op == ir.Return {
			s.Op, s.Label = ir.Jump, caller
		} else if caller != nil && s.Op == ir.TailCall {
			c.program.Count(tailCallNested)
			s.Op = ir.Call
			out = append(out, &ir.Step{Op: ir.Jump, Label: caller, Args: []*ir.Var{c.program.Named(s, semantics.AnyKind).Dest}})
		}
	}
	return out
}

func (c *copier) step(old *ir.Step, caller *ir.Label) *ir.Step {
	s := *old
	s.Args = make([]*ir.Var, len(old.Args))
	for i, a := range old.Args {
		if s.Args[i] = c.vars[a]; s.Args[i] == nil {
			s.Args[i] = a
		}
	}
	if s.Dest != nil {
		s.Dest = c.define(old.Dest)[0]
		s.Dest.Origin = &s
	}
	if s.Op == ir.Jump {
		s.Label = c.labels[old.Label]
	} else if s.Label != nil {
		c.program.CountIf(s.Op == ir.Try, tryCopied)
		c.program.CountIf(s.Op == ir.Loop, loopCopied)
		s.Label = c.program.NewLabel(c.define(old.Label.Params...)...)
		c.labels[old.Label] = s.Label
	}
	if s.Funcs = c.group(old.Funcs); s.Body != nil {
		s.Body = c.block(old.Body, caller)
	}
	return &s
}

func (c *copier) group(old []*ir.Func) (funcs []*ir.Func) {
	for _, f := range old {
		c.program.Count(innerCopied)
		fresh := c.program.NewFunc(f.Name, f.Span)
		fresh.Wrapper, fresh.Params, c.vars[f.Bound] = f.Wrapper, c.define(f.Params...), fresh.Bound
		funcs = append(funcs, fresh)
	}
	for i, f := range old {
		funcs[i].Body = c.block(f.Body, nil)
	}
	return funcs
}
