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
		"last":   listPart(0, func(c call, pair term) term { return c.Routine(values.Last, pair) }),
		"empty?": isKind(semantics.NilKind),
		"take":   {2, 2, anyAndIndex, routine(values.Take), false},
		"drop":   {2, 2, anyAndIndex, routine(values.Drop), true},
		"range":  {1, 3, nil, numberRange, false},
	}
}

// listPart makes a function that skips some elements of a proper list, and uses the pair that it comes to.
func listPart(skipped int, use func(c call, pair term) term) function {
	return function{1, 1, nil, func(c call, args []term) term {
		list := args[0]
		notList := c.Raise(c.Data(values.Contract, c.String(c.name+": expected a list, given"), list))
		long := semantics.Check{Test: semantics.WithTag, Name: values.PairTag, Fault: emit.Throws(values.Contract, c.name+": expected a longer list, given", 1)}
		pair := list
		for i := range skipped + 1 {
			if i > 0 {
				pair = c.Field(pair, 1)
			}
			pair = c.Prim(semantics.Prim{Op: semantics.Identity, Checks: []semantics.Check{long}}, pair, list)
		}
		return c.If(c.isList(list), use(c, pair), notList)
	}, true}
}

// numberRange is a loop of the core, so that every limit can stop one that has no end.
func numberRange(c call, args []term) term {
	var steps []term
	for _, arg := range args {
		steps = append(steps, c.checkNumber(arg))
	}
	if len(args) == 1 {
		args = []term{c.Int(0), args[0]}
	}
	start, end, step := args[0], args[1], c.Int(1)
	if len(args) == 3 {
		step = args[2]
	}
	loop, at, before := c.Fresh(), c.Fresh(), c.Fresh()
	apply := func(name string, a, b term) term { return numbers()[name].emit(call{c.Site, name}, []term{a, b}) }
	more := c.If(apply(">=", step, c.Int(0)), apply("<", c.Var(at), end), apply(">", c.Var(at), end))
	again := c.Call(loop, apply("+", c.Var(at), step), c.Data(values.PairTag, c.Var(at), c.Var(before), c.Bool(true)))
	// The first loop gathers the numbers backwards, and the second turns them round.
	turn, left, done := c.Fresh(), c.Fresh(), c.Fresh()
	gathers := c.Fun("range", []string{at, before}, c.If(more, again, c.Call(turn, c.Var(before), c.Lit(semantics.Nil{}))))
	moved := c.Data(values.PairTag, c.Field(c.Var(left), 0), c.Var(done), c.Bool(true))
	turns := c.Fun("range", []string{left, done}, c.If(c.HasTag(values.PairTag, c.Var(left)), c.Call(turn, c.Field(c.Var(left), 1), moved), c.Var(done)))
	return c.Seq(append(steps, &semantics.LetRec{
		Node: c.Node(), Names: []string{loop, turn}, Funs: []*semantics.Fun{gathers, turns}, Body: c.Call(loop, start, c.Lit(semantics.Nil{})),
	})...)
}
