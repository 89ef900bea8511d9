// Package optimise rewrites A-normal form into a form that does less work.
package optimise

import (
	"github.com/unwind-lang/unwind/compiler/internal/ir"
	"github.com/unwind-lang/unwind/semantics"
)

// Simplify goes forward through p, knowing of each variable which kinds it can
// have and which step set it. It folds constants, takes known branches, drops
// checks that must pass, and marks calls of known functions.
func Simplify(p *ir.Program) {
	s := simplifier{facts: make([]fact, p.Vars())}
	p.Main.Body = s.block(p.Main.Body)
}

type fact struct {
	excluded semantics.Kind
	alias    ir.Atom
	origin   *ir.Step
	function *ir.Func
}

type simplifier struct {
	facts []fact
	// learnt undoes, at the end of a block, what its checks and conditions showed.
	learnt []lesson
}

type lesson struct {
	id     int
	before semantics.Kind
}

func (s *simplifier) fact(a ir.Atom) fact {
	if a.Var == nil {
		return fact{excluded: ^a.Const.Kind()}
	}
	return s.facts[a.Var.ID]
}

func (s *simplifier) kinds(a ir.Atom) semantics.Kind { return semantics.AnyKind &^ s.fact(a).excluded }

func (s *simplifier) learn(a ir.Atom, kinds semantics.Kind) {
	if a.Var != nil {
		f := &s.facts[a.Var.ID]
		s.learnt = append(s.learnt, lesson{a.Var.ID, f.excluded})
		f.excluded |= ^kinds
	}
}

func (s *simplifier) forget(mark int) {
	for i := len(s.learnt) - 1; i >= mark; i-- {
		s.facts[s.learnt[i].id].excluded = s.learnt[i].before
	}
	s.learnt = s.learnt[:mark]
}

func (s *simplifier) block(block []*ir.Step) []*ir.Step {
	defer s.forget(len(s.learnt))
	return s.steps(nil, block)
}

// steps appends the simplified steps of a block to out.
func (s *simplifier) steps(out, block []*ir.Step) []*ir.Step {
	for _, step := range block {
		for i, a := range step.Args {
			if alias := s.fact(a).alias; alias != (ir.Atom{}) {
				step.Args[i] = alias
			}
		}
		if out = s.step(out, step); len(out) > 0 && out[len(out)-1].Leaves() {
			break
		}
	}
	return out
}

func (s *simplifier) step(out []*ir.Step, step *ir.Step) []*ir.Step {
	switch step.Op {
	case ir.Check, ir.CheckArity:
		passes, known := s.decide(step)
		if known && passes {
			return out
		}
		if known {
			step.Op = ir.Fail
		} else if step.Op == ir.Check && step.Check.Test == semantics.OfKind {
			s.learn(step.Args[step.Check.Operand], step.Check.Kinds)
		}
	case ir.Prim:
		if result, ok := s.fold(step); ok {
			s.facts[step.Dest.ID].alias = result
			return out
		}
		s.facts[step.Dest.ID] = fact{excluded: ^resultKinds(step.Prim.Op), origin: step}
		if s.comparesWords(step) {
			step.Op = ir.Identical
		}
	case ir.Identical:
		s.facts[step.Dest.ID] = fact{excluded: ^semantics.BoolKind}
	case ir.Call, ir.TailCall:
		step.Callee = s.fact(step.Args[0]).function
	case ir.Closures:
		for _, f := range step.Funcs {
			s.facts[f.Bound.ID] = fact{excluded: ^semantics.FunctionKind, function: f}
		}
		for _, f := range step.Funcs {
			f.Body = s.block(f.Body)
		}
	case ir.If:
		return s.branch(out, step)
	case ir.Try, ir.Loop:
		for i, inner := range step.Blocks {
			step.Blocks[i] = s.block(inner)
		}
	}
	return append(out, step)
}

func (s *simplifier) branch(out []*ir.Step, step *ir.Step) []*ir.Step {
	cond := step.Args[0]
	if cond.Const == semantics.Bool(false) {
		return s.splice(out, step.Blocks[1], step.Dest)
	}
	if cond.Const != nil || s.kinds(cond)&semantics.BoolKind == 0 {
		return s.splice(out, step.Blocks[0], step.Dest)
	}
	var results semantics.Kind
	for i, inner := range step.Blocks {
		mark := len(s.learnt)
		if test := s.fact(cond).origin; test != nil && test.Prim.Op == semantics.IsKind {
			s.learn(test.Args[0], [...]semantics.Kind{test.Prim.Kinds, ^test.Prim.Kinds}[i])
		}
		step.Blocks[i] = s.steps(nil, inner)
		if last := step.Blocks[i][len(step.Blocks[i])-1]; last.Op == ir.Yield {
			results |= s.kinds(last.Args[0])
		}
		s.forget(mark)
	}
	if step.Dest != nil && results != 0 {
		s.facts[step.Dest.ID].excluded = ^results
	}
	return append(out, step)
}

// splice puts a block in the place of the step that it belongs to, whose result is dest.
func (s *simplifier) splice(out, block []*ir.Step, dest *ir.Var) []*ir.Step {
	out = s.steps(out, block)
	if last := out[len(out)-1]; last.Op == ir.Yield {
		s.facts[dest.ID].alias = last.Args[0]
		return out[:len(out)-1]
	}
	return out
}
