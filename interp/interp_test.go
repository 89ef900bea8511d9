package interp_test

import (
	"context"
	"math"
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/internal/coretest"
	"github.com/unwind-lang/unwind/interp"
	"github.com/unwind-lang/unwind/semantics"
)

func TestControl(t *testing.T) {
	x, y, z, f := use("x"), use("y"), use("z"), use("f")
	digits := fun(fun(fun(op(semantics.Add, op(semantics.Multiply, op(semantics.Add, op(semantics.Multiply, x, num(10)), y), num(10)), z), "z"), "y"), "x")
	leave := func(nested bool, e term) term { return &semantics.Return{Result: e, Nested: nested} }
	twice := func(nested bool) term { return call(fun(leave(nested, leave(nested, num(5))))) }
	await := op(semantics.Await, num(0), lit(semantics.Bool(false)))
	for _, c := range []struct {
		name   string
		term   term
		end    semantics.End
		value  int
		output string
	}{
		{name: "a whole chain", term: call(call(call(digits, num(1)), num(2)), num(3)), value: 123},
		{name: "one argument, then two", term: let("f", call(digits, num(1)), call(call(f, num(2)), num(3))), value: 123},
		{name: "two arguments, then one", term: let("f", call(call(digits, num(1)), num(2)), call(f, num(3))), value: 123},
		{name: "more arguments than the chain", term: call(call(fun(seq(say("a"), fun(y, "y")), "x"), num(1)), seq(say("b"), num(2))), value: 2, output: "ab"},
		{name: "a chain that repeats a name", term: call(call(fun(fun(x, "x"), "x"), num(1)), num(2)), value: 2},
		{name: "a tail call swaps its arguments", value: 1,
			term: rec("f", fun(when(op(semantics.Less, x, y), x, call(f, y, x)), "x", "y"), call(f, num(2), num(1)))},
		{name: "a flat Return leaves one call", term: op(semantics.Add, num(1), twice(false)), value: 6},
		{name: "a nested Return leaves two", term: op(semantics.Add, num(1), twice(true)), end: semantics.Returned, value: 5},
		{name: "a tail call counts as a call", term: op(semantics.Add, num(1), call(fun(twice(true)))), value: 6},
		{name: "Finally raises again", end: semantics.Raised, value: 1, output: "a",
			term: &semantics.Finally{Body: raise(num(1)), Cleanup: try(raise(num(2)), "x", say("a"))}},
		{name: "a clause runs outside its Handle", value: 12,
			term: handle(handle(perform("e", num(1)), "e", perform("e", op(semantics.Add, x, num(1)))), "e", op(semantics.Add, x, num(10)))},
		{name: "a clause's raise passes an inner Try", value: 7,
			term: try(handle(try(perform("e", num(7)), "y", num(0)), "e", raise(x)), "y", y)},
		{name: "a million nested calls", term: descend(1_000_000, num(0)), value: 1_000_000},
		{name: "a raise from far down", term: try(descend(200_000, raise(num(4))), "x", x), value: 4},
		{name: "a nested Return from far down", term: descend(200_000, leave(true, leave(true, leave(true, num(5))))), value: 200_003},
		{name: "a clause raises from far down", value: 7,
			term: try(handle(descend(200_000, try(perform("e", num(7)), "y", num(0))), "e", descend(200_000, raise(x))), "y", y)},
		{name: "a process waits far down", value: 200_003, output: "ab",
			term: seq(&semantics.Spawn{Body: seq(say("b"), op(semantics.Send, num(1), num(3)), raise(num(0)))}, say("a"),
				descend(200_000, seq(await, op(semantics.PeekSignal, num(0)))))},
	} {
		t.Run(c.name, func(t *testing.T) {
			o := run(t, c.term, semantics.Limits{})
			assert.Equal(t, c.end, o.End, o.Reason)
			assert.Equal(t, semantics.Int(c.value), o.Value)
			assert.Equal(t, c.output, o.Output)
		})
	}
}

