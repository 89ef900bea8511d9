package regalloc

import (
	"slices"

	"github.com/unwind-lang/unwind/compiler/internal/ir"
)

var (
	slotMoved       = ir.Point("registers: moved between slots at a jump")
	parameterPinned = ir.Point("registers: label's parameter pinned")
	joinInRegister  = ir.Point("registers: given a new register where paths meet")
	joinInSlot      = ir.Point("registers: spilled where paths meet")
	joinKeepsSlot   = ir.Point("registers: left in its slot where paths meet")
	handlersNest    = ir.Point("registers: several handlers in one frame")
	savedForCalls   = ir.Point("registers: saved before a loop that calls")
	savedForRoom    = ir.Point("registers: saved before a loop that is short of registers")
	loadedForLoop   = ir.Point("registers: loaded before a loop")
)

// An arrival is a jump to a label, and the state that it starts from.
type arrival struct {
	jump *ir.Step
	from state
}

// source returns the place, before a jump, of what a variable is after it.
func (a *allocator) source(in *arrival, id int32) (place ir.Place, sourceID int32) {
	for i, param := range in.jump.Label.Params {
		if int32(param.ID) == id {
			return a.place(&in.from, in.jump.Args[i]), int32(in.jump.Args[i].ID)
		}
	}
	return a.placeOf(&in.from, id), id
}

// conform gives a jump the moves that lead to the state at its label.
func (a *allocator) conform(in *arrival, target *state) {
	for r, id := range target.registers {
		if id != 0 {
			from, _ := a.source(in, id)
			a.move(from, register(r))
		}
	}
	for i, id := range target.slots[:target.used] {
		if id == 0 {
			continue
		}
		if from, sourceID := a.source(in, id); from.Kind == ir.Constant || in.from.slots[i] != sourceID {
			a.CountIf(from.Kind == ir.Slot, slotMoved)
			a.move(from, slot(i))
		}
	}
	for i, param := range in.jump.Label.Params {
		if a.CountIf(a.vars[param.ID].pin > 0, parameterPinned) {
			a.move(a.place(&in.from, in.jump.Args[i]), a.place(target, param))
		}
	}
	in.jump.Layout.Moves = a.takeMoves()
}

// settle notes the state at a label, for [Verify].
func (a *allocator) settle(l *ir.Label, at *state) {
	all := a.holdings[:0]
	for r, id := range at.registers {
		if id != 0 {
			all = append(all, ir.Holding{Place: register(r), ID: int(id)})
		}
	}
	for i, id := range at.slots[:at.used] {
		if id != 0 {
			all = append(all, ir.Holding{Place: slot(i), ID: int(id)})
		}
	}
	for _, param := range l.Params {
		if a.vars[param.ID].pin > 0 {
			all = append(all, ir.Holding{Place: a.place(at, param), ID: param.ID})
		}
	}
	a.holdings, l.Expects = all, slices.Clone(all)
}

func (a *allocator) jump(s *ir.Step) {
	a.pop()
	if to := &a.labels[s.Label.ID]; to.target != nil {
		a.conform(&arrival{s, a.now}, to.target)
	} else {
		to.waiting = append(to.waiting, arrival{s, a.now})
	}
}

// join chooses the state after a Block, once it knows the state at every jump there.
func (a *allocator) join(s *ir.Step) {
	live := a.pop()
	a.block(s.Body)
	arrivals := a.labels[s.Label.ID].waiting
	a.labels[s.Label.ID].waiting, a.now = nil, state{}
	var unplaced set
	for _, id := range live {
		if a.vars[id].pin == 0 && !a.agree(arrivals, id, s.Label) {
			unplaced = append(unplaced, id)
		}
	}
	for _, id := range unplaced {
		if r := a.freeRegister(&a.now, id, -1); r >= 0 {
			a.Count(joinInRegister)
			a.now.registers[r] = id
		} else {
			a.Count(joinInSlot)
			a.occupy(&a.now, id, -1)
		}
	}
	a.settle(s.Label, &a.now)
	for i := range arrivals {
		a.conform(&arrivals[i], &a.now)
	}
}

