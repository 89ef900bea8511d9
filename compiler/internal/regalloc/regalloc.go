// Package regalloc says where every value is at every step, and where the collector's roots are.
//
// It goes forward through each function, knowing what each register and slot holds. A call
// keeps no register. So a variable is saved at the first call that it must outlive, on just the
// paths that make one, and is loaded again when it is next wanted more than once.
package regalloc

import (
	"iter"
	"math/bits"
	"slices"

	"github.com/unwind-lang/unwind/compiler/internal/ir"
)

var (
	argumentInMemory = ir.Point("registers: argument passed in memory")
	spilled          = ir.Point("registers: spilled, as no register is free")
	savedInSlot      = ir.Point("registers: saved for a call or a handler")
	reloaded         = ir.Point("registers: loaded again")
	rawPinned        = ir.Point("registers: raw float pinned")
	resultPinned     = ir.Point("registers: result or exception pinned")
)

// Allocate works on a program whose closures are converted, for a target with so many registers.
func Allocate(p *ir.Program, registers int) {
	a := allocator{liveness: liveness{Counts: p.Counts, registers: registers}}
	a.vars, a.labels = make([]variable, p.Vars()), make([]label, p.Labels())
	labels := make(reached, p.Labels())
	for _, f := range p.Funcs {
		f.Body = labels.trim(p, f.Body)
		a.function(f)
	}
}

type allocator struct {
	liveness
	frame    *ir.Frame
	now      state
	handlers int
	stamp    int32
	moves    []ir.Move    // for the step at hand
	holdings []ir.Holding // for the label at hand
}

func (a *allocator) function(f *ir.Func) {
	a.pinned, a.frame, a.now = a.pinned[:0], &f.Frame, state{}
	eachRaw(f, func(v *ir.Var) { a.vars[v.ID].raw = true })
	a.liveness.block(f.Body)
	a.pinRawLast()
	live, given := a.pop(), append([]*ir.Var{f.Self}, f.Params...)
	for i, place := range arguments(given, a.registers) {
		switch v := given[i]; {
		case v == nil || a.vars[v.ID].pin == 0 && !slices.Contains(live, int32(v.ID)):
		case place.Kind == ir.Register && a.vars[v.ID].pin == 0:
			a.now.registers[place.Index] = int32(v.ID)
		default:
			a.move(place, a.define(&a.now, v, -1))
		}
	}
	f.Frame.Entry = a.takeMoves()
	a.steps(f.Body)
}

// eachRaw visits the variables of f that hold raw floats.
func eachRaw(f *ir.Func, visit func(*ir.Var)) {
	among := func(vars ...*ir.Var) {
		for _, v := range vars {
			if v != nil && v.Raw {
				visit(v)
			}
		}
	}
	among(f.Params...)
	ir.Walk(f.Body, func(s *ir.Step) {
		if among(s.Dest); s.Label != nil {
			among(s.Label.Params...)
		}
	})
}

// pinRawLast numbers the pinned words again, so that those which are roots come first.
func (a *allocator) pinRawLast() {
	a.frame.Pinned = len(a.pinned)
	roots := 0
	for _, id := range a.pinned {
		if a.CountIf(a.vars[id].raw, rawPinned) {
			a.vars[id].pin = int32(len(a.pinned) - a.frame.RawPinned)
			a.frame.RawPinned++
		} else {
			roots++
			a.vars[id].pin = int32(roots)
		}
	}
}

func (a *allocator) pop() set {
	top := a.stack[len(a.stack)-1]
	a.stack = a.stack[:len(a.stack)-1]
	return top
}

// arguments yields where a function finds its closure, which may be nil, and then each argument.
func arguments(given []*ir.Var, registers int) iter.Seq2[int, ir.Place] {
	return func(yield func(int, ir.Place) bool) {
		floats := 0
		for i, v := range given {
			place := register(i)
			if v != nil && v.Raw {
				place, floats = register(registers+floats), floats+1
			} else if i >= registers {
				place = ir.Place{Kind: ir.Extra, Index: int32(i - registers)}
			}
			if !yield(i, place) {
				return
			}
		}
	}
}

