// Package regalloc gives each variable a home, by linear scan, and records where
// the collector's roots are at each step.
//
// A call keeps no register, so a variable that is needed after one lives in the
// frame. The code is structured and each variable is set once, before the whole
// of its interval: so every occupied home holds a real value, and is a root.
package regalloc

import (
	"math/bits"

	"github.com/unwind-lang/unwind/compiler/internal/ir"
)

// Allocate works on a program whose closures are converted, for a target with so
// many registers. A function gets its closure in register 0 and its first arguments in the next.
func Allocate(p *ir.Program, registers int) {
	intervals := make([]interval, p.Vars())
	for _, f := range p.Funcs {
		given := append([]*ir.Var{f.Self}, f.Params...)
		m := measurer{intervals: intervals}
		for _, v := range given {
			m.define(v)
		}
		m.block(f.Body)

		a := allocator{intervals: intervals, function: f, all: 1<<registers - 1, ending: make([][]*ir.Var, m.position+1)}
		for i, v := range given {
			a.place(v, i)
		}
		f.Roots = a.roots()
		a.block(f.Body, 0)
		f.Slots = len(a.slots)
	}
}

type allocator struct {
	intervals []interval
	function  *ir.Func
	position  int
	ending    [][]*ir.Var // by position

	all, registers uint32 // sets: those there are, and those occupied
	slots          []bool // occupied
	vacant         []int
	runs           [][2]int // of occupied slots; nil if out of date
}

func (a *allocator) place(v *ir.Var, preferred int) {
	if v == nil || a.intervals[v.ID].uses == 0 {
		return
	}
	in := a.intervals[v.ID]
	a.ending[in.end] = append(a.ending[in.end], v)
	if free := a.all &^ a.registers; free != 0 && !in.spansCall {
		if preferred < 0 || free>>preferred&1 == 0 {
			preferred = bits.Len32(free) - 1 // the last are the least likely to hold arguments
		}
		a.registers |= 1 << preferred
		v.Home = ir.Home{Kind: ir.Register, Index: preferred}
		return
	}
	if len(a.vacant) == 0 {
		a.vacant, a.slots = append(a.vacant, len(a.slots)), append(a.slots, false)
	}
	slot := a.vacant[len(a.vacant)-1]
	a.vacant, a.slots[slot], a.runs = a.vacant[:len(a.vacant)-1], true, nil
	v.Home = ir.Home{Kind: ir.Slot, Index: slot}
}

// expire frees the homes of the variables whose intervals end here.
func (a *allocator) expire() {
	for _, v := range a.ending[a.position] {
		if v.Home.Kind == ir.Register {
			a.registers &^= 1 << v.Home.Index
		} else {
			a.vacant, a.slots[v.Home.Index], a.runs = append(a.vacant, v.Home.Index), false, nil
		}
	}
	a.ending[a.position] = nil
}

func (a *allocator) roots() ir.Roots {
	if a.runs == nil {
		a.runs = [][2]int{}
		for slot, occupied := range a.slots {
			if occupied && slot > 0 && a.slots[slot-1] {
				a.runs[len(a.runs)-1][1]++
			} else if occupied {
				a.runs = append(a.runs, [2]int{slot, slot + 1})
			}
		}
	}
	return ir.Roots{Registers: a.registers, Slots: a.runs}
}

func (a *allocator) block(block []*ir.Step, handlers int) {
	for i, s := range block {
		a.position++
		if s.Op == ir.Call {
			a.expire() // the operands are the callee's now
		}
		if s.Op == ir.Call || s.Op == ir.Prim || s.Op == ir.Closures || s.Op == ir.Spawn || s.Op == ir.Loop {
			s.Roots = a.roots()
		}
		for _, f := range s.Funcs {
			a.place(f.Bound, -1) // before expiry: closures are named before they are filled
		}
		a.expire()
		a.inner(s, handlers)
		a.place(s.Dest, -1)
		if s.Dest != nil && a.intervals[s.Dest.ID].uses == 1 {
			next := block[i+1]
			s.OnlyTested = next.Op == ir.If && next.Args[0].Var == s.Dest
		}
	}
}

func (a *allocator) inner(s *ir.Step, handlers int) {
	for i, block := range s.Blocks {
		switch {
		case s.Op == ir.Try && i == 0:
			a.function.Handlers = max(a.function.Handlers, handlers+1)
			a.block(block, handlers+1)
		case s.Op == ir.Try:
			a.place(s.Caught, -1)
			fallthrough
		default:
			a.block(block, handlers)
		}
		a.position++
		a.expire()
	}
}
