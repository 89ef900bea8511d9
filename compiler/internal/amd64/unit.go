// Package amd64 chooses x86-64 instructions for programs whose registers are
// allocated. With x86 and runtime/c/amd64.c it is all that knows the target.
//
// A function gets its closure in rbx, nine arguments in registers and the rest in
// the unit's operands, and gives its result in rdi. Raw floats are in xmm2 and up.
// Each step may use rax, rcx, rdx, xmm0 and xmm1.
// r15 is the next free word of the heap, and r14 the innermost handler. A frame holds
// the slots, the pinned words, the floats saved during a call of C, and then a handler for each level of Try.
// runtime/c/internal.h describes values and the unit's tables.
package amd64

import (
	"slices"

	"github.com/unwind-lang/unwind/compiler/internal/ir"
	"github.com/unwind-lang/unwind/compiler/internal/x86"
	"github.com/unwind-lang/unwind/semantics"
)

// The order is that in which uw_runtime saves them.
var registers = [...]x86.Operand{x86.RBX, x86.RDI, x86.RSI, x86.R8, x86.R9, x86.R10, x86.R11, x86.RBP, x86.R12, x86.R13}

const (
	// Registers is the number of registers that can hold variables.
	Registers = len(registers)

	word = 8
)

// A Form is what a [Unit] is written as.
type Form uint8

// The forms.
const (
	// Assembly is for an executable that prints its outcomes.
	Assembly Form = iota
	// Listing is Assembly with each source line before its code.
	Listing
	// Image is machine code for a host that sends its outcomes to unwind.
	Image
)

// A Unit is the code and data of some programs.
type Unit struct {
	// Sites lists the places that the runtime names by number. The first is no place.
	Sites []semantics.Span
	// Routines has those that it calls, each with the place of its first call.
	Routines map[*semantics.Routine]semantics.Span

	form       Form
	symbols    x86.Symbols
	code, data x86.Section
	constants
	lines lineIndex

	programs     []x86.Operand // the words of each struct program
	count        int
	operands     x86.Symbol
	mostOperands int
}

// NewUnit returns a unit with no programs.
func NewUnit(form Form) *Unit {
	u := &Unit{Sites: []semantics.Span{{}}, form: form, constants: newConstants(), lines: lineIndex{}}
	u.Routines = map[*semantics.Routine]semantics.Span{}
	u.code, u.data, u.operands = &x86.Binary{}, &x86.Binary{}, u.symbols.New()
	if form != Image {
		u.code, u.data = &x86.Text{Symbols: &u.symbols}, &x86.Text{Symbols: &u.symbols}
	}
	return u
}

// CountsDepth reports whether code counts its nested calls. Otherwise the end of its stack bounds them.
func CountsDepth(limits semantics.Limits) bool {
	return limits.OrDefaults().MaxDepth < semantics.DefaultMaxDepth
}

// Add appends a program: its code, how it reports its end, and its limits.
func (u *Unit) Add(code *ir.Program, p *semantics.Program, limits semantics.Limits, collectAlways bool) {
	limits = limits.OrDefaults()
	clear(u.objects) // a mark on a constant means something to one program only
	e := emitter{
		Unit: u, Counts: code.Counts, statics: u.symbols.New(), functions: make(map[*ir.Func]*function, len(code.Funcs)),
		labels: make([]label, code.Labels()), countsFuel: limits.Fuel > 0, countsDepth: CountsDepth(limits), tests: code.Tests,
	}
	frames := make([]int, len(code.Funcs))
	for i, f := range code.Funcs {
		e.emit(f)
		frames[i] = e.frame + word
	}
	u.define(e.statics, slices.Repeat([]x86.Operand{x86.Number(0)}, code.Statics)...)

	u.count++
	u.programs = append(u.programs, e.staticClosure(code.Main), x86.Address(e.statics), x86.Number(code.Statics),
		x86.Number(limits.Fuel), x86.Number(limits.MaxDepth), x86.Number(limits.MaxMemory),
		x86.Number(frames[0]), x86.Number(slices.Max(append(frames[1:], word))), truthNumber(collectAlways))
	for _, v := range []semantics.Verdict{p.OnValue, p.OnRaise, p.OnReturn} {
		if u.form == Image {
			v = semantics.Verdict{}
		}
		u.programs = append(u.programs, u.routine(v.Print, semantics.Span{}), u.routine(v.Explain, semantics.Span{}), x86.Number(v.Exit))
	}
}

func truthNumber(b bool) x86.Operand {
	if b {
		return x86.Number(1)
	}
	return x86.Number(0)
}

// finish writes the struct unit, last of all.
func (u *Unit) finish() {
	u.define(u.operands, slices.Repeat([]x86.Operand{x86.Number(0)}, u.mostOperands+1)...)
	table := []x86.Operand{
		u.table(u.programs...), x86.Number(u.count), u.table(u.numbered...), x86.Number(len(u.numbered)),
		u.places(), x86.Address(u.operands),
	}
	for _, reason := range []string{semantics.OutOfFuel, semantics.OutOfDepth, semantics.OutOfMemory, semantics.WriteFailed, semantics.Deadlock} {
		table = append(table, u.cString(reason))
	}
	u.define(u.symbols.Named("uw_unit"), table...)
}

// Text returns the whole of a unit that is no Image.
func (u *Unit) Text() []byte {
	u.finish()
	return slices.Concat([]byte("\t.text\n"), u.code.(*x86.Text).Written, []byte("\n\t.data\n"), u.data.(*x86.Text).Written,
		[]byte("\t.section .note.GNU-stack, \"\", @progbits\n"))
}

// Link completes an Image for a host with some symbols. The code will be at start, and the
// data on the page after it. The data ends with the struct unit.
func (u *Unit) Link(start uint32, host map[string]uint32) (code, data []byte, err error) {
	const page = 4096
	u.finish()
	u.code.Align(page)
	sections := []*x86.Binary{u.code.(*x86.Binary), u.data.(*x86.Binary)}
	linked, err := x86.Link(&u.symbols, sections, []uint32{start, start + uint32(sections[0].Size())}, host)
	if err != nil {
		return nil, nil, err
	}
	return linked[0], linked[1], nil
}

// places returns the table of the texts that go before and after a message at each site.
func (u *Unit) places() x86.Operand {
	if u.form == Image {
		return x86.Number(0)
	}
	var table []x86.Operand
	for _, span := range u.Sites {
		position, excerpt := u.lines.describe(span)
		table = append(table, u.cString(position), u.cString(excerpt))
	}
	return u.table(table...)
}

// site returns the integer that names a place to the runtime.
func (u *Unit) site(span semantics.Span) x86.Operand {
	if u.Sites[len(u.Sites)-1] != span {
		u.Sites = append(u.Sites, span)
	}
	return integer(len(u.Sites) - 1)
}

func (u *Unit) routine(r *semantics.Routine, span semantics.Span) x86.Operand {
	if r == nil {
		return x86.Number(0)
	}
	if _, known := u.Routines[r]; !known {
		u.Routines[r] = span
	}
	return u.external(r.Name)
}

// external returns the address of something in the runtime.
func (u *Unit) external(name string) x86.Operand { return x86.Address(u.symbols.Named(name)) }

// global returns a word of the runtime's state.
func (u *Unit) global(name string) x86.Operand { return x86.Fixed(u.symbols.Named(name), 0) }
