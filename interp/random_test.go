package interp_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/bigstep"
	"github.com/unwind-lang/unwind/semantics"
)

// The languages' generators make little of what the translator gets wrong most
// easily: slots that are reused, shared between names, or written early. These
// core terms have few names and are mostly function bodies, to crowd the frames.
func TestCrowdedFramesAgreeWithTheReference(t *testing.T) {
	const programs = 4000
	compared := 0
	for seed := range uint64(programs) {
		g := &generator{Rand: rand.New(rand.NewPCG(seed, 0)), control: control(seed % uint64(controls))}
		e := call(fun(g.number(nil, 60)))
		if g.control == effects {
			e = handle(e, "e", use("x"))
		}
		want, err := bigstep.Run(t.Context(), &semantics.Program{Body: e}, semantics.Config{Limits: semantics.Limits{Fuel: 20_000}})
		require.NoError(t, err)
		if want.End != semantics.Limited {
			require.Equal(t, want.Canonical(), run(t, e, semantics.Limits{Fuel: 1_000_000}).Canonical(), "seed %d", seed)
			compared++
		}
	}
	require.Greater(t, compared, programs*9/10)
}

// A control is one of the sets of forms that a program may not mix.
type control int

const (
	cleanups control = iota
	flatReturns
	nestedReturns
	effects
	controls
)

type sort int

const (
	aNumber  sort = iota
	aCell         // of a number
	aPair         // data of two numbers, with one of two tags
	aTriadic      // a function of three numbers
	aCurried      // the same, taking them one by one
	aUnary
	sorts
)

// A scope has the sort of each name.
type scope map[string]sort

func (s scope) with(of sort, names ...string) scope {
	wider := scope{}
	maps.Copy(wider, s)
	for _, name := range names {
		wider[name] = of
	}
	return wider
}

type generator struct {
	*rand.Rand
	control control
	loops   int
}

var pool = []string{"p", "q", "r", "s", "x"}

func (g *generator) name() string { return pool[g.IntN(len(pool))] }

// variable returns nil if no name in s has the sort.
func (g *generator) variable(s scope, of sort) term {
	for _, i := range g.Perm(len(pool)) {
		if its, bound := s[pool[i]]; bound && its == of {
			return use(pool[i])
		}
	}
	return nil
}

func (g *generator) term(s scope, of sort, size int) term {
	if v := g.variable(s, of); v != nil && (size <= 1 || of != aNumber && g.IntN(4) > 0) {
		return v
	}
	if size <= 1 {
		return g.fresh(s, of, 0)
	}
	switch name, half := g.name(), size/2; g.IntN(12) {
	case 0, 1, 2:
		bound := sort(g.IntN(int(sorts)))
		return let(name, g.term(s, bound, size/3), g.term(s.with(bound, name), of, size*2/3))
	case 3:
		return when(g.condition(s, size/3), g.term(s, of, half), g.term(s, of, half))
	case 4:
		return seq(g.number(s, half), g.term(s, of, half))
	case 5:
		body := seq(when(g.condition(s, 2), raise(g.term(s, aPair, 3)), num(0)), g.term(s, of, half))
		return try(body, name, g.term(s.with(aPair, name), of, half))
	}
	return g.fresh(s, of, size-1)
}

// fresh makes a value of the sort.
func (g *generator) fresh(s scope, of sort, size int) term {
	params := []string{"p", "q", "r"}
	switch of {
	case aCell:
		return op(semantics.MakeCell, g.number(s, size))
	case aPair:
		return prim(semantics.Prim{Op: semantics.MakeData, Tag: pool[g.IntN(2)]}, g.number(s, size/2), g.number(s, size/2))
	case aTriadic:
		return fun(g.number(s.with(aNumber, params...), size), params...)
	case aCurried:
		body := g.number(s.with(aNumber, params...), size)
		for _, name := range slices.Backward(params) {
			if body = fun(body, name); g.IntN(4) == 0 {
				body = seq(say(name), body) // which breaks the chain
			}
		}
		return body
	case aUnary:
		if g.IntN(2) == 0 {
			return call(call(g.term(s, aCurried, size/2), g.number(s, size/4)), g.number(s, size/4))
		}
		return fun(g.number(s.with(aNumber, "x"), size), "x")
	}
	if size == 0 {
		return num(g.IntN(100))
	}
	return g.calculation(s, size)
}

func (g *generator) number(s scope, size int) term { return g.term(s, aNumber, size) }

