package x86

import (
	"encoding/binary"
	"math/bits"
	"slices"
)

// Binary is a [Section] of bytes, which [Link] completes. Every jump has its long form.
type Binary struct {
	bytes          []byte
	labels, blanks []mention
}

// A mention is where a symbol is defined, or four bytes that its address must be added to.
type mention struct {
	offset   int32
	symbol   Symbol
	relative bool
}

// withRoom doubles a slice that is nearly full. Left to append, a large one is copied far more often.
func withRoom[T any](s []T) []T {
	const spare = 16
	if cap(s)-len(s) < spare {
		return slices.Grow(s, 2*len(s)+spare)
	}
	return s
}

// Label implements [Section].
func (b *Binary) Label(s Symbol) { b.labels = append(b.labels, mention{int32(len(b.bytes)), s, false}) }

// fillers holds an instruction that does nothing, for each length.
var fillers = [...]string{
	"", "\x90", "\x66\x90", "\x0f\x1f\x00", "\x0f\x1f\x40\x00", "\x0f\x1f\x44\x00\x00", "\x66\x0f\x1f\x44\x00\x00",
	"\x0f\x1f\x80\x00\x00\x00\x00", "\x0f\x1f\x84\x00\x00\x00\x00\x00",
}

// Align implements [Section].
func (b *Binary) Align(bytes int) {
	for len(b.bytes)%bytes != 0 {
		b.Bytes(fillers[min(bytes-len(b.bytes)%bytes, len(fillers)-1)])
	}
}

// Word implements [Section].
func (b *Binary) Word(value Operand) {
	b.long(value, false)
	b.bytes = binary.LittleEndian.AppendUint32(b.bytes, uint32(value.number>>32))
}

// Bytes implements [Section].
func (b *Binary) Bytes(text string) { b.bytes = append(b.bytes, text...) }

// Comment implements [Section].
func (*Binary) Comment(string) {}

func (b *Binary) long(value Operand, relative bool) {
	if value.symbol != 0 {
		b.blanks = append(b.blanks, mention{int32(len(b.bytes)), value.symbol, relative})
	}
	b.bytes = binary.LittleEndian.AppendUint32(b.bytes, uint32(value.number))
}

func (b *Binary) opcode(code uint16) {
	if code > 0xff {
		b.bytes = append(b.bytes, byte(code>>8))
	}
	b.bytes = append(b.bytes, byte(code))
}

func (o Operand) fitsByte() bool { return o.symbol == 0 && o.number == int64(int8(o.number)) }

// Instruction implements [Section].
func (b *Binary) Instruction(op *Op, source, destination Operand) {
	b.bytes, b.labels, b.blanks = withRoom(b.bytes), withRoom(b.labels), withRoom(b.blanks)
	if op.prefix != 0 {
		b.bytes = append(b.bytes, op.prefix)
	}
	switch {
	case source.IsAbsent():
		b.opcode(op.bare)
	case destination.IsAbsent() && source.IsImmediate():
		b.opcode(op.relative)
		b.long(source, true)
	case destination.IsAbsent():
		b.general(op, op.extended, op.digit, source, op.sizes[0])
	case source.IsImmediate():
		b.withNumber(op, source, destination)
	case source.IsRegister() && op.store != 0:
		b.general(op, op.store, source.base-1, destination, op.sizes[1])
	default:
		b.general(op, op.load, destination.base-1, source, op.sizes[0])
	}
}

func (b *Binary) withNumber(op *Op, n, destination Operand) {
	switch size := op.sizes[1]; {
	case n.IsWide():
		r := destination.base - 1
		b.bytes = append(b.bytes, 0x48|r>>3, 0xb8|r&7)
		b.Word(n)
	case op.short == shiftByNumber && n.number == 1:
		b.general(op, shiftByOne, op.digit, destination, size)
	case op.short != 0 && n.fitsByte():
		b.general(op, op.short, op.digit, destination, size)
		b.bytes = append(b.bytes, byte(n.number))
	case size == 1:
		b.general(op, op.extended, op.digit, destination, size)
		b.bytes = append(b.bytes, byte(n.number))
	default:
		b.general(op, op.extended, op.digit, destination, size)
		b.long(n, false)
	}
}

// general writes the REX prefix, the opcode, and the bytes that name a register, or a digit, and one other operand.
func (b *Binary) general(op *Op, code uint16, field byte, other Operand, otherSize uint8) {
	const stack, frame = 4, 5 // as numbers of registers, these have other meanings too
	base, index := max(other.base, 1)-1, max(other.index, 1)-1
	rex := field>>3<<2 | index>>3<<1 | base>>3
	if op.sizes[0] == 8 || op.sizes[1] == 8 {
		rex |= 8
	}
	if rex != 0 || otherSize == 1 && other.IsRegister() && base >= stack {
		b.bytes = append(b.bytes, 0x40|rex)
	}
	b.opcode(code)
	field, base = field&7<<3, base&7
	if other.IsRegister() {
		b.bytes = append(b.bytes, 0xc0|field|base)
		return
	}
	if other.base == 0 {
		b.bytes = append(b.bytes, field|stack, stack<<3|frame)
		b.long(other, false)
		return
	}
	mode := byte(0x80)
	if other.fitsByte() {
		if mode = 0x40; other.number == 0 && base != frame {
			mode = 0
		}
	}
	switch {
	case other.index != 0:
		b.bytes = append(b.bytes, mode|field|stack, byte(bits.Len8(other.scale)-1)<<6|index&7<<3|base)
	case base == stack:
		b.bytes = append(b.bytes, mode|field|stack, stack<<3|base)
	default:
		b.bytes = append(b.bytes, mode|field|base)
	}
	switch mode {
	case 0x40:
		b.bytes = append(b.bytes, byte(other.number))
	case 0x80:
		b.long(other, false)
	}
}
