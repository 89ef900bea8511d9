package oracle

import (
	"context"
	"slices"
)

// kinOf returns the nameless cause that a program shares with an earlier one, and widens that cause. It may be nil.
//
// Two programs have one cause if what they have in common is enough to go
// wrong. The oracle tests that on other small programs that have it too.
func (x *examination) kinOf(ctx context.Context, e exchange, isReduced bool) *cause {
	const compared = 3
	for _, c := range x.causes {
		for _, member := range c.members[:min(len(c.members), compared)] {
			alike := member.symptom().isLike(e.symptom())
			if !alike && !isReduced {
				continue
			}
			shared := member.traits().sharedWith(e.traits())
			wrong, tried := x.tryHaving(ctx, c, shared)
			// Two small programs with one symptom need little more. Anything else needs strong evidence.
			if alike && isReduced && 2*wrong >= tried || wrong >= 3 && 10*wrong >= 9*tried {
				if c.patterns = append(c.patterns, shared); isReduced {
					c.members = append(c.members, e)
				}
				return c
			}
		}
	}
	return nil
}

// learnFromOriginal widens the latest pattern of a cause by dropping the traits that only reduction
// brought in. That saves reducing each of the many programs that the generator makes to one plan.
func (x *examination) learnFromOriginal(ctx context.Context, c *cause, original exchange) {
	if original.tree == nil {
		return
	}
	wider := c.patterns[len(c.patterns)-1].sharedWith(original.traits())
	if wrong, tried := x.tryHaving(ctx, c, wider); wrong == tried {
		c.patterns = append(c.patterns, wider)
	}
}

// tryHaving asks about some programs with certain traits, and leaves out those that another cause than c can spoil.
func (x *examination) tryHaving(ctx context.Context, c *cause, shared traits) (wrong, tried int) {
	const samples = 12
	having := where(x.small(), func(q *Question) bool { return shared.within(q.traits()) })
	answers := slices.DeleteFunc(x.askAll(ctx, spread(having, samples)), func(e exchange) bool {
		other := x.knownCause(ctx, e)
		return other != nil && other != c
	})
	return count(answers, isWrong), len(answers)
}
