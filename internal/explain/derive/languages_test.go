package derive_test

import (
	"flag"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/bigstep"
	"github.com/unwind-lang/unwind/examples"
	"github.com/unwind-lang/unwind/internal/explain/derive"
	"github.com/unwind-lang/unwind/internal/explain/notation"
	"github.com/unwind-lang/unwind/internal/samples"
	"github.com/unwind-lang/unwind/internal/testenv"
	"github.com/unwind-lang/unwind/internal/typing"
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/d"
	"github.com/unwind-lang/unwind/lang/letlang"
	"github.com/unwind-lang/unwind/semantics"
)

var update = flag.Bool("update", false, "rewrite the rule reference")

func TestRuleReferenceIsCurrent(t *testing.T) {
	const path = "../../../docs/rules.md"
	want := "# Rules\n\nThis is what `unwind rules --lang L` prints. `go test ./internal/explain/derive -update` writes this page.\n\n" +
		"`<e, S1> ==> <r, S2>` says that in the store `S1` the term `e` has the result `r`, and leaves the store `S2`.\n" +
		"A result is a value `v`, or the raise or return of one. A language with no store has `e ==> r`.\n" +
		"\nLetlang and Erda have rules of their own, and `unwind rules --core` prints those of the core that they are lowered to.\n" +
		"`ρ ⊢ e ==> r` says that where the variables are `ρ`, the expression `e` has the result `r`. `ρ[x ↦ v]` adds a variable,\n" +
		"and what a premise binds in `ρ'` ends with that premise. Premises are taken from left to right, and `ei` stands for each\n" +
		"of `e1` to `en`. In Letlang a result is a value `v` or `throw v`. In Erda it is `(Good v)`, a Bad value `b` or a bare\n" +
		"value. Inside `anti-do` and invariants values are bare, so read `(Good v)` there as `v`.\n" +
		"`(and e)`, `(or e)` and `(cond [else e])` are just `e`.\n" +
		"\nTFbSRX and EFb have [typing rules](types.md), and `unwind rules --core` prints those by which they run.\n"
	for _, language := range samples.Languages() {
		want += "\n## " + language.Title + "\n\n```text\n" + derive.RulesText(derive.RulesIn(notation.Notation{Language: language})) + "```\n"
	}
	if *update {
		require.NoError(t, os.WriteFile(path, []byte(want), 0o644))
	}
	got, err := os.ReadFile(path)
	require.NoError(t, err)
	require.True(t, want == string(got), "docs/rules.md is out of date; run go test ./internal/explain/derive -update")
}

func TestLaTeXCompilesAndFitsThePage(t *testing.T) {
	testenv.NeedTool(t, "pdflatex")
	body := derive.LaTeX(derive.Derived(t, d.FbRX, derive.MarkupInAString, 0), derive.PageColumns) + derive.LaTeX(derive.Derived(t, d.D, "Let Rec down n = If n = 0 Then 0 Else 2 + down (n - 1) In down 12", 0), derive.PageColumns)
	require.Contains(t, body, derive.PartName(1))
	require.Contains(t, body, `100{\char37}\ a{\char95}b\ {\char92}{\char92}input`)
	body += derive.LaTeX(derive.Derived(t, letlang.Language, `"é λ 字 # [x]" <> "'`+"`"+`";`, 0), derive.FewestColumns)
	body += derive.LaTeX(derive.Derived(t, d.D, "{"+manyFields(400)+"}", 0), derive.PageColumns) + derive.LaTeX(derive.Derived(t, d.D, "1 + !(Ref True)", 0), derive.PageColumns)
	body += derive.LaTeX(withNames(t, `Let tag = Function text -> {label = "50% {of} $a_b"; text = text} In Let Rec go n = If n = 0 Then tag "" Else go (n - 1) In go 3`), derive.FewestColumns)
	for _, language := range samples.Languages() {
		body += derive.RulesLaTeX(derive.RulesIn(notation.Notation{Language: language}))
		if language.Types != nil {
			body += derive.LaTeX(typed(t, language), derive.PageColumns)
		}
		if files, _ := fs.Glob(examples.Files, language.Name+"/*"+language.Extensions[0]); len(files) > 0 {
			text, err := fs.ReadFile(examples.Files, files[0])
			require.NoError(t, err)
			body += derive.LaTeX(derive.Derived(t, language, string(text), 6), derive.PageColumns)
		}
	}
	folder := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(folder, "d.tex"), []byte(derive.Document(body)), 0o644))
	latex := exec.Command("pdflatex", "-interaction=nonstopmode", "-halt-on-error", "d.tex")
	latex.Dir = folder
	log, err := latex.CombinedOutput()
	require.NoError(t, err, string(log))
	require.NotContains(t, string(log), "Overfull")
}

func typed(t *testing.T, language *lang.Language) *derive.Node {
	e, err := language.ReadTerm("If True Then 1 + 2 Else 3")
	require.NoError(t, err)
	o := derive.Options{Notation: notation.Notation{Language: language}}
	shown, err := derive.ShowTyping(language.Types.Check(e, typing.Setting{}), o)
	require.NoError(t, err)
	return shown.Tree(o)
}

func withNames(t *testing.T, text string) *derive.Node {
	programs, err := d.FbRX.Compile("t", []byte(text), lang.Options{})
	require.NoError(t, err)
	derivation, _, err := bigstep.Derive(t.Context(), programs[0], semantics.Config{})
	require.NoError(t, err)
	root, err := derive.Show(derivation, derive.Options{Notation: notation.Notation{Language: d.FbRX, Named: true}, Width: 60})
	require.NoError(t, err)
	return root
}

func TestDefinitionsStayText(t *testing.T) {
	root := withNames(t, `Let tag = Function x -> "<img> 50%" In tag 0`)
	require.Contains(t, derive.Fragment(root), "<p>tag = Function x -&gt; &#34;&lt;img&gt; 50%&#34;</p>")
	require.NotContains(t, derive.LaTeX(root, derive.PageColumns), "%")
}

func manyFields(count int) string {
	fields := make([]string, count)
	for i := range fields {
		fields[i] = fmt.Sprintf("f%d = 1 + 1", i)
	}
	return strings.Join(fields, "; ")
}
