package derive

import (
	"flag"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/bigstep"
	"github.com/unwind-lang/unwind/examples"
	"github.com/unwind-lang/unwind/internal/languages"
	"github.com/unwind-lang/unwind/internal/notation"
	"github.com/unwind-lang/unwind/internal/testenv"
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/d"
	"github.com/unwind-lang/unwind/semantics"
)

func derived(t *testing.T, language *lang.Language, text string, depth int) *Node {
	t.Helper()
	programs, err := language.Compile("t", []byte(text), lang.Options{})
	require.NoError(t, err)
	derivation, _, err := bigstep.Derive(t.Context(), programs[0], semantics.Config{Limits: semantics.Limits{Fuel: 3000}})
	require.NoError(t, err)
	root, err := Show(derivation, Options{Notation: notation.Notation{Language: language}, Depth: depth})
	require.NoError(t, err)
	return root
}

const assignment = `<Let r = Ref 3 In (r := 8) - !r, {}> ==> <0, {c1 |-> 8}> by Let, because
    <Ref 3, {}> ==> <c1, {c1 |-> 3}> by Reference Creation, and
    <(c1 := 8) - !c1, {c1 |-> 3}> ==> <0, {c1 |-> 8}> by -, because
        <c1 := 8, {c1 |-> 3}> ==> <8, {c1 |-> 8}> by Assignment, and
        <!c1, {c1 |-> 8}> ==> <8, {c1 |-> 8}> by Dereference
`

func TestText(t *testing.T) {
	require.Equal(t, assignment, Text(derived(t, d.D, "Let r = Ref 3 In (r := 8) - !r", 0)))
	require.Equal(t, "<Not (1 = 2), {}> ==> <True, {}> by Not, because ...\n", Text(derived(t, d.D, "Not (1 = 2)", 1)))

	stuck := derived(t, d.D, "{p = 1 + False}", 0)
	require.Empty(t, stuck.Failure)
	require.Contains(t, stuck.Premises[0].Failure, "integers")
}

// judge returns the diagnostic for a written derivation, or "".
func judge(t *testing.T, text string) string {
	src := &semantics.Source{Name: "t", Text: text}
	root, err := Parse(src)
	if err != nil {
		return err.Error()
	}
	programs, err := d.D.Compile("t", []byte(root.Term), lang.Options{})
	if err != nil || len(programs) != 1 {
		return "no program"
	}
	if flaw := Check(t.Context(), root, programs[0].Body, notation.Notation{Language: d.D}, semantics.Config{}); flaw != nil {
		return flaw.Diagnose(src)
	}
	return ""
}

func TestCheckNamesTheFirstWrongLine(t *testing.T) {
	for _, c := range []struct{ from, to, want string }{
		{"by Let", "", ""},
		{"<(c1 := 8) - !c1,", "<((r := 8) - !r)[c1/r],", ""},
		{"<(c1 := 8) - !c1,", "<(c1 := 8) - ...,", ""},
		{"> ==> <8, {c1 |-> 8}> by D", "⟩ ⇒\n  ⟨8, {c1 ↦ 8}⟩ by D", ""},
		{"<!c1, {c1 |-> 8}>", "<!c1, {c1 |-> 3}>", "t:5:9: this judgement starts in the store {c1 |-> 8}"},
		{"<8, {c1 |-> 8}> by A", "<3, {c1 |-> 8}> by A", "t:4:9: by the rule Assignment the result is `8`"},
		{"<8, {c1 |-> 8}> by A", "<8, {c1 |-> 3}> by A", "t:4:9: by the rule Assignment the store afterwards"},
		{"by Dereference", "by Assignment", "t:5:9: the rule that applies here is Dereference"},
		{"<Ref 3, {}>", "<Ref 4, {}>", "t:2:5: the rule evaluates `Ref 3`"},
		{"        <!c1, {c1 |-> 8}> ==> <8, {c1 |-> 8}> by Dereference\n", "", "t:3:5: a premise is missing"},
		{"Dereference\n", "Dereference\n    <1, {}> ==> <1, {}>", "t:6:5: the rule Let has no such premise"},
		{"==> <c1,", "= <c1,", "t:2:5: a line of a derivation"},
	} {
		require.Contains(t, assignment, c.from)
		got := judge(t, strings.Replace(assignment, c.from, c.to, 1))
		require.True(t, strings.HasPrefix(got, c.want) && (got == "") == (c.want == ""), "%s: %s", c.to, got)
	}
}

func FuzzWrittenDerivation(f *testing.F) {
	f.Add(assignment)
	f.Fuzz(func(t *testing.T, text string) {
		if got := judge(t, strings.ToValidUTF8(text, "")); got != "" && got != "no program" {
			require.Regexp(t, `^t:\d+:\d+: `, got)
		}
	})
}

const markupInAString = `"</script> 100% a_b \\input{x} $&#^~" @ ""`

func TestHTMLKeepsTextAsText(t *testing.T) {
	page := HTML(derived(t, d.FbRX, markupInAString, 0))
	require.NotContains(t, page, "</script>")
	require.Contains(t, page, "&lt;/script&gt; 100% a_b")
}

func TestLaTeXCompilesAndFitsThePage(t *testing.T) {
	testenv.NeedTool(t, "pdflatex")
	body := LaTeX(derived(t, d.FbRX, markupInAString, 0)) + LaTeX(derived(t, d.D, "Let Rec down n = If n = 0 Then 0 Else 2 + down (n - 1) In down 12", 0))
	require.Contains(t, body, partName(1))
	for _, language := range languages.All {
		body += RulesLaTeX(Inferences(language))
		if files, _ := fs.Glob(examples.Files, language.Name+"/*"+language.Extensions[0]); len(files) > 0 {
			text, err := fs.ReadFile(examples.Files, files[0])
			require.NoError(t, err)
			body += LaTeX(derived(t, language, string(text), 6))
		}
	}
	folder := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(folder, "d.tex"), []byte(Document(body)), 0o644))
	latex := exec.Command("pdflatex", "-interaction=nonstopmode", "-halt-on-error", "d.tex")
	latex.Dir = folder
	log, err := latex.CombinedOutput()
	require.NoError(t, err, string(log))
	require.NotContains(t, string(log), "Overfull")
}

var update = flag.Bool("update", false, "rewrite the rule reference")

func TestRuleReferenceIsCurrent(t *testing.T) {
	const path = "../../docs/rules.md"
	want := "# Rules\n\nThis is what `unwind rules --lang L` prints. `go test ./internal/derive -update` writes this page.\n\n" +
		"`<e, S0> ==> <r, S1>` says that in the store `S0` the term `e` has the result `r`, and leaves the store `S1`.\n" +
		"A result is a value `v`, `Raise v` or `Return v`. The rules of Letlang and Erda are those of the core.\n"
	for _, language := range languages.All {
		want += "\n## " + language.Title + "\n\n```text\n" + RulesText(Inferences(language)) + "```\n"
	}
	if *update {
		require.NoError(t, os.WriteFile(path, []byte(want), 0o644))
	}
	got, err := os.ReadFile(path)
	require.NoError(t, err)
	require.True(t, want == string(got), "docs/rules.md is out of date; run go test ./internal/derive -update")
}
