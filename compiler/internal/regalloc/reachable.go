package regalloc

import "github.com/unwind-lang/unwind/compiler/internal/ir"

var unreachableDropped = ir.Point("registers: unreachable steps dropped")

// reached says, for each label, whether a jump that can run goes there.
type reached []bool

// trim drops the steps after each Block that no jump leaves. There is no true state
// to give them, and one made up would sway the labels that they jump to.
func (r reached) trim(p *ir.Program, block []*ir.Step) []*ir.Step {
	for i, s := range block {
		if s.Op == ir.Jump {
			r[s.Label.ID] = true
		}
		if s.Body = r.trim(p, s.Body); p.CountIf(s.Op == ir.Block && !r[s.Label.ID], unreachableDropped) {
			return append(block[:i], s.Body...)
		}
	}
	return block
}
