package oracle

import (
	"context"
	"maps"
	"slices"

	"github.com/unwind-lang/unwind/props/internal/family"
)

// How many side questions a diagnosis asks for each purpose.
const (
	witnessesToConfirm = 20
	witnessesToScreen  = 3
	toTellApart        = 4
	controls           = 8
)

// A diagnosis looks for the mistake behind one wrong answer. The implementation may have
// other faults, so an answer that one of those can account for is evidence of nothing.
type diagnosis struct {
	*examination
	found exchange
	// suspects are the mistakes that give the answer found.
	suspects []*family.Mistake
}

// diagnose returns the mistake that the evidence singles out, or nil.
func (x *examination) diagnose(ctx context.Context, found exchange) *family.Mistake {
	d := diagnosis{examination: x, found: found}
	for _, m := range x.mistakes() {
		if x.explains(ctx, m, found) {
			d.suspects = append(d.suspects, m)
		}
	}
	standing := slices.DeleteFunc(slices.Clone(d.suspects), func(m *family.Mistake) bool { return !d.borneOut(ctx, m) })
	best := d.singleOut(ctx, standing)
	if best == nil || !d.sparesTheRest(ctx, best) || ctx.Err() != nil {
		return nil
	}
	return best
}

// witnesses returns the small programs that expose a mistake, the most varied first.
func (x *examination) witnesses(ctx context.Context, m *family.Mistake) []*Question {
	return remembered(ctx, &x.exposing, m, func() []*Question {
		return novelFirst(where(x.small(), func(q *Question) bool { return ctx.Err() == nil && x.exposes(ctx, m, q) }))
	})
}

func first(questions []*Question, most int) []*Question { return questions[:min(most, len(questions))] }

// A tally counts the answers to programs that expose a mistake, leaving out those that another fault accounts for.
type tally struct {
	explained, otherwiseWrong, right int
	// cancelled counts those that would be right if the implementation made a second mistake too.
	cancelled int
}

// bearsOut allows for a few answers that a fault unknown to the catalogue has changed.
func (t tally) bearsOut() bool {
	return 2*t.otherwiseWrong <= t.explained+1 && 8*t.right <= t.explained && t.cancelled <= t.explained
}

// borneOut reports whether the implementation goes wrong as a mistake would, on other programs too.
func (d diagnosis) borneOut(ctx context.Context, m *family.Mistake) bool {
	witnesses := d.witnesses(ctx, m)
	// A few questions clear most suspects.
	return d.tally(ctx, m, first(witnesses, witnessesToScreen)).right < 2 && d.tally(ctx, m, spread(witnesses, witnessesToConfirm)).bearsOut()
}

func (d diagnosis) tally(ctx context.Context, m *family.Mistake, witnesses []*Question) (t tally) {
	for _, e := range d.askAll(ctx, witnesses) {
		switch {
		case d.explainingCause(ctx, e) != nil:
		case d.explains(ctx, m, e):
			t.explained++
		case e.wrong:
			if !d.hasOtherFault(ctx, m, e) {
				t.otherwiseWrong++
			}
		case m.Arbitrary && e.tree != nil: // in a generated program, a stray value may fail a later check
		case d.isRightByChance(ctx, m, e):
		case d.makesAnother(ctx, func(other *family.Mistake) bool { return d.foretellTogether(ctx, m, other, e) }):
			t.cancelled++
		default:
			t.right++
		}
	}
	return t
}

// isRightByChance reports whether another fault may have hidden a mistake, as one that makes a program fail where it should anyway.
func (d diagnosis) isRightByChance(ctx context.Context, m *family.Mistake, e exchange) bool {
	if c := d.knownCause(ctx, e); c != nil && c.Mistake == nil || d.lacking(ctx, e.Question) != "" {
		return true
	}
	if !m.Static || !e.got.failed() {
		return false
	}
	mended := d.pose(ctx, m.Respell(e.Source), e.Input) // it may have failed for what it has besides the static error
	return mended != nil && count(d.askAll(ctx, []*Question{mended}), isWrong) > 0
}

// hasOtherFault reports whether a wrong answer may be the work of some fault that is not under suspicion.
func (d diagnosis) hasOtherFault(ctx context.Context, m *family.Mistake, e exchange) bool {
	return d.knownCause(ctx, e) != nil || d.lacking(ctx, e.Question) != "" ||
		d.makesAnother(ctx, func(other *family.Mistake) bool {
			return d.exposes(ctx, other, e.Question) || d.foretellTogether(ctx, m, other, e)
		})
}

