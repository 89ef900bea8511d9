package trinket_test

import (
	"os"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/internal/langtest"
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/trinket"
	"github.com/unwind-lang/unwind/semantics"
)

func rung(t *testing.T, name string) *lang.Language {
	t.Helper()
	l, err := trinket.Language.Family.Dialect(name)
	require.NoError(t, err)
	return l
}

// runIn requires that the evaluator shows the same as the lowering.
func runIn(t *testing.T, name, text string) semantics.Report {
	t.Helper()
	report := langtest.Run(t, rung(t, name), text, "", lang.Options{})
	if report.Exit != 2 {
		assert.Equal(t, report, langtest.Evaluate(t, rung(t, name), "f", text, "", lang.Options{}, 0), text)
	}
	return report
}

func TestGarterIsTrinket(t *testing.T) {
	assert.Same(t, trinket.Language, trinket.Dialects()[0])
	assert.Len(t, trinket.Dialects(), len(trinket.Language.Family.Names()))
	assert.Equal(t, []string{".trinket", ".garter", ".racer"}, trinket.Language.Extensions)
	assert.ElementsMatch(t, []string{"Try", "Try Catch", "Finally", "Finally Reraise", "Finally Replace"}, langtest.LostRules(trinket.Language, rung(t, "fer-de-lance")))
	_, err := trinket.Language.Family.Dialect("cobra", "+try")
	assert.ErrorContains(t, err, "Cobra has no extensions")
}

func TestTheManualsProgramsOfEachRung(t *testing.T) {
	page, err := os.ReadFile("../../docs/cs4410.md")
	require.NoError(t, err)
	rows := regexp.MustCompile("(?m)^\\| `([a-z-]+)` \\| `(.*?)` \\| (?:`(.*?)`)? ?\\| (\\d) \\|").FindAllStringSubmatch(string(page), -1)
	require.Greater(t, len(rows), 10)
	for _, row := range rows {
		report := runIn(t, row[1], row[2])
		assert.Equal(t, row[3:], []string{strings.Join(strings.Fields(report.Stdout), " "), strconv.Itoa(report.Exit)}, row[2])
	}
}

func TestWhatTheRungsMean(t *testing.T) {
	for _, c := range [][3]string{
		{"adder", "(let ((x-y 1) (b? (add1 x-y)))\r\n\t(sub1 b?))", "1"}, {"adder", "-09223372036854775808", "-9223372036854775808"},
		{"boa", "if 9223372036854775807: add1 (1) else: 3", "2"}, {"cobra", "let _ = 1, def = 2 in _ + def", "3"},
		{"diamondback", "def f(_): _\nf(3)", "3"}, {"diamondback", "def equal(a): a\nequal(1)", "1"}, {"diamondback", "def f(f): if f: f(false) else: 1<2\nf(true)", "true"},
		{"egg-eater", "def f(_, _): 1\nlet equal = 2 in equal(f(0, 0), equal)", "false"}, {"fer-de-lance", "let try = print in try", "<closure, arity = 1>"},
	} {
		assert.Equal(t, semantics.Report{Stdout: c[2] + "\n"}, runIn(t, c[0], c[1]), c[1])
	}
}

func TestWhatTheRungsRefuse(t *testing.T) {
	for _, c := range [][3]string{
		{"adder", "(+ 1 2)", "1:2: Adder has no `+`; use --lang boa"}, {"adder", "(add1 true)", "no `true`; use --lang cobra"}, {"adder", "add1(1)", "use --lang boa"},
		{"adder", "(let ((é 1)) 2)", "unexpected character"}, {"adder", "(add1 1 2)", "expected `)`"}, {"adder", "(let ((x 1)", "unclosed"}, {"adder", "", "ends here"},
		{"boa", "1 < 2", "no `<`; use --lang cobra"}, {"boa", "print(1)", "no `print`; use --lang cobra"}, {"boa", "9223372036854775808", "is not supported"},
		{"cobra", "1 # one", "no comments; use --lang diamondback"}, {"cobra", "def f(): 1\n2", "no `def`"}, {"cobra", "f(1)", "no calls"},
		{"cobra", "input()", "no `input`; use --lang egg-eater"}, {"cobra", "(1, 2)", "no tuples"}, {"cobra", "let (a, b) = 1 in a", "no tuple patterns"},
		{"cobra", "let _ = 1, _ = 2 in 3", "duplicates"}, {"cobra", "let nil = 1 in nil +", "expected an expression"},
		{"diamondback", "1; 2", "no `;`"}, {"diamondback", "equal(1, 2)", "no `equal`"}, {"diamondback", "def f(): 1\ndef f(): 2\n3", "duplicates"},
		{"diamondback", "def f(): 1\nf", "no functions as values"}, {"diamondback", "def f(g): g()\n1", "no calls of a variable"},
		{"diamondback", "def twice(): 1\ntwoce()", "did you mean `twice`"}, {"diamondback", "def f(): 1\nand def g(): 2\n3", "no `and`; use --lang fer-de-lance"},
		{"egg-eater", "(λ: 1)", "no `λ`"}, {"egg-eater", "let rec f = 1 in f", "no `rec`"}, {"egg-eater", "(1,)[0]()", "no calls of an expression"},
		{"egg-eater", "equal(1)", "expected an arity of 2"}, {"egg-eater", "let print = 1 in 2", "`print` is a keyword"},
		{"fer-de-lance", "1 + try { 2 } finally { 3 }", "1:5: Fer-de-lance has no `try`; use --lang trinket\n"},
	} {
		report := runIn(t, c[0], c[1])
		assert.Equal(t, 2, report.Exit, c[1])
		assert.Contains(t, report.Stderr, c[2], c[1])
	}
}

func TestARungsTermsPrintAsWritten(t *testing.T) {
	for name, text := range map[string]string{
		"adder": "(let ((x (add1 9223372036854775807))) (sub1 x))", "boa": "if 1 - 1: 2 else: 3", "diamondback": "def f(g): g(g)  def g(_): print(_) f(1)",
	} {
		programs, err := rung(t, name).Compile("f", []byte(text), lang.Options{})
		require.NoError(t, err)
		assert.Equal(t, text, rung(t, name).PrintTerm(programs[0].Body, nil).Text)
	}
}

func TestAPromptCanReplaceAFirstOrderDef(t *testing.T) {
	const earlier = "def f(): 1\ndef g(): f()\n"
	report := langtest.Run(t, rung(t, "diamondback"), earlier+"def f(): 2\ng()", "", lang.Options{Recalled: len(earlier)})
	assert.Equal(t, "2\n", report.Stdout)
}
