package letlang_test

import (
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

// No operator adds to a list, so a long one is made of pairs.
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
