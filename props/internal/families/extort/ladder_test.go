package extort

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/lang/extort"
	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/familytest"
	"github.com/unwind-lang/unwind/semantics"
)

func named(t *testing.T, name string) *family.Dialect {
	d, err := Dialects().Named(name)
	require.NoError(t, err)
	return d
}

func TestTheLaddersLawsHold(t *testing.T) { familytest.LawsHold(t, named(t, "loot+"), []string{}...) }

func TestTheLaddersRulesFire(t *testing.T) { familytest.OwnRulesFire(t, named(t, "loot+"), 3000) }

func TestEachLawOfTheLadderCanFail(t *testing.T) {
	d := named(t, "loot+")
	tried := familytest.Trial(t, d.Language, family.Program{Tree: leaf("(let ((f (lambda (x) (+ x 1)))) (cond [else (f 1)]))"), WellTyped: true}, nil)
	tried.Run = func(*semantics.Program) semantics.Outcome { return semantics.Outcome{End: semantics.Stuck} }
	stuck := tried
	stuck.Outcome = tried.Run(nil)
	for _, law := range d.Laws {
		assert.True(t, law.Check(t.Context(), tried) != nil || law.Check(t.Context(), stuck) != nil, law.Name)
	}
}

// Trial requires that the dialect accepts each program.
func TestProgramsOfEveryRungFollowFromItsRow(t *testing.T) {
	for _, name := range append(extort.Language.Family.Names(), "abscond,+abs", "iniquity+,-rest", "iniquity+,-case-lambda,+apply", "loot,+n-ary-handlers") {
		d := named(t, name)
		o := familytest.Options(t, d)
		for i := range 40 {
			o.Portable = i%2 == 0
			p := d.Program(o, 1, i)
			if end := familytest.Trial(t, d.Language, p, nil).Outcome.End; p.WellTyped && name != "extort" || !family.Has(d.Language, checks) {
				require.NotEqual(t, semantics.Raised, end, "%s: %s", name, p.Tree)
			}
		}
	}
}

func TestProgramsForACompilerKeepWithinItsHeap(t *testing.T) {
	d := named(t, "loot")
	const loop = "(define (f n) (if (zero? n) 0 (begin □ (f (sub1 n))))) (f 4000)"
	for text, fills := range map[string]bool{
		"(make-vector 100 0)": false, "(make-vector 10000 0)": true, `(make-string 20000 #\a)`: true,
		strings.Replace(loop, "□", "n", 1): false, strings.Replace(loop, "□", "(cons n n)", 1): true, strings.Replace(loop, "□", "(lambda () (+ n (f 1)))", 1): true,
	} {
		tried := familytest.Trial(t, d.Language, family.Program{Tree: leaf(text)}, nil)
		assert.Equal(t, fills, fillsHeap(posed(t, tried)), text)
	}
}

func posed(t *testing.T, tried family.Trial) family.Posed {
	report := func(o semantics.Outcome) semantics.Report {
		r := tried.Program.Report(t.Context(), o, semantics.Limits{})
		r.Stdout = o.Output + r.Stdout
		return r
	}
	return family.Posed{
		Source: tried.Source.Text, Input: tried.Input, Answer: report(tried.Outcome), Body: tried.Program.Body,
		Run: func(body semantics.Term) semantics.Report { return report(tried.Run(tried.Program.WithBody(body))) },
	}
}

// A probe that is in no dialect would be dropped without a word.
func TestTheTopRungAcceptsEveryProbe(t *testing.T) {
	r := rung{named(t, "loot+").Language}
	checking, others := probeForms()
	for _, text := range slices.Concat(slices.Concat(boundaryProbes(r.greatest())...), scopeProbes(), countProbes(), callProbes(), matchProbes(), handlerProbes(),
		patternProbes(), allocationProbes(), everywhere(slices.Concat(checking, others), []string{"◇"})) {
		assert.Len(t, r.topic(family.Options{}, []string{text}), 1, text)
	}
	assert.Len(t, r.tailCallProbes(), 17)
}

func TestTheRuntimesWayOfPrintingIsAccepted(t *testing.T) {
	points := named(t, "loot").OpenPoints()
	alike := func(right, got string) bool {
		c := family.Comparison{Right: semantics.Report{Stdout: right + "\n"}, Got: semantics.Report{Stdout: got + "\n"}}
		for _, point := range points {
			if point.Tolerate != nil {
				point.Tolerate(&c)
			}
		}
		return c.Right == c.Got
	}
	assert.True(t, alike(`'(#\u0001 "\U0010FFFF" #<void> #<procedure>)`, "'(#\\\x01 \"\U0010FFFF\"  #<procedure:f>)"))
	assert.False(t, alike(`#\u0001`, "#\\\x02"))
	assert.False(t, alike(`'(1 #<void>)`, "'(1)"))
}
