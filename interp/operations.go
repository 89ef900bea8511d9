package interp

import (
	"math"

	"github.com/unwind-lang/unwind/semantics"
)

// operate does the operation on operands that have passed its checks.
func (p *primitive) operate(operands []value) value {
	switch p.Op {
	case semantics.Identity:
		return operands[0]
	case semantics.Add, semantics.Subtract, semantics.Multiply, semantics.Quotient, semantics.Remainder,
		semantics.Less, semantics.LessEqual, semantics.Greater, semantics.GreaterEqual:
		return p.onIntegers(operands[0], operands[1])
	case semantics.And, semantics.Or, semantics.Not, semantics.CharToInt, semantics.IntToChar, semantics.FloatIsWhole:
		return onScalars(p.Op, operands)
	case semantics.FloatAdd, semantics.FloatSubtract, semantics.FloatMultiply, semantics.FloatDivide,
		semantics.FloatLess, semantics.FloatLessEqual, semantics.FloatGreater, semantics.FloatGreaterEqual:
		return onFloats(p.Op, operands[0].float(), operands[1].float())
	case semantics.FloatRoot, semantics.FloatFloor, semantics.FloatAbs, semantics.FloatToInt:
		return ofFloat(p.Op, operands[0].float())
	case semantics.FloatModulo, semantics.FloatPower, semantics.FloatAnd, semantics.FloatOr, semantics.FloatXor,
		semantics.FloatShiftLeft, semantics.FloatShiftRight:
		return float(ofFloats(p.Op, operands[0].float(), operands[1].float()))
	case semantics.IntToFloat:
		return float(float64(operands[0].int()))
	case semantics.Concatenate:
		return p.m.concatenate(operands)
	case semantics.TextLength:
		return integer(int64(p.m.strings.characters(operands[0])))
	case semantics.Substring:
		return p.m.strings.substring(operands[0], operands[1].int(), operands[2].int())
	case semantics.Remember:
		remember(operands[0], p.Index)
		return word(voidTag)
	case semantics.Recall:
		return boolean(p.m.recall(operands[0], p.Index))
	case semantics.ReadByte, semantics.PeekByte, semantics.WriteByte, semantics.Write, semantics.Warn:
		return p.onStreams(operands)
	case semantics.Self, semantics.Send, semantics.Link, semantics.Unlink, semantics.Notify,
		semantics.SetDeadline, semantics.Await, semantics.PeekSignal, semantics.TakeSignal:
		var given [2]value
		copy(given[:], operands)
		return p.m.onProcesses(p.Op, given[0], given[1])
	case semantics.CallRoutine:
		return p.m.callRoutine(p.Routine, operands)
	default:
		return p.onStructures(operands)
	}
}

func (p *primitive) onIntegers(a, b value) value {
	var result int64 // doubled, as a.n and b.n are
	fits := true
	switch p.Op {
	case semantics.Add:
		result = a.n + b.n
		fits = (a.n^result)&(b.n^result) >= 0
	case semantics.Subtract:
		result = a.n - b.n
		fits = (a.n^b.n)&(a.n^result) >= 0
	case semantics.Multiply:
		result = a.int() * b.n
		fits = b.n == 0 || result/b.n == a.int()
	case semantics.Quotient:
		quotient := a.n / b.n
		result, fits = quotient<<1, quotient <= int64(semantics.MaxInt)
	case semantics.Remainder:
		result = a.n % b.n
	case semantics.Less:
		return boolean(a.n < b.n)
	case semantics.LessEqual:
		return boolean(a.n <= b.n)
	case semantics.Greater:
		return boolean(a.n > b.n)
	default:
		return boolean(a.n >= b.n)
	}
	if !fits && p.Overflow != nil {
		return p.m.trigger(p.Overflow, a, b, word(result))
	}
	return word(result)
}

func onScalars(op semantics.Op, operands []value) value {
	switch a := operands[0]; op {
	case semantics.And:
		return word(a.n & operands[1].n)
	case semantics.Or:
		return word(a.n | operands[1].n)
	case semantics.Not:
		return boolean(a.n == falseWord)
	case semantics.CharToInt:
		return integer(a.n >> 8)
	case semantics.IntToChar:
		return word(a.int()<<8 | charTag)
	default:
		return boolean(a.float() == math.Trunc(a.float()) && !math.IsInf(a.float(), 0))
	}
}

func onFloats(op semantics.Op, a, b float64) value {
	switch op {
	case semantics.FloatAdd:
		return float(a + b)
	case semantics.FloatSubtract:
		return float(a - b)
	case semantics.FloatMultiply:
		return float(a * b)
	case semantics.FloatDivide:
		return float(a / b)
	case semantics.FloatLess:
		return boolean(a < b)
	case semantics.FloatLessEqual:
		return boolean(a <= b)
	case semantics.FloatGreater:
		return boolean(a > b)
	default:
		return boolean(a >= b)
	}
}

func (p *primitive) onStructures(operands []value) value {
	if p.makesStructure() {
		return p.m.structure(p.word, operands)
	}
	switch a := operands[0]; p.Op {
	case semantics.Same:
		return boolean(same(a, operands[1], p.Functions))
	case semantics.Equal:
		return boolean(p.m.equal(a, operands[1], p.Functions))
	case semantics.IsKind:
		return boolean(a.kind()&p.Kinds != 0)
	case semantics.HasTag:
		return boolean(a.hasTag(p.word))
	case semantics.HasLabels:
		return boolean(a.n == p.word)
	case semantics.Field:
		return a.parts()[p.Index]
	case semantics.Select:
		return a.parts()[p.m.shapeOf(a).position(p.Labels[0])]
	case semantics.Join:
		return p.m.join(a, operands[1])
	case semantics.FillTuple:
		return p.fillTuple(a.int(), operands[1])
	case semantics.Get:
		return a.parts()[0]
	case semantics.Set:
		a.parts()[0] = operands[1]
		return operands[1]
	case semantics.GetIndex:
		return a.parts()[operands[1].int()]
	default:
		a.parts()[operands[1].int()] = operands[2]
		return operands[2]
	}
}

func (p *primitive) fillTuple(length int64, element value) value {
	if length < 0 || length > semantics.LongestTuple {
		panic(semantics.Unchecked(p.m.applying.term, nil))
	}
	if failure := p.m.world.Reserve(int(length) * valueSize); failure != nil {
		return p.m.halt(failure.End, failure.Reason)
	}
	tuple := value{p.m.allocate(int(length)), header(tupleTag, int(length), 0)}
	for i := range int(length) {
		*tuple.part(i) = element
	}
	return tuple
}

func (m *machine) join(a, b value) value {
	j := m.joining(m.shapeOf(a), m.shapeOf(b))
	joined := word(j.result.word)
	joined.p = m.allocate(m.roomFor(joined.length()))
	copy(joined.parts(), a.parts())
	for i, place := range j.places {
		*joined.part(place) = *b.part(i)
	}
	return joined
}

func (p *primitive) onStreams(operands []value) value {
	w, result := p.m.world, word(voidTag)
	switch p.Op {
	case semantics.ReadByte, semantics.PeekByte:
		b, ok := w.Peek()
		if !ok {
			result = word(eofTag)
			break
		}
		if p.Op == semantics.ReadByte {
			w.Consume()
		}
		return integer(int64(b))
	case semantics.WriteByte:
		w.Write(string([]byte{byte(operands[0].int())}))
	case semantics.Write:
		w.Write(operands[0].text())
	default:
		w.Warn(operands[0].text())
	}
	if failure := w.Failure(); failure != nil {
		return p.m.halt(failure.End, failure.Reason)
	}
	return result
}
