package optimise

import (
	"slices"

	"github.com/unwind-lang/unwind/compiler/internal/ir"
	"github.com/unwind-lang/unwind/semantics"
)

// Prune goes backward through p, and drops each step that has no effect and whose result is not used.
func Prune(p *ir.Program) {
	p.Main.Body = make(usedVars, p.Vars()).prune(p.Main.Body)
}

type usedVars []bool

func (used usedVars) prune(block []*ir.Step) []*ir.Step {
	var kept []*ir.Step
	for _, s := range slices.Backward(block) {
		if s.Op == ir.Closures {
			if s.Funcs = used.pruneGroup(s.Funcs); len(s.Funcs) == 0 {
				continue
			}
		}
		if pure(s) && !used[s.Dest.ID] {
			continue
		}
		for i, inner := range s.Blocks {
			s.Blocks[i] = used.prune(inner)
		}
		for _, a := range s.Args {
			if a.Var != nil {
				used[a.Var.ID] = true
			}
		}
		kept = append(kept, s)
	}
	slices.Reverse(kept)
	return kept
}

// pruneGroup keeps the functions that can be reached from outside their group.
func (used usedVars) pruneGroup(group []*ir.Func) (kept []*ir.Func) {
	for before := -1; before < len(kept); {
		before = len(kept)
		group = slices.DeleteFunc(group, func(f *ir.Func) bool {
			if !used[f.Bound.ID] {
				return false
			}
			f.Body, kept = used.prune(f.Body), append(kept, f)
			return true
		})
	}
	return kept
}

func pure(s *ir.Step) bool {
	if s.Op != ir.Prim {
		return s.Op == ir.Identical || s.Op == ir.Load
	}
	op := s.Prim.Op
	return s.Prim.Overflow == nil && op <= semantics.GetIndex && op != semantics.Set
}
