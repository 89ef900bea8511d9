// Package x86 writes x86-64 instructions and data: as text for the GNU assembler, or
// as the bytes that the assembler would make of that text. Addresses take 32 bits.
package x86

// A Section is where code or data is written.
type Section interface {
	// Instruction takes its operands in GNU order. One that is left out is the zero Operand.
	Instruction(op *Op, source, destination Operand)
	Label(s Symbol)
	// Align pads to a multiple of a power of two, with instructions that do nothing.
	Align(bytes int)
	// Word writes eight bytes.
	Word(value Operand)
	Bytes(text string)
	Comment(text string)
}

// A Symbol is an address that is known only later. The zero Symbol is none.
type Symbol int32

// Symbols makes the symbols of one executable.
type Symbols struct {
	count  Symbol
	byName map[string]Symbol
	names  map[Symbol]string
}

// New returns a symbol for a label.
func (s *Symbols) New() Symbol {
	s.count++
	return s.count
}

// Named returns the symbol that other object files know by a name.
func (s *Symbols) Named(name string) Symbol {
	if s.byName == nil {
		s.byName, s.names = map[string]Symbol{}, map[Symbol]string{}
	}
	symbol, ok := s.byName[name]
	if !ok {
		symbol = s.New()
		s.byName[name], s.names[symbol] = symbol, name
	}
	return symbol
}

type form uint8

const (
	absent form = iota
	register
	immediate
	memory
)

// An Operand is a register, a number or a place in memory.
type Operand struct {
	form form
	// base and index are the machine's numbers for registers, plus 1.
	base, index, scale uint8
	forFloats          bool
	symbol             Symbol
	number             int64
}

func numbered(n uint8) Operand { return Operand{form: register, base: n + 1} }

// The registers.
var (
	RAX, RCX, RDX, RBX = numbered(0), numbered(1), numbered(2), numbered(3)
	RSP, RBP, RSI, RDI = numbered(4), numbered(5), numbered(6), numbered(7)
	R8, R9, R10, R11   = numbered(8), numbered(9), numbered(10), numbered(11)
	R12, R13, R14, R15 = numbered(12), numbered(13), numbered(14), numbered(15)
)

// XMM returns one of the sixteen registers for floats.
func XMM(n int) Operand { return Operand{form: register, base: uint8(n) + 1, forFloats: true} }

// Number returns an immediate operand.
func Number[N int | int64](n N) Operand { return Operand{form: immediate, number: int64(n)} }

// Address returns a symbol as an immediate operand, or as where to jump.
func Address(s Symbol) Operand { return Operand{form: immediate, symbol: s} }

// Fixed returns the memory at an offset from a symbol.
func Fixed(s Symbol, offset int) Operand {
	return Operand{form: memory, symbol: s, number: int64(offset)}
}

// At returns the memory at an offset from a register.
func At(offset int, base Operand) Operand {
	return Operand{form: memory, base: base.base, number: int64(offset)}
}

// Indexed returns the memory that is further on than o by a register times 1, 2, 4 or 8.
func (o Operand) Indexed(index Operand, scale uint8) Operand {
	o.index, o.scale = index.base, scale
	return o
}

// From returns the memory that is further on than a Fixed place by a register.
func (o Operand) From(base Operand) Operand {
	o.base = base.base
	return o
}

// Past returns the memory at an offset from the address in a register, or from an [Address].
func (o Operand) Past(offset int) Operand {
	return Operand{form: memory, base: o.base, symbol: o.symbol, number: int64(offset)}
}

// IsXMM reports whether o is a register for floats.
func (o Operand) IsXMM() bool { return o.forFloats }

// IsAbsent reports whether o is the zero Operand.
func (o Operand) IsAbsent() bool { return o.form == absent }

// IsRegister reports whether o is a register.
func (o Operand) IsRegister() bool { return o.form == register }

// IsImmediate reports whether o is a number or an address.
func (o Operand) IsImmediate() bool { return o.form == immediate }

// IsWide reports whether o is a number that only a move to a register can take.
func (o Operand) IsWide() bool { return o.form == immediate && o.number != int64(int32(o.number)) }

// Small returns the number that o is, if it has room to spare in 32 bits.
func (o Operand) Small() (int, bool) {
	return int(o.number), o.form == immediate && o.symbol == 0 && -1<<28 < o.number && o.number < 1<<28
}
