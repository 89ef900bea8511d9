package d_test

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/internal/langtest"
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/d"
	"github.com/unwind-lang/unwind/semantics"
)

var dialects = map[string]*lang.Language{"d": d.D, "fb": d.Fb, "fbsr": d.FbSR, "fbrx": d.FbRX, "afbv": afbv}

func compile(t *testing.T, language *lang.Language, text string, o lang.Options) []*semantics.Program {
	t.Helper()
	programs, err := language.Compile("f", []byte(text), o)
	require.NoError(t, err, text)
	return programs
}

func run(t *testing.T, language *lang.Language, text string, o lang.Options) semantics.Report {
	t.Helper()
	return langtest.Run(t, language, text, "", o)
}

var results = []struct {
	language     *lang.Language
	text, stdout string
	exit         int
}{
	{d.Fb, "10 - 3 - 2", "5", 0},
	{d.Fb, "True Or False And False", "True", 0},
	{d.Fb, "1 + If False Then 0 Else 2 + 3", "6", 0},
	{d.Fb, "Let Rec f f = f In f 0", "Function f -> Let Rec f f = f In f", 0},
	{d.FbSR, "Let Rec f f = {a = f} In (f 0).a 1", "{a = Function f -> {a = Let Rec f f = {a = f} In f}}", 0},
	{d.Fb, "Let Rec f f = Fun f -> f In f 1 2", "2", 0},
	{d.Fb, "(Fun x -> x) (-3)", "-3", 0},
	{d.Fb, "1 + -2 - - 3", "2", 0},
	{d.Fb, "Let f = 5 In f -3", "2", 0},
	{d.Fb, "Fun x -> -1 x - -2", "Function x -> (-1) x - (-2)", 0},
	{d.Fb, "(* a (* b *) 1", "1", 0},
	{d.Fb, "(* a (* b *) 1 (* c *) + 2", "3", 0},
	{d.Fb, "Let in = 1 In in", "1", 0},
	{d.Fb, "# 1;;\n# (* a (* nested *) ;; *) 2;;", "1\n2", 0},
	{d.Fb, "(Fun\u00a0x\u00a0→ x − 1) 3", "2", 0},
	{d.D, "Let x = 1 in x", "1", 0},
	{d.D, "{} = 0", "False", 0},
	{d.D, "(Fun c -> !c) Ref 3", "3", 0},
	{d.D, "Let r = {c = Ref 3} In !r.c", "3", 0},
	{d.D, "If True Then 1; 2 Else 3", "2", 0},
	{d.D, "True + Raise #A (0 - 1)", "Raise (#A (-1))", 1},
	{d.D, "Try Raise (#A 1) With #A x -> Raise (#A (x + 1))", "Raise (#A 2)", 1},
	{d.D, "Return (#A {a = 0 - 1; b = {}; c = Ref 1})", "Return (#A {a = -1; b = {}; c = c1})", 1},
	{d.FbSR, "Let c = Ref 0 In {a = Ref 1; b = c; c = c}", "{a = <Cell #1/>; b = <Cell #2/>; c = <Cell #2/>}", 0},
	{d.FbRX, "Raise (#A) 1 - 4", "Raise #A -3", 0},
	{d.FbRX, `"\/\"\\\n\r\té"`, `"/\"\\\n\r\t\195\169"`, 0},
	{d.FbRX, "Let f = Fun x -> x In {f = f} = {f = f}", "False", 0},
	{d.FbRX, "True = True", "Raise #TypeMismatch 0", 0},
	{d.FbRX, `"a" @ "b"`, "Raise #TypeMismatch 0", 0},
}

func TestResults(t *testing.T) {
	for _, c := range results {
		got := run(t, c.language, c.text, lang.Options{})
		assert.Equal(t, c.stdout+"\n", got.Stdout, c.text)
		assert.Equal(t, c.exit, got.Exit, c.text)
	}
}

func TestStuckProgramsSayWhereAndWhy(t *testing.T) {
	for text, want := range map[string]string{
		"1 + (2 - True)":            "f:1:6: stuck: `-` needs two integers",
		"False And 1":               "`And` needs two booleans",
		"True = True":               "`=` needs an integer",
		"Try 1 2 With #A x -> x":    "f:1:5: stuck: what is applied here is not a function",
		"{a = 1}.b":                 "no field `b`",
		"While 1 Do 2":              "`While` is not a boolean",
		"Try Raise 1 With #A x-> x": "`Raise` needs an exception",
		"1 := 2":                    "needs a cell",
	} {
		got := run(t, d.D, text, lang.Options{})
		assert.Contains(t, got.Stderr, want)
		assert.Equal(t, semantics.Report{Stderr: got.Stderr, Exit: 1}, got)
	}
}

func TestManual(t *testing.T) {
	manual, err := os.ReadFile("../../docs/d.md")
	require.NoError(t, err)
	actors, err := os.ReadFile("../../docs/afbv.md")
	require.NoError(t, err)
	blocks := regexp.MustCompile("(?s)```(d|fb|fbsr|fbrx|afbv)( nested)?\r?\n(.*?)```").FindAllStringSubmatch(string(manual)+string(actors), -1)
	require.NotEmpty(t, blocks)
	for _, block := range blocks {
		for line := range strings.Lines(block[3]) {
			text, want, _ := strings.Cut(line, "==>")
			got := run(t, dialects[block[1]], text, lang.Options{NestedReturn: block[2] != ""})
			assert.Equal(t, strings.TrimSpace(want)+"\n", got.Stdout, text)
		}
	}
}
