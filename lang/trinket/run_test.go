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
	"github.com/unwind-lang/unwind/smallstep"
)

func lower(t *testing.T, text string) *semantics.Program {
	t.Helper()
	programs, err := trinket.Language.Compile("p", []byte(text), lang.Options{})
	require.NoError(t, err)
	return programs[0]
}

// runOn is runWithin the usual limits. The evaluator must show the same.
func runOn(t *testing.T, engine semantics.Engine, text, input string) semantics.Report {
	t.Helper()
	report := runWithin(t, engine, text, input, semantics.Limits{})
	if report.Exit < 2 {
		assert.Equal(t, report, langtest.Evaluate(t, trinket.Language, "p", text, input, lang.Options{}, 0), text)
	}
	return report
}

// runWithin returns all that a user sees of a program, even one that is refused.
func runWithin(t *testing.T, engine semantics.Engine, text, input string, limits semantics.Limits) semantics.Report {
	t.Helper()
	programs, err := trinket.Language.Compile("p", []byte(text), lang.Options{})
	if err != nil {
		var problems lang.Diagnostics
		require.ErrorAs(t, err, &problems)
		return semantics.Report{Stderr: problems.Error(), Exit: problems.Exit()}
	}
	outcome, err := engine(t.Context(), programs[0], semantics.Config{Input: strings.NewReader(input), Limits: limits})
	require.NoError(t, err)
	report := programs[0].Report(t.Context(), outcome, limits)
	report.Stdout = outcome.Output + report.Stdout
	return report
}

func run(t *testing.T, text string) semantics.Report {
	t.Helper()
	return runOn(t, smallstep.Run, text, "")
}

func TestValues(t *testing.T) {
	for text, want := range map[string]string{
		"(007, -0, 5- 1, 5 - -1)":                                "(7, 0, 4, 6)",
		"if true: 1 else: 2; 3":                                  "1",
		"let a = (0,), b = (0,) in a[0] := b[0] := 4; (a, b)":    "((4,), (4,))",
		"let t = (0,) in (t[0]) := 3":                            "3",
		"let else = true in if else : 1 else: 2":                 "1",
		"let shadow print = (lambda(a, b): b) in print(1, 2)":    "2",
		"let p = print in (p == print, p, input)":                "(true, <closure, arity = 1>, <closure, arity = 0>)",
		"def f(): 1\ndef g(): f()\ndef f(): 2\n(g(), f())":       "(1, 2)",
		"def f(_, (a, _, (b)), _): a - b\nf(0, (5, 0, (3,)), 0)": "2",
		"let (a, ((b), c), d) = (1, ((2,), 3), 4) in (d, c, b)":  "(4, 3, 2)",
		"let t = (1, 2), (a, b) = t in t[0] := 9; a":             "1",
		"(false && 1, true || 1)":                                "(false, true)",
		"try { begin 1 end; # done\n} catch { 2; }":              "1",
		"try { let (a) = () in a } catch { 2 }":                  "2",
		"try { 1(2) } catch (NotClosureException shadow f) {f}":  "1",
		"let s = (1,) in (s, s)":                                 "((1,), (1,))",
		"(λ(x): x\u00a0−\u00a01)(3)":                             "2",
	} {
		assert.Equal(t, semantics.Report{Stdout: want + "\n"}, run(t, text), text)
		formatted, err := trinket.Language.Format(&semantics.Source{Text: strings.NewReplacer("\u00a0", " ", "−", "-").Replace(text)})
		require.NoError(t, err)
		assert.Equal(t, want+"\n", run(t, formatted).Stdout, formatted)
	}
}

func TestRefusals(t *testing.T) {
	for text, want := range map[string]string{
		"":                           "p:1:1: expected an expression",
		"def f(n): n-1\nf(3)":        "the definition ended at 1:12: `-1` is a negative number",
		"def f(g): g (1)\nf(3)":      "write `g(...)`",
		"def f (x): x\n1":            "write `f(...)`",
		"def f(): 1":                 "a main expression",
		"add1 (1)":                   "write `add1(...)`",
		"!true":                      "write `!(b)`",
		"1 != 2":                     "there is no `!=`",
		"4 / 2":                      "there is no division",
		"(1, 2,)":                    "p:1:7: expected an expression",
		"(lambda(): 1)":              "`(lambda: e)`",
		"lambda(x): x":               "stands in parentheses",
		"let (x,) = (1,) in x":       "no trailing comma",
		"let end = 1 in 2":           "is a keyword",
		"if true: 1 else 2":          "write `else:`",
		"1 + if true: 1 else: 2":     "needs parentheses",
		"1 + (1,)[0] := 2":           "only an element can be assigned",
		"begin 1 end; 2":             "(begin ... end)",
		"1;":                         "the program ends here",
		"(1, (2":                     "p:1:5: unclosed `(`",
		"True":                       "write `true`",
		"let count = 1 in cuont":     "did you mean `count`?",
		"let x = x in 1":             "p:1:9: the name `x` is not in scope",
		"try { 1 }":                  "`catch` or `finally`",
		"try {;} catch { 1 }":        "expected an expression",
		"try {1} catch {2} catch{3}": "one `catch`",

		"try { 1 } catch (Exception e) { 2 }":           "to catch every error",
		"try { 1 } catch (OverflowError e) { 2 }":       "did you mean `OverflowException`?",
		"try { 1 } catch (ArityException) { 2 }":        "carries a value",
		"try { 1 } catch (NilDerefException e) { 2 }":   "carries no value",
		"try {1} catch (ArityException e){2}finally{e}": "`e` is not in scope",
	} {
		report := run(t, text)
		assert.Equal(t, 2, report.Exit, text)
		assert.Contains(t, report.Stderr, want, text)
	}
}

