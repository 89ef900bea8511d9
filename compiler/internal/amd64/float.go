package amd64

import (
	"math"
	"math/bits"

	"github.com/unwind-lang/unwind/compiler/internal/ir"
	"github.com/unwind-lang/unwind/compiler/internal/x86"
	"github.com/unwind-lang/unwind/semantics"
)

var (
	floatInPlace    = ir.Point("asm: float worked out in the register of its result")
	floatsSaved     = ir.Point("asm: raw float saved around a call of C")
	constantModulus = ir.Point("asm: float modulo a whole constant")
	variableModulus = ir.Point("asm: float modulo anything else")
)

var xmm0, xmm1 = x86.XMM(0), x86.XMM(1)

func floatRegister(i int) x86.Operand { return x86.XMM(2 + i) }

// floatsInRuntime names the C routines that take the cases which the code in line does not.
var floatsInRuntime = map[semantics.Op]string{
	semantics.FloatModulo: "modulo", semantics.FloatPower: "power", semantics.FloatFloor: "floor", semantics.FloatToInt: "to_int",
	semantics.FloatAnd: "and", semantics.FloatOr: "or", semantics.FloatXor: "xor",
	semantics.FloatShiftLeft: "shift_left", semantics.FloatShiftRight: "shift_right",
}

// moveFloat is move where one side is an XMM register.
func (e *emitter) moveFloat(from, to x86.Operand) {
	switch {
	case from.IsXMM() && to.IsXMM():
		e.op(x86.Movaps, from, to)
	case !from.IsRegister() || !to.IsRegister():
		e.op(x86.Movsd, from, to)
	case to.IsXMM():
		e.op(x86.MovqToXMM, from, to)
	default:
		e.op(x86.MovqFromXMM, from, to)
	}
}

// eachLiveFloat visits the registers that a call of C during s would spoil, with the word where each is saved.
func (e *emitter) eachLiveFloat(s *ir.Step, visit func(register, saved x86.Operand)) {
	at := e.function.Frame.Slots + e.function.Frame.Pinned
	for left := s.Layout.Roots.Floats; left != 0; left, at = left&(left-1), at+1 {
		e.Count(floatsSaved)
		visit(floatRegister(bits.TrailingZeros32(left)), x86.At(word*at, rsp))
	}
}

// floatIn returns the register or the memory that has the bits of an operand. It may use rax for the first, and rdx for the second.
func (e *emitter) floatIn(s *ir.Step, i int) x86.Operand {
	switch in := e.in(s, i); {
	case s.Args[i].Raw:
		return in
	case s.Args[i].Kinds == semantics.FloatKind && in.IsImmediate():
		return in.Past(word)
	default:
		return part(e.inRegister(in, [...]x86.Operand{rax, rdx}[i]), 0)
	}
}

func (e *emitter) floatConstant(x float64) x86.Operand {
	return e.constant(semantics.Float(x)).Past(word)
}

// inXMM returns a register with the bits of a float: its own, or xmm0.
func (e *emitter) inXMM(float x86.Operand) x86.Operand {
	if float.IsXMM() {
		return float
	}
	e.move(float, xmm0)
	return xmm0
}

// compareFloats sets the flags as one operand of s less another does.
func (e *emitter) compareFloats(s *ir.Step, first, second int) {
	a := e.inXMM(e.floatIn(s, first))
	e.op(x86.Ucomisd, e.floatIn(s, second), a)
}

// box returns a register with a new object for the bits of a float. A collection keeps xmm0.
func (e *emitter) box(s *ir.Step, float x86.Operand) x86.Operand {
	const words = 2
	e.allocate(words, s)
	e.move(x86.Number(header(semantics.FloatKind, 0, 1)), fresh(words))
	e.move(float, fresh(words-1))
	return e.address(words, e.out(s))
}

