package interp

import "github.com/unwind-lang/unwind/semantics"

var (
	cellCopied       = points.Point("translate: cell's slot copied, as a later operand may write it")
	integerConverted = points.Point("translate: constant made a float")
)

// An operand is where the value of a translated term is: in a slot, unless it is a constant.
type operand struct {
	slot     slot
	constant *value
}

func (o operand) in(f frame) value {
	if o.constant != nil {
		return *o.constant
	}
	return *f.at(o.slot)
}

func constantOperand(v value) operand { return operand{constant: &v} }

// isConstant is the k of an opLoad that is not of a box.
const isConstant = 1

// A destination says what becomes of the value of a term.
type destination struct {
	use use
	// slot is written by the last instruction that the term runs, so until then
	// it may hold a variable or, if it is not reserved, intermediate values.
	slot slot
	room *room // may be nil
	test *test
}

type use uint8

const (
	stored use = iota
	dropped
	returned // the term is in tail position
	tested
)

// A room is slots in which the fields of a stored value may stay, if it is data that fits.
type room struct {
	first slot
	size  int
	used  bool
}

func into(s slot) destination { return destination{use: stored, slot: s} }

var (
	drop = destination{use: dropped}
	tail = destination{use: returned}
)

// deliver takes a value to d.
func (t *translator) deliver(o operand, d destination) {
	switch {
	case d.use == tested:
		t.testValue(o, d.test)
	case d.use == dropped:
	case d.use == returned && o.constant != nil:
		t.emit(instruction{op: opReturnFixed, fixed: o.constant})
	case d.use == returned:
		t.emit(instruction{op: opReturn, b: o.slot})
	case o.constant != nil:
		t.emit(instruction{op: opLoad, a: d.slot, fixed: o.constant, k: isConstant})
	case o.slot != d.slot:
		t.emit(instruction{op: opMove, a: d.slot, b: o.slot})
	}
}

// resultSlot returns the slot in which to put a value that is on its way to d.
func (t *translator) resultSlot(d destination) slot {
	if d.use == stored {
		return d.slot
	}
	return t.top
}

// produce emits an instruction that gives a value in its slot a, and takes that to d.
func (t *translator) produce(i instruction, d destination) {
	i.a = t.resultSlot(d)
	t.emit(i)
	t.deliver(operand{slot: i.a}, d)
}

// temporary evaluates e into a slot that it reserves.
func (t *translator) temporary(e semantics.Term) slot {
	t.term(e, into(t.top))
	return t.reserve(1)
}

// operand evaluates e, and reserves a slot for it if it needs one. The value
// stays where it is while the later terms are evaluated.
func (t *translator) operand(e semantics.Term, later ...semantics.Term) operand {
	if b := t.find(e); b != nil {
		t.persist(b)
	}
	return t.subject(e, later...)
}

// subject is operand for a value that is only looked at, and may keep its fields in the frame.
func (t *translator) subject(e semantics.Term, later ...semantics.Term) operand {
	switch e := e.(type) {
	case *semantics.Lit:
		return constantOperand(t.m.constant(e.Value))
	case *semantics.Var:
		switch b := t.variable(e); {
		case b.constant:
			return operand{constant: b.box}
		case b.owner == t.layout:
			return operand{slot: b.slot}
		}
	case *semantics.Primitive:
		if n, ok := convertedInteger(e); t.m.CountIf(ok, integerConverted) {
			return constantOperand(float(float64(n)))
		}
		if cell := t.cellInSlot(e); cell != nil && e.Prim.Op == semantics.Get && !t.m.CountIf(t.mayWrite(later, cell), cellCopied) {
			return operand{slot: cell.slot}
		}
	}
	return operand{slot: t.temporary(e)}
}

// convertedInteger returns the constant that e makes a float of, if that is all that it does.
func convertedInteger(e *semantics.Primitive) (n semantics.Int, ok bool) {
	if e.Prim.Op != semantics.IntToFloat || len(e.Prim.Checks) > 0 || len(e.Args) != 1 {
		return 0, false
	}
	if lit, isLit := e.Args[0].(*semantics.Lit); isLit {
		n, ok = lit.Value.(semantics.Int)
	}
	return n, ok
}

// inSlot returns the slot of o, after loading it into a new one if it is a constant.
func (t *translator) inSlot(o operand) slot {
	if o.constant == nil {
		return o.slot
	}
	t.deliver(o, into(t.top))
	return t.reserve(1)
}

// cellInSlot returns the cell that e reads or writes, if that is only a slot.
func (t *translator) cellInSlot(e *semantics.Primitive) *binding {
	if len(e.Args) > 0 {
		if b := t.find(e.Args[0]); b != nil && b.isCell {
			return b
		}
	}
	return nil
}

// cellInBox returns the contents of the cell that e reads or writes, if that is a constant.
func (t *translator) cellInBox(e *semantics.Primitive) *value {
	if !onlyNeedsCell(e) {
		return nil
	}
	b := t.find(e.Args[0])
	if b == nil || !b.constant || b.box.n != cellWord {
		return nil
	}
	t.mention(b)
	return b.box.part(0)
}
