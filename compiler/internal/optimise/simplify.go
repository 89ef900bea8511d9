// Package optimise rewrites A-normal form into a form that does less work. Each
// exported function is a pass, and works on a program whose closures are not yet converted.
package optimise

import (
	"slices"

	"github.com/unwind-lang/unwind/compiler/internal/ir"
	"github.com/unwind-lang/unwind/internal/coverage"
	"github.com/unwind-lang/unwind/semantics"
)

var (
	calleeInferred = ir.Point("simplify: callee known from its type")
	severalCallees = ir.Point("simplify: known call held back by a second callee")
	branchTaken    = ir.Point("simplify: branch always taken")
	branchDropped  = ir.Point("simplify: branch never taken")
	branchSwapped  = ir.Point("simplify: branch turned round to put an error aside")
	raiseJumps     = ir.Point("simplify: raise made a jump")
	faultJumps     = ir.Point("simplify: failed check made a jump")
)

// Simplify goes forward through p, knowing of each variable which kinds it can
// have, which step set it and which tests it has passed. It folds constants,
// takes known branches, drops checks that must pass, turns a raise into a jump
// to a Try around it, and marks calls of known functions.
func Simplify(p *ir.Program) { newSimplifier(p).function(p.Main) }

type simplifier struct {
	coverage.Counts
	program *ir.Program
	vars    ir.Table[variable]
	labels  ir.Table[*label]
	lessons []lesson
	// size counts the steps at the start, and budget how many more inlining may copy.
	size, budget int
	inlines      bool
	place
}

type variable struct {
	alias *ir.Var
	uses  int32
	// latest is the position in lessons, plus 1, of the last about it.
	latest int32
	// telling says that a test of it may be settled where it is passed to its label.
	telling bool
	// inlinable is set for the closure of a function that has been simplified.
	inlinable bool
}

// A place is what the simplifier knows of where it is in the current function.
type place struct {
	inWrapper bool
	try       *ir.Label
	// raises says that a step in the body of try may raise.
	raises bool
}

func newSimplifier(p *ir.Program) *simplifier {
	s := &simplifier{Counts: p.Counts, program: p, vars: make(ir.Table[variable], p.Vars(), p.Vars()+p.Vars()/4), labels: make(ir.Table[*label], p.Labels())}
	s.size = s.census(p.Main.Body, 0, 0)
	return s
}

func (s *simplifier) resolve(v *ir.Var) *ir.Var {
	if alias := s.vars.At(v.ID).alias; alias != nil {
		return alias
	}
	return v
}

// replace makes every later use of v a use of by.
func (s *simplifier) replace(v, by *ir.Var) {
	s.vars.At(v.ID).alias = by
	more := s.vars.At(v.ID).uses - 1
	s.vars.At(by.ID).uses += more
}

func (s *simplifier) function(f *ir.Func) {
	outer := s.place
	s.place = place{inWrapper: f.Wrapper}
	f.Body = s.block(f.Body)
	s.place = outer
	s.vars.At(f.Bound.ID).inlinable = true
}

func (s *simplifier) block(block []*ir.Step) []*ir.Step {
	defer s.forget(len(s.lessons))
	return s.steps(make([]*ir.Step, 0, len(block)), block, nil)
}

// steps appends the simplified steps of a block to out. If it is the body of a
// Block, open is that label, and learns where the first jump to it is.
func (s *simplifier) steps(out, block []*ir.Step, open *label) []*ir.Step {
	for block != nil {
		if open != nil && open.jumps == 0 {
			open.start, open.lessons = len(out), len(s.lessons)
		}
		step := block[0]
		for i, a := range step.Args {
			step.Args[i] = s.resolve(a)
		}
		out, block = s.step(out, step, block[1:])
	}
	return out
}