func TestRunsThatGiveNoValue(t *testing.T) {
	forever := rec("f", fun(call(use("f"))), call(use("f")))
	hoard := rec("f", fun(call(use("f"), op(semantics.MakeCell, use("x"))), "x"), call(use("f"), num(0)))
	for _, c := range []struct {
		term   term
		limits semantics.Limits
		reason string
	}{
		{try(forever, "x", num(0)), semantics.Limits{Fuel: 5000, MaxDepth: 5}, semantics.OutOfFuel},
		{&semantics.While{Cond: num(1), Body: num(1)}, semantics.Limits{Fuel: 10}, semantics.OutOfFuel},
		{&semantics.Spawn{Body: forever}, semantics.Limits{Fuel: 10}, semantics.OutOfFuel},
		{descend(100, num(0)), semantics.Limits{MaxDepth: 100}, semantics.OutOfDepth},
		{descend(1<<30, num(0)), semantics.Limits{}, semantics.OutOfDepth},
		{descend(1<<30, num(0)), semantics.Limits{MaxDepth: math.MaxInt, MaxMemory: 16 << 20}, semantics.OutOfMemory},
		{hoard, semantics.Limits{MaxMemory: 16 << 20}, semantics.OutOfMemory},
		{perform("e", num(0)), semantics.Limits{}, semantics.Unhandled},
		{op(semantics.Await, num(0), lit(semantics.Bool(false))), semantics.Limits{}, semantics.Deadlock},
	} {
		assert.Equal(t, c.reason, run(t, c.term, c.limits).Reason)
	}

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	o, err := interp.Run(ctx, &semantics.Program{Body: forever}, semantics.Config{})
	require.NoError(t, err)
	assert.Equal(t, semantics.Interrupted, o.Reason)
}

// liveBytes is a term that gives the size of the live heap and stacks.
var liveBytes = prim(semantics.Prim{Op: semantics.CallRoutine, Routine: &semantics.Routine{
	Run: func([]semantics.Value, semantics.Heap, *semantics.World) (semantics.Value, *semantics.Failure) {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return semantics.Int(stats.HeapAlloc + stats.StackInuse), nil
	},
}})

func data(fields ...term) term {
	return prim(semantics.Prim{Op: semantics.MakeData, Tag: "d"}, fields...)
}

func TestTailCallsRunInConstantMemory(t *testing.T) {
	f, n := use("f"), use("n")
	less := op(semantics.Subtract, n, num(1))
	for name, again := range map[string]term{
		"of itself":          call(f, less),
		"through a closure":  call(fun(call(f, less))),
		"through a chain":    call(call(fun(fun(call(use("g"), use("x")), "x"), "g"), f), less),
		"from a handler":     try(raise(data(data(less))), "x", call(f, less)),
		"as a Return":        seq(&semantics.Return{Result: call(f, less)}, num(0)),
		"after each routine": seq(prim(semantics.Prim{Op: semantics.CallRoutine, Routine: firstField}, data(data(n), data(n))), call(f, less)),
	} {
		loop := rec("f", fun(when(op(semantics.Same, n, num(0)), liveBytes, again), "n"), call(f, num(1_000_000)))
		o := run(t, op(semantics.Subtract, liveBytes, loop), semantics.Limits{MaxDepth: 10})
		require.Equal(t, semantics.Normal, o.End, name)
		assert.Less(t, -o.Value.(semantics.Int), semantics.Int(1<<20), name)
	}
}

var firstField = &semantics.Routine{Run: func(operands []semantics.Value, _ semantics.Heap, _ *semantics.World) (semantics.Value, *semantics.Failure) {
	return operands[0].(*semantics.Data).Fields[0], nil
}}