func (g *generator) calculation(s scope, size int) term {
	part := func() term { return g.number(s, g.IntN(size/2+1)) }
	switch g.IntN(12) {
	case 0:
		return op(semantics.Get, g.term(s, aCell, size))
	case 1:
		return op(semantics.Set, g.term(s, aCell, size/2), part())
	case 2:
		return prim(semantics.Prim{Op: semantics.Field, Index: g.IntN(2)}, g.term(s, aPair, size))
	case 3:
		onlyP := semantics.Check{Test: semantics.WithTag, Name: "p", Fault: semantics.Fault{End: semantics.Raised, Tag: "wrong", Carry: []semantics.Carried{{Operand: 0}}}}
		field := prim(semantics.Prim{Op: semantics.Field, Index: 1, Checks: []semantics.Check{onlyP}}, g.term(s, aPair, size/2))
		return &semantics.Try{Body: field, Tag: "wrong", Name: "s", Handler: g.number(s.with(aPair, "s"), size/2)}
	case 4:
		return call(g.term(s, aTriadic, size/2), part(), part(), part())
	case 5:
		return call(call(call(g.term(s, aCurried, size/2), part()), part()), part())
	case 6:
		return call(g.term(s, aUnary, size/2), part())
	case 7:
		return g.loop(s, size)
	case 8:
		return g.transfer(s, size)
	}
	return op(semantics.Subtract, op(semantics.Multiply, part(), num(3)), part())
}

func (g *generator) condition(s scope, size int) term {
	switch truth := lit(semantics.Bool(g.IntN(2) == 0)); {
	case size < 4 && g.IntN(3) == 0:
		return prim(semantics.Prim{Op: semantics.HasTag, Tag: "p"}, g.term(s, aPair, size))
	case size < 4:
		return op(semantics.Less+semantics.Op(g.IntN(4)), g.number(s, size), g.number(s, 1))
	case g.IntN(3) == 0:
		return op(semantics.Not, g.condition(s, size-1))
	case g.IntN(2) == 0:
		return when(g.condition(s, size/2), truth, g.condition(s, size/2))
	default:
		return when(g.condition(s, size/2), g.condition(s, size/2), truth)
	}
}

// loop makes three turns of a While, or of a function that calls itself in tail position.
func (g *generator) loop(s scope, size int) term {
	g.loops++
	n, f := fmt.Sprint("n", g.loops), fmt.Sprint("f", g.loops)
	if g.IntN(3) == 0 {
		goOn := op(semantics.Greater, op(semantics.Set, use(n), op(semantics.Subtract, op(semantics.Get, use(n)), num(1))), num(0))
		return let(n, op(semantics.MakeCell, num(4)), &semantics.While{Cond: goOn, Body: g.number(s, size)})
	}
	inner, held := s.with(aNumber, "p", "q").with(aPair, "r"), sort(g.IntN(int(sorts)))
	wider := inner.with(held, "s")
	again := call(use(f), g.number(wider, g.IntN(size)), op(semantics.Subtract, use(n), num(1)), g.number(wider, 1), g.term(wider, aPair, size/4))
	body := when(op(semantics.Same, use(n), num(0)), g.number(inner, size/2), let("s", g.term(inner, held, size/4), again))
	return rec(f, fun(body, "p", n, "q", "r"), call(use(f), num(1), num(3), num(2), g.term(s, aPair, 1)))
}

// transfer uses one of the program's forms of control.
func (g *generator) transfer(s scope, size int) term {
	switch {
	case g.control == cleanups:
		return &semantics.Finally{Body: g.number(s, size/2), Cleanup: seq(say("f"), g.number(s, size/2))}
	case g.control != effects:
		// No Return leaves these functions, so none gives a number in place of another sort.
		leave := func(e term) term { return &semantics.Return{Result: e, Nested: g.control == nestedReturns} }
		inner := call(fun(seq(when(g.condition(s, 2), leave(leave(g.number(s, size/2))), num(0)), g.number(s, size/2))))
		return call(fun([]term{inner, op(semantics.Add, inner, num(1)), call(fun(leave(inner)))}[g.IntN(3)]))
	case g.IntN(2) == 0:
		return perform("e", g.number(s, size))
	}
	clause := when(g.condition(s.with(aNumber, "x"), 2), raise(g.term(s.with(aNumber, "x"), aPair, 2)), g.number(s.with(aNumber, "x"), size/2))
	body := op(semantics.Add, g.number(s, size/2), try(perform("e", g.number(s, 1)), "s", num(7)))
	return try(handle(body, "e", clause), "s", g.number(s.with(aPair, "s"), 2))
}
