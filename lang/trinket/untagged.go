package trinket

import (
	"strconv"

	"github.com/unwind-lang/unwind/semantics"
)

// In a dialect with no booleans, an integer needs no tag, and so has 64 bits. The core's have 63. A literal
// beyond those is kept as the String of its digits, which can be bound, tested and printed. Arithmetic on it is a limit.

var tooWide = semantics.Fault{End: semantics.Limited, Reason: "this needs all 64 bits, and unwind calculates with only 63"}

var untaggedPrims = byName(
	untagged("+", semantics.Add),
	untagged("-", semantics.Subtract),
	untagged("*", semantics.Multiply),
	untagged("add1", semantics.Add, semantics.Int(1)),
	untagged("sub1", semantics.Subtract, semantics.Int(1)),
)

func untagged(name string, op semantics.Op, extra ...semantics.Value) *semantics.Prim {
	p := &semantics.Prim{Name: name, Op: op, Extra: extra, Overflow: &tooWide}
	for operand := range 2 - len(extra) {
		p.Checks = append(p.Checks, semantics.Check{Test: semantics.OfKind, Operand: operand, Kinds: semantics.IntKind, Fault: tooWide})
	}
	return p
}

// nonzeroPrim makes the test of an if from a number.
var nonzeroPrim = &semantics.Prim{Name: "nonzero", Op: semantics.CallRoutine, Routine: &semantics.Routine{Name: "trinket_nonzero", Library: library, Run: runNonzero}}

func runNonzero(operands []semantics.Value, _ semantics.Heap, _ *semantics.World) (semantics.Value, *semantics.Failure) {
	return semantics.Bool(operands[0] != semantics.Int(0)), nil
}

// integerBits is the width of the dialect's integers.
func (d *dialect) integerBits() int {
	if d.Has(booleans) {
		return 63
	}
	return 64
}

// literal returns the value of a numeral that fits in 64 bits.
func literal(text string) semantics.Value {
	if n, ok := parseInteger(text); ok {
		return n
	}
	wide, _ := strconv.ParseInt(text, 10, 64)
	return semantics.String(strconv.FormatInt(wide, 10))
}
