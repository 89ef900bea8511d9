package extort

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/lang/extort"
	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/familytest"
	"github.com/unwind-lang/unwind/semantics"
)

func TestLawsHold(t *testing.T) { familytest.LawsHold(t, Dialects()[0], arithmetic) }

func TestEachLawCanFail(t *testing.T) {
	broken := map[string]bool{}
	for _, text := range []string{"(write-byte 65)", "(add1 #f)"} {
		tried := familytest.Trial(t, extort.Language, family.Program{Tree: leaf(text), WellTyped: true}, nil)
		tried.Run = func(*semantics.Program) semantics.Outcome { return semantics.Outcome{End: semantics.Stuck} }
		stuck := tried
		stuck.Outcome = tried.Run(nil)
		for _, law := range laws {
			if law.Check(t.Context(), tried) != nil || law.Check(t.Context(), stuck) != nil {
				broken[law.Name] = true
			}
		}
	}
	require.Len(t, broken, len(laws))
}

func TestProgramsReachEveryRuleAndBoundary(t *testing.T) {
	const count = 2000
	fired, ends := map[string]int{}, map[semantics.End]int{}
	refused := map[semantics.Value]bool{}
	for i := range count {
		outcome := familytest.Trial(t, extort.Language, Dialects()[0].Program(familytest.Options(t, Dialects()[0], arithmetic), 1, i), fired).Outcome
		if ends[outcome.End]++; outcome.End == semantics.Raised {
			refused[outcome.Value.(*semantics.Data).Fields[1]] = true
		}
	}
	t.Log(ends, fired)
	rules := extort.Language.Rules()
	for _, rule := range rules {
		require.Positive(t, fired[rule.Name], rule.Name)
	}
	require.Len(t, fired, len(rules))
	require.Less(t, ends[semantics.Limited], count/20)
	require.Greater(t, ends[semantics.Normal], count/3)
	for _, n := range []semantics.Int{-1, 256, 55296, 57343, 1114112} {
		require.True(t, refused[n], "no range check met %d", n)
	}
}

func TestDefaultProgramsKeepToTheCourse(t *testing.T) {
	o := familytest.Options(t, Dialects()[0])
	o.Portable = true
	for i := range 300 {
		text := Dialects()[0].Program(o, 2, i).Tree.String()
		require.NotRegexp(t, `\([+-] |#true|#x`, text)
		require.False(t, strings.ContainsFunc(text, func(c rune) bool { return c < ' ' || c > '~' }), text)
	}
}

func TestProgramsFollowFromTheRow(t *testing.T) {
	for lacking, sign := range map[string]string{characters: `#\\|char`, streams: `-byte|eof|void|begin`} {
		row := *extort.Language
		row.Forms = slices.DeleteFunc(slices.Clone(row.Forms), func(form string) bool { return form == lacking })
		d := define(&row)
		require.Contains(t, d.Oracle.Syntax, lacking)
		for i := range 300 {
			require.NotRegexp(t, sign, d.Program(familytest.Options(t, d), 3, i).Tree.String())
		}
	}
}
