// Package amd64 writes x86-64 assembly, in GNU syntax, for programs whose
// registers are allocated. With runtime/c/amd64.c it is all that knows the target.
//
// A function gets its closure in rbx, six arguments in registers and the rest in
// uw_operands, and gives its result in rax. Each step may use rax, rcx and rdx.
// r15 is the next free word of the heap, r13 counts down to the next look at the
// limits, and r12 is the depth of calls still allowed. A frame holds the slots,
// and then a handler for each level of Try. runtime/c/internal.h describes values.
package amd64

import (
	"bytes"
	"fmt"
	"strconv"

	"github.com/unwind-lang/unwind/compiler/internal/ir"
	"github.com/unwind-lang/unwind/semantics"
)

// The order is that in which uw_runtime saves them.
var registers = [...]string{"%rbx", "%rdi", "%rsi", "%r8", "%r9", "%r10", "%r11", "%rbp", "%r14"}

const (
	// Registers is the number of registers that can hold variables.
	Registers = len(registers)

	argumentRegisters = 7 // the closure's included
	word              = 8
	handlerWords      = 3
)

// A Unit is the assembly of one executable.
type Unit struct {
	// Serving makes an executable that sends its outcomes to unwind, and does not print them.
	Serving bool
	// Commented puts each source line before its code.
	Commented bool

	// Sites lists the places that the runtime names by number. The first is no place.
	Sites []semantics.Span
	// Libraries lists those that the executable must be linked with.
	Libraries []*semantics.Library

	text, data, programs bytes.Buffer
	count, labels        int
	mostOperands         int // the size of uw_operands
	siteNumbers          map[semantics.Span]int
	constants            map[any]string
	symbols              []string
	lines                lineIndex
}

// Add appends a program: its code, how it reports its end, and its limits.
func (u *Unit) Add(code *ir.Program, p *semantics.Program, limits semantics.Limits, collectAlways bool) {
	if u.count++; u.count == 1 {
		u.Sites, u.siteNumbers, u.constants = []semantics.Span{{}}, map[semantics.Span]int{{}: 0}, map[any]string{}
	}
	largest := 0
	for _, f := range code.Funcs {
		e := emitter{Unit: u, function: f, out: &u.text, frame: word * (f.Slots + handlerWords*f.Handlers)}
		e.emit()
		largest = max(largest, e.frame+word)
	}
	limits = limits.OrDefaults()
	always := 0
	if collectAlways {
		always = 1
	}
	fmt.Fprintf(&u.programs, "\t.quad %s, %d, %d, %d, %d, %d\n",
		u.staticClosure(code.Main), limits.Fuel, limits.MaxDepth, limits.MaxMemory, largest, always)
	for _, v := range []semantics.Verdict{p.OnValue, p.OnRaise, p.OnReturn} {
		if u.Serving {
			v = semantics.Verdict{}
		}
		fmt.Fprintf(&u.programs, "\t.quad %s, %s, %d\n", u.routine(v.Print), u.routine(v.Explain), v.Exit)
	}
}

// Assembly returns the text of the whole unit.
func (u *Unit) Assembly() []byte {
	var out bytes.Buffer
	global := func(name, format string, args ...any) {
		fmt.Fprintf(&out, "\t.globl %s\n%[1]s:\n", name)
		fmt.Fprintf(&out, format, args...)
	}
	fmt.Fprintf(&out, "\t.text\n%s\n\t.data\n%s\t.balign 8\n", u.text.Bytes(), u.data.Bytes())
	global("uw_programs", "%s", u.programs.Bytes())
	global("uw_program_count", "\t.quad %d\n", u.count)
	global("uw_symbol_count", "\t.quad %d\n", len(u.symbols))
	global("uw_symbols", "")
	for _, symbol := range u.symbols {
		fmt.Fprintf(&out, "\t.quad %s\n", symbol)
	}
	if u.Serving {
		global("uw_serving", "\t.quad 1\n")
		global("uw_places", "")
	} else {
		global("uw_serving", "\t.quad 0\n")
		global("uw_places", "%s", u.places())
	}
	for _, reason := range [][2]string{
		{"fuel", semantics.OutOfFuel}, {"depth", semantics.OutOfDepth}, {"memory", semantics.OutOfMemory},
		{"write", semantics.WriteFailed}, {"deadlock", semantics.Deadlock},
	} {
		global("uw_reason_"+reason[0], "\t.asciz %s\n", quote(reason[1]))
	}
	fmt.Fprintf(&out, "\t.comm uw_operands, %d, 8\n\t.section .note.GNU-stack, \"\", @progbits\n", word*(u.mostOperands+1))
	return out.Bytes()
}

// places returns the table of the texts that go before and after a message at each site.
func (u *Unit) places() []byte {
	var table, texts bytes.Buffer
	for i, span := range u.Sites {
		position := ""
		if span.Source != nil {
			position = u.lines.position(span) + ": "
		}
		fmt.Fprintf(&table, "\t.quad .Lp%d, .Lx%[1]d\n", i)
		fmt.Fprintf(&texts, ".Lp%d:\t.asciz %s\n.Lx%[1]d:\t.asciz %[3]s\n", i, quote(position), quote(span.Excerpt()))
	}
	return append(table.Bytes(), texts.Bytes()...)
}

// site returns the operand that names a place to the runtime.
func (u *Unit) site(span semantics.Span) string {
	number, ok := u.siteNumbers[span]
	if !ok {
		number = len(u.Sites)
		u.siteNumbers[span], u.Sites = number, append(u.Sites, span)
	}
	return "$" + strconv.Itoa(2*number+1)
}

func (u *Unit) routine(r *semantics.Routine) string {
	if r == nil {
		return "0"
	}
	if _, ok := u.constants[r.Library]; !ok {
		u.constants[r.Library], u.Libraries = "", append(u.Libraries, r.Library)
	}
	return r.Name
}

func (u *Unit) newLabel() string {
	u.labels++
	return ".L" + strconv.Itoa(u.labels)
}

// entry returns the label of the code of a function of the program being added.
func (u *Unit) entry(f *ir.Func) string { return fmt.Sprintf(".Lf%d_%d", u.count, f.Self.ID) }
