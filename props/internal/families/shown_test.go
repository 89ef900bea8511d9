package families_test

import (
	"bytes"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/internal/explain/derive"
	"github.com/unwind-lang/unwind/internal/explain/notation"
	"github.com/unwind-lang/unwind/internal/explain/stepper"
	"github.com/unwind-lang/unwind/internal/trace"
	"github.com/unwind-lang/unwind/props/internal/families"
	"github.com/unwind-lang/unwind/props/internal/familytest"
	"github.com/unwind-lang/unwind/semantics"
)

// Watching a run must not change it, and whatever a program does, each of its steps and judgements must have a rule.
func TestGeneratedProgramsAreShownByTheirOwnRules(t *testing.T) {
	const programs, fuel = 100, 1500
	for _, f := range families.All() {
		n := notation.Notation{Language: f.Language, Named: true}
		for i := 0; n.OwnRules() && i < programs; i++ {
			p := f.Program(familytest.Options(t, f), 1, i)
			text, config := p.Tree.String(), semantics.Config{Input: bytes.NewReader(p.Input), Limits: semantics.Limits{Fuel: fuel}}
			run, err := n.Record(t.Context(), f.FileName(), []byte(text), p.Options, config)
			require.NoError(t, err, text)
			if run.Limit == "" {
				want, err := f.Language.Evaluate(run.Source, p.Options, p.Input, 0)
				require.NoError(t, err)
				require.Equal(t, want, semantics.Report{Stdout: string(run.Output), Stderr: string(run.Log) + run.Report.Stderr, Exit: run.Report.Exit}, text)
			}
			timeline := stepper.OfRun(run, n)
			for step := range timeline.Last() {
				v := timeline.Explain(step, 0)
				require.True(t, v.Line > 0 && slices.ContainsFunc(f.Language.OwnRules.Book(), func(r *trace.Rule) bool { return r.Name == v.Rule }), text)
			}
			root, err := derive.ShowOwn(run, derive.Options{Notation: n, Values: true})
			require.NoError(t, err)
			for nodes := []*derive.Node{root}; len(nodes) > 0; nodes = append(nodes[1:], nodes[0].Premises...) {
				require.True(t, nodes[0].Rule != "" || nodes[0].Result == "unfinished", "%s\n%s", nodes[0].Judgement(), text)
			}
		}
	}
}