// onFloats does an operation that takes or gives floats, and returns the register that holds its result.
func (e *emitter) onFloats(s *ir.Step) x86.Operand {
	result := xmm0
	switch op := s.Prim.Op; op {
	case semantics.FloatAdd, semantics.FloatSubtract, semantics.FloatMultiply, semantics.FloatDivide:
		result = e.floatArithmetic(s)
	case semantics.FloatRoot:
		e.move(e.floatIn(s, 0), xmm0)
		e.op(x86.Sqrtsd, xmm0, xmm0)
	case semantics.FloatAbs:
		e.move(e.floatIn(s, 0), xmm0)
		e.move(e.floatConstant(math.Float64frombits(math.MaxInt64)), xmm1)
		e.op(x86.Andps, xmm1, xmm0)
	case semantics.IntToFloat:
		e.move(e.in(s, 0), rax)
		e.op(x86.Sarq, x86.Number(1), rax)
		e.toFloat(x86.Cvtsi2sdq, xmm0)
	case semantics.FloatPower:
		e.floatsToRuntime(s, xmm0)
	case semantics.FloatToInt:
		e.unlessRare(s, rax, e.floatToInt)
		return rax
	case semantics.FloatFloor:
		e.unlessRare(s, xmm0, e.floor)
	case semantics.FloatModulo:
		e.unlessRare(s, xmm0, e.modulo)
	default:
		e.unlessRare(s, xmm0, e.onBits)
	}
	if s.Dest.Raw {
		return result
	}
	return e.box(s, result)
}

func (e *emitter) floatArithmetic(s *ir.Step) x86.Operand {
	op, a, b, work := s.Prim.Op, e.floatIn(s, 0), e.floatIn(s, 1), e.out(s)
	if b == work && (op == semantics.FloatAdd || op == semantics.FloatMultiply) {
		a, b = b, a
	}
	if !e.CountIf(work.IsXMM() && (b != work || a == b), floatInPlace) {
		work = xmm0
	}
	e.move(a, work)
	e.op(instructions[op], b, work)
	return work
}

// unlessRare writes the code of the usual case, which jumps to rare for the runtime to work out any other.
func (e *emitter) unlessRare(s *ir.Step, result x86.Operand, usual func(s *ir.Step, rare x86.Symbol)) {
	done := e.symbols.New()
	usual(s, e.putAside(nil, func() {
		e.floatsToRuntime(s, result)
		e.jump(done)
	}))
	e.code.Label(done)
}

// floatsToRuntime calls a routine that takes bits, and leaves its own in place of the first.
func (e *emitter) floatsToRuntime(s *ir.Step, result x86.Operand) {
	for i := range s.Args {
		e.move(e.floatIn(s, i), e.extra(i))
	}
	e.op(x86.Movl, e.external("uw_op_float_"+floatsInRuntime[s.Prim.Op]), rax)
	e.call(e.external("uw_runtime"), s)
	e.move(e.extra(0), result)
}

// toFloat converts rax. Clearing the register first keeps it from waiting for what was there.
func (e *emitter) toFloat(conversion *x86.Op, to x86.Operand) {
	e.op(x86.Xorps, to, to)
	e.op(conversion, rax, to)
}

func (e *emitter) floatToInt(s *ir.Step, rare x86.Symbol) {
	e.op(x86.Cvttsd2siq, e.floatIn(s, 0), rax)
	e.op(x86.Addq, rax, rax)
	e.jumpIf(x86.Overflow, rare)
	e.op(x86.Orq, x86.Number(1), rax)
}

// exactlyWhole bounds the floats among which no whole number is missing, with room for a sum of two.
const exactlyWhole = 1 << 52

// requireBelow jumps to rare unless a float is from +0 up to a bound, and not that. Their bits are in the same order.
func (e *emitter) requireBelow(float x86.Operand, bound float64, rare x86.Symbol) {
	e.move(float, rax)
	e.compare(rax, x86.Number(int64(math.Float64bits(bound))))
	e.jumpIf(x86.Below.Not(), rare)
}