// step appends what is left of one step to out, and returns the steps to go on with, or nil.
func (s *simplifier) step(out []*ir.Step, step *ir.Step, rest []*ir.Step) (done, next []*ir.Step) {
	switch step.Op {
	case ir.Prim, ir.Length, ir.Truth:
		if result := s.fold(step); result != nil {
			s.replace(step.Dest, result)
			return out, rest
		}
		if step.Body != nil {
			step.Body = s.block(step.Body)
		}
	case ir.Call, ir.TailCall:
		if body := s.inline(step); body != nil && step.Op == ir.Call {
			return s.join(out, body[0], rest)
		} else if body != nil {
			return out, body
		}
		step.Callee = s.onlyCallee(step)
		s.CountIf(step.Callee != nil && step.Args[0].Func == nil, calleeInferred)
	case ir.Closures:
		s.group(step.Funcs)
	case ir.If:
		return s.branch(out, step, rest)
	case ir.Block:
		return s.join(out, step, rest)
	case ir.Try:
		return s.guard(out, step, rest)
	case ir.Loop:
		step.Body = s.block(step.Body)
	case ir.Jump:
		if instead := s.jump(step); instead != nil {
			return out, instead
		}
	case ir.Raise, ir.Fail:
		if s.try != nil && step.MayRaise() {
			return out, s.raiseLocally(step)
		}
	}
	if s.raises = s.raises || step.MayRaise(); step.Leaves() {
		rest = nil
	}
	return append(out, step), rest
}

// group takes wrappers first, so that the others can inline them.
func (s *simplifier) group(funcs []*ir.Func) {
	for _, wrappers := range []bool{true, false} {
		for _, f := range funcs {
			if f.Wrapper == wrappers {
				s.function(f)
			}
		}
	}
}

// directCallee returns the function that s calls by its own name, with the right number of arguments, or nil.
func directCallee(s *ir.Step) *ir.Func {
	if s.Op != ir.Call && s.Op != ir.TailCall || s.Args[0].Func == nil || len(s.Args[0].Func.Params) != len(s.Args)-1 {
		return nil
	}
	return s.Args[0].Func
}

// onlyCallee returns the function that a call must be to, or nil.
func (s *simplifier) onlyCallee(call *ir.Step) (callee *ir.Func) {
	for _, shape := range shapesOf(call.Args[0]) {
		if shape.Kind == semantics.FunctionKind && shape.Size == len(call.Args)-1 {
			if s.CountIf(callee != nil, severalCallees) {
				return nil
			}
			callee = shape.Func
		}
	}
	return callee
}

func (s *simplifier) branch(out []*ir.Step, step *ir.Step, rest []*ir.Step) (done, next []*ir.Step) {
	if holds, known := s.decide(step); known && holds {
		s.Count(branchTaken)
		return out, step.Body
	} else if known {
		s.Count(branchDropped)
		return out, rest
	}
	// An error or a fallback goes aside, and the usual case goes straight on.
	const short = 4
	restIsRare := len(rest) <= short && ir.Fails(rest) && !slices.ContainsFunc(rest, hasBody) || ir.FallsBack(rest) && !ir.FallsBack(step.Body)
	if restIsRare && !ir.Fails(step.Body) {
		s.Count(branchSwapped)
		step.Test, step.Body, rest = step.Test.Opposite(), rest, step.Body
	}
	mark := len(s.lessons)
	s.learn(step, true)
	step.Body = s.block(step.Body)
	s.forget(mark)
	s.learn(step, false)
	return append(out, step), rest
}

func hasBody(s *ir.Step) bool { return s.Body != nil }

// raiseLocally returns the steps that take an exception straight to the innermost Try.
func (s *simplifier) raiseLocally(step *ir.Step) []*ir.Step {
	jump := &ir.Step{Op: ir.Jump, Label: s.try, Args: step.Args}
	if s.CountIf(step.Op == ir.Raise, raiseJumps) {
		return []*ir.Step{jump}
	}
	s.Count(faultJumps)
	data := &ir.Step{Op: ir.Prim, Span: step.Span, Prim: &semantics.Prim{Op: semantics.MakeData, Tag: step.Fault.Tag}, Args: step.Args}
	jump.Args = []*ir.Var{s.program.Named(data, semantics.DataKind).Dest}
	return []*ir.Step{{Op: ir.Locate, Span: step.Span}, data, jump}
}
