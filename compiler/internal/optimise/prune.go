package optimise

import (
	"slices"

	"github.com/unwind-lang/unwind/compiler/internal/ir"
	"github.com/unwind-lang/unwind/internal/coverage"
)

var (
	testPruned      = ir.Point("prune: test with the same jump on both sides dropped")
	stepPruned      = ir.Point("prune: unused step dropped")
	effectKept      = ir.Point("prune: held back by an effect")
	overflowKept    = ir.Point("prune: held back by a possible overflow")
	parameterPruned = ir.Point("prune: unused parameter of a label dropped")
	functionPruned  = ir.Point("prune: unused function dropped")
)

// Prune goes backward through p, and drops each step that has no effect and whose
// result is not used, and each function and parameter of a Block that is not used.
func Prune(p *ir.Program) {
	pr := pruner{Counts: p.Counts, used: make([]bool, p.Vars()), waiting: make([]*ir.Step, p.Vars())}
	p.Main.Body = pr.block(p.Main.Body)
}

type pruner struct {
	coverage.Counts
	used []bool
	// waiting holds, for a function not yet known to be used, the step that makes its group.
	waiting []*ir.Step
}

func (p *pruner) block(block []*ir.Step) []*ir.Step {
	first := len(block)
	for _, s := range slices.Backward(block) {
		if p.keep(s) && !p.CountIf(pointless(s, block[first:]), testPruned) {
			first--
			block[first] = s
		}
	}
	return block[first:]
}

func (p *pruner) keep(s *ir.Step) bool {
	switch {
	case s.Op == ir.Closures:
		p.group(s)
		return len(s.Funcs) > 0
	case s.Dest != nil && !p.used[s.Dest.ID]:
		if p.CountIf(pure(s), stepPruned) {
			return false
		}
		p.CountIf(s.Body == nil, effectKept)
		p.CountIf(s.Body != nil, overflowKept)
	case s.Op == ir.Jump:
		s.Args = p.forUsed(s.Label.Params, s.Args)
	case s.Op == ir.Try || s.Op == ir.Loop:
		p.use(s.Label.Params)
	}
	if s.Body != nil {
		s.Body = p.block(s.Body)
	}
	if s.Op == ir.Block {
		s.Label.Params = p.forUsed(s.Label.Params, s.Label.Params)
	}
	p.use(s.Args)
	return true
}

// forUsed returns those of vars that are in the position of a used parameter.
func (p *pruner) forUsed(params, vars []*ir.Var) []*ir.Var {
	if !slices.ContainsFunc(params, func(v *ir.Var) bool { return !p.used[v.ID] }) {
		return vars
	}
	p.Count(parameterPruned)
	var kept []*ir.Var
	for i, param := range params {
		if p.used[param.ID] {
			kept = append(kept, vars[i])
		}
	}
	return kept
}

func (p *pruner) use(vars []*ir.Var) {
	for _, v := range vars {
		if p.used[v.ID] = true; v.Func != nil {
			p.reach(v.Func)
		}
	}
}

// group keeps the functions that can be reached from outside their group. It
// puts each after those that it uses, where it can, so that they can be inlined in it.
func (p *pruner) group(s *ir.Step) {
	all := s.Funcs
	s.Funcs = nil
	for _, f := range all {
		p.waiting[f.Bound.ID] = s
	}
	for _, f := range all {
		if p.used[f.Bound.ID] {
			p.reach(f)
		}
	}
	p.CountIf(len(s.Funcs) < len(all), functionPruned)
}

func (p *pruner) reach(f *ir.Func) {
	if group := p.waiting[f.Bound.ID]; group != nil {
		p.waiting[f.Bound.ID] = nil
		f.Body = p.block(f.Body)
		group.Funcs = append(group.Funcs, f)
	}
}

// pointless reports whether s is an If whose two paths are the same jump.
func pointless(s *ir.Step, rest []*ir.Step) bool {
	if s.Op != ir.If {
		return false
	}
	a, b := s.Body[0], rest[0]
	return a.Op == ir.Jump && b.Op == ir.Jump && a.Label == b.Label && slices.EqualFunc(a.Args, b.Args, sameOperand)
}

func pure(s *ir.Step) bool {
	switch s.Op {
	case ir.Prim:
		return s.Body == nil && s.Dest != nil && s.Prim.Op.Pure()
	case ir.Opaque, ir.Part, ir.Length, ir.Truth, ir.Load:
		return true
	}
	return false
}
