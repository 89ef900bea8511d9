package semantics

import (
	"fmt"
	"math"
	"slices"
)

// An Op is the operation of a [Prim]. Below, a, b and c are its operands, and
// capitalised names are fields of the Prim.
type Op uint8

// The operations.
const (
	Identity Op = iota // a; for a primitive that only checks, which may have more operands

	Add       // of two integers, subject to Overflow
	Subtract  // the same
	Multiply  // the same
	Quotient  // the same; truncated, and b is not 0
	Remainder // with the sign of a; b is not 0
	Less      // of two integers
	LessEqual
	Greater
	GreaterEqual

	And // of two booleans
	Or
	Not // whether a, of any kind, is false

	FloatAdd // of two floats, as IEEE 754 has it
	FloatSubtract
	FloatMultiply
	FloatDivide
	FloatLess
	FloatLessEqual
	FloatGreater
	FloatGreaterEqual
	FloatIsWhole // whether the float a is finite and has no fraction

	CharToInt
	IntToChar // a is a scalar value

	Same      // see [FunctionEquality.Same]; Functions applies
	Equal     // see [FunctionEquality.Equal]; Functions applies
	IsKind    // whether a is of one of Kinds
	HasTag    // whether a, of any kind, is Data with Tag
	HasLabels // whether a, of any kind, is a record with just Labels, in that order

	MakeData   // Data with Tag, and the operands as fields
	Field      // field Index of the Data a
	MakeRecord // a record with Labels, and the operands as fields
	Select     // the field Labels[0] of the record a
	Join       // the fields of record a, then the new ones of record b; b wins a shared label

	MakeCell  // a new cell that holds a
	Get       // what the cell a holds
	Set       // stores b in the cell a, and gives b
	MakeTuple // a new tuple of the operands
	GetIndex  // element b of the tuple a
	SetIndex  // stores c as element b of the tuple a, and gives c

	ReadByte  // consumes a byte of input and gives it as an integer, or gives EOF
	PeekByte  // the same, consuming nothing
	WriteByte // writes the integer a, from 0 to 255; gives Void
	Write     // writes the string a; gives Void
	Warn      // writes the string a to the log; gives Void

	Self        // the number of the running process
	Send        // [Scheduler.Send] of b to process a
	Link        // [Scheduler.Link] to process a
	Unlink      // [Scheduler.Unlink] from process a
	Notify      // [Scheduler.Notify] with a; gives Void
	SetDeadline // [Scheduler.SetDeadline] of the float a; gives Void
	Await       // [Scheduler.Await] of signal a, timed if b: whether it came
	PeekSignal  // [Scheduler.Signal] a
	TakeSignal  // [Scheduler.Take] of signal a; gives Void

	CallRoutine // Routine, on the operands

	FillTuple // a new tuple that holds b, a times; a is from 0 to [LongestTuple]

	FloatModulo // the remainder of a / b with the sign of a, plus |b| if that is below 0
	FloatPower  // [Power] of a and b
	FloatRoot   // the square root of a
	FloatFloor
	FloatAbs
	IntToFloat // the float nearest to a
	FloatToInt // a without its fraction, or else the Int nearest to that; 0 for NaN

	// These take two floats, bring each to the nearest integer of 32 bits as FloatToInt does, and give a float.

	FloatAnd
	FloatOr
	FloatXor
	FloatShiftLeft  // by the lowest five bits of b; the result wraps
	FloatShiftRight // the same, keeping the sign

	// A character of a string is any byte with the UTF-8 continuation bytes that follow it.

	Concatenate // of one string or more
	TextLength  // the number of characters in a
	Substring   // those characters of a whose positions, counted from 0, are at least b and less than c

	// These let a lowering skip a costly test of data or a record that has passed it. An engine is
	// free to forget, as the reference always does. So what Recall gives must not show in an outcome.

	Remember // notes that a has passed the test numbered Index; gives Void
	Recall   // false, or perhaps true if that was noted of a
)

// LongestTuple is the most elements that [FillTuple] can be asked for.
const LongestTuple = 1<<24 - 1

func identity(_ *Prim, operands []Value, _ Machine) (Value, *Failure) { return operands[0], nil }

func forget(p *Prim, _ []Value, _ Machine) (Value, *Failure) {
	if p.Op == Recall {
		return Bool(false), nil
	}
	return Void{}, nil
}

func callRoutine(p *Prim, operands []Value, m Machine) (Value, *Failure) {
	v, failure := p.Routine.Run(operands, m, m.World())
	if v == nil && failure == nil { // an engine would take that for an Await that has to wait
		panic("it gave neither a value nor a failure")
	}
	return v, failure
}

func onIntegers(p *Prim, operands []Value, _ Machine) (Value, *Failure) {
	a, b := operands[0].(Int), operands[1].(Int)
	var result Int // exact in its low 64 bits
	exact := true
	switch p.Op {
	case Add:
		result = a + b
	case Subtract:
		result = a - b
	case Multiply:
		result = a * b
		exact = a == 0 || result/a == b
	case Quotient:
		result = a / b
	case Remainder:
		result = a % b
	case Less:
		return Bool(a < b), nil
	case LessEqual:
		return Bool(a <= b), nil
	case Greater:
		return Bool(a > b), nil
	case GreaterEqual:
		return Bool(a >= b), nil
	}
	wrapped := result << 1 >> 1
	if p.Overflow != nil && (!exact || wrapped != result) {
		return nil, p.Overflow.Trigger(a, b, wrapped)
	}
	return wrapped, nil
}