// resultRegister returns the one in which a function gives v.
func resultRegister(v *ir.Var, registers int) int {
	if v.Raw {
		return registers
	}
	return ir.ResultRegister
}

func (a *allocator) move(from, to ir.Place) {
	if from != to {
		a.moves = append(a.moves, ir.Move{From: from, To: to})
	}
}

func (a *allocator) takeMoves() []ir.Move {
	moves := a.sequence(slices.Clone(a.moves))
	a.moves = a.moves[:0]
	return moves
}

// place returns where v is in a state: in a register, if it is in one.
func (a *allocator) place(s *state, v *ir.Var) ir.Place {
	if v.Fixed() {
		return ir.Place{Kind: ir.Constant, Value: v}
	}
	return a.placeOf(s, int32(v.ID))
}

func (a *allocator) placeOf(s *state, id int32) ir.Place {
	if pin := a.vars[id].pin; pin > 0 {
		return ir.Place{Kind: ir.Pinned, Index: pin - 1}
	}
	if r := s.registerOf(id); r >= 0 {
		return register(r)
	}
	if i := s.slotOf(id); i >= 0 {
		return slot(i)
	}
	panic("a live variable is nowhere")
}

// retain frees every place whose variable is in none of some sets.
func (a *allocator) retain(s *state, sets ...set) {
	a.stamp++
	for _, live := range sets {
		for _, id := range live {
			a.vars[id].mark = a.stamp
		}
	}
	for _, places := range [...][]int32{s.registers[:], s.slots[:s.used]} {
		for i, id := range places {
			if id != 0 && a.vars[id].mark != a.stamp {
				places[i] = 0
			}
		}
	}
}

// freeRegister returns the best free register for a variable, or -1.
func (a *allocator) freeRegister(s *state, id int32, second int) int {
	v, first, end := &a.vars[id], 0, a.registers
	if v.raw {
		first, end = a.registers, a.registers+ir.FloatRegisters
	}
	for _, r := range [...]int{int(v.register) - 1, int(a.vars[v.like].register) - 1, second} {
		if first <= r && r < end && s.registers[r] == 0 {
			return r
		}
	}
	for r := end - 1; r >= first; r-- { // the last are the least likely to be wanted for arguments
		if s.registers[r] == 0 {
			return r
		}
	}
	return -1
}

// define finds a place for a new variable.
func (a *allocator) define(s *state, v *ir.Var, preferred int) ir.Place {
	id := int32(v.ID)
	if a.vars[id].pin > 0 {
		return a.placeOf(s, id)
	}
	if r := a.freeRegister(s, id, preferred); r >= 0 {
		s.registers[r] = id
		return register(r)
	}
	a.Count(spilled)
	return a.occupy(s, id, -1)
}

func (a *allocator) occupy(s *state, id int32, preferred int) ir.Place {
	p := s.occupy(id, preferred)
	a.frame.Slots = max(a.frame.Slots, s.used)
	return p
}

// save gives a slot to each variable of a set that is only in a register.
func (a *allocator) save(live set) {
	for _, id := range live {
		if r := a.now.registerOf(id); r >= 0 && a.now.slotOf(id) < 0 {
			a.Count(savedInSlot)
			a.move(register(r), a.occupy(&a.now, id, -1))
		}
	}
}

// load gives a register to a variable that is only in a slot, if one is free.
func (a *allocator) load(id int32) {
	if i := a.now.slotOf(id); i >= 0 && a.now.registerOf(id) < 0 {
		if r := a.freeRegister(&a.now, id, -1); r >= 0 {
			a.now.registers[r] = id
			a.Count(reloaded)
			a.move(slot(i), register(r))
		}
	}
}

// block goes through a block from the present state, and then puts that back.
func (a *allocator) block(block []*ir.Step) {
	before := a.now
	a.retain(&a.now, a.pop())
	a.steps(block)
	a.now = before
}

