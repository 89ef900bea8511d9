package d

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/unwind-lang/unwind/lang"
	dialects "github.com/unwind-lang/unwind/lang/d"
	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/familytest"
	"github.com/unwind-lang/unwind/semantics"
)

func TestProgramsKeepTheLawsAndReachEveryRule(t *testing.T) {
	const programs = 2500
	for _, f := range Dialects() {
		t.Run(f.Language.Name, func(t *testing.T) {
			o := familytest.Options(t, f)
			fired, ends, nodes := map[string]int{}, map[semantics.End]int{}, 0
			for i := range programs {
				p := f.Program(o, 1, i)
				run := familytest.Trial(t, f.Language, p, fired)
				nodes += p.Tree.Size()
				if ends[run.Outcome.End]++; run.Outcome.End == semantics.Limited {
					continue
				}
				if f.Language.Types != nil && i%10 != 0 { // to type every state takes long
					continue
				}
				for _, law := range f.Laws {
					require.NoError(t, law.Check(t.Context(), run), "%s\n%s", law.Name, p.Tree)
				}
			}
			t.Logf("%d nodes a program; ends %v; rules %v", nodes/programs, ends, fired)
			assert.Less(t, ends[semantics.Limited], programs/50)
			assert.Greater(t, ends[semantics.Normal], programs/3)
			for _, rule := range f.Language.Rules() {
				assert.Positive(t, fired[rule.Name], "%s never fired", rule.Name)
				delete(fired, rule.Name)
			}
			assert.Empty(t, fired, "rules that fired but are not listed")
		})
	}
}

func TestFormatKeepsTheTerm(t *testing.T) {
	for _, f := range Dialects() {
		t.Run(f.Language.Name, rapid.MakeCheck(func(t *rapid.T) {
			o, err := f.Options(60, nil)
			require.NoError(t, err)
			text := f.Generator(o).Draw(t, "program").Tree.String()
			tidy, err := f.Language.Format(&semantics.Source{Text: text})
			require.NoError(t, err)
			require.Equal(t, shape(t, f.Language, text), shape(t, f.Language, tidy), tidy)
		}))
	}
}

// shape lists the subterms of a program from the root down, each as it prints, or else by its form.
func shape(t require.TestingT, language *lang.Language, text string) (subterms []string) {
	programs, err := language.Compile("test", []byte(text), lang.Options{})
	require.NoError(t, err)
	semantics.Walk(programs[0].Body, func(e semantics.Term) bool {
		if language.PrintTerm == nil {
			subterms = append(subterms, fmt.Sprintf("%T", e))
		} else {
			subterms = append(subterms, language.PrintTerm(e, nil).Text)
		}
		return true
	})
	return subterms
}

func TestAFeatureLeftOutNeverAppears(t *testing.T) {
	signs := map[string]string{
		functions: `Fun`, lets: `Let [^R]`, recursion: `Rec`, records: `[{.]`, state: `Ref|!|:=`, exceptions: `Raise|Try|#`,
		returns: `Return`, loops: `While`, texts: `"`, joins: `@`, boundaries: `\d{7}`,
		pairs: `Fst|Snd`, lists: `\[|::|Head|Tail`, variants: "`|Match", actors: `Create|<-|Print`,
	}
	for _, f := range Dialects() {
		for feature, sign := range signs {
			if (family.Has(f.Language, actors) || f.Language.Types != nil) && !slices.Contains(f.Features, feature) {
				continue
			}
			o := familytest.Options(t, f)
			delete(o.Features, feature)
			for i := range 600 {
				require.NotRegexp(t, sign, f.Program(o, 2, i).Tree.String(), "%s without %s", f.Language.Name, feature)
			}
		}
	}
}

func TestProbesFollowFromTheRow(t *testing.T) {
	row := *dialects.D
	row.Forms = []string{state, exceptions, exceptionValues}
	probes := define(&row).Oracle.Probes(family.Options{})
	require.Contains(t, probes, family.Probe{Source: "Let r = Ref 1 In r := 2"})
	for _, p := range probes {
		require.NotRegexp(t, `[{.;"@]|While|Return`, p.Source)
	}
}

func TestLawsCanFail(t *testing.T) {
	run := func(language *lang.Language, text string) family.Trial {
		return familytest.Trial(t, language, family.Program{Tree: form(text)}, nil)
	}
	for _, language := range []*lang.Language{dialects.D, dialects.FbRX} {
		illTyped := run(language, "1 + True")
		assert.NoError(t, checkSoundness(t.Context(), illTyped))
		illTyped.WellTyped = true
		assert.ErrorContains(t, checkSoundness(t.Context(), illTyped), "no type error")
	}
	returning, sequenced := run(dialects.D, "(Fun x -> 1 + Return x) 2"), run(dialects.D, "3; 2")
	returning.Outcome.Value, sequenced.Outcome.Value = semantics.Int(3), semantics.Int(3)
	assert.ErrorContains(t, checkReturnEncoding(t.Context(), returning), "encoded by exceptions")
	assert.ErrorContains(t, checkMacros(t.Context(), sequenced), "expanded")
}
