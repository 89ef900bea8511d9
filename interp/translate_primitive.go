package interp

import (
	"math"
	"slices"

	"github.com/unwind-lang/unwind/semantics"
)

func (t *translator) primitive(e *semantics.Primitive, d destination) {
	if conditional := asConditional(e); conditional != nil {
		t.conditional(conditional, d)
		return
	}
	if cell := t.cellInSlot(e); cell != nil {
		if e.Prim.Op == semantics.Set {
			t.term(e.Args[1], into(cell.slot))
		}
		t.deliver(operand{slot: cell.slot}, d)
		return
	}
	if box := t.cellInBox(e); box != nil && e.Prim.Op == semantics.Get {
		t.produce(instruction{op: opLoad, fixed: box}, d)
		return
	} else if box != nil {
		stored := t.operand(e.Args[1])
		t.emit(instruction{op: opStore, b: t.inSlot(stored), fixed: box})
		t.deliver(stored, d)
		return
	}
	args := slices.Clip(e.Args)
	for _, v := range e.Prim.Extra {
		args = append(args, &semantics.Lit{Value: v})
	}
	p := t.newPrimitive(e.Prim, len(args))
	if p.makesStructure() && len(p.Checks) == 0 {
		t.construction(p, args, d)
		return
	}
	for i, arg := range args {
		if p.keepsOperands(d) {
			p.operands[i] = t.operand(arg, args[i+1:]...)
		} else {
			p.operands[i] = t.subject(arg, args[i+1:]...)
		}
	}
	s := t.siteAt(e)
	s.primitive = p
	needsNoJump := d.use == stored && p.isIntegerEquality()
	if t.statement(p, s, d) || !needsNoJump && t.comparison(p, s, d) {
		return
	}
	i := t.fastPath(p)
	i.site, p.findsPart = s, i.op == opPart
	t.produce(i, d)
}

func (t *translator) newPrimitive(prim *semantics.Prim, count int) *primitive {
	m := t.m
	p := &primitive{Prim: prim, m: m, operands: make([]operand, count), checks: make([]check, len(prim.Checks))}
	if count > len(m.operands) {
		m.operands = make([]value, count)
	}
	for i := range p.checks {
		c := &prim.Checks[i]
		if p.checks[i].Check = c; c.Test == semantics.WithTag || c.Test == semantics.WithoutTag {
			p.checks[i].tagWord = m.dataWord(c.Name, 0)
		}
	}
	switch p.Op {
	case semantics.MakeData:
		p.word = m.dataWord(p.Tag, count)
	case semantics.HasTag:
		p.word = m.dataWord(p.Tag, 0)
	case semantics.MakeRecord, semantics.HasLabels:
		p.word = m.shape(p.Labels).word
	case semantics.MakeCell:
		p.word = cellWord
	case semantics.MakeTuple:
		p.word = header(tupleTag, count, 0)
	}
	return p
}

func (p *primitive) makesStructure() bool {
	return p.Op == semantics.MakeData || p.Op == semantics.MakeRecord || p.Op == semantics.MakeCell || p.Op == semantics.MakeTuple
}

// keepsOperands reports whether an operand itself, and not only a part of it, may outlive the operation.
func (p *primitive) keepsOperands(d destination) bool {
	switch p.Op {
	case semantics.Field, semantics.HasTag, semantics.HasLabels, semantics.IsKind, semantics.Same, semantics.Equal:
		return false
	case semantics.Identity:
		return d.use != dropped
	}
	return true
}

func (p *primitive) isIntegerEquality() bool {
	order, kind := p.ordering()
	return order == level && kind == semantics.IntKind && p.operands[1].constant == nil && p.passesOn(kind, kind) && !p.passesOn()
}

