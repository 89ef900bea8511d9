package x86

import (
	"fmt"
	"math/bits"
	"strconv"
)

// Text is a [Section] in the syntax of the GNU assembler.
type Text struct {
	Symbols *Symbols
	Written []byte
}

var registerNames = map[uint8][16]string{
	1:  {"al", "cl", "dl", "bl", "spl", "bpl", "sil", "dil", "r8b", "r9b", "r10b", "r11b", "r12b", "r13b", "r14b", "r15b"},
	4:  {"eax", "ecx", "edx", "ebx", "esp", "ebp", "esi", "edi", "r8d", "r9d", "r10d", "r11d", "r12d", "r13d", "r14d", "r15d"},
	8:  {"rax", "rcx", "rdx", "rbx", "rsp", "rbp", "rsi", "rdi", "r8", "r9", "r10", "r11", "r12", "r13", "r14", "r15"},
	16: {"xmm0", "xmm1", "xmm2", "xmm3", "xmm4", "xmm5", "xmm6", "xmm7", "xmm8", "xmm9", "xmm10", "xmm11", "xmm12", "xmm13", "xmm14", "xmm15"},
}

func (t *Text) write(texts ...string) {
	for _, text := range texts {
		t.Written = append(t.Written, text...)
	}
}

// Instruction implements [Section].
func (t *Text) Instruction(op *Op, source, destination Operand) {
	t.write("\t", op.name)
	for i, o := range [...]Operand{source, destination} {
		if o.IsAbsent() {
			continue
		}
		t.write([...]string{" ", ", "}[i])
		switch {
		case op.relative != 0 && !o.IsImmediate():
			t.write("*")
		case op.relative == 0 && o.IsImmediate():
			t.write("$")
		}
		t.operand(o, op.sizes[i])
	}
	t.write("\n")
}

func (t *Text) operand(o Operand, size uint8) {
	if o.IsRegister() {
		if size == 0 {
			size = 8
		}
		t.write("%", registerNames[size][o.base-1])
		return
	}
	if t.value(o); o.base == 0 {
		return
	}
	if t.write("(%", registerNames[8][o.base-1]); o.index != 0 {
		t.write(",%", registerNames[8][o.index-1], ",", strconv.Itoa(int(o.scale)))
	}
	t.write(")")
}

func (t *Text) value(o Operand) {
	if o.symbol != 0 {
		if t.symbol(o.symbol); o.number == 0 {
			return
		}
		t.write("+")
	}
	t.Written = strconv.AppendInt(t.Written, o.number, 10)
}

func (t *Text) symbol(s Symbol) {
	if name, ok := t.Symbols.names[s]; ok {
		t.write(name)
	} else {
		t.Written = strconv.AppendInt(append(t.Written, ".L"...), int64(s), 10)
	}
}

// Label implements [Section].
func (t *Text) Label(s Symbol) {
	if name, ok := t.Symbols.names[s]; ok {
		t.write("\t.globl ", name, "\n")
	}
	t.symbol(s)
	t.write(":\n")
}

// Align implements [Section].
func (t *Text) Align(bytes int) { t.write("\t.p2align ", strconv.Itoa(bits.Len(uint(bytes))-1), "\n") }

// Word implements [Section].
func (t *Text) Word(value Operand) {
	t.write("\t.quad ")
	t.value(value)
	t.write("\n")
}

// Bytes implements [Section].
func (t *Text) Bytes(text string) {
	t.write("\t.ascii \"")
	t.escape(text, `"\`)
	t.write("\"\n")
}

// Comment implements [Section].
func (t *Text) Comment(text string) {
	t.write("\t# ")
	t.escape(text, `\`)
	t.write("\n")
}

// escape writes any bytes as printable ones, none of them special.
func (t *Text) escape(text, special string) {
	for _, b := range []byte(text) {
		if b < ' ' || b > '~' || b == special[0] || b == special[len(special)-1] {
			t.Written = fmt.Appendf(t.Written, "\\%03o", b)
		} else {
			t.Written = append(t.Written, b)
		}
	}
}
