package interp

import "github.com/unwind-lang/unwind/semantics"

// A primitive is one use of a [semantics.Prim].
type primitive struct {
	*semantics.Prim
	m        *machine
	operands []operand // the written ones, then the extra ones
	checks   []check
	word     int64 // of the data, record or tuple that the operation makes or tests for

	// The result goes to slot a, unless the instruction jumps on it or it is one of the operands.
	jumpsOn  int64 // trueWord, falseWord or 0
	noResult bool

	// findsPart says that its instruction is an opPart. Only one that has met several shapes has positions.
	findsPart bool
	positions *positions
}

// applyPrimitive makes the checks of a primitive and does its operation, whatever the operands.
func (m *machine) applyPrimitive(pc *instruction, f frame) (*instruction, frame) {
	p := pc.site.primitive
	operands := m.gather(p, f)
	m.applying = pc.site
	result := p.apply(operands)
	m.applying = nil
	if m.routines.carried > sweepAfter {
		m.sweep(f)
	}
	switch {
	case result.isSignal():
		return m.fail(pc, f, result)
	case p.jumpsOn != 0:
		return pc.jumpIf(result.n == p.jumpsOn), f
	case p.noResult:
		return pc.next(), f
	default:
		if p.findsPart {
			p.rememberPart(pc, operands[0])
		}
		return pc.give(f, result), f
	}
}

// gather returns the operands of p, which are good until the next call.
func (m *machine) gather(p *primitive, f frame) []value {
	operands := m.operands[:len(p.operands)]
	for i, o := range p.operands {
		operands[i] = o.in(f)
	}
	return operands
}

func (p *primitive) apply(operands []value) value {
	for i := range p.checks {
		if c := &p.checks[i]; !c.holds(p.m, operands) {
			return p.m.trigger(&c.Fault, operands...)
		}
	}
	// The operations take a word on trust, and would make nonsense of another kind's.
	for i, v := range operands {
		if kinds := p.Op.Takes(i); kinds != semantics.AnyKind && v.kind()&kinds == 0 {
			panic(semantics.Unchecked(p.m.applying.term, nil))
		}
	}
	return p.operate(operands)
}