func (t *translator) construction(p *primitive, args []semantics.Term, d destination) {
	isData := p.Op == semantics.MakeData
	switch {
	case len(args) == 0 && p.Op != semantics.MakeTuple: // which has an identity
		t.deliver(constantOperand(value{allocate(0), p.word}), d)
	case isData && d.room != nil && len(args) <= d.room.size:
		for i, e := range args {
			t.term(e, into(d.room.first+slotAt(i)))
		}
		d.room.used = true
		t.produce(instruction{op: opMakeHere, b: d.room.first, k: p.word}, d)
	case len(args) == 1 && isData:
		t.produce(instruction{op: opWrap, b: t.inSlot(t.operand(args[0])), k: p.word}, d)
	case len(args) == 1:
		t.produce(instruction{op: opMake1, b: t.inSlot(t.operand(args[0])), k: p.word}, d)
	case len(args) == 2:
		first, second := t.operand(args[0], args[1]), t.operand(args[1])
		t.produce(instruction{op: opMake2, b: t.inSlot(first), c: t.inSlot(second), k: p.word}, d)
	case len(args) == 3:
		first, second, third := t.operand(args[0], args[1:]...), t.operand(args[1], args[2]), t.operand(args[2])
		t.produce(instruction{op: opMake3, b: t.inSlot(first), c: t.inSlot(second), mask: int64(t.inSlot(third)), k: p.word}, d)
	default:
		for i, e := range args {
			p.operands[i] = t.operand(e, args[i+1:]...)
		}
		t.produce(instruction{op: opMake, k: p.word, site: &site{primitive: p}}, d)
	}
}

// statement translates p if it has a fast path and gives one of its operands, and reports whether it did.
func (t *translator) statement(p *primitive, s *site, d destination) bool {
	i, o := instruction{site: s}, p.operands
	switch {
	case p.Op == semantics.Identity && len(o) == 1 && len(p.checks) == 1 && p.checks[0].Test == semantics.InRange:
		low, high := int64(max(p.checks[0].Low, semantics.MinInt)), int64(min(p.checks[0].High, semantics.MaxInt))
		if low > high {
			return false
		}
		i.op, i.b, i.k, i.mask = opWithin, t.inSlot(o[0]), low<<1, (high-low)<<1
	case p.Op == semantics.Identity && len(o) == 1:
		enough, ok := p.bitsThatPass()
		if !ok {
			return false
		}
		i.op, i.b, i.mask, i.k = opCheck, t.inSlot(o[0]), enough.mask, enough.word
	case p.Op == semantics.Set && len(o) == 2 && p.passesOn(semantics.CellKind):
		i.op, i.b, i.c = opSetCell, t.inSlot(o[0]), t.inSlot(o[1])
	case p.Op == semantics.SetIndex && len(o) == 3 && p.passesGiven(boundsIndex, semantics.TupleKind, semantics.IntKind):
		i.op, i.b, i.c, i.a = opSetIndex, t.inSlot(o[0]), t.inSlot(o[1]), t.inSlot(o[2])
	default:
		return false
	}
	p.noResult = true
	t.emit(i)
	t.deliver(o[len(o)-1], d)
	return true
}

// binaryPaths has the instruction for an operation on two slots that hold values of one kind.
var binaryPaths = map[semantics.Op]struct {
	op   opcode
	kind semantics.Kind
}{
	semantics.Add:           {opAdd, semantics.IntKind},
	semantics.Subtract:      {opSubtract, semantics.IntKind},
	semantics.Multiply:      {opMultiply, semantics.IntKind},
	semantics.Quotient:      {opQuotient, semantics.IntKind},
	semantics.Remainder:     {opRemainder, semantics.IntKind},
	semantics.Same:          {opEqual, semantics.IntKind},
	semantics.Equal:         {opEqual, semantics.IntKind},
	semantics.And:           {opAnd, semantics.BoolKind},
	semantics.Or:            {opOr, semantics.BoolKind},
	semantics.FloatAdd:      {opFloatAdd, semantics.FloatKind},
	semantics.FloatSubtract: {opFloatSubtract, semantics.FloatKind},
	semantics.FloatMultiply: {opFloatMultiply, semantics.FloatKind},
	semantics.FloatDivide:   {opFloatDivide, semantics.FloatKind},
	semantics.FloatModulo:   {opFloatModulo, semantics.FloatKind},
}

// withConstant has the twins of instructions that take their second operand from k.
var withConstant = map[opcode]opcode{
	opAdd: opAddK, opMultiply: opMultiplyK, opQuotient: opQuotientK, opRemainder: opRemainderK,
	opFloatAdd: opFloatAddK, opFloatMultiply: opFloatMultiplyK, opFloatDivide: opFloatDivideK, opFloatModulo: opFloatModuloK,
}

