package letlang_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/internal/engines"
	"github.com/unwind-lang/unwind/semantics"
)

func requirePrints(t *testing.T, on []string, limits semantics.Limits, text, want string) {
	t.Helper()
	for _, engine := range on {
		t.Run(engine, func(t *testing.T) {
			got := runAll(t, engine, limits, text)[0]
			require.Empty(t, got.Stderr)
			require.True(t, got.Stdout == want, "the output is %.100q", got.Stdout)
		})
	}
}

var fastEngines = []string{engines.Interp, engines.Native}

// A run that kept a word or a frame for each turn would pass one of these limits.
func TestTenMillionPerformsTakeConstantSpace(t *testing.T) {
	requirePrints(t, fastEngines, semantics.Limits{MaxDepth: 50, MaxMemory: 64 << 20}, `
		effect step(int) -> int;
		tailrec climb(left: int, height: int) -> int {
		  cond { left = 0 => final[height], else => recurse[left - 1, perform step(height)] }
		}
		do { climb(10_000_000, 0) } intercept step(h) { h + 2 }`, "20000000\n")
}

func TestARingOfTenThousandProcesses(t *testing.T) {
	requirePrints(t, fastEngines, semantics.Limits{}, `
		func pass(next: pid) -> any { receive { message(_, hops) => std::proc::send(next, hops + 1) } }
		tailrec ring(left: int, next: pid) -> pid {
		  cond { left = 0 => final[next], else => { (@ok, p) := spawn pass(next); recurse[left - 1, p] } }
		}
		std::proc::send(ring(10_000, std::proc::self()), 0);
		receive { message(from, hops) => (from, hops) }`, "(<pid 2>, 10000)\n")
}

func TestLongChains(t *testing.T) {
	const length = 5000
	requirePrints(t, engines.Names, semantics.Limits{}, "x := 0"+strings.Repeat(" + 1", length)+";"+
		strings.Repeat("let x: int { x > 0 }; x := x + 1;", length)+"x", "10000\n")
}

// To test the rest of a list at each step would take billions of steps.
func TestLongLists(t *testing.T) {
	requirePrints(t, fastEngines, semantics.Limits{Fuel: 100_000_000}, `
		import std::list as list; import std::string as text;
		class even(n: int) { std::math::abs(n) % 2 = 0 }
		func twice(xs: list<int>) -> list<even> { match xs { [] => [], [h | t] => [h * 2 | twice(t)] } }
		func next<T>(xs: list<T>) -> (T, list<T>) { [h | t] := xs; (h, t) }
		tailrec flip<T>(xs: list<T>, done: list<T>) -> list<T> {
		  cond { xs = [] => final[done], else => { (h, t) := next<T>(xs); recurse[t, [h | done]] } }
		}
		func name(n: any) -> string { "" <> n }
		func add(sum: int, s: string) -> int { (@ok, n) := text::to_number(s); sum + n }
		xs := list::range(0, 100_000);
		all := xs |> twice() |> flip<even>([]) |> list::append(list::reverse(xs)) |> list::map(name) |> text::join(",");
		(all |> text::split(",") |> list::fold(0, add), list::length(text::chars(all)) = text::length(all))`, "(14999850000, true)\n")
}

func TestDeepValuesPrintAndCompare(t *testing.T) {
	const depth = 100_000
	requirePrints(t, fastEngines, semantics.Limits{}, `
		tailrec nest(left: int, v: any) -> any { cond { left = 0 => final[v], else => recurse[left - 1, (0, v)] } }
		v := nest(100_000, []);
		(v = nest(100_000, []), v = nest(100_000, [1]), v)`,
		"(true, false, "+strings.Repeat("(0, ", depth)+"[]"+strings.Repeat(")", depth+1)+"\n")
}

func TestAFuncIsNeverATailCall(t *testing.T) {
	for _, engine := range []string{engines.Bigstep, engines.Smallstep, engines.Interp} {
		got := runAll(t, engine, semantics.Limits{MaxDepth: 100, Fuel: 100_000}, "func f() -> any { f() } f()")[0]
		require.Contains(t, got.Stderr, "--max-depth", engine)
	}
}

// To copy or to count a string at each step would take some 10^11 steps.
func TestLongStrings(t *testing.T) {
	requirePrints(t, fastEngines, semantics.Limits{}, `
		import std::string as text;
		tailrec grow(s: string, n: int) -> string { cond { text::length(s) >= n => final[s], else => recurse[s <> "é" <> n % 7, n] } }
		tailrec around(s: string, n: int) -> string { cond { n = 0 => final[s], else => recurse["(" <> s <> ")", n - 1] } }
		tailrec alike(s: string, t: string, at: int, n: int) -> int {
		  c := text::slice(s, at, at + 1);
		  same := text::length(c) = 1 and c = text::slice(t, at, at + 1);
		  cond { at < 0 => final[n], same => recurse[s, t, at - 1, n + 1], else => recurse[s, t, at - 1, n] }
		}
		s := around(grow("", 600_000), 300_000);
		(text::length(s), alike(s, around(grow("é", 600_001), 299_999), text::length(s), 0))`, "(1200000, 899998)\n")
}

// The engines have room to remember only so many tests, and to find only so many effects in one step.
func TestManyTypesAndEffects(t *testing.T) {
	const count = 300
	var declarations, tests, clauses, performs, answers string
	for i := range count {
		declarations += fmt.Sprintf("effect e%d() -> int;", i)
		tests += fmt.Sprintf("xs is list<!%d>, ", i)
		clauses += fmt.Sprintf("intercept e%d() { %d } ", i, i)
		performs += fmt.Sprintf(" + do { perform e%d() } intercept e%d() { perform e%d() + 1 }", i, i, count-1-i)
		answers += fmt.Sprint(i%3 != 0 || i >= 60, ", ")
	}
	answers = "[" + answers + "0]"
	requirePrints(t, engines.Names, semantics.Limits{}, declarations+`
		func triple(n: int) -> any { 3 * n }
		func ask(xs: any) -> any { [`+tests+`0] }
		xs := std::list::map(std::list::range(0, 20), triple);
		do { (ask(xs), ask(xs), 0`+performs+`) } `+clauses, fmt.Sprintf("(%s, %s, %d)\n", answers, answers, count*(count+1)/2))
}

// Each call has a new type, so the lowering cannot make a copy of the function for each.
func TestATypeThatGrowsWithTheRecursion(t *testing.T) {
	requirePrints(t, engines.Names, semantics.Limits{}, `
		func nest<T>(x: T, n: int, last: any) -> any { cond { n = 0 => last is T, else => nest<(T, 0)>((x, 0), n - 1, (last, 0)) } }
		(nest<int>(1, 100, 2), nest<int>(1, 100, 2.5))`, "(true, false)\n")
}
