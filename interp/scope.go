package interp

import (
	"github.com/unwind-lang/unwind/semantics"
)

var storeDropped = points.Point("translate: store to an unread box dropped")

// A binding is one variable of the program.
type binding struct {
	name  string
	owner *layout
	slot  slot
	// box is where functions find a variable that is a constant, or is bound at most once in a run.
	box      *value
	constant bool
	boxUsed  bool
	// borrowed says that it is a free variable of an inlined function, and so is none of the function at hand.
	borrowed bool

	known  *function  // the function of its value, if that is a closure made in plain sight
	isCell bool       // it names a cell that is never made: slot has the contents
	loop   *localLoop // set if it names a function that is never made
	fields slot       // where its value's fields may be in the frame, or 0
}

// A layout is the frame and the closure of the function being translated.
type layout struct {
	fn       *function // nil for the program itself
	captured map[*binding]slot
	depth    int // of functions around the body
	params   int
	top      slot // the first free slot
	size     slot // the highest that top has been
	loops    int  // around the term in hand
	inlining int  // calls whose bodies it is in
	guard    *guard
}

// reserve takes n slots, and returns the first.
func (l *layout) reserve(n int) slot {
	first := l.top
	l.top += slotAt(n)
	l.size = max(l.size, l.top)
	return first
}

// slots returns how many slots the frame needs. An instruction may write to the first free one or two.
func (l *layout) slots() int { return int(l.size/slotSize) + 2 }

// runsOnce reports whether the term in hand is evaluated at most once in a run.
func (l *layout) runsOnce() bool { return l.fn == nil && l.loops == 0 }

// bind gives a name to a slot, until unbind.
func (t *translator) bind(name string, s slot) *binding {
	b := &binding{name: name, owner: t.layout, slot: s}
	t.scope[name] = append(t.scope[name], b)
	return b
}

func (t *translator) unbind(names ...string) {
	for _, name := range names {
		t.scope[name] = t.scope[name][:len(t.scope[name])-1]
	}
}

// fillBox copies the value in b's slot to its box.
func (t *translator) fillBox(b *binding) {
	if b.box != nil {
		t.stores = append(t.stores, store{b, t.here()})
		t.emit(instruction{op: opStore, b: b.slot, fixed: b.box})
	}
}

// newBox returns a box for a variable that is being bound, or nil if it may be bound again.
func (t *translator) newBox() *value {
	if t.runsOnce() {
		return new(value)
	}
	return nil
}

// A store is the instruction that fills the box of a binding.
type store struct {
	binding *binding
	at      position
}

// dropUnusedStores keeps a box that nothing reads from holding a value alive.
func (t *translator) dropUnusedStores() {
	for _, s := range t.stores {
		if t.m.CountIf(!s.binding.boxUsed, storeDropped) {
			*t.emitted(s.at) = instruction{op: opMove, a: s.binding.slot, b: s.binding.slot}
		}
	}
}

// find returns the binding of e, or nil if e is no variable in scope.
func (t *translator) find(e semantics.Term) *binding {
	if v, ok := e.(*semantics.Var); ok {
		if bindings := t.scope[v.Name]; len(bindings) > 0 {
			return bindings[len(bindings)-1]
		}
	}
	return nil
}

// variable returns the binding of e, and notes that the current function uses it.
func (t *translator) variable(e *semantics.Var) *binding {
	b := t.find(e)
	t.mention(b)
	return b
}

// mention notes that the current function uses b, and captures it if need be.
func (t *translator) mention(b *binding) {
	if _, seen := t.captured[b]; seen || b.owner == t.layout || b.borrowed {
		return
	}
	switch fn := t.fn; {
	case b.box != nil:
		b.boxUsed, fn.boxed, t.captured[b] = true, append(fn.boxed, b), 0
	case b != fn.self:
		fn.free = append(fn.free, b)
		t.captured[b] = slotAt(len(fn.free))
	}
}

// originOf says where the current frame has b, which has been mentioned and has no box.
func (t *translator) originOf(b *binding) origin {
	switch {
	case b.owner == t.layout:
		return origin{op: opMove, from: b.slot}
	case b == t.fn.self:
		return origin{op: opSelf, word: t.fn.word}
	}
	return origin{op: opCaptured, from: t.captured[b]}
}

// persist comes before each use of b that may outlive the frame's copy of its fields.
func (t *translator) persist(b *binding) {
	if b.owner == t.layout && b.fields != 0 {
		t.emit(instruction{op: opPersist, a: b.slot, b: b.fields})
	}
}

// read translates the use of a variable.
func (t *translator) read(b *binding, d destination) {
	switch {
	case b.constant:
		t.deliver(operand{constant: b.box}, d)
	case b.owner == t.layout:
		t.deliver(operand{slot: b.slot}, d)
	case b.box != nil:
		t.produce(instruction{op: opLoad, fixed: b.box}, d)
	default:
		o := t.originOf(b)
		t.produce(instruction{op: o.op, c: o.from, k: o.word}, d)
	}
}

// mayUse reports whether evaluating terms may read or write a variable in slot s.
func (t *translator) mayUse(terms []semantics.Term, s slot) bool {
	return mayHave(terms, func(e semantics.Term) bool {
		b := t.find(e)
		return b != nil && b.owner == t.layout && !b.constant && b.slot == s
	})
}

// mayWrite reports whether evaluating terms may change a cell that is only a slot.
func (t *translator) mayWrite(terms []semantics.Term, cell *binding) bool {
	return mayHave(terms, func(e semantics.Term) bool {
		write, ok := e.(*semantics.Primitive)
		return ok && write.Prim.Op == semantics.Set && t.find(write.Args[0]) == cell
	})
}

// mayHave gives up on large terms, so that translation takes linear time.
func mayHave(terms []semantics.Term, wanted func(semantics.Term) bool) bool {
	budget := 64
	visit := func(e semantics.Term) bool {
		if budget--; wanted(e) {
			budget = -1
		}
		return budget >= 0
	}
	for _, e := range terms {
		if semantics.Walk(e, visit); budget < 0 {
			return true
		}
	}
	return false
}
