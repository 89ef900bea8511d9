package semantics

import "math"

// onNumbers does the operations on floats other than arithmetic and comparison.
func onNumbers(p *Prim, operands []Value, _ Machine) (Value, *Failure) {
	if p.Op == IntToFloat {
		return Float(operands[0].(Int)), nil
	}
	switch a := float64(operands[0].(Float)); p.Op {
	case FloatModulo:
		b := float64(operands[1].(Float))
		remainder := math.Mod(a, b)
		if remainder < 0 {
			remainder += math.Abs(b)
		}
		return Float(remainder), nil
	case FloatPower:
		return Float(Power(a, float64(operands[1].(Float)))), nil
	case FloatRoot:
		return Float(math.Sqrt(a)), nil
	case FloatFloor:
		return Float(math.Floor(a)), nil
	case FloatAbs:
		return Float(math.Abs(a)), nil
	default:
		return truncated(Float(a), MinInt, MaxInt), nil
	}
}

// truncated returns x without its fraction, or the bound that it is past.
func truncated(x Float, least, most Int) Int {
	switch {
	case math.IsNaN(float64(x)):
		return 0
	case x <= Float(least):
		return least
	case x >= Float(most):
		return most
	}
	return Int(x)
}

func onBits(p *Prim, operands []Value, _ Machine) (Value, *Failure) {
	bits := func(v Value) int32 { return int32(truncated(v.(Float), math.MinInt32, math.MaxInt32)) }
	switch a, b := bits(operands[0]), bits(operands[1]); p.Op {
	case FloatAnd:
		return Float(a & b), nil
	case FloatOr:
		return Float(a | b), nil
	case FloatXor:
		return Float(a ^ b), nil
	case FloatShiftLeft:
		return Float(a << (b & 31)), nil
	default:
		return Float(a >> (b & 31)), nil
	}
}