// agree leaves a variable where the jumps to a label have it, as far as it can, and reports whether it has a place.
func (a *allocator) agree(arrivals []arrival, id int32, to *ir.Label) bool {
	param := slices.IndexFunc(to.Params, func(v *ir.Var) bool { return int32(v.ID) == id })
	inRegister, inSlot, alwaysInRegister, alwaysInSlot := -1, -1, true, param < 0
	for i := range arrivals {
		from, source := &arrivals[i].from, id
		if param >= 0 {
			source = int32(arrivals[i].jump.Args[param].ID)
		}
		if r := from.registerOf(source); r < 0 || source == 0 {
			alwaysInRegister = false
		} else if a.now.registers[r] == 0 {
			inRegister = r
		}
		at := from.slotOf(source)
		alwaysInSlot, inSlot = alwaysInSlot && at >= 0 && (i == 0 || at == inSlot), at
	}
	// A handler relies on this: what was saved before the Block stays in its slot.
	if a.CountIf(alwaysInSlot, joinKeepsSlot) {
		a.occupy(&a.now, id, inSlot)
	}
	if inRegister >= 0 && (alwaysInRegister || !alwaysInSlot) {
		a.now.registers[inRegister] = id
		return true
	}
	return alwaysInSlot
}

// try saves what its handler needs, which finds nothing in the registers but the exception.
func (a *allocator) try(s *ir.Step) {
	live := a.pop()
	a.save(live)
	s.Layout.Moves = a.takeMoves()
	handler := &state{slots: a.now.slots, used: a.now.used}
	a.retain(handler, live)
	s.Layout.Out = []ir.Place{a.receive(handler, s.Label.Params[0], live)}
	a.labels[s.Label.ID].target = handler
	a.settle(s.Label, handler)
	a.handlers++
	a.CountIf(a.handlers > 1, handlersNest)
	a.frame.Handlers = max(a.frame.Handlers, a.handlers)
	a.block(s.Body)
	a.handlers--
	a.now = *handler
}

// loop chooses the state at the top of a Loop. What the loop does not change is saved
// before it starts, if the loop makes calls, or has no use for it and is short of registers.
func (a *allocator) loop(s *ir.Step) {
	const spare = 3
	a.pop()
	to, entry := &a.labels[s.Label.ID], &arrival{s, a.now}
	a.retain(&a.now, to.live)
	for _, id := range to.live {
		r, used := a.now.registerOf(id), slices.Contains(to.used, id)
		if r >= 0 && (a.CountIf(to.calls, savedForCalls) || a.CountIf(!used && len(to.live)+spare > a.registers, savedForRoom)) {
			if a.now.registers[r] = 0; a.now.slotOf(id) < 0 {
				a.occupy(&a.now, id, -1)
			}
		}
	}
	for i, param := range s.Label.Params {
		if slices.Contains(to.live, int32(param.ID)) {
			if r := entry.from.registerOf(int32(s.Args[i].ID)); r >= 0 && a.now.registers[r] == 0 {
				a.vars[param.ID].register = int8(r + 1)
			}
			if p := a.define(&a.now, param, -1); p.Kind == ir.Register {
				a.vars[param.ID].register = int8(p.Index + 1) // for those that are like it
			}
		}
	}
	for _, id := range to.used {
		if !to.calls && a.now.slotOf(id) >= 0 && len(to.used)+spare <= a.registers {
			a.Count(loadedForLoop)
			a.load(id)
		}
	}
	a.moves = a.moves[:0] // conform makes them all
	top := a.now
	to.target = &top
	a.settle(s.Label, &top)
	a.conform(entry, &top)
	a.block(s.Body)
}
