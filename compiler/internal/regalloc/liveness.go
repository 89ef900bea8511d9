package regalloc

import (
	"slices"

	"github.com/unwind-lang/unwind/compiler/internal/ir"
	"github.com/unwind-lang/unwind/internal/coverage"
)

var variablePinned = ir.Point("registers: variable pinned, as too many are live")

// A set holds the IDs of some variables.
type set []int32

// mostLive bounds every set, and so keeps the work linear. A variable for which a set has no room is pinned.
const mostLive = 48

// liveness goes backward through a function. The allocator goes forward, and pops the sets that it pushed.
type liveness struct {
	coverage.Counts
	registers int // other than those for floats
	vars      []variable
	labels    []label
	stack     []set
	arena     set
	// guarded is what the handlers in force need.
	guarded set
	pinned  []int32
}

type variable struct {
	// pin is the index of its pinned word, plus 1.
	pin int32
	raw bool
	// register is the one that it should have, plus 1. Failing that, it should have that of the variable like.
	register int8
	like     int32
	// mark is for the use of whoever is at work.
	mark int32
}

type label struct {
	// live is what is needed at the label, its parameters included.
	live set
	// For a Loop: which of those its own steps use, and whether it makes calls.
	used  set
	calls bool

	// target is the state at the label, once it is known. Until then its jumps wait.
	target  *state
	waiting []arrival
}

func (l *liveness) add(live set, id int32) set {
	v := &l.vars[id]
	switch {
	case v.pin > 0 || slices.Contains(live, id):
	case len(live) < mostLive:
		return append(live, id)
	default:
		l.Count(variablePinned)
		l.pinned = append(l.pinned, id)
		v.pin = int32(len(l.pinned))
	}
	return live
}

func (l *liveness) union(live, more set) set {
	for _, id := range more {
		live = l.add(live, id)
	}
	return live
}

func (l *liveness) use(live set, vars []*ir.Var) set {
	for _, v := range vars {
		if !v.Fixed() {
			live = l.add(live, int32(v.ID))
		}
	}
	return live
}

func without(live set, vars ...*ir.Var) set {
	for _, v := range vars {
		if v != nil {
			if i := slices.Index(live, int32(v.ID)); i >= 0 {
				live = slices.Delete(live, i, i+1)
			}
		}
	}
	return live
}

// keep returns a copy of a set that nothing changes.
func (l *liveness) keep(live set) set {
	if len(live) > cap(l.arena)-len(l.arena) {
		l.arena = make(set, 0, 8*mostLive)
	}
	l.arena = append(l.arena, live...)
	return slices.Clip(l.arena[len(l.arena)-len(live):])
}

// operands returns those of a step, less a closure that its function does not need.
func operands(s *ir.Step) []*ir.Var {
	if s.Callee != nil && s.Callee.Self == nil {
		return s.Args[1:]
	}
	return s.Args
}

// block pushes what is live after each step, and last what is live before the first, which it also returns.
func (l *liveness) block(block []*ir.Step) set {
	var live set
	for _, s := range slices.Backward(block) {
		live = l.step(s, live)
	}
	l.stack = append(l.stack, l.keep(live))
	return l.stack[len(l.stack)-1]
}

func (l *liveness) step(s *ir.Step, live set) set {
	if s.MayRaise() {
		live = l.union(live, l.guarded)
	}
	after := l.keep(live)
	switch s.Op {
	case ir.Block:
		l.labels[s.Label.ID].live = after
		live = l.union(live[:0], l.block(s.Body))
	case ir.Try:
		l.labels[s.Label.ID].live = after
		outer := l.guarded
		live = l.union(without(live, s.Label.Params...), outer)
		l.guarded = l.keep(live)
		live = l.union(live, l.block(s.Body))
		l.guarded = outer
	case ir.Loop:
		l.surveyLoop(s)
		l.block(s.Body)
		fallthrough
	case ir.Jump:
		live = without(l.union(live, l.labels[s.Label.ID].live), s.Label.Params...)
		for i, a := range s.Args {
			l.vars[a.ID].like = int32(s.Label.Params[i].ID)
		}
	case ir.Call, ir.TailCall:
		for i, place := range arguments(s.Args, l.registers) {
			if place.Kind == ir.Register {
				l.vars[s.Args[i].ID].register = int8(place.Index + 1)
			}
		}
	case ir.Return, ir.Raise:
		l.vars[s.Args[0].ID].register = int8(resultRegister(s.Args[0], l.registers) + 1)
	default:
		if s.Body != nil {
			live = l.union(live, l.block(s.Body))
		}
	}
	l.stack = append(l.stack, after)
	live = without(l.use(live, operands(s)), s.Dest)
	for _, f := range s.Funcs {
		live = without(live, f.Bound)
	}
	return live
}

// surveyLoop finds what is live at the top of a loop: all that it uses or leaves with, but does not set.
func (l *liveness) surveyLoop(loop *ir.Step) {
	inside := -1 - int32(loop.Label.ID)
	define := func(vars ...*ir.Var) {
		for _, v := range vars {
			if v != nil {
				l.vars[v.ID].mark = inside
			}
		}
	}
	var used, leaving set
	calls := false
	ir.Walk(loop.Body, func(s *ir.Step) {
		calls = calls || s.Op == ir.Call || s.Op == ir.Try
		for _, f := range s.Funcs {
			define(f.Bound)
		}
		for _, a := range operands(s) {
			if !a.Fixed() && l.vars[a.ID].mark != inside {
				used = l.add(used, int32(a.ID))
			}
		}
		if define(s.Dest); s.Op == ir.Jump { // a label inside the loop has no set yet
			leaving = l.union(leaving, without(slices.Clone(l.labels[s.Label.ID].live), s.Label.Params...))
		} else if s.Label != nil {
			define(s.Label.Params...)
		}
	})
	info := &l.labels[loop.Label.ID]
	info.live, info.used, info.calls = l.union(l.union(leaving, used), l.guarded), used, calls
}
