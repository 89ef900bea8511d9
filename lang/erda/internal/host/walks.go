package host

import (
	"slices"

	"github.com/unwind-lang/unwind/lang/erda/internal/values"
	"github.com/unwind-lang/unwind/semantics"
)

// The functions that walk a list are loops and not routines, since an engine may have to copy all that it gives to a routine.

// loop starts a function whose body can go round again, with as many values as it started with.
func (c call) loop(start []term, body func(now []term, again func(next ...term) term) term) term {
	name, params, now := c.Fresh(), make([]string, len(start)), make([]term, len(start))
	for i := range params {
		params[i] = c.Fresh()
		now[i] = c.Var(params[i])
	}
	again := func(next ...term) term { return c.Call(name, next...) }
	return &semantics.LetRec{
		Node: c.Node(), Names: []string{name}, Funs: []*semantics.Fun{c.Fun(c.name, params, body(now, again))}, Body: again(start...),
	}
}

func (c call) isPair(e term) term { return c.HasTag(values.PairTag, e) }
func (c call) car(pair term) term { return c.Field(pair, 0) }
func (c call) cdr(pair term) term { return c.Field(pair, 1) }

// refuse throws a message that ends with a value.
func (c call) refuse(message string, given term) term {
	return c.Raise(c.Data(values.Contract, c.String(c.name+": "+message), given))
}

func (c call) ifList(list, then term) term {
	return c.If(c.isList(list), then, c.refuse("expected a list, given", list))
}

// reverseOnto puts the elements of a proper list before rest, the last first. isList says whether rest is one.
func (c call) reverseOnto(list, rest, isList term) term {
	return c.loop([]term{rest, list}, func(now []term, again func(...term) term) term {
		done, left := now[0], now[1]
		return c.If(c.isPair(left), again(c.Data(values.PairTag, c.car(left), done, isList), c.cdr(left)), done)
	})
}

func (c call) reversed(list term) term {
	return c.reverseOnto(list, c.Lit(semantics.Nil{}), c.Bool(true))
}

func reverse(c call, args []term) term { return c.ifList(args[0], c.reversed(args[0])) }

func length(c call, args []term) term {
	return c.ifList(args[0], c.Giving(semantics.IntKind, c.loop([]term{args[0], c.Int(0)}, func(now []term, again func(...term) term) term {
		return c.If(c.isPair(now[0]), again(c.cdr(now[0]), c.Op(semantics.Add, now[1], c.Int(1))), now[1])
	})))
}

func appendLists(c call, args []term) term {
	if len(args) == 0 {
		return c.Lit(semantics.Nil{})
	}
	lists, last := args[:len(args)-1], args[len(args)-1]
	joined := c.With(c.isList(last), func(isList term) term {
		joined := last
		for _, list := range slices.Backward(lists) {
			joined = c.reverseOnto(c.reversed(list), joined, isList)
		}
		return joined
	})
	for _, list := range slices.Backward(lists) {
		joined = c.ifList(list, joined)
	}
	return joined
}

func last(c call, pair term) term {
	return c.loop([]term{pair}, func(now []term, again func(...term) term) term {
		return c.If(c.isPair(c.cdr(now[0])), again(c.cdr(now[0])), c.car(now[0]))
	})
}

// skip passes count pairs of a list, and gives what found makes of the rest. It gives missing if there are too few.
func (c call) skip(list, count term, found func(rest term) term, missing func() term) term {
	return c.loop([]term{list, count}, func(now []term, again func(...term) term) term {
		rest, left := now[0], now[1]
		onward := c.If(c.isPair(rest), again(c.cdr(rest), c.Op(semantics.Subtract, left, c.Int(1))), missing())
		return c.If(c.Op(semantics.Greater, left, c.Int(0)), onward, c.If(isNegative(c, left), missing(), found(rest)))
	})
}

func listRef(c call, args []term) term {
	missing := func() term { return c.refuse("there is no element", args[1]) }
	return c.skip(args[0], args[1], func(rest term) term { return c.If(c.isPair(rest), c.car(rest), missing()) }, missing)
}

func drop(c call, args []term) term {
	return c.skip(args[0], args[1], func(rest term) term { return rest }, func() term { return c.refuse("the list cannot be split at", args[1]) })
}

func take(c call, args []term) term {
	backwards := c.loop([]term{c.Lit(semantics.Nil{}), args[0], args[1]}, func(now []term, again func(...term) term) term {
		done, rest, left := now[0], now[1], now[2]
		taken := c.Data(values.PairTag, c.car(rest), done, c.Bool(true))
		return c.If(c.Op(semantics.Greater, left, c.Int(0)), again(taken, c.cdr(rest), c.Op(semantics.Subtract, left, c.Int(1))), done)
	})
	return c.Seq(drop(c, args), c.reversed(backwards))
}

// search gives #f, unless look gives something other than onward for a pair of the list.
func (c call) search(list term, look func(pair, onward term) term) term {
	return c.loop([]term{list}, func(now []term, again func(...term) term) term {
		atEnd := c.If(c.IsKind(semantics.NilKind, now[0]), c.Bool(false), c.refuse("expected a list, given", list))
		return c.If(c.isPair(now[0]), look(now[0], again(c.cdr(now[0]))), atEnd)
	})
}

func member(c call, args []term) term {
	return c.search(args[1], func(pair, onward term) term { return c.If(equal(c, []term{c.car(pair), args[0]}), pair, onward) })
}

func assoc(c call, args []term) term {
	return c.search(args[1], func(pair, onward term) term {
		return c.With(c.car(pair), func(entry term) term {
			found := c.If(equal(c, []term{c.car(entry), args[0]}), entry, onward)
			return c.If(c.isPair(entry), found, c.refuse("expected a pair in the list, given", entry))
		})
	})
}

// numberRange gathers the numbers backwards, and turns them round.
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
	apply := func(name string, a, b term) term { return call{c.Site, name}.emit(numbers()[name], []term{a, b}) }
	return c.Seq(append(steps, c.With(apply(">=", step, c.Int(0)), func(rises term) term {
		return c.reversed(c.loop([]term{c.Lit(semantics.Nil{}), start}, func(now []term, again func(...term) term) term {
			before, at := now[0], now[1]
			more := c.If(rises, apply("<", at, end), apply(">", at, end))
			return c.If(more, again(c.Data(values.PairTag, at, before, c.Bool(true)), apply("+", at, step)), before)
		}))
	}))...)
}
