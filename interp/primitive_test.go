package interp_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/semantics"
)

var samples = []semantics.Value{
	semantics.Int(0), semantics.Int(1), semantics.Int(-1), semantics.Int(-7), semantics.Int(1 << 31), semantics.MinInt, semantics.MaxInt,
	semantics.Bool(true), semantics.Bool(false), semantics.Char('é'), semantics.Nil{}, semantics.Symbol("a"), semantics.String("a"), semantics.String(""),
	semantics.Float(0.1), semantics.Float(math.Copysign(0, -1)), semantics.Float(math.NaN()),
	semantics.NewData("a", semantics.Int(1)), semantics.NewData("b", semantics.Int(1)),
	&semantics.Record{Labels: []string{"a", "b"}, Fields: []semantics.Value{semantics.Int(1), semantics.Int(2)}},
	&semantics.Record{Labels: []string{"b", "a"}, Fields: []semantics.Value{semantics.Int(2), semantics.Int(1)}},
}

func binaryPrims() []*semantics.Prim {
	fault := func(tag string, operand int) semantics.Fault {
		return semantics.Fault{End: semantics.Raised, Tag: tag, Carry: []semantics.Carried{{Operand: operand}}}
	}
	prims := []*semantics.Prim{{Op: semantics.Same}, {Op: semantics.Equal}}
	add := func(first, last semantics.Op, kinds semantics.Kind, overflow *semantics.Fault) {
		for o := first; o <= last; o++ {
			checks := []semantics.Check{{Kinds: kinds, Fault: fault("left", 0)}, {Operand: 1, Kinds: kinds, Fault: fault("right", 1)}}
			if o == semantics.Quotient || o == semantics.Remainder {
				checks = append(checks, semantics.Check{Test: semantics.OutOfRange, Operand: 1, Fault: fault("zero", 0)})
			}
			prims = append(prims, &semantics.Prim{Op: o, Checks: checks, Overflow: overflow})
		}
	}
	overflow := fault("overflow", 2)
	add(semantics.Add, semantics.GreaterEqual, semantics.IntKind, nil)
	add(semantics.Add, semantics.Remainder, semantics.IntKind, &overflow)
	add(semantics.And, semantics.Or, semantics.BoolKind, nil)
	add(semantics.FloatAdd, semantics.FloatGreaterEqual, semantics.FloatKind, nil)
	add(semantics.Join, semantics.Join, semantics.RecordKind, nil)
	return prims
}

// Each way of writing an operand, and each use of the result, has a fast path of its own.
func TestFastPathsAgreeWithThePrimitiveTable(t *testing.T) {
	x, y := use("x"), use("y")
	for _, prim := range binaryPrims() {
		for _, a := range samples {
			for _, b := range samples {
				want := semantics.Outcome{}
				var failure *semantics.Failure
				if want.Value, failure = prim.Apply([]semantics.Value{a, b}, nil); failure != nil {
					want.End, want.Value = failure.End, failure.Value
				}
				for _, args := range [][]term{{x, y}, {x, lit(b)}, {seq(y, x), lit(b)}, {lit(a), seq(x, y)}} {
					application := &semantics.Primitive{Prim: prim, Args: args}
					uses := []term{let("z", application, use("z"))}
					if _, ok := want.Value.(semantics.Bool); ok || failure != nil {
						uses = append(uses, when(application, lit(semantics.Bool(true)), lit(semantics.Bool(false))),
							when(op(semantics.Not, application), lit(semantics.Bool(false)), seq(x, lit(semantics.Bool(true)))))
					}
					for _, e := range uses {
						got := run(t, call(fun(e, "x", "y"), lit(a), lit(b)), semantics.Limits{})
						require.Equal(t, want.Canonical(), got.Canonical(), "operation %d on %v and %v", prim.Op, a, b)
					}
				}
			}
		}
	}
}
