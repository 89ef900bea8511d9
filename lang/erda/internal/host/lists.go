package host

import (
	"github.com/unwind-lang/unwind/lang/erda/internal/emit"
	"github.com/unwind-lang/unwind/lang/erda/internal/values"
	"github.com/unwind-lang/unwind/semantics"
)

// listLibrary is racket/list.
func listLibrary() map[string]function {
	field := func(index int) func(call, term) term {
		return func(c call, pair term) term { return c.Field(pair, index) }
	}
	return map[string]function{
		"first":  listPart(0, field(0)),
		"second": listPart(1, field(0)),
		"third":  listPart(2, field(0)),
		"rest":   listPart(0, field(1)),
		"last":   listPart(0, last),
		"empty?": isKind(semantics.NilKind),
		"take":   {2, 2, anyAndIndex, take, false},
		"drop":   {2, 2, anyAndIndex, drop, true},
		"range":  {1, 3, nil, numberRange, false},
	}
}

// listPart makes a function that skips some elements of a proper list, and uses the pair that it comes to.
func listPart(skipped int, use func(c call, pair term) term) function {
	return function{1, 1, nil, func(c call, args []term) term {
		list := args[0]
		long := semantics.Check{Test: semantics.WithTag, Name: values.PairTag, Fault: emit.Throws(values.Contract, c.name+": expected a longer list, given", 1)}
		pair := list
		for i := range skipped + 1 {
			if i > 0 {
				pair = c.Field(pair, 1)
			}
			pair = c.Prim(semantics.Prim{Op: semantics.Identity, Checks: []semantics.Check{long}}, pair, list)
		}
		return c.ifList(list, use(c, pair))
	}, true}
}
