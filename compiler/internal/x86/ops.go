package x86

// An Op is an instruction without its operands. An opcode above 0xff starts with 0x0f.
type Op struct {
	name string
	// sizes gives, in bytes, how much it uses of a register as source and as destination. That of an XMM register is 16.
	sizes  [2]uint8
	prefix byte
	// load is the opcode whose destination is a register, and store the one whose source is.
	load, store uint16
	// extended is the opcode with one operand, or with a number as source; digit completes it.
	extended uint16
	digit    byte
	// short is like extended, for a number that fits in a byte.
	short uint16
	// relative is the opcode that jumps to an address, and bare the one with no operands.
	relative, bare uint16
}

var byteSized, longSized, quadSized = [2]uint8{1, 1}, [2]uint8{4, 4}, [2]uint8{8, 8}

func arithmetic(name string, sizes [2]uint8, digit byte) *Op {
	return &Op{name: name, sizes: sizes, load: uint16(digit)<<3 | 3, store: uint16(digit)<<3 | 1, extended: 0x81, short: 0x83, digit: digit}
}

func shift(name string, sizes [2]uint8, digit byte) *Op {
	return &Op{name: name, sizes: sizes, short: shiftByNumber, digit: digit}
}

const shiftByNumber, shiftByOne = 0xc1, 0xd1

func float(name string, prefix byte, load, store uint16) *Op {
	return &Op{name: name, sizes: [2]uint8{16, 16}, prefix: prefix, load: load, store: store}
}

// The instructions, named as the GNU assembler names them.
var (
	Movq   = &Op{name: "movq", sizes: quadSized, load: 0x8b, store: 0x89, extended: 0xc7}
	Movl   = &Op{name: "movl", sizes: longSized, load: 0x8b, store: 0x89, extended: 0xc7}
	Movb   = &Op{name: "movb", sizes: byteSized, extended: 0xc6}
	Movzbl = &Op{name: "movzbl", sizes: [2]uint8{1, 4}, load: 0x0fb6}
	Leaq   = &Op{name: "leaq", sizes: quadSized, load: 0x8d}
	Popq   = &Op{name: "popq", extended: 0x8f}

	Addq, Orq, Andq  = arithmetic("addq", quadSized, 0), arithmetic("orq", quadSized, 1), arithmetic("andq", quadSized, 4)
	Subq, Cmpq, Cmpl = arithmetic("subq", quadSized, 5), arithmetic("cmpq", quadSized, 7), arithmetic("cmpl", longSized, 7)
	Shlq, Shrq, Sarq = shift("shlq", quadSized, 4), shift("shrq", quadSized, 5), shift("sarq", quadSized, 7)

	Andl, Orl, Xorl = arithmetic("andl", longSized, 4), arithmetic("orl", longSized, 1), arithmetic("xorl", longSized, 6)
	ShllByCL        = &Op{name: "shll %cl,", sizes: longSized, extended: 0xd3, digit: 4}
	SarlByCL        = &Op{name: "sarl %cl,", sizes: longSized, extended: 0xd3, digit: 7}

	Orb   = &Op{name: "orb", sizes: byteSized, extended: 0x80, digit: 1}
	Cmpb  = &Op{name: "cmpb", sizes: byteSized, extended: 0x80, digit: 7}
	Testb = &Op{name: "testb", sizes: byteSized, extended: 0xf6}
	Btl   = &Op{name: "btl", sizes: longSized, store: 0x0fa3}
	Imulq = &Op{name: "imulq", sizes: quadSized, load: 0x0faf}
	Idivq = &Op{name: "idivq", sizes: quadSized, extended: 0xf7, digit: 7}
	Cqto  = &Op{name: "cqto", prefix: 0x48, bare: 0x99}

	Movsd, Ucomisd = float("movsd", 0xf2, 0x0f10, 0x0f11), float("ucomisd", 0x66, 0x0f2e, 0)
	Addsd, Subsd   = float("addsd", 0xf2, 0x0f58, 0), float("subsd", 0xf2, 0x0f5c, 0)
	Mulsd, Divsd   = float("mulsd", 0xf2, 0x0f59, 0), float("divsd", 0xf2, 0x0f5e, 0)
	Sqrtsd, Movaps = float("sqrtsd", 0xf2, 0x0f51, 0), float("movaps", 0, 0x0f28, 0)
	Andps, Xorps   = float("andps", 0, 0x0f54, 0), float("xorps", 0, 0x0f57, 0)

	MovqToXMM   = &Op{name: "movq", sizes: [2]uint8{8, 16}, prefix: 0x66, load: 0x0f6e}
	MovqFromXMM = &Op{name: "movq", sizes: [2]uint8{16, 8}, prefix: 0x66, store: 0x0f7e}
	Cvtsi2sdq   = &Op{name: "cvtsi2sdq", sizes: [2]uint8{8, 16}, prefix: 0xf2, load: 0x0f2a}
	Cvtsi2sdl   = &Op{name: "cvtsi2sdl", sizes: [2]uint8{4, 16}, prefix: 0xf2, load: 0x0f2a}
	Cvttsd2siq  = &Op{name: "cvttsd2siq", sizes: [2]uint8{16, 8}, prefix: 0xf2, load: 0x0f2c}
	Cvttsd2sil  = &Op{name: "cvttsd2sil", sizes: [2]uint8{16, 4}, prefix: 0xf2, load: 0x0f2c}

	Nopl = &Op{name: "nopl", extended: 0x0f1f}
	Call = &Op{name: "call", relative: 0xe8, extended: 0xff, digit: 2}
	Jmp  = &Op{name: "jmp", relative: 0xe9, extended: 0xff, digit: 4}
	Ret  = &Op{name: "ret", bare: 0xc3}
)

// A Condition is what a jump asks of the flags.
type Condition uint8

// The conditions.
const (
	Overflow Condition = 2 * iota
	Below              // and so, after Btl, that the bit is set
	Equal
	BelowOrEqual
	Negative
	Unordered
	Less
)

// Not returns the opposite condition.
func (c Condition) Not() Condition { return c ^ 1 }

// Jump returns the instruction that jumps if c holds.
func (c Condition) Jump() *Op { return &jumps[c] }

var jumps = func() (ops [14]Op) {
	for c, name := range [...]string{"jo", "jno", "jb", "jae", "je", "jne", "jbe", "ja", "js", "jns", "jp", "jnp", "jl", "jge"} {
		ops[c] = Op{name: name, relative: 0x0f80 + uint16(c)}
	}
	return ops
}()
