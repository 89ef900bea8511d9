package number

import (
	"math/big"

	"github.com/unwind-lang/unwind/semantics"
)

// Tag is that of the data which stands, in the core, for any exact number but an Int.
const Tag = "number"

// NotSmall is the reason for the limit on numbers in erda/cxx.
const NotSmall = "erda/cxx has no numbers but the integers that fit in 63 bits"

// Value returns x as a value of the core. That is an Int or a Float if it can be, and otherwise data with
// [Tag]: whether it is negative, its numerator and its denominator. Those are strings of bytes,
// highest first. So two numbers are the [Same] just when their values are [semantics.Identical].
func (x Real) Value() semantics.Value {
	if n, ok := x.Small(); ok {
		return semantics.Int(n)
	}
	if !x.isExact() {
		return semantics.Float(x.float)
	}
	return semantics.NewData(Tag, semantics.Bool(x.num.Sign() < 0), semantics.String(x.num.Bytes()), semantics.String(x.den.Bytes()))
}

// Of returns the number that v is, if it is one.
func Of(v semantics.Value) (Real, bool) {
	if n, ok := v.(semantics.Int); ok {
		return Int(int64(n)), true
	}
	if x, ok := v.(semantics.Float); ok {
		return fromFloat(float64(x)), true
	}
	d, ok := v.(*semantics.Data)
	if !ok || d.Tag != Tag {
		return Real{}, false
	}
	field := func(i int) []byte { return []byte(d.Fields[i].(semantics.String)) }
	num := new(big.Int).SetBytes(field(1))
	if d.Fields[0] == semantics.Bool(true) {
		num.Neg(num)
	}
	return ratio(num, new(big.Int).SetBytes(field(2))), true
}
