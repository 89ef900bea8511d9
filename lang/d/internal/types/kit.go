package types

import "github.com/unwind-lang/unwind/internal/typing"

// The course kit's checker accepts what the book's rules do, but in three of them it takes one
// side where they take the merge. So it may say Bottom of an expression that gives a value.

var kitVariants = map[string][]typing.Variation{"kit-try": {kitTry}, "kit": {kitTry, kitIf, kitSet}}

var kitTry = giving(checkTry, func(premises []*typing.Judgement) *typ { return premises[1].Type })

var kitIf = giving(checkIf, func(premises []*typing.Judgement) *typ {
	if premises[1].Type.Kind == typing.BottomKind {
		return premises[2].Type
	}
	return premises[1].Type
})

var kitSet = giving(checkSet, func(premises []*typing.Judgement) *typ {
	if premises[0].Type.Kind == typing.BottomKind {
		return typing.Bottom
	}
	return premises[1].Type
})

// giving keeps the premises of a rule, and changes the type in its conclusion.
func giving(rule *typing.Rule, conclusion func(premises []*typing.Judgement) *typ) typing.Variation {
	return typing.Variation{Rule: func(_ *checker, j *typing.Judgement, usual func() *typ) *typ {
		if τ := usual(); j.Rule != rule {
			return τ
		}
		return conclusion(j.Premises)
	}}
}
