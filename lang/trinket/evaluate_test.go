package trinket_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/unwind-lang/unwind/internal/langtest"
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/trinket"
	"github.com/unwind-lang/unwind/semantics"
)

// Every program that the other tests run is given to the evaluator too.

func TestTheEvaluatorGoesRoundThousandsOfTimes(t *testing.T) {
	const text = `def build(n, list): if n == 0: list else: build(n - 1, (n, list))
		def sum(list): if list == nil: 0 else: let (n, rest) = list in n + sum(rest)
		sum(build(5000, nil))`
	assert.Equal(t, "12502500\n", run(t, text).Stdout)
}

func TestTheEvaluatorMakesTailCalls(t *testing.T) {
	const text = "def f(n): if n == 0: 7 else: let m = n - 1 in (0; begin f(m) end)\nf(300000)"
	assert.Equal(t, semantics.Report{Stdout: "7\n"}, langtest.Evaluate(t, trinket.Language, "f", text, "", lang.Options{}, 0))
}

func TestTheEvaluatorAlwaysEnds(t *testing.T) {
	langtest.RunsOut(t, trinket.Language, 100_000, map[string]string{
		"def f(): f()\nf()": semantics.OutOfFuel,
		"def twice(n, t): if n == 0: t else: twice(n - 1, (t, t))\ntwice(80, nil)":     semantics.OutOfFuel,
		"def twice(n, t): if n == 0: t else: twice(n - 1, (t, t))\ntwice(80, nil) + 1": semantics.OutOfFuel,
	})
	langtest.RunsOut(t, trinket.Language, 0, map[string]string{"def f(): try { f() } catch { 1 } finally { 2 }\nf()": semantics.OutOfDepth})
}

func TestTheEvaluatorAgreesOnEveryOperatorAndKindOfValue(t *testing.T) {
	values := []string{"0", "-1", "2", "4611686018427387903", "-4611686018427387904", "true", "false", "nil", "(1, 2)", "print", "(lambda(x): x)"}
	for _, form := range []string{
		"a + b", "a - b", "a * b", "a < b", "a <= b", "a > b", "a >= b", "a == b", "a && b", "a || b", "a[b]", "a[b] := 7", "a(b)", "equal(a, b)",
		"(add1(a), sub1(b))", "!(a)", "(isnum(a), isbool(a), istuple(a), printStack(b))", "if a: b else: 0", "let (x, y) = a in y",
	} {
		for _, a := range values {
			for _, b := range values {
				assert.Less(t, run(t, "let a = "+a+", b = "+b+" in "+form).Exit, 2, form)
			}
		}
	}
}

func TestTheEvaluatorRefusesWhatTheLoweringDoes(t *testing.T) {
	src := &semantics.Source{Text: "unbound"}
	_, want := trinket.Language.Lower(src, lang.Options{})
	_, got := trinket.Language.Evaluate(src, lang.Options{}, nil, 0)
	assert.ErrorContains(t, got, "`unbound`")
	assert.Equal(t, want, got)
}
