package families

import (
	"errors"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/internal/typing"
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/familytest"
	"github.com/unwind-lang/unwind/semantics"
)

// A probe with a slip of the pen would demand a refusal, and so test nothing.
func TestOnlyStaticChecksRefuseAProbe(t *testing.T) {
	const staticError = `unbound|in scope|duplicates|twice|is not supported|Non-lambda|shadows a builtin|expected an arity`
	for _, d := range All() {
		language, name := d.Language, d.Language.Name
		probes := d.Oracle.Probes(family.Options{})
		require.Less(t, len(probes), 1450, "%s must leave room for generated programs", name)
		refused := 0
		for _, p := range probes {
			require.Regexp(t, `^[ -~\n]+$`, p.Source)
			_, err := language.Compile("probe", []byte(p.Source), lang.Options{Typing: typing.Unchecked}) // a type checker is asked about ill-typed ones
			if refusal := (lang.Diagnostics{}); errors.As(err, &refusal) {
				require.Regexp(t, staticError, refusal[0].Message, "%s: %s", name, p.Source)
				refused++
			}
		}
		require.Less(t, refused, len(probes)/5, name)
	}
}

func TestWhatAnAnswerMayDifferIn(t *testing.T) {
	for _, c := range []struct {
		language, expected, actual string
		same                       bool
	}{
		{"fb", "-5\n", "==> (-5)\r\n", true},
		{"fb", "5\n", "-5", false},
		{"fb", "Function x -> x\n", "<fun>", true},
		{"fb", "Function x -> x\n", "False", false},
		{"fb", "Function x -> x\n", "", false},
		{"fbsr", "{c1 = <Cell #1/>}\n", "{ c1=<Cell #9/> }", true},
		{"fbsr", "{c1 = <Cell #1/>}\n", "{c2 = <Cell #1/>}", false},
		{"fbsr", "{a = Function x -> {b = x; c = 1}; d = 2}\n", "{a = Fun y ->\n  ...; d = 2}", true},
		{"fbsr", "{a = Function x -> {b = x; c = 1}; d = 2}\n", "{a = Function x -> {b = x; c = 1}; d = 3}", false},
		{"fbsr", "{a = Function x -> x; d = 2}\n", "{a = <Cell #1/>; d = 2}", false},
		{"fbrx", "\"a b\"\n", `"ab"`, false},
		{"fbrx", "{a = \"Function\"; b = 1}\n", `{a = "Function"; b = 2}`, false},
		{"d", "Function x -> 1; x = 2\n", "#<procedure>", true},
		{"d", "{a = #A (Function x -> 1; 2); b = c1}\n", "{a = #A <closure>; b = c7}", true},
		{"d", "{a = #A (Function x -> 1; 2); b = c1}\n", "{a = #A <closure>; b = 7}", false},
	} {
		d, err := All().Named(c.language)
		require.NoError(t, err)
		require.Equal(t, c.same, d.Oracle.Same(c.expected, c.actual), "%+v", c)
	}
}

// The oracle takes a rewrite that the reference refuses for one that predicts nothing.
func TestEveryMistakeRewritesToAValidProgram(t *testing.T) {
	for _, d := range All() {
		options, mistakes := familytest.Options(t, d), d.Oracle.Mistakes()
		options.Portable = true
		for index := range 30 {
			text := d.Program(options, 1, index).Tree.String()
			_, p, err := d.Lower(text, lang.Options{})
			require.NoError(t, err)
			for _, m := range mistakes {
				if m.Rewrite != nil {
					require.NoError(t, semantics.Validate(p.WithBody(m.Rewrite(p.Body))), "%s: %s", m.ID, text)
				}
			}
		}
	}
}
