package trinket

import (
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/lang/trinket"
	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/familytest"
	"github.com/unwind-lang/unwind/props/internal/probe"
	"github.com/unwind-lang/unwind/semantics"
)

func rungNamed(t *testing.T, name string) rung {
	l, err := trinket.Language.Family.Dialect(name)
	require.NoError(t, err)
	return rung{l, new(sync.Map)}
}

// Trial requires that the dialect accepts each program.
func TestProgramsOfEveryRungFollowFromItsRow(t *testing.T) {
	for _, l := range trinket.Dialects()[1:] {
		d, fired := define(l), map[string]int{}
		o, mistakes := familytest.Options(t, d), d.Oracle.Mistakes()
		for i := range 60 {
			o.Portable = i%2 == 0
			tried := familytest.Trial(t, l, d.Program(o, 1, i), fired)
			want, err := l.Evaluate(tried.Source, tried.Options, tried.Input, 0)
			require.NoError(t, err)
			got := tried.Program.Report(t.Context(), tried.Outcome, semantics.Limits{})
			got.Stdout = tried.Outcome.Output + got.Stdout
			require.Equal(t, want, got, tried.Source.Text)
			require.NoError(t, progress(t.Context(), tried), tried.Source.Text)
			for _, m := range mistakes {
				if m.Rewrite != nil && i < 20 && o.Portable {
					require.NoError(t, semantics.Validate(tried.Program.WithBody(m.Rewrite(tried.Program.Body))), "%s: %s", m.ID, tried.Source.Text)
				}
			}
		}
		for rule := range fired {
			assert.Contains(t, d.Rules(o), rule, l.Name)
		}
	}
}

// A probe with a slip of the pen would be dropped without a word.
func TestTheLaddersOwnProbesAreInTheirDialect(t *testing.T) {
	boa, diamondback := rungNamed(t, "boa"), rungNamed(t, "diamondback")
	for r, texts := range map[rung][]string{
		rungNamed(t, "adder"): adderProbes(), boa: boa.testProbes(),
		diamondback: slices.Concat(diamondback.nestingProbes(), diamondback.bindingProbes(), diamondback.testProbes(), defProbes()),
	} {
		assert.Equal(t, probe.Topic(texts), r.within(probe.Topic(texts)), r.Name)
	}
}

func TestACallPastAVariableIsOpen(t *testing.T) {
	for text, open := range map[string]bool{
		"def f(): 1\nlet f = 2 in f()": true, "def f(f): f(1)\n2": true, "def f(): f()\n1": false, "def f(): 1\nlet f = f() in f": false,
	} {
		tried := familytest.Trial(t, rungNamed(t, "diamondback").Language, family.Program{Tree: form(text)}, nil)
		assert.Equal(t, open, callsPastVariable(family.Posed{Body: tried.Program.Body}), text)
	}
}

func TestTheTablesOfNeedsNameWhatThereIs(t *testing.T) {
	top := rungNamed(t, "trinket")
	for _, ids := range mistakesNeeding {
		for id := range strings.FieldsSeq(ids) {
			assert.True(t, slices.ContainsFunc(top.mistakes(), func(m family.Mistake) bool { return m.ID == id }), id)
		}
	}
	for id := range pointNeeds {
		assert.True(t, slices.ContainsFunc(top.openPoints(), func(point family.OpenPoint) bool { return point.ID == id }), id)
	}
}
