package erda

import (
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/lang/erda"
	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/familytest"
	"github.com/unwind-lang/unwind/props/internal/tree"
	"github.com/unwind-lang/unwind/semantics"
)

func TestLawsHold(t *testing.T) { familytest.LawsHold(t, Dialects()[0]) }

func TestEachLawCanFail(t *testing.T) {
	broken := map[string]bool{}
	for _, text := range []string{"(define (f x) x) (f 1)", "(not 1 2)"} {
		tried := familytest.Trial(t, erda.Language, family.Program{Tree: tree.Form("module", "#lang erda/rvm\n"+text), WellTyped: true}, nil)
		tried.Run = func(*semantics.Program) semantics.Outcome { return semantics.Outcome{Output: "something else"} }
		stuck := tried
		stuck.Outcome = semantics.Outcome{End: semantics.Stuck}
		for _, law := range laws {
			if law.Check(t.Context(), tried) != nil || law.Check(t.Context(), stuck) != nil {
				broken[law.Name] = true
			}
		}
	}
	require.Len(t, broken, len(laws))
}

func TestProgramsReachEveryRuleAndKindOfFailure(t *testing.T) {
	const count = 2000
	fired, ends := map[string]int{}, map[semantics.End]int{}
	var output strings.Builder
	for i := range count {
		outcome := familytest.Trial(t, erda.Language, Dialects()[0].Program(familytest.Options(t, Dialects()[0]), 1, i), fired).Outcome
		ends[outcome.End]++
		output.WriteString(outcome.Output)
	}
	t.Log(ends, fired)
	rules := erda.Language.Rules()
	for _, rule := range rules {
		require.Positive(t, fired[rule.Name], rule.Name)
	}
	require.Len(t, fired, len(rules))
	require.Less(t, ends[semantics.Limited], count/20)
	require.Greater(t, ends[semantics.Normal], count/2)
	for _, shown := range []string{"bad-precond", "bad-postcond", "broken-DI", "monadic-if/cleanup", "monadic-not", "anti-do", "⇐", "«#(struct:Good", "(list (span", "#<box", "+nan.0", "/3"} {
		require.True(t, strings.Contains(output.String(), shown), "no program showed %s", shown)
	}
}

func TestFeaturesChooseTheVariant(t *testing.T) {
	for feature, name := range langLines {
		for i := range 30 {
			p := Dialects()[0].Program(familytest.Options(t, Dialects()[0], feature), 2, i)
			require.True(t, strings.HasPrefix(p.Tree.String(), "#lang "+name+"\n"))
			require.True(t, p.WellTyped)
		}
	}
}

func TestTrialsCallEveryHostFunctionOfTheManual(t *testing.T) {
	manual, err := os.ReadFile("../../../../docs/erda.md")
	require.NoError(t, err)
	rows := regexp.MustCompile("(?m)^\\| (?:.*numbers|tests|lists|strings|effects|`racket/list`|`racket/bool`|`erda/i1-internal`) \\| `(.*)` \\|$").FindAllSubmatch(manual, -1)
	require.Len(t, rows, 9)
	calls := strings.Join(slices.Concat(totalCalls, partialCalls, throwingCalls, libraryCalls, totalNumberCalls, partialNumberCalls, structTrials), " ")
	words := strings.Fields(strings.NewReplacer("(", " ", ")", " ").Replace(calls))
	for _, row := range rows {
		require.Subset(t, words, strings.Fields(string(row[1])))
	}
}

func TestEveryOneOfItsOwnRulesFires(t *testing.T) { familytest.OwnRulesFire(t, Dialects()[0], 5000) }
