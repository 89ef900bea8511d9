package values

import (
	"encoding/binary"
	"math"
	"math/big"

	"github.com/unwind-lang/unwind/lang/erda/internal/number"
	"github.com/unwind-lang/unwind/semantics"
)

// FromReal returns the value of a number. That is an Int if it can be, and otherwise data with
// [NumberTag]: the bits of a float, or whether it is negative, its numerator and its denominator.
// Those are strings of bytes, highest first. So two numbers are eqv? just when their values are equal.
func FromReal(x number.Real) semantics.Value {
	if n, ok := x.Small(); ok {
		return semantics.Int(n)
	}
	if !x.IsExact() {
		return semantics.NewData(NumberTag, semantics.String(binary.BigEndian.AppendUint64(nil, math.Float64bits(x.Float64()))))
	}
	num, den := x.Parts()
	return semantics.NewData(NumberTag, semantics.Bool(num.Sign() < 0), semantics.String(num.Bytes()), semantics.String(den.Bytes()))
}

// ToReal returns the number that v is, if it is one.
func ToReal(v semantics.Value) (number.Real, bool) {
	if n, ok := v.(semantics.Int); ok {
		return number.Int(int64(n)), true
	}
	fields, ok := tagged(v, NumberTag)
	switch {
	case !ok:
		return number.Real{}, false
	case len(fields) == 1:
		return number.Float(math.Float64frombits(binary.BigEndian.Uint64([]byte(text(fields[0]))))), true
	}
	num, den := new(big.Int).SetBytes([]byte(text(fields[1]))), new(big.Int).SetBytes([]byte(text(fields[2])))
	if fields[0] == semantics.Bool(true) {
		num.Neg(num)
	}
	return number.Ratio(num, den), true
}

func calculate(args []value, w *world) (value, *failure) {
	name, size := text(args[0]), 0
	f, reals := number.Functions[name], make([]number.Real, len(args)-1)
	for i, arg := range args[1:] {
		x, ok := ToReal(arg)
		if !ok || !f.Takes.Has(x) {
			return nil, throw(Contract, name+": expected "+string(f.Takes)+", given", arg)
		}
		reals[i], size = x, size+x.Bytes()
	}
	result, fault := f.Apply(reals)
	switch x, isReal := result.(number.Real); {
	case fault == number.DivisionByZero:
		return nil, throw(DivideByZero, name+": "+string(fault))
	case fault != "":
		return nil, semantics.Limit(string(fault))
	case isReal: // Reserve also looks at the clock, which large numbers need
		return FromReal(x), w.Reserve(size + x.Bytes())
	}
	return semantics.Bool(result.(bool)), w.Reserve(size)
}

func stringToNumber(args []value, w *world) (value, *failure) {
	s := text(args[0])
	if !number.IsNumeral(s) {
		return semantics.Bool(false), nil
	}
	switch x, fault := number.Read(s); fault {
	case "":
		return FromReal(x), w.Reserve(len(s))
	case number.DivisionByZero:
		return semantics.Bool(false), nil
	default:
		return nil, semantics.Limit(string(fault))
	}
}
