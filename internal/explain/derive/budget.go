package derive

import "context"

// A budget bounds the work of marking. Substitutions and parts that are cited
// twice let a short text stand for a huge derivation.
type budget struct {
	ctx  context.Context
	left int
}

// overBudget is what marking panics with at a limit. It says which.
type overBudget string

func newBudget(ctx context.Context, textSize int) *budget {
	const least, perByte = 5_000_000, 20
	return &budget{ctx, least + perByte*textSize}
}

// spend takes about one unit for each part of a term that is looked at.
func (b *budget) spend(units int) {
	if b.left -= units; b.left < 0 {
		panic(overBudget("the derivation takes too much work to check"))
	}
}

// deepest bounds the nesting of judgements, and so the stack.
const deepest = 10_000

// enter pays for a judgement at some depth.
func (b *budget) enter(depth int) {
	const perJudgement = 10
	if b.ctx.Err() != nil {
		panic(overBudget("the check was stopped before it ended"))
	}
	if depth > deepest {
		panic(overBudget("the derivation is too deep to check"))
	}
	b.spend(perJudgement)
}