// fastPath returns the best instruction that gives the value of p.
func (t *translator) fastPath(p *primitive) instruction {
	switch o := p.operands; {
	case len(o) == 1 && p.Op == semantics.Field && len(p.checks) == 0:
		return instruction{op: opField, b: t.inSlot(o[0]), c: slotAt(p.Index), k: header(dataTag, min(p.Index, lengthBits), 0)}
	case len(o) == 1 && p.Op == semantics.Field:
		return instruction{op: opPart, b: t.inSlot(o[0]), c: slotAt(p.Index), k: noWord}
	case len(o) == 1 && (p.Op == semantics.Select || p.Op == semantics.Get):
		return instruction{op: opPart, b: t.inSlot(o[0]), k: noWord}
	case len(o) == 2 && p.Op == semantics.GetIndex && p.passesGiven(boundsIndex, semantics.TupleKind, semantics.IntKind):
		if k := o[1].constant; k != nil && k.isInt() && 0 <= k.int() && k.int() < semantics.LongestTuple {
			return instruction{op: opIndexK, b: t.inSlot(o[0]), c: slotAt(int(k.int())), k: header(tupleTag, int(k.int()), 0)}
		}
		return instruction{op: opIndex, b: t.inSlot(o[0]), c: t.inSlot(o[1])}
	case len(o) == 2 && binaryPaths[p.Op].kind != 0:
		path := binaryPaths[p.Op]
		divides := path.op == opQuotient || path.op == opRemainder
		if p.passesGiven(func(c *check) bool { return divides && excludesZero(c) }, path.kind, path.kind) {
			return t.binary(path.op, path.kind, o[0], o[1])
		}
	case directPaths[p.Op] != 0 && len(o) <= 3 && p.passesOn(p.Op.Takes(0), p.Op.Takes(1), p.Op.Takes(2)):
		var slots [3]slot
		for n := range o {
			slots[n] = t.inSlot(o[n])
		}
		return instruction{op: directPaths[p.Op], b: slots[0], c: slots[1], mask: int64(slots[2]), k: int64(p.Op)}
	case p.Op == semantics.Concatenate && len(p.checks) == 0:
		return instruction{op: opConcatenate}
	}
	return instruction{op: opPrimitive}
}

// directPaths has the instructions that call a function for an operation, which is their k, with no general path between.
var directPaths = map[semantics.Op]opcode{
	semantics.FloatRoot: opOnFloat, semantics.FloatFloor: opOnFloat, semantics.FloatAbs: opOnFloat, semantics.FloatToInt: opOnFloat,
	semantics.FloatPower: opOnFloats, semantics.FloatAnd: opOnFloats, semantics.FloatOr: opOnFloats, semantics.FloatXor: opOnFloats,
	semantics.FloatShiftLeft: opOnFloats, semantics.FloatShiftRight: opOnFloats,
	semantics.IntToFloat: opIntToFloat, semantics.TextLength: opTextLength, semantics.Substring: opSubstring,
	semantics.Self: opOnSignals, semantics.Send: opOnSignals, semantics.Await: opOnSignals,
	semantics.PeekSignal: opOnSignals, semantics.TakeSignal: opOnSignals,
}

// binary returns the instruction op for operands of a kind, or one that has a constant operand built in.
func (t *translator) binary(op opcode, kind semantics.Kind, left, right operand) instruction {
	if left.constant != nil && (op == opAdd || op == opMultiply || op == opFloatAdd || op == opFloatMultiply) {
		left, right = right, left
	}
	b, k := t.inSlot(left), right.constant
	if k != nil && k.kind() == kind {
		switch twin, ok := withConstant[op]; {
		case op == opSubtract && isModerate(k.n, moderate):
			return instruction{op: opAddK, b: b, k: -k.n, mask: moderate}
		case op == opFloatSubtract:
			return instruction{op: opFloatAddK, b: b, k: int64(math.Float64bits(-k.float()))}
		case ok && op == opFloatModulo && isSmallCount(k.float()):
			return instruction{op: twin, b: b, k: int64(k.float())}
		case ok && op != opFloatModulo && k.isFloat():
			return instruction{op: twin, b: b, k: int64(math.Float64bits(k.float()))}
		case ok && k.isInt() && isModerate(k.n, moderate) && (k.n > 0 || op == opAdd || op == opMultiply):
			return instruction{op: twin, b: b, k: k.n, mask: moderate}
		}
	}
	return instruction{op: op, b: b, c: t.inSlot(right), mask: moderate}
}
