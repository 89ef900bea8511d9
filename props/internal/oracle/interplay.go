package oracle

import (
	"context"
	"slices"

	"github.com/unwind-lang/unwind/props/internal/family"
)

// Two mistakes, or a mistake and the other side of an open point, can together spoil a program that neither spoils alone.

// namedCauses returns the causes that are mistakes of the catalogue.
func (x *examination) namedCauses() []*cause {
	return slices.DeleteFunc(slices.Clone(x.causes), func(c *cause) bool {
		return c.Mistake == nil || c.Mistake.Rewrite == nil && c.Mistake.Respell == nil && c.Mistake.Typing == nil
	})
}

// explainingCause returns a named cause that gives just this answer by itself, or nil.
func (x *examination) explainingCause(ctx context.Context, e exchange) *cause {
	for _, c := range x.namedCauses() {
		if x.explains(ctx, c.Mistake, e) {
			return c
		}
	}
	return nil
}

// widerCause returns a named cause of which a mistake is nearly a special case, or nil.
func (x *examination) widerCause(ctx context.Context, m *family.Mistake) *cause {
	answers := x.askAll(ctx, spread(x.witnesses(ctx, m), witnessesToConfirm))
	for _, c := range x.namedCauses() {
		if !c.ignored && 4*count(answers, func(e exchange) bool { return x.explains(ctx, c.Mistake, e) }) > 3*len(answers) {
			return c
		}
	}
	return nil
}

// allOf returns the mistake of making several, in the two orders in which their rewrites can be made.
func allOf(causes []*cause, last *family.Mistake) []*family.Mistake {
	forwards, backwards := last, last
	for _, c := range causes {
		forwards, backwards = both(c.Mistake, forwards), both(backwards, c.Mistake)
	}
	return []*family.Mistake{forwards, backwards}
}

// jointCause returns a named cause that has a part in a wrong answer, if those found so far give one between them. It may be nil.
func (x *examination) jointCause(ctx context.Context, e exchange) *cause {
	touching := slices.DeleteFunc(x.namedCauses(), func(c *cause) bool {
		return !x.inSomeWay(ctx, c.Mistake, e.Question, func(p prediction) bool { return p.body != nil })
	})
	spoils := func(p prediction) bool {
		return p.wrong || p.body != nil && e.program != nil && slices.ContainsFunc(x.judge.otherAnswers(ctx, e.Question, p.body), func(other Expectation) bool {
			return other.Exit != exitLimit && !x.judge.accepts(ctx, e.Question, other.Answer)
		})
	}
	if len(touching) > 0 && slices.ContainsFunc(allOf(touching, &family.Mistake{}), func(m *family.Mistake) bool { return x.inSomeWay(ctx, m, e.Question, spoils) }) {
		return touching[0]
	}
	return nil
}

// withoutInterplay looks for one more mistake that gives an answer together with those found so far.
// It returns a wrong exchange that shows that mistake alone, if there is one.
func (x *examination) withoutInterplay(ctx context.Context, e exchange) (alone exchange, found bool) {
	foretold := func(m *family.Mistake) bool {
		return x.inSomeWay(ctx, m, e.Question, func(p prediction) bool { return x.foretells(ctx, p, e) })
	}
	for _, m := range x.mistakes() {
		if !slices.ContainsFunc(allOf(x.namedCauses(), m), foretold) || x.exposes(ctx, m, e.Question) || !x.seemsToMake(ctx, m) {
			continue
		}
		for _, witness := range x.askAll(ctx, first(x.witnesses(ctx, m), witnessesToScreen)) {
			if x.explains(ctx, m, witness) && x.knownCause(ctx, witness) == nil {
				return witness, true
			}
		}
	}
	return exchange{}, false
}
