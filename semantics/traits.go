package semantics

import "fmt"

// traits are what holds of an operation in every language.
type traits struct {
	name string
	// takes has the kinds of each operand that the operation needs.
	takes []Kind
	flags opFlags
	run   func(p *Prim, operands []Value, m Machine) (Value, *Failure)
}

type opFlags uint8

const (
	pure      opFlags = 1 << iota // see [Op.Pure]
	overflows                     // see [Op.Overflows]
	takesMore                     // any number of operands may follow those in takes
	moreAlike                     // and those are of the kinds of the first
)

var (
	oneValue, twoValues = []Kind{AnyKind}, []Kind{AnyKind, AnyKind}
	oneInt, twoInts     = []Kind{IntKind}, []Kind{IntKind, IntKind}
	oneFloat, twoFloats = []Kind{FloatKind}, []Kind{FloatKind, FloatKind}
	twoBools            = []Kind{BoolKind, BoolKind}
)

var operations = [...]traits{
	Identity: {"check", oneValue, pure | takesMore, identity},

	Add:          {"+", twoInts, pure | overflows, onIntegers},
	Subtract:     {"-", twoInts, pure | overflows, onIntegers},
	Multiply:     {"*", twoInts, pure | overflows, onIntegers},
	Quotient:     {"quotient", twoInts, pure | overflows, onIntegers},
	Remainder:    {"remainder", twoInts, pure, onIntegers},
	Less:         {"<", twoInts, pure, onIntegers},
	LessEqual:    {"<=", twoInts, pure, onIntegers},
	Greater:      {">", twoInts, pure, onIntegers},
	GreaterEqual: {">=", twoInts, pure, onIntegers},

	And: {"and", twoBools, pure, onScalars},
	Or:  {"or", twoBools, pure, onScalars},
	Not: {"not", oneValue, pure, onScalars},

	FloatAdd:          {"+.", twoFloats, pure, onScalars},
	FloatSubtract:     {"-.", twoFloats, pure, onScalars},
	FloatMultiply:     {"*.", twoFloats, pure, onScalars},
	FloatDivide:       {"/.", twoFloats, pure, onScalars},
	FloatLess:         {"<.", twoFloats, pure, onScalars},
	FloatLessEqual:    {"<=.", twoFloats, pure, onScalars},
	FloatGreater:      {">.", twoFloats, pure, onScalars},
	FloatGreaterEqual: {">=.", twoFloats, pure, onScalars},
	FloatIsWhole:      {"whole?", oneFloat, pure, onScalars},

	CharToInt: {"char->int", []Kind{CharKind}, pure, onScalars},
	IntToChar: {"int->char", oneInt, pure, onScalars},

	Same:      {"same?", twoValues, pure, onStructures},
	Equal:     {"equal?", twoValues, pure, onStructures},
	IsKind:    {"kind?", oneValue, pure, onStructures},
	HasTag:    {"tag?", oneValue, pure, onStructures},
	HasLabels: {"labels?", oneValue, pure, onStructures},

	MakeData:   {"data", nil, pure | takesMore, onStructures},
	Field:      {"field", []Kind{DataKind}, pure, onStructures},
	MakeRecord: {"record", nil, pure | takesMore, onStructures},
	Select:     {"select", []Kind{RecordKind}, pure, onStructures},
	Join:       {"join", []Kind{RecordKind, RecordKind}, pure, onStructures},

	MakeCell:  {"cell", oneValue, pure, onStore},
	Get:       {"get", []Kind{CellKind}, pure, onStore},
	Set:       {"set", []Kind{CellKind, AnyKind}, 0, onStore},
	MakeTuple: {"tuple", nil, pure | takesMore, onStore},
	FillTuple: {"fill-tuple", []Kind{IntKind, AnyKind}, pure, fillTuple},
	GetIndex:  {"index", []Kind{TupleKind, IntKind}, pure, onStore},
	SetIndex:  {"set-index", []Kind{TupleKind, IntKind, AnyKind}, 0, onStore},

	ReadByte:  {"read-byte", nil, 0, onStreams},
	PeekByte:  {"peek-byte", nil, 0, onStreams},
	WriteByte: {"write-byte", oneInt, 0, onStreams},
	Write:     {"write", []Kind{StringKind}, 0, onStreams},
	Warn:      {"warn", []Kind{StringKind}, 0, onStreams},

	Self:        {"self", nil, 0, onProcesses},
	Send:        {"send", []Kind{IntKind, AnyKind}, 0, onProcesses},
	Link:        {"link", oneInt, 0, onProcesses},
	Unlink:      {"unlink", oneInt, 0, onProcesses},
	Notify:      {"notify", oneValue, 0, onProcesses},
	SetDeadline: {"set-deadline", oneFloat, 0, onProcesses},
	Await:       {"await", []Kind{IntKind, BoolKind}, 0, onProcesses},
	PeekSignal:  {"peek-signal", oneInt, 0, onProcesses},
	TakeSignal:  {"take-signal", oneInt, 0, onProcesses},

	CallRoutine: {"routine", nil, takesMore, callRoutine},

	FloatModulo: {"modulo.", twoFloats, pure, onNumbers},
	FloatPower:  {"power.", twoFloats, pure, onNumbers},
	FloatRoot:   {"root.", oneFloat, pure, onNumbers},
	FloatFloor:  {"floor.", oneFloat, pure, onNumbers},
	FloatAbs:    {"abs.", oneFloat, pure, onNumbers},
	IntToFloat:  {"int->float", oneInt, pure, onNumbers},
	FloatToInt:  {"float->int", oneFloat, pure, onNumbers},

	FloatAnd:        {"and.", twoFloats, pure, onBits},
	FloatOr:         {"or.", twoFloats, pure, onBits},
	FloatXor:        {"xor.", twoFloats, pure, onBits},
	FloatShiftLeft:  {"shift-left.", twoFloats, pure, onBits},
	FloatShiftRight: {"shift-right.", twoFloats, pure, onBits},

	Concatenate: {"concatenate", []Kind{StringKind}, pure | takesMore | moreAlike, concatenate},
	TextLength:  {"text-length", []Kind{StringKind}, pure, textLength},
	Substring:   {"substring", []Kind{StringKind, IntKind, IntKind}, pure, substring},

	Remember: {"remember", oneValue, 0, forget},
	Recall:   {"recall", oneValue, pure, forget},
}

func (op Op) exists() bool { return int(op) < len(operations) }

func (op Op) has(flag opFlags) bool { return op.exists() && operations[op].flags&flag != 0 }

// String returns a short name, such as "+" or "set-index".
func (op Op) String() string {
	if !op.exists() {
		return fmt.Sprintf("Op(%d)", uint8(op))
	}
	return operations[op].name
}

// Pure reports whether op may be left out where its result is not used: it
// changes no cell or tuple, and does not touch the world. It may read the store.
func (op Op) Pure() bool { return op.has(pure) }

// Overflows reports whether op is subject to [Prim.Overflow].
func (op Op) Overflows() bool { return op.has(overflows) }

// Takes returns the kinds that op can work on as one of its operands, counted from 0.
func (op Op) Takes(operand int) Kind {
	if op.has(moreAlike) {
		operand = min(operand, 0)
	}
	if !op.exists() || operand < 0 || operand >= len(operations[op].takes) {
		return AnyKind
	}
	return operations[op].takes[operand]
}
