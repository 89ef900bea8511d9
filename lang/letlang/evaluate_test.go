package letlang_test

import (
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/unwind-lang/unwind/internal/langtest"
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/letlang"
	"github.com/unwind-lang/unwind/semantics"
)

// agreed returns what both the reference engine and the evaluator show of a text.
func agreed(t *testing.T, text string) semantics.Report {
	t.Helper()
	return langtest.Run(t, letlang.Language, text, input, lang.Options{})
}

func TestTheEvaluatorAgreesOnTheAnnotatedPrograms(t *testing.T) {
	for _, text := range annotatedPrograms(t) {
		assert.Less(t, agreed(t, text).Exit, 2, text)
	}
}

func TestTheEvaluatorGoesRoundThousandsOfTimes(t *testing.T) {
	assert.Equal(t, "12502500\n", agreed(t, "func sum(n: int) -> int { cond { n = 0 => 0, else => n + sum(n - 1) } } sum(5000)").Stdout)
}

func TestTheEvaluatorLoopsInConstantSpace(t *testing.T) {
	const text = "tailrec down(n: int) -> atom { cond { n = 0 => final[@landed], else => recurse[n - 1] } } down(250000)"
	assert.Equal(t, semantics.Report{Stdout: "@landed\n"}, langtest.Evaluate(t, letlang.Language, "f", text, "", lang.Options{}, 0))
}

func TestTheEvaluatorAlwaysEndsAndLeavesNoProcess(t *testing.T) {
	const (
		idle  = "func idle() -> any { receive { message(_, _) => 0 } } spawn idle(); receive { exited(_, _) => 0 } after 1 { 0 };"
		twice = "tailrec twice(n: int, t: any) -> any { cond { n = 0 => final[t], else => recurse[n - 1, (t, t)] } }"
	)
	before := runtime.NumGoroutine()
	assert.Equal(t, "7\n", agreed(t, idle+"7").Stdout)
	langtest.RunsOut(t, letlang.Language, 100_000, map[string]string{
		idle + "tailrec f() -> any { recurse[] } f()": semantics.OutOfFuel,
		twice + "twice(80, 0)":                        semantics.OutOfFuel,
		twice + "throw twice(80, 0)":                  semantics.OutOfFuel,
		twice + "twice(80, 0) = twice(80, 0)":         semantics.OutOfFuel,
	})
	langtest.RunsOut(t, letlang.Language, 0, map[string]string{
		idle + "func f() -> any { f() } spawn f()":              semantics.OutOfDepth,
		"class c(x: c); 1 is c":                                 semantics.OutOfDepth,
		"func f() -> any { spawn f() } f()":                     semantics.OutOfMemory,
		`tailrec f(s: any) -> any { recurse[s <> s] } f("abc")`: semantics.OutOfMemory,
	})
	assert.LessOrEqual(t, runtime.NumGoroutine(), before)
}

func TestTheEvaluatorAgreesOnEveryOperatorAndKindOfValue(t *testing.T) {
	const values = `[0, -0, 2, -2.5, 1e999, 0 % 0, true, false, "", "a", @a, (), (2,), [], [2], {x: 2}, final[2], recurse[2], id, std::proc::self()]`
	for _, form := range []string{
		"a + b", "a - b", "a * b", "a / b", "a % b", "a ** b", "a & b", "a | b", "a ^ b", "a << b", "a >> b", "a <> b", "a < b", "a <= b", "a > b",
		"a >= b", "a = b", "a != b", "a in b", "a not in b", "a and b", "a or b", "-a", "~a", "not a", "a.x", "a(b)", "$(a) := b", "[x | y] := a",
	} {
		text := `func id(x: any) -> any { x }
			func show(a: any, b: any) -> any { std::io::println("" <> do { ` + form + ` } catch e { e }) }
			tailrec row(a: any, bs: any) -> any { match bs { [] => final[0], [b | rest] => { show(a, b); recurse[a, rest] } } }
			tailrec table(left: any, all: any) -> any { match left { [] => final[0], [a | rest] => { row(a, all); recurse[rest, all] } } }
			all := ` + values + "; table(all, all)"
		assert.Zero(t, agreed(t, text).Exit, form)
	}
}

func TestTheEvaluatorRefusesWhatTheLoweringDoes(t *testing.T) {
	src := &semantics.Source{Text: "unbound"}
	_, want := letlang.Language.Lower(src, lang.Options{})
	_, got := letlang.Language.Evaluate(src, lang.Options{}, nil, 0)
	assert.ErrorContains(t, got, "`unbound`")
	assert.Equal(t, want, got)
}