func TestARoutineDoesNotConvertAListAgain(t *testing.T) {
	const length, calls = 5000, 5000
	n, list := use("n"), use("list")
	repeat := func(name string, count int, next, start term) term {
		step := call(use(name), op(semantics.Subtract, n, num(1)), next)
		return rec(name, fun(when(op(semantics.Same, n, num(0)), list, step), "n", "list"), call(use(name), num(count), start))
	}
	rest := prim(semantics.Prim{Op: semantics.CallRoutine, Routine: firstField}, list)
	program := repeat("shorten", calls, rest, repeat("build", length, data(list, n), num(7)))
	allocations := testing.AllocsPerRun(1, func() { assert.Equal(t, semantics.Int(7), run(t, program, semantics.Limits{}).Value) })
	assert.Less(t, allocations, float64(50*(length+calls)))
}

func TestASelectionFollowsTheShape(t *testing.T) {
	record := func(labels ...string) term {
		return prim(semantics.Prim{Op: semantics.MakeRecord, Labels: labels}, num(1), num(2))
	}
	hasA := semantics.Check{Test: semantics.WithLabel, Name: "a", Fault: semantics.Fault{End: semantics.Raised, Tag: "missing"}}
	selection := prim(semantics.Prim{Op: semantics.Select, Labels: []string{"a"}, Checks: []semantics.Check{hasA}}, use("r"))
	first, second, neither := call(use("f"), record("a", "b")), call(use("f"), record("b", "a")), call(use("f"), record("b", "c"))
	o := run(t, let("f", fun(try(selection, "x", num(0)), "r"), data(first, second, neither, first, second, neither)), semantics.Limits{})
	one, two, none := semantics.Int(1), semantics.Int(2), semantics.Int(0)
	assert.Equal(t, semantics.NewData("d", one, two, none, one, two, none), o.Value)
}

func TestBlockedProcessesEndWithTheRun(t *testing.T) {
	waiter := &semantics.Spawn{Body: seq(op(semantics.Await, num(0), lit(semantics.Bool(false))), say("woken"))}
	assert.Empty(t, run(t, seq(waiter, waiter, waiter), semantics.Limits{}).Output)
}

func TestLoweringErrors(t *testing.T) { coretest.TestLoweringErrors(t, interp.Run) }

func TestAFunctionReadsBackAsItsText(t *testing.T) {
	sum := op(semantics.MakeTuple, use("boxed"), use("captured"), use("held"), use("last"))
	maker := fun(seq(num(0), fun(fun(sum, "last"), "held")), "captured")
	o := run(t, let("boxed", num(1), call(call(maker, num(2)), num(3))), semantics.Limits{})
	want := fun(op(semantics.MakeTuple, num(1), num(2), num(3), use("last")), "last")
	assert.Equal(t, want, o.Value.(semantics.Function).Closure().Fun)

	ping, pong := fun(call(use("pong"))), fun(call(use("ping")))
	o = run(t, &semantics.LetRec{Names: []string{"ping", "pong"}, Funs: []*semantics.Fun{ping, pong}, Body: use("pong")}, semantics.Limits{})
	closure := o.Value.(semantics.Function).Closure()
	assert.Same(t, pong, closure.Fun)
	assert.ElementsMatch(t, []string{"ping", "pong"}, closure.Group.Names)
}

func TestARoutineKeepsIdentity(t *testing.T) {
	routine := &semantics.Routine{Run: func(operands []semantics.Value, heap semantics.Heap, _ *semantics.World) (semantics.Value, *semantics.Failure) {
		inside := heap.Contents(int(operands[0].(semantics.Cell)))[0]
		assert.True(t, semantics.ByIdentity.Same(inside, operands[1]))
		return semantics.NewData("both", operands[0], inside), nil
	}}
	both := &semantics.Primitive{Prim: &semantics.Prim{Op: semantics.CallRoutine, Routine: routine}, Args: []term{use("c"), use("f")}}
	want := &semantics.Primitive{Prim: &semantics.Prim{Op: semantics.MakeData, Tag: "both"}, Args: both.Args}
	o := run(t, let("f", fun(num(0)), let("c", op(semantics.MakeCell, use("f")), op(semantics.Equal, both, want))), semantics.Limits{})
	assert.Equal(t, semantics.Bool(true), o.Value)
}
