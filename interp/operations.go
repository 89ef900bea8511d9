package interp

import (
	"math"

	"github.com/unwind-lang/unwind/semantics"
)

// operate does the site's operation on operands that have passed its checks.
func (s *primSite) operate(operands []value) value {
	switch op := s.Op; {
	case op == semantics.Identity:
		return operands[0]
	case op <= semantics.GreaterEqual:
		return s.onIntegers(operands[0], operands[1])
	case op <= semantics.IntToChar:
		return onScalars(op, operands)
	case op <= semantics.SetIndex:
		return s.onStructures(operands)
	case op <= semantics.Warn:
		return s.onStreams(operands)
	case op <= semantics.TakeSignal:
		return s.onProcesses(operands)
	}
	return s.callRoutine(operands)
}

func (s *primSite) onIntegers(a, b value) value {
	var result int64 // doubled, as a.n and b.n are
	fits := true
	switch s.Op {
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
	if !fits && s.Overflow != nil {
		return s.m.trigger(s.Overflow, s.where, a, b, word(result))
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
	case semantics.FloatIsWhole:
		return boolean(a.float() == math.Trunc(a.float()) && !math.IsInf(a.float(), 0))
	default:
		return onFloats(op, a.float(), operands[1].float())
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

func (s *primSite) onStructures(operands []value) value {
	switch s.Op {
	case semantics.MakeData, semantics.MakeRecord, semantics.MakeCell, semantics.MakeTuple:
		return structure(s.word, operands)
	}
	switch a := operands[0]; s.Op {
	case semantics.Same:
		return boolean(same(a, operands[1], s.Functions))
	case semantics.Equal:
		return boolean(s.m.equal(a, operands[1], s.Functions))
	case semantics.IsKind:
		return boolean(a.kind()&s.Kinds != 0)
	case semantics.HasTag:
		return boolean(a.hasTag(s.word))
	case semantics.HasLabels:
		return boolean(a.n == s.word)
	case semantics.Field:
		return a.parts()[s.Index]
	case semantics.Select:
		return a.parts()[s.m.position(a, s.Labels[0])]
	case semantics.Join:
		return s.m.join(a, operands[1])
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

func (ns *names) join(a, b value) value {
	j := ns.joining(ns.shapeOf(a), ns.shapeOf(b))
	joined := word(j.result.word)
	joined.p = allocate(joined.length())
	copy(joined.parts(), a.parts())
	for i, place := range j.places {
		*joined.part(place) = *b.part(i)
	}
	return joined
}

func (s *primSite) onStreams(operands []value) value {
	w, result := s.m.world, word(voidTag)
	switch s.Op {
	case semantics.ReadByte, semantics.PeekByte:
		b, ok := w.Peek()
		if !ok {
			result = word(eofTag)
			break
		}
		if s.Op == semantics.ReadByte {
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
		return s.m.stop(failure.End, failure.Reason, s.where)
	}
	return result
}

func (s *primSite) onProcesses(operands []value) value {
	scheduler := &s.m.scheduler
	if s.Op == semantics.Self {
		return integer(int64(scheduler.Running()))
	}
	switch number := int(operands[0].int()); s.Op {
	case semantics.Send:
		return boolean(scheduler.Send(number, operands[1]))
	case semantics.Link:
		return boolean(scheduler.Link(number))
	case semantics.Unlink:
		return boolean(scheduler.Unlink(number))
	case semantics.Notify:
		scheduler.Notify(operands[0])
	case semantics.SetDeadline:
		scheduler.SetDeadline(operands[0].float())
	case semantics.Await:
		return s.m.await(number, operands[1].n == trueWord, s.where)
	case semantics.PeekSignal:
		return scheduler.Signal(number)
	default:
		scheduler.Take(number)
	}
	return word(voidTag)
}

func (s *primSite) callRoutine(operands []value) value {
	b := &bridge{names: &s.m.names}
	result, failure := s.Routine.Run(b.exportAll(operands), b, s.m.world)
	switch {
	case failure == nil:
		return b.receive(result)
	case failure.End == semantics.Raised:
		return s.m.raise(b.receive(failure.Value), s.where)
	}
	return s.m.stop(failure.End, failure.Reason, s.where)
}