func TestStaticErrorsComeTogetherInOrder(t *testing.T) {
	report := run(t, "def print(a, a): b\nlet rec c = 99999999999999999999 in equal(c)")
	assert.Regexp(t, `(?s)shadows a builtin.*duplicates.*not in scope.*Non-lambda.*not supported.*arity of 2`, report.Stderr)
}

func TestNestingIsBounded(t *testing.T) {
	const n = lang.DefaultMaxNesting + 1
	for _, text := range []string{
		strings.Repeat("(", n), "1" + strings.Repeat(" + 1", n), "nil" + strings.Repeat("[0]", n), strings.Repeat("1; ", n),
		strings.Repeat("t[0] := ", n), "let " + strings.Repeat("(", n), "let " + strings.Repeat("_ = 1, ", n), strings.Repeat("def f(): 1 ", n),
	} {
		report := run(t, text)
		assert.Equal(t, 3, report.Exit, text[:20])
		assert.Contains(t, report.Stderr, "--max-nesting")
	}
}

func TestLimitsAreNotCaught(t *testing.T) {
	report := runWithin(t, smallstep.Run, "def f(): f()\ntry { f() } catch { print(1) } finally { print(2) }", "", semantics.Limits{Fuel: 1000})
	assert.Equal(t, 3, report.Exit)
	assert.Empty(t, report.Stdout)
}

func TestDeclarationsKeepOnlyTheDefs(t *testing.T) {
	assert.Equal(t, "def f(): (1)\n", trinket.Language.Declarations(&semantics.Source{Text: "def f(): (1) print(f())"}))
	assert.Empty(t, trinket.Language.Declarations(&semantics.Source{Text: "print(1)"}))
}

// TestManual runs the programs in the tables of the manual.
func TestManual(t *testing.T) {
	manual, err := os.ReadFile("../../docs/trinket.md")
	require.NoError(t, err)
	rows := func(pattern string, count int) [][]string {
		found := regexp.MustCompile("(?m)^"+strings.ReplaceAll(pattern, "'", "`")).FindAllStringSubmatch(string(manual), -1)
		require.Len(t, found, count, pattern)
		return found
	}
	for _, row := range rows(`\| '(.+)' \| '(.+)' \| (\d) \|`, 8) {
		report := run(t, row[1])
		assert.Equal(t, []string{row[2] + "\n", row[3]}, []string{report.Stdout, strconv.Itoa(report.Exit)}, row[1])
	}
	for _, row := range rows(`\| (\d+) \| (.+) \| .+ \| '(.+)' \|$`, len(trinket.Exceptions())) {
		assert.Contains(t, run(t, row[3]).Stderr, "Error "+row[1]+": ")
		for name := range strings.SplitSeq(strings.ReplaceAll(row[2], "`", ""), ", ") {
			if !strings.HasPrefix(name, "Nil") {
				name += " _"
			}
			assert.Equal(t, "77\n", run(t, "try { "+row[3]+" } catch ("+name+") { 77 }").Stdout, name)
		}
	}
	for _, row := range rows(`\| '([^']+)' \| '+([^|]+?) ?'+ \|$`, 10) {
		report := run(t, row[1])
		assert.Equal(t, 2, report.Exit, row[1])
		assert.Contains(t, report.Stderr, row[2])
	}
}

func FuzzCompile(f *testing.F) {
	f.Add("def f((a, _)): a\ntry { f((1, 2))[0] := -1 } catch (ArityException n) { n; } finally { (λ: 1 < 2 && nil) }")
	f.Add("def f(n): if n < 1: input() else: g(n - 1) and def g(shadow n): f(n)\nlet rec h = (lambda(x): !(x)), t = (λ: 0) in begin print((h, ())); f(2) end")
	f.Add("let (a, (b)) = (1, (2,)), c = add1(a) * 4611686018427387903 in try { equal(a, b) || istuple(nil) } catch { c } # end")
	f.Fuzz(func(t *testing.T, text string) { langtest.AnyText(t, trinket.Language, text) })
}
