package number

import (
	"encoding/binary"
	"math"
	"math/big"

	"github.com/unwind-lang/unwind/semantics"
)

// Tag is that of the data which stands, in the core, for any number but an Int.
const Tag = "number"

// NotSmall is the reason for the limit on numbers in erda/cxx.
const NotSmall = "erda/cxx has no numbers but the integers that fit in 63 bits"

// Value returns x as a value of the core. That is an Int if it can be, and otherwise data with [Tag]:
// the bits of a float, or whether it is negative, its numerator and its denominator. Those
// are strings of bytes, highest first. So two numbers are the [Same] just when their values are equal.
func (x Real) Value() semantics.Value {
	if n, ok := x.Small(); ok {
		return semantics.Int(n)
	}
	if !x.isExact() {
		return semantics.NewData(Tag, semantics.String(binary.BigEndian.AppendUint64(nil, math.Float64bits(x.float))))
	}
	return semantics.NewData(Tag, semantics.Bool(x.num.Sign() < 0), semantics.String(x.num.Bytes()), semantics.String(x.den.Bytes()))
}

// Of returns the number that v is, if it is one.
func Of(v semantics.Value) (Real, bool) {
	if n, ok := v.(semantics.Int); ok {
		return Int(int64(n)), true
	}
	d, ok := v.(*semantics.Data)
	if !ok || d.Tag != Tag {
		return Real{}, false
	}
	field := func(i int) []byte { return []byte(d.Fields[i].(semantics.String)) }
	if len(d.Fields) == 1 {
		return fromFloat(math.Float64frombits(binary.BigEndian.Uint64(field(0)))), true
	}
	num := new(big.Int).SetBytes(field(1))
	if d.Fields[0] == semantics.Bool(true) {
		num.Neg(num)
	}
	return ratio(num, new(big.Int).SetBytes(field(2))), true
}
