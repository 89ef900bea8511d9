package amd64

import (
	"strconv"

	"github.com/unwind-lang/unwind/compiler/internal/ir"
)

// The scratch registers.
const (
	rax = "%rax"
	rcx = "%rcx"
	rdx = "%rdx"
)

func isRegister(operand string) bool  { return operand[0] == '%' }
func isImmediate(operand string) bool { return operand[0] == '$' }

// isWide reports whether an operand is a number that only a move to a register can take.
func isWide(operand string) bool {
	const shortest = len("$2147483648")
	if !isImmediate(operand) || len(operand) < shortest {
		return false
	}
	n, err := strconv.ParseInt(operand[1:], 10, 64)
	return err == nil && n != int64(int32(n))
}

func number[N int | int64](n N) string { return "$" + strconv.FormatInt(int64(n), 10) }

func at(offset int, base string) string { return strconv.Itoa(offset) + "(" + base + ")" }

func runtimeOperand(i int) string { return "uw_operands+" + strconv.Itoa(word*i) }

// home returns the operand that holds v, or "" if v is never used.
func home(v *ir.Var) string {
	switch {
	case v == nil || v.Home.Kind == ir.Nowhere:
		return ""
	case v.Home.Kind == ir.Register:
		return registers[v.Home.Index]
	}
	return at(word*v.Home.Index, "%rsp")
}

// destination returns a register in which to make the value of v.
func destination(v *ir.Var) string {
	if v.Home.Kind == ir.Register {
		return home(v)
	}
	return rax
}

func (e *emitter) operand(a ir.Atom) string {
	switch {
	case a.Var != nil:
		return home(a.Var)
	case a.Static != nil:
		return "$" + e.staticClosure(a.Static)
	}
	return "$" + e.constant(a.Const)
}

func (e *emitter) operands(atoms []ir.Atom) []string {
	operands := make([]string, len(atoms))
	for i, a := range atoms {
		operands[i] = e.operand(a)
	}
	return operands
}

// op writes one instruction.
func (e *emitter) op(name string, operands ...string) {
	e.out.WriteByte('\t')
	e.out.WriteString(name)
	for i, operand := range operands {
		e.out.WriteString([...]string{" ", ", "}[min(i, 1)])
		e.out.WriteString(operand)
	}
	e.out.WriteByte('\n')
}

func (e *emitter) label(name string) {
	e.out.WriteString(name)
	e.out.WriteString(":\n")
}

// move copies between any two operands, through rcx if it must. It keeps the flags.
func (e *emitter) move(from, to string) {
	if to == "" || from == to {
		return
	}
	if !isRegister(to) && !isRegister(from) && (!isImmediate(from) || isWide(from)) {
		from = e.inRegister(from, rcx)
	}
	e.op("movq", from, to)
}

// inRegister returns a register with the value of an operand: its own, or scratch.
func (e *emitter) inRegister(operand, scratch string) string {
	if isRegister(operand) {
		return operand
	}
	e.move(operand, scratch)
	return scratch
}

// narrow returns an operand that any instruction can take.
func (e *emitter) narrow(operand, scratch string) string {
	if isWide(operand) {
		return e.inRegister(operand, scratch)
	}
	return operand
}

// compare sets the flags as a - b does.
func (e *emitter) compare(a, b string) {
	if b = e.narrow(b, rcx); isImmediate(a) || !isRegister(b) && !isImmediate(b) {
		a = e.inRegister(a, rax)
	}
	e.op("cmpq", b, a)
}

// passArguments puts a closure and its arguments where a function expects them, all at once.
func (e *emitter) passArguments(args []string) {
	for i := argumentRegisters; i < len(args); i++ {
		e.setRuntimeOperand(i-argumentRegisters, args[i])
	}
	args = args[:min(len(args), argumentRegisters)]
	needed := func(register string) bool {
		for i, from := range args {
			if from == register && from != registers[i] {
				return true
			}
		}
		return false
	}
	for {
		blocked, moved := -1, false
		for i, from := range args {
			if from != registers[i] && needed(registers[i]) {
				blocked = i
			} else if from != registers[i] {
				e.move(from, registers[i])
				args[i], moved = registers[i], true
			}
		}
		if blocked < 0 {
			return
		}
		if !moved { // only cycles are left: open one
			e.move(args[blocked], rax)
			args[blocked] = rax
		}
	}
}

func (e *emitter) setRuntimeOperand(i int, from string) {
	e.mostOperands = max(e.mostOperands, i+1)
	e.move(from, runtimeOperand(i))
}
