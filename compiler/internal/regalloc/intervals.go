package regalloc

import "github.com/unwind-lang/unwind/compiler/internal/ir"

// An interval is the positions, in the order of the code, from where a variable is set to its last use.
type interval struct {
	start, end int
	uses       int
	// calls is the number of calls before start; spansCall says that one lies inside.
	calls     int
	spansCall bool
}

// A measurer numbers the steps of functions, and finds the intervals of their variables.
type measurer struct {
	intervals []interval // by variable
	position  int
	calls     int
	loops     []loop
}

type loop struct {
	start int
	// outer holds variables that were set before the loop and that its next turn needs.
	outer []*ir.Var
}

func (m *measurer) define(v *ir.Var) {
	if v != nil {
		m.intervals[v.ID] = interval{start: m.position, end: m.position, calls: m.calls}
	}
}

func (m *measurer) use(v *ir.Var) {
	in := &m.intervals[v.ID]
	if n := len(m.loops); n > 0 && in.start < m.loops[n-1].start && in.end <= m.loops[n-1].start {
		m.loops[n-1].outer = append(m.loops[n-1].outer, v)
	}
	in.end, in.spansCall = m.position, in.calls < m.calls
	in.uses++
}

func (m *measurer) useAll(atoms []ir.Atom) {
	for _, a := range atoms {
		if a.Var != nil {
			m.use(a.Var)
		}
	}
}

// The allocator counts positions in just the same way.
func (m *measurer) block(block []*ir.Step) {
	for _, s := range block {
		m.position++
		m.useAll(s.Args)
		for _, f := range s.Funcs {
			m.define(f.Bound)
		}
		for _, f := range s.Funcs {
			m.useAll(f.Captures)
		}
		if s.Op == ir.Call {
			m.calls++
		}
		if s.Op == ir.Loop {
			m.loops = append(m.loops, loop{start: m.position})
		}
		for i, inner := range s.Blocks {
			if s.Op == ir.Try && i == 1 {
				m.calls++ // a handler finds nothing in the registers
				m.define(s.Caught)
			}
			m.block(inner)
			m.position++
		}
		if s.Op == ir.Loop {
			ended := m.loops[len(m.loops)-1]
			m.loops = m.loops[:len(m.loops)-1]
			for _, v := range ended.outer {
				m.intervals[v.ID].end = 0 // so that the loop around this one hears of it
				m.use(v)
			}
		}
		m.define(s.Dest)
	}
}