// makesAnother reports whether the implementation seems to make a mistake that passes a test, and is no suspect.
func (d diagnosis) makesAnother(ctx context.Context, test func(*family.Mistake) bool) bool {
	return slices.ContainsFunc(d.mistakes(), func(other *family.Mistake) bool {
		return !slices.Contains(d.suspects, other) && test(other) && d.seemsToMake(ctx, other)
	})
}

func (d diagnosis) foretellTogether(ctx context.Context, a, b *family.Mistake, e exchange) bool {
	fits := func(p prediction) bool { return d.foretells(ctx, p, e) }
	return d.inSomeWay(ctx, both(a, b), e.Question, fits) || d.inSomeWay(ctx, both(b, a), e.Question, fits)
}

// seemsToMake is a quick test of a mistake.
func (x *examination) seemsToMake(ctx context.Context, m *family.Mistake) bool {
	named := slices.ContainsFunc(x.causes, func(c *cause) bool { return c.Mistake == m && !c.ignored })
	return named || remembered(ctx, &x.verdicts, m, func() bool {
		var chosen []*Question
		for _, q := range x.witnesses(ctx, m) {
			if len(chosen) < witnessesToScreen && x.lacking(ctx, q) == "" {
				chosen = append(chosen, q)
			}
		}
		answers := x.askAll(ctx, chosen)
		explained := count(answers, func(e exchange) bool { return x.explains(ctx, m, e) })
		return count(answers, isWrong) == len(answers) && 2*explained > len(answers)
	})
}

// singleOut returns the one mistake that explains all that its rivals do, or nil.
func (d diagnosis) singleOut(ctx context.Context, rivals []*family.Mistake) *family.Mistake {
	best := slices.DeleteFunc(slices.Clone(rivals), func(m *family.Mistake) bool {
		return slices.ContainsFunc(rivals, func(rival *family.Mistake) bool { return rival != m && !d.holdsAgainst(ctx, m, rival) })
	})
	if len(best) > 1 { // to foretell the very answers counts for more than to allow any
		best = slices.DeleteFunc(best, func(m *family.Mistake) bool { return m.Arbitrary })
	}
	if len(best) != 1 {
		return nil
	}
	return best[0]
}

// holdsAgainst asks the questions on which two mistakes differ. It reports whether m is never refuted, nor outdone.
func (d diagnosis) holdsAgainst(ctx context.Context, m, rival *family.Mistake) bool {
	differing := func(a, b *family.Mistake) []*Question {
		return first(where(d.witnesses(ctx, a), func(q *Question) bool {
			return !d.explains(ctx, b, exchange{q, d.predict(ctx, a, q).Answer, true})
		}), toTellApart)
	}
	if !d.tally(ctx, m, differing(m, rival)).bearsOut() {
		return false
	}
	answers := d.askAll(ctx, differing(rival, m))
	outdone := count(answers, func(e exchange) bool { return d.explains(ctx, rival, e) && !d.explains(ctx, m, e) })
	return outdone == 0 || !d.tally(ctx, rival, differing(rival, m)).bearsOut()
}

// sparesTheRest reports whether the programs that a mistake would leave alone are mostly answered
// rightly. Otherwise the fault is a wider one, which gives the mistake's answers by the way.
func (d diagnosis) sparesTheRest(ctx context.Context, m *family.Mistake) bool {
	right := d.found.Expected
	alike := where(d.small(), func(q *Question) bool {
		return q.Expected.Exit == right.Exit && q.Expected.end == right.end && !slices.Contains(d.witnesses(ctx, m), q)
	})
	sameRules := where(alike, func(q *Question) bool {
		return maps.EqualFunc(q.Expected.fired, right.fired, func(int, int) bool { return true })
	})
	likeFound := func(e exchange) bool { return e.wrong && e.symptom() == d.found.symptom() }
	near, far := d.askAll(ctx, spread(sameRules, controls)), d.askAll(ctx, spread(alike, controls))
	return 3*count(near, func(e exchange) bool { return likeFound(e) && !d.hasOtherFault(ctx, m, e) }) <= len(near) &&
		4*count(far, func(e exchange) bool { return likeFound(e) && d.knownCause(ctx, e) == nil }) <= 3*len(far)
}
