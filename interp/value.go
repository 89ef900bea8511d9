package interp

import (
	"math"
	mathbits "math/bits"
	"unsafe"

	"github.com/unwind-lang/unwind/semantics"
)

// A value is a pointer and a word. An even word is an integer, doubled, so that
// the machine's arithmetic wraps at 63 bits. Otherwise its low byte is a tag:
//
//	tag            bits 8-31   bits 32-63      pointer
//	bool, char     the payload
//	symbol                     number of name
//	float          its upper 56 bits           into floatTails, for the lowest 8
//	string         its length, and [asciiBit]  its bytes
//	data           length      number of tag   its fields
//	record         length      number of shape its fields
//	cell, tuple    length                      its contents
//	function       arity       length of chain its *function, then what it captured
//
// So a test of kind, tag, shape or arity reads no memory.
type value struct {
	p unsafe.Pointer
	n int64
}

const (
	boolTag = 2*iota + 1
	charTag
	symbolTag
	voidTag
	eofTag
	nilTag
	cellTag
	tupleTag
	// From here on, equal words and pointers are not the same as equal values.
	floatTag
	stringTag
	dataTag
	recordTag
	functionTag

	signalTag = 0xff
)

const (
	falseWord  = boolTag
	trueWord   = boolTag | 1<<8
	cellWord   = cellTag | 1<<8
	lengthBits = 0xffffff00
	asciiBit   = 1 << 62   // in a string that is known to have a character in each byte
	noWord     = signalTag // of no value and no signal
)

// An operation gives a signal in place of a value. The machine's ending has the details.
const (
	raising  = signalTag | 1<<8
	halting  = signalTag | 2<<8 // stuck, or at a limit
	blocking = signalTag | 3<<8 // the process waits, and will then try again
)

var kindOfTag = [256]semantics.Kind{
	boolTag: semantics.BoolKind, charTag: semantics.CharKind, symbolTag: semantics.SymbolKind,
	voidTag: semantics.VoidKind, eofTag: semantics.EOFKind, nilTag: semantics.NilKind,
	cellTag: semantics.CellKind, tupleTag: semantics.TupleKind, floatTag: semantics.FloatKind,
	stringTag: semantics.StringKind, dataTag: semantics.DataKind, recordTag: semantics.RecordKind,
	functionTag: semantics.FunctionKind,
}

// floatTails is never read: an address in it stands for one byte of a float.
var floatTails [256]byte

func word(n int64) value    { return value{n: n} }
func integer(i int64) value { return value{n: i << 1} }

func boolean(b bool) value {
	if b {
		return word(trueWord)
	}
	return word(falseWord)
}

func float(x float64) value {
	bits := math.Float64bits(x)
	return value{unsafe.Pointer(&floatTails[uint8(bits)]), int64(bits&^0xff | floatTag)}
}

func text(s string) value {
	v := value{unsafe.Pointer(unsafe.StringData(s)), int64(len(s))<<8 | stringTag}
	if isASCII(s) {
		v.n |= asciiBit
	}
	return v
}

// header returns the word of a value that has parts.
func header(tag uint8, length, number int) int64 {
	return int64(tag) | int64(length)<<8 | int64(number)<<32
}

func (v value) tag() uint8     { return uint8(v.n) }
func (v value) isInt() bool    { return v.n&1 == 0 }
func (v value) isBool() bool   { return v.tag() == boolTag }
func (v value) isSignal() bool { return v.tag() == signalTag }
func (v value) isFloat() bool  { return v.tag() == floatTag }
func (v value) int() int64     { return v.n >> 1 }
func (v value) length() int    { return int(uint32(v.n) >> 8) }
func (v value) number() int    { return int(v.n >> 32) }
func (v value) text() string   { return unsafe.String((*byte)(v.p), v.bytes()) }
func (v value) bytes() int     { return int(v.n &^ asciiBit >> 8) }
func (v value) parts() []value { return unsafe.Slice((*value)(v.p), v.length()) }

func (v value) float() float64 {
	return math.Float64frombits(uint64(v.n)&^0xff | uint64(uintptr(v.p)-uintptr(unsafe.Pointer(&floatTails))))
}

func (v value) kind() semantics.Kind {
	if v.isInt() {
		return semantics.IntKind
	}
	return kindOfTag[v.tag()]
}

// hasTag reports whether v is data whose word, without its length, is tagWord.
func (v value) hasTag(tagWord int64) bool { return v.n&^lengthBits == tagWord }

// part does not check i: the caller knows that v has so many parts.
func (v value) part(i int) *value { return (*value)(unsafe.Add(v.p, i*valueSize)) }

func (v value) at(s slot) *value { return (*value)(unsafe.Add(v.p, s)) }

// hasField reports whether v is data with more fields than the word shorter has.
func (v value) hasField(shorter int64) bool {
	return v.tag() == dataTag && int64(uint32(v.n)) > shorter
}

// isLongTuple is hasField for a tuple.
func (v value) isLongTuple(shorter int64) bool { return v.tag() == tupleTag && v.n > shorter }

// hasElement reports whether v is a tuple with an element i.
func (v value) hasElement(i int64) bool { return v.tag() == tupleTag && uint64(i) < uint64(v.length()) }

func bothInts(x, y int64) bool { return (x|y)&1 == 0 }

// moderate bounds the words whose sum or difference cannot overflow. An instruction that needs it has it as its mask.
const moderate = 1 << 62

// isModerate reports whether x is an integer within that bound. The rotation makes any other word huge.
func isModerate(x, bound int64) bool {
	return mathbits.RotateLeft64(uint64(x+bound), -1) < uint64(bound)
}

func bothModerate(x, y, bound int64) bool {
	return mathbits.RotateLeft64(uint64((x+bound)|(y+bound)), -1) < uint64(bound)
}

// productFits tells from a rough product of two words that the exact one is far from overflowing.
func productFits(x, y int64) bool { return math.Abs(float64(x)*float64(y)) < 1<<63 }

const valueSize = int(unsafe.Sizeof(value{}))
