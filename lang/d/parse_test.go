package d_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/internal/langtest"
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/d"
)

func refusal(t *testing.T, language *lang.Language, text string) lang.Diagnostics {
	t.Helper()
	_, err := language.Compile("test", []byte(text), lang.Options{})
	var diagnostics lang.Diagnostics
	require.ErrorAs(t, err, &diagnostics, "%.80s", text)
	return diagnostics
}

func TestRefusals(t *testing.T) {
	for _, c := range []struct {
		language   *lang.Language
		text, want string
	}{
		{d.Fb, "Ref 1", "test:1:1: Fb has no `Ref`; use --lang fbsr or --lang tfbsrx or --lang d"},
		{d.FbSR, "1; 2", "test:1:2: FbSR has no `;` between expressions; use --lang afbv or --lang d"},
		{d.D, `"a"`, "use --lang fbrx"},
		{d.FbRX, "#A 1", "use --lang d"},
		{d.FbRX, "Raise (#A 1)", "only `Raise #Name e`"},
		{d.FbRX, `"a\q"`, "test:1:3: unknown escape"},
		{d.Fb, "If True Then 1\nElse y", "test:2:6: unbound variable `y`"},
		{d.Fb, "Let total = 1 In totl", "did you mean `total`?"},
		{d.Fb, "Let f = Fun x -> f x In 1", "unbound variable `f`"},
		{d.Fb, "1;; Let x = 1 In x;; x", "test:1:22: unbound"},
		{d.Fb, "true", "write `True`"},
		{d.Fb, "let x = 1 In x", "write `Let`"},
		{d.Fb, "Let x = 1 in x", "write `In`"},
		{d.Fb, "Functoin x -> x", "did you mean `Function`?"},
		{d.Fb, "Fun x y -> x", "one parameter"},
		{d.FbSR, "-1", "write `0 - 1`"},
		{d.Fb, "-x", "expected an integer"},
		{d.Fb, "(* a (* b *) 1 (* c", "unclosed comment"},
		{d.Fb, "2 * 3", "the only operators"},
		{d.Fb, "(Fun f -> f) Fun x -> x", "put it in parentheses"},
		{d.Fb, "4611686018427387904", "too large"},
		{d.D, "{a = 1; a = 2}", "test:1:9: the label `a` is repeated"},
		{d.D, "{a = 1; 2}", "expected a name"},
		{d.D, "1 + (2", "test:1:5: unclosed `(`"},
		{d.D, "{a = (1}", "test:1:8: expected `)` to close the `(` at 1:6, but found `}`"},
		{d.Fb, "Let rec f x = x In f", "write `Rec`"},
		{d.FbSR, "Let fun = 1 In fun + -1", "write `0 - 1`"},
		{d.D, "(* nothing *)", "expected a program"},
	} {
		got := refusal(t, c.language, c.text)
		assert.ErrorContains(t, got, c.want)
		assert.Equal(t, 2, got.Exit())
	}
}

func TestAPromptCanTellUnfinishedText(t *testing.T) {
	for text, unfinished := range map[string]bool{
		"Let x = 1 In": true, "(1": true, "{a = 1;": true, "(* a": true, `"a`: true, "1 +": true,
		"1 + ;;": false, "1)": false, "x": false,
	} {
		assert.Equal(t, unfinished, refusal(t, d.FbRX, text)[0].Incomplete, text)
	}
}

func TestNestingIsBounded(t *testing.T) {
	const deep = lang.DefaultMaxNesting + 1
	for _, text := range []string{
		strings.Repeat("(", deep), strings.Repeat("!", deep), strings.Repeat("Not ", deep), strings.Repeat("{a = ", deep),
		strings.Repeat("1; ", deep), "1" + strings.Repeat(" + 1", deep), "1" + strings.Repeat(" 1", deep), "{}" + strings.Repeat(".a", deep),
	} {
		assert.Equal(t, 3, refusal(t, d.D, text).Exit(), "%.20s", text)
	}
	long := "Let x = 0 In " + strings.Repeat("Let x = x + 1 In ", 5000) + "x" + strings.Repeat(" + 1", 5000)
	assert.Equal(t, "10000\n", run(t, d.D, long, lang.Options{}).Stdout)
}

func FuzzCompile(f *testing.F) {
	for _, c := range results {
		f.Add(c.text)
	}
	for _, c := range tidyTexts {
		f.Add(c.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, language := range dialects {
			langtest.AnyText(t, language, text)
		}
	})
}