func (e *emitter) floor(s *ir.Step, rare x86.Symbol) {
	x := e.inXMM(e.floatIn(s, 0))
	e.requireBelow(x, exactlyWhole, rare)
	e.op(x86.Cvttsd2siq, x, rax)
	e.toFloat(x86.Cvtsi2sdq, xmm0)
}

// modulo takes off a guess at the right multiple of a whole divisor. That is exact, so the guess was right if what is left is in range.
func (e *emitter) modulo(s *ir.Step, rare x86.Symbol) {
	e.move(e.floatIn(s, 0), xmm0)
	e.requireBelow(xmm0, exactlyWhole, rare)
	divisor := e.floatIn(s, 1)
	constant, _ := s.Args[1].Const.(semantics.Float)
	if d := float64(constant); e.CountIf(1 <= d && d <= exactlyWhole && d == math.Trunc(d), constantModulus) {
		const dropsFraction = 1.5 * exactlyWhole
		e.move(xmm0, xmm1)
		e.op(x86.Mulsd, e.floatConstant(1/d), xmm1)
		e.op(x86.Subsd, e.floatConstant(0.5-min(0.5/d, 0x1p-16)), xmm1) // so that the nearest whole number is the one below
		e.op(x86.Addsd, e.floatConstant(dropsFraction), xmm1)
		e.op(x86.Subsd, e.floatConstant(dropsFraction), xmm1)
	} else {
		e.Count(variableModulus)
		e.requireBelow(divisor, exactlyWhole, rare)
		e.op(x86.Cvttsd2siq, divisor, rax)
		e.toFloat(x86.Cvtsi2sdq, xmm1)
		e.op(x86.Ucomisd, divisor, xmm1)
		e.jumpIf(x86.Equal.Not(), rare)
		e.move(xmm0, xmm1)
		e.op(x86.Divsd, divisor, xmm1)
		e.op(x86.Cvttsd2siq, xmm1, rax)
		e.toFloat(x86.Cvtsi2sdq, xmm1)
	}
	e.op(x86.Mulsd, divisor, xmm1)
	e.op(x86.Subsd, xmm1, xmm0)
	e.move(xmm0, rax)
	e.move(divisor, rcx)
	e.op(x86.Cmpq, rcx, rax)
	e.jumpIf(x86.Below.Not(), rare)
}

func (e *emitter) onBits(s *ir.Step, rare x86.Symbol) {
	for i, to := range [...]x86.Operand{rax, rcx} {
		e.op(x86.Cvttsd2sil, e.floatIn(s, i), to)
		e.op(x86.Cmpl, x86.Number(1), to) // which overflows just for the least integer, the sign of a float out of range
		e.jumpIf(x86.Overflow, rare)
	}
	if op := s.Prim.Op; op == semantics.FloatShiftLeft || op == semantics.FloatShiftRight {
		e.op(instructions[op], rax, none)
	} else {
		e.op(instructions[op], rcx, rax)
	}
	e.toFloat(x86.Cvtsi2sdl, xmm0)
}

// isWhole leaves the flag of parity clear just for a whole number.
func (e *emitter) isWhole(s *ir.Step) x86.Condition {
	x := e.inXMM(e.floatIn(s, 0))
	e.op(x86.Cvttsd2siq, x, rax)
	e.toFloat(x86.Cvtsi2sdq, xmm1)
	e.op(x86.Ucomisd, x, xmm1)
	e.detour(x86.Equal.Not(), func() { // one that is too large to convert is whole, unless it is infinite
		large, done := e.symbols.New(), e.symbols.New()
		e.op(x86.Cmpq, x86.Number(1), rax)
		e.jumpIf(x86.Overflow, large)
		e.op(x86.Cmpq, rax, rax)
		e.jump(done)
		e.code.Label(large)
		e.move(x, xmm1)
		e.op(x86.Subsd, x, xmm1)
		e.op(x86.Ucomisd, xmm1, xmm1)
		e.code.Label(done)
	})
	return x86.Unordered.Not()
}