func (a *allocator) steps(block []*ir.Step) {
	layouts := make([]ir.Layout, len(block))
	for i, s := range block {
		s.Layout = &layouts[i]
		switch s.Op {
		case ir.Block:
			a.join(s)
		case ir.Try:
			a.try(s)
		case ir.Loop:
			a.loop(s)
		case ir.Jump:
			a.jump(s)
		case ir.Call, ir.TailCall:
			a.call(s)
		case ir.Return, ir.Raise:
			a.pop()
			a.move(a.place(&a.now, s.Args[0]), register(resultRegister(s.Args[0], a.registers)))
			s.Layout.Moves = a.takeMoves()
		case ir.Closures:
			a.closures(s)
		default:
			a.operation(s)
		}
	}
}

func (a *allocator) call(s *ir.Step) {
	after := a.pop()
	for i, place := range arguments(s.Args, a.registers) {
		if a.CountIf(place.Kind == ir.Extra, argumentInMemory); i >= len(s.Args)-len(operands(s)) {
			a.move(a.place(&a.now, s.Args[i]), place)
		}
	}
	a.retain(&a.now, after)
	a.save(after)
	a.now.registers = [mostRegisters]int32{}
	s.Layout.Moves, s.Layout.Roots = a.takeMoves(), a.roots()
	if s.Dest != nil {
		s.Layout.Out = []ir.Place{a.receive(&a.now, s.Dest, after)}
	}
}

// receive finds a place for a result or an exception, in a state with no register in use.
func (a *allocator) receive(s *state, v *ir.Var, live set) ir.Place {
	if a.CountIf(a.vars[v.ID].pin > 0, resultPinned) {
		return a.place(s, v)
	}
	r := resultRegister(v, a.registers)
	if slices.Contains(live, int32(v.ID)) {
		s.registers[r] = int32(v.ID)
	}
	return register(r)
}

// rootsDuring is roots for a step that keeps the registers. It makes room for any floats that the step has to save.
func (a *allocator) rootsDuring(s *ir.Step) ir.Roots {
	roots := a.roots()
	if s.Op == ir.Prim || s.Op == ir.Box || s.Op == ir.Closures || s.Op == ir.Spawn || s.Op == ir.Fail {
		a.frame.SavedFloats = max(a.frame.SavedFloats, bits.OnesCount32(roots.Floats))
	}
	return roots
}

// closures places the closures while the operands are still live, since they are named before they are filled.
func (a *allocator) closures(s *ir.Step) {
	after := a.pop()
	s.Layout.Roots = a.rootsDuring(s)
	for _, f := range s.Funcs {
		out := ir.Place{}
		if a.vars[f.Bound.ID].pin > 0 || slices.Contains(after, int32(f.Bound.ID)) || slices.Contains(s.Args, f.Bound) {
			out = a.define(&a.now, f.Bound, -1)
		}
		s.Layout.Out = append(s.Layout.Out, out)
	}
	for _, v := range s.Args {
		s.Layout.In = append(s.Layout.In, a.place(&a.now, v))
	}
	a.retain(&a.now, after)
}

// operation places a step that keeps the registers. Its result may go where an operand was.
func (a *allocator) operation(s *ir.Step) {
	var aside set
	after := a.pop()
	if s.Body != nil {
		aside = a.stack[len(a.stack)-1]
	}
	places := make([]ir.Place, len(s.Args)+1)
	for i, v := range s.Args {
		if slices.Contains(after, int32(v.ID)) {
			a.load(int32(v.ID))
		}
		places[i] = a.place(&a.now, v)
	}
	*s.Layout = ir.Layout{Moves: a.takeMoves(), In: places[:len(s.Args)], Out: places[len(s.Args):], Roots: a.rootsDuring(s)}
	a.retain(&a.now, after, aside)
	if d := s.Dest; d != nil && (a.vars[d.ID].pin > 0 || slices.Contains(after, int32(d.ID)) || slices.Contains(aside, int32(d.ID))) {
		preferred := -1
		if places[0].Kind == ir.Register {
			preferred = int(places[0].Index)
		}
		s.Layout.Out[0] = a.define(&a.now, d, preferred)
	}
	if s.Body != nil {
		a.block(s.Body)
		a.retain(&a.now, after)
	}
}
