package derive_test

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/bigstep"
	"github.com/unwind-lang/unwind/internal/explain/derive"
	"github.com/unwind-lang/unwind/internal/explain/notation"
	"github.com/unwind-lang/unwind/internal/samples"
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/d"
	"github.com/unwind-lang/unwind/semantics"
)

// styles has the ways in which derive prints a derivation as text, and what pasting makes of them.
var styles = map[string]func(*derive.Node) string{
	"text":          derive.Text,
	"bars":          func(n *derive.Node) string { return derive.Bars(n, 5000) },
	"bars in parts": func(n *derive.Node) string { return derive.Bars(n, derive.PageColumns) },
	"no indentation": func(n *derive.Node) (text string) {
		for line := range strings.Lines(derive.Text(n)) {
			text += strings.TrimLeft(line, " ")
		}
		return text
	},
	"no bars": conclusionLast,
}

func conclusionLast(n *derive.Node) (text string) {
	for _, premise := range n.Premises {
		text += conclusionLast(premise)
	}
	return text + n.Judgement() + "\n"
}

// A specimen is the derivation of a generated program.
type specimen struct {
	samples.Sample
	root   *derive.Node
	strict bool
}

func specimens(t *testing.T, size int) (all []specimen) {
	for index, p := range samples.Programs(t, size, 0, 20) {
		if p.Language.PrintTerm == nil {
			continue
		}
		derivation, _, err := bigstep.Derive(t.Context(), p.Core, semantics.Config{Input: bytes.NewReader(p.Input), Limits: semantics.Limits{Fuel: 150}})
		require.NoError(t, err)
		if derive.Halts(derivation) {
			continue
		}
		root, err := derive.Show(derivation, derive.Options{Notation: notation.Notation{Language: p.Language}, Values: index%2 == 0})
		require.NoError(t, err)
		all = append(all, specimen{p, root, index%2 == 0})
	}
	require.NotEmpty(t, all)
	return all
}

func (s specimen) mark(t *testing.T, text string) derive.Verdict {
	marking := derive.Marking{Language: s.Language, Options: s.Options, Strict: s.strict, Input: bytes.NewReader(s.Input)}
	verdict, err := derive.Mark(t.Context(), &semantics.Source{Text: text}, marking)
	require.NoError(t, err, text)
	return verdict
}

func TestEveryStyleReadsBackAsRight(t *testing.T) {
	for _, s := range specimens(t, 25) {
		for name, style := range styles {
			text := style(s.root)
			verdict := s.mark(t, text)
			if verdict.Flaw != nil {
				t.Errorf("%s of %s\n%s", name, s.Source, lang.Diagnostics{*verdict.Flaw})
			}
			require.Empty(t, verdict.NotShown, text)
		}
	}
}

func TestNamesAndBrokenLinesReadBackAsRight(t *testing.T) {
	for index, s := range specimens(t, 30) {
		derivation, _, err := bigstep.Derive(t.Context(), s.Core, semantics.Config{Input: bytes.NewReader(s.Input)})
		require.NoError(t, err)
		named := notation.Notation{Language: s.Language, Named: true}
		root, err := derive.Show(derivation, derive.Options{Notation: named, Values: s.strict, Width: 30 + index%70})
		require.NoError(t, err)
		for _, name := range []string{"text", "bars", "bars in parts"} {
			text := styles[name](root)
			if flaw := s.mark(t, text).Flaw; flaw != nil {
				t.Errorf("%s of %s\n%s", name, s.Source, lang.Diagnostics{*flaw})
			}
		}
	}
}

func TestNamesAreCheckedToo(t *testing.T) {
	const program = "Let k = Function x -> Function y -> x In Let f = k 1 In Let f = k 2 In (Function g -> g (k 3)) (k 3) + f 0"
	programs, err := d.Fb.Compile("t", []byte(program), lang.Options{})
	require.NoError(t, err)
	derivation, _, err := bigstep.Derive(t.Context(), programs[0], semantics.Config{})
	require.NoError(t, err)
	root, err := derive.Show(derivation, derive.Options{Notation: notation.Notation{Language: d.Fb, Named: true}, Width: 40})
	require.NoError(t, err)
	text, s := derive.Text(root), specimen{Sample: samples.Sample{Language: d.Fb}}
	require.Nil(t, s.mark(t, text).Flaw, text)
	for _, c := range []struct{ right, wrong, blamed, says string }{
		{"f_2 = k 2", "f_2 = k 1", "f_2 = k 1", "`f_2` stands for `k 2`"},
		{"f_2 = k 2", "h = k 2", "h = k 2", "no value"},
		{"f_2 0 ==> 2", "f 0 ==> 2", "f 0 ==> 2", "evaluates"},
	} {
		damaged := strings.Replace(text, c.right, c.wrong, 1)
		flaw := s.mark(t, damaged).Flaw
		require.NotNil(t, flaw, damaged)
		require.Contains(t, flaw.Message, c.says)
		require.True(t, strings.HasPrefix(damaged[flaw.Span.Start:], c.blamed), "%s\n%s", flaw.Span, damaged)
	}
}

func judgements(n *derive.Node) []*derive.Node {
	all := []*derive.Node{n}
	for _, premise := range n.Premises {
		all = append(all, judgements(premise)...)
	}
	return all
}

// damages spoil a judgement. They return the one that must be blamed, or nil if they do not apply.
var damages = map[string]func(n *derive.Node) *derive.Node{
	"a wrong result": func(n *derive.Node) *derive.Node {
		n.Result = "987654"
		return n
	},
	"swapped stores": func(n *derive.Node) *derive.Node {
		if n.Before == n.After {
			return nil
		}
		n.Before, n.After = n.After, n.Before
		return n
	},
	"an extra premise": func(n *derive.Node) *derive.Node {
		extra := &derive.Node{Term: "987654", Before: n.After, Result: "987654", After: n.After}
		n.Premises = append(slices.Clip(n.Premises), extra)
		return extra
	},
	"no premises": func(n *derive.Node) *derive.Node {
		if !slices.ContainsFunc(n.Premises, func(p *derive.Node) bool { return p.Before != p.After || p.Rule == semantics.RuleApply }) {
			return nil
		}
		n.Premises = nil
		return n
	},
}

func TestDamageIsRefusedWhereItIs(t *testing.T) {
	for index, s := range specimens(t, 8) {
		all := judgements(s.root)
		n := all[index%len(all)]
		for damage, spoil := range damages {
			sound := *n
			if blamed := spoil(n); blamed != nil {
				for _, name := range []string{"text", "bars"} {
					text := styles[name](s.root)
					flaw := s.mark(t, text).Flaw
					require.NotNil(t, flaw, "%s\n%s", damage, text)
					require.True(t, strings.HasPrefix(text[flaw.Span.Start:], blamed.Judgement()), "%s: %s: %s\n%s", damage, flaw.Span, flaw.Message, text)
				}
			}
			*n = sound
		}
	}
}
