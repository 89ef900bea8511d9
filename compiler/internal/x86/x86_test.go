package x86_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/compiler/internal/x86"
	"github.com/unwind-lang/unwind/internal/testenv"
)

const start, outside = 0x400000, 0x12345678

// writeEveryForm writes each instruction with each sort of operand that it takes.
func writeEveryForm(s x86.Section, far x86.Symbol) {
	var none x86.Operand
	registers := []x86.Operand{x86.RAX, x86.RCX, x86.RDX, x86.RBX, x86.RSP, x86.RBP, x86.RSI, x86.RDI, x86.R8, x86.R9, x86.R10, x86.R11, x86.R12, x86.R13, x86.R14, x86.R15}
	memory := []x86.Operand{x86.Fixed(far, 0), x86.Fixed(far, 16), x86.Fixed(far, 0).From(x86.RAX)}
	for i, base := range registers {
		index := registers[5+i%11]
		memory = append(memory, x86.At(0, base), x86.At(-128, base), x86.At(128, base), x86.At(0, base).Indexed(index, 1), x86.At(4, base).Indexed(x86.RAX, 8))
	}
	either := append(memory, registers...)
	small := []x86.Operand{x86.Number(1), x86.Number(7)}
	numbers := append(small, x86.Number(-128), x86.Number(128), x86.Number(-1<<31), x86.Address(far))
	each := func(sources, destinations []x86.Operand, ops ...*x86.Op) {
		for _, op := range ops {
			for _, source := range sources {
				for _, destination := range destinations {
					s.Instruction(op, source, destination)
				}
			}
		}
	}
	some, just := []x86.Operand{x86.RAX, x86.RSI, x86.R13}, func(o x86.Operand) []x86.Operand { return []x86.Operand{o} }
	arithmetic := []*x86.Op{x86.Movq, x86.Movl, x86.Addq, x86.Orq, x86.Andq, x86.Subq, x86.Cmpq, x86.Cmpl, x86.Andl, x86.Orl, x86.Xorl}
	each(either, some, append(arithmetic, x86.Movzbl, x86.Imulq)...)
	each(append(numbers, some...), either, arithmetic...)
	each(just(x86.Number(int64(-1)<<40|5)), registers, x86.Movq)
	each(memory, some, x86.Leaq)
	each(small, either, x86.Shlq, x86.Shrq, x86.Sarq)
	each(append(small, x86.Number(0x80)), either, x86.Movb, x86.Orb, x86.Cmpb, x86.Testb)
	each(some, registers, x86.Btl)
	each(either, just(none), x86.Popq, x86.Idivq, x86.Call, x86.Jmp)
	each(memory, just(none), x86.Nopl)
	floats := []x86.Operand{x86.XMM(0), x86.XMM(7), x86.XMM(8), x86.XMM(15)}
	each(append(floats, memory...), floats, x86.Ucomisd, x86.Addsd, x86.Subsd, x86.Mulsd, x86.Divsd, x86.Sqrtsd, x86.Movaps, x86.Andps, x86.Xorps)
	each(memory, floats, x86.Movsd)
	each(floats, memory, x86.Movsd)
	each(registers, floats, x86.MovqToXMM, x86.Cvtsi2sdq, x86.Cvtsi2sdl)
	each(floats, registers, x86.MovqFromXMM)
	each(append(floats, memory...), some, x86.Cvttsd2siq, x86.Cvttsd2sil)
	each(registers, just(none), x86.ShllByCL, x86.SarlByCL)
	each(just(none), just(none), x86.Cqto, x86.Ret)
	each(just(x86.Address(far)), just(none), x86.Call, x86.Jmp)
	for c := x86.Overflow; c <= x86.Less.Not(); c++ {
		s.Instruction(c.Jump(), x86.Address(far), none)
	}
}

// The two are compared as objdump reads them, since the assembler has shorter forms for some.
func TestTheEncoderAgreesWithTheAssembler(t *testing.T) {
	testenv.NeedNative(t)
	testenv.NeedTool(t, "objdump")
	dir := t.TempDir()
	run := func(words ...string) string {
		command := exec.Command(words[0], words[1:]...)
		command.Dir = dir
		output, err := command.CombinedOutput()
		require.NoError(t, err, "%s", output)
		return string(output)
	}
	read := func(file string) (instructions []string) {
		listing := run("objdump", "-D", "-b", "binary", "-m", "i386:x86-64", "--adjust-vma=0x400000", "--no-show-raw-insn", file)
		for line := range strings.Lines(listing) {
			if _, instruction, ok := strings.Cut(line, ":\t"); ok {
				instructions = append(instructions, instruction)
			}
		}
		return instructions
	}

	var symbols x86.Symbols
	text, binary := &x86.Text{Symbols: &symbols}, &x86.Binary{}
	writeEveryForm(text, symbols.Named("far"))
	writeEveryForm(binary, symbols.Named("far"))
	linked, err := x86.Link(&symbols, []*x86.Binary{binary}, []uint32{start}, map[string]uint32{"far": outside})
	require.NoError(t, err)
	require.NoError(t, os.WriteFile(filepath.Join(dir, "ours"), linked[0], 0o600))
	require.NoError(t, os.WriteFile(filepath.Join(dir, "all.s"), text.Written, 0o600))
	run("as", "-o", "all.o", "all.s")
	run("ld", "-Ttext=0x400000", "-e", "0", "--defsym=far=0x12345678", "-o", "all", "all.o")
	run("objcopy", "-O", "binary", "-j", ".text", "all", "theirs")

	theirs, ours := read("theirs"), read("ours")
	require.Len(t, theirs, strings.Count(string(text.Written), "\n"))
	for i := range theirs {
		require.Equal(t, theirs[i], ours[i], "instruction %d", i)
	}
}

func TestAnUndefinedSymbolIsNamed(t *testing.T) {
	var symbols x86.Symbols
	var section x86.Binary
	section.Word(x86.Address(symbols.Named("absent")))
	_, err := x86.Link(&symbols, []*x86.Binary{&section}, []uint32{start}, nil)
	require.ErrorContains(t, err, `"absent" is not defined`)
}

func TestTextStaysText(t *testing.T) {
	var text x86.Text
	text.Bytes("a\"\n\\é")
	text.Comment("x\n\tret")
	require.Equal(t, "\t.ascii \"a\\042\\012\\134\\303\\251\"\n\t# x\\012\\011ret\n", string(text.Written))
}