func onScalars(p *Prim, operands []Value, _ Machine) (Value, *Failure) {
	switch a := operands[0]; p.Op {
	case And:
		return a.(Bool) && operands[1].(Bool), nil
	case Or:
		return a.(Bool) || operands[1].(Bool), nil
	case Not:
		return Bool(a == Bool(false)), nil
	case CharToInt:
		return Int(a.(Char)), nil
	case IntToChar:
		return Char(a.(Int)), nil
	case FloatIsWhole:
		x := float64(a.(Float))
		return Bool(x == math.Trunc(x) && !math.IsInf(x, 0)), nil
	default:
		return onFloats(p.Op, a.(Float), operands[1].(Float)), nil
	}
}

func onFloats(op Op, a, b Float) Value {
	switch op {
	case FloatAdd:
		return a + b
	case FloatSubtract:
		return a - b
	case FloatMultiply:
		return a * b
	case FloatDivide:
		return a / b
	case FloatLess:
		return Bool(a < b)
	case FloatLessEqual:
		return Bool(a <= b)
	case FloatGreater:
		return Bool(a > b)
	default:
		return Bool(a >= b)
	}
}

func onStructures(p *Prim, operands []Value, m Machine) (Value, *Failure) {
	switch p.Op {
	case Same:
		return Bool(p.Functions.Same(operands[0], operands[1])), nil
	case Equal:
		return Bool(p.Functions.Equal(operands[0], operands[1], m)), nil
	case IsKind:
		return Bool(operands[0].Kind()&p.Kinds != 0), nil
	case HasTag:
		return Bool(hasTag(operands[0], p.Tag)), nil
	case HasLabels:
		r, ok := operands[0].(*Record)
		return Bool(ok && slices.Equal(r.Labels, p.Labels)), nil
	case MakeData:
		return &Data{p.Tag, slices.Clone(operands)}, nil
	case Field:
		return operands[0].(*Data).Fields[p.Index], nil
	case MakeRecord:
		return &Record{p.Labels, slices.Clone(operands)}, nil
	case Select:
		v, ok := operands[0].(*Record).Field(p.Labels[0])
		if !ok {
			panic(fmt.Sprintf("the record has no label %q", p.Labels[0]))
		}
		return v, nil
	default:
		return join(operands[0].(*Record), operands[1].(*Record)), nil
	}
}

func join(a, b *Record) *Record {
	joined := &Record{slices.Clone(a.Labels), slices.Clone(a.Fields)}
	for i, label := range b.Labels {
		if shared := slices.Index(a.Labels, label); shared >= 0 {
			joined.Fields[shared] = b.Fields[i]
		} else {
			joined.Labels, joined.Fields = append(joined.Labels, label), append(joined.Fields, b.Fields[i])
		}
	}
	return joined
}

func onStore(p *Prim, operands []Value, m Machine) (Value, *Failure) {
	switch p.Op {
	case MakeCell:
		return Cell(m.Allocate(slices.Clone(operands))), nil
	case Get:
		return m.Contents(int(operands[0].(Cell)))[0], nil
	case Set:
		m.Update(int(operands[0].(Cell)), 0, operands[1])
		return operands[1], nil
	case MakeTuple:
		return Tuple(m.Allocate(slices.Clone(operands))), nil
	case GetIndex:
		return m.Contents(int(operands[0].(Tuple)))[operands[1].(Int)], nil
	default:
		m.Update(int(operands[0].(Tuple)), int(operands[1].(Int)), operands[2])
		return operands[2], nil
	}
}

func fillTuple(_ *Prim, operands []Value, m Machine) (Value, *Failure) {
	const elementBytes = 16
	length := int(operands[0].(Int))
	if length > LongestTuple {
		panic("the tuple is too long")
	}
	if failure := m.World().Reserve(length * elementBytes); failure != nil {
		return nil, failure
	}
	return Tuple(m.Allocate(slices.Repeat(operands[1:], length))), nil
}

func onStreams(p *Prim, operands []Value, m Machine) (Value, *Failure) {
	w := m.World()
	switch p.Op {
	case ReadByte, PeekByte:
		b, ok := w.Peek()
		if !ok {
			return EOF{}, w.Failure()
		}
		if p.Op == ReadByte {
			w.Consume()
		}
		return Int(b), nil
	case WriteByte:
		w.Write(string([]byte{byte(operands[0].(Int))}))
	case Write:
		w.Write(string(operands[0].(String)))
	default:
		w.Warn(string(operands[0].(String)))
	}
	return Void{}, w.Failure()
}

func onProcesses(p *Prim, operands []Value, m Machine) (Value, *Failure) {
	s := &m.World().Processes
	number := func() int { return int(operands[0].(Int)) }
	switch p.Op {
	case Self:
		return Int(s.Running()), nil
	case Send:
		return Bool(s.Send(number(), operands[1])), nil
	case Link:
		return Bool(s.Link(number())), nil
	case Unlink:
		return Bool(s.Unlink(number())), nil
	case Notify:
		s.Notify(operands[0])
	case SetDeadline:
		s.SetDeadline(float64(operands[0].(Float)))
	case Await:
		came, blocked := s.Await(number(), bool(operands[1].(Bool)))
		if blocked {
			return nil, nil
		}
		return Bool(came), nil
	case PeekSignal:
		return s.Signal(number()), nil
	default:
		s.Take(number())
	}
	return Void{}, nil
}
