package regalloc

import (
	"slices"

	"github.com/unwind-lang/unwind/compiler/internal/ir"
)

var cycleBroken = ir.Point("registers: cycle of moves broken")

const (
	mostRegisters = 10 + ir.FloatRegisters
	mostSlots     = 64 // more than mostLive
)

// A state says which variable each register and slot holds at some point: its ID, or 0.
// A variable is in one register at most, and one slot at most.
type state struct {
	registers [mostRegisters]int32
	slots     [mostSlots]int32
	// used bounds the slots that are occupied.
	used int
}

func register(i int) ir.Place { return ir.Place{Kind: ir.Register, Index: int32(i)} }

func slot(i int) ir.Place { return ir.Place{Kind: ir.Slot, Index: int32(i)} }

func (s *state) registerOf(id int32) int { return slices.Index(s.registers[:], id) }

func (s *state) slotOf(id int32) int { return slices.Index(s.slots[:s.used], id) }

// occupy puts a variable in the preferred slot if that is free, and otherwise in the first that is.
func (s *state) occupy(id int32, preferred int) ir.Place {
	if preferred < 0 || s.slots[preferred] != 0 {
		preferred = slices.Index(s.slots[:], 0)
	}
	s.slots[preferred], s.used = id, max(s.used, preferred+1)
	return slot(preferred)
}

func (a *allocator) roots() (r ir.Roots) {
	for i, id := range a.now.registers {
		if id != 0 && i < a.registers {
			r.Registers |= 1 << i
		} else if id != 0 {
			r.Floats |= 1 << (i - a.registers)
		}
	}
	for i, id := range a.now.slots[:a.now.used] {
		if id != 0 && !a.vars[id].raw {
			r.Slots |= 1 << i
		}
	}
	return r
}

// sequence orders moves that are meant to happen all at once.
func (a *allocator) sequence(moves []ir.Move) []ir.Move {
	if len(moves) < 2 {
		return moves
	}
	ordered := make([]ir.Move, 0, len(moves)+1)
	needed := func(p ir.Place, by []ir.Move) bool {
		for _, m := range by {
			if m.From.Kind == p.Kind && m.From.Index == p.Index {
				return true
			}
		}
		return false
	}
	for len(moves) > 0 {
		before := len(moves)
		for i := 0; i < len(moves); i++ {
			if m := moves[i]; m.To.Kind == ir.Extra || !needed(m.To, moves) {
				ordered = append(ordered, m)
				moves[i], moves = moves[len(moves)-1], moves[:len(moves)-1]
				i--
			}
		}
		if len(moves) == before { // only cycles are left: open one
			a.Count(cycleBroken)
			saved, scratch := moves[0].To, ir.Place{Kind: ir.Scratch}
			ordered = append(ordered, ir.Move{From: saved, To: scratch})
			for i := range moves {
				if moves[i].From == saved {
					moves[i].From = scratch
				}
			}
		}
	}
	return ordered
}
