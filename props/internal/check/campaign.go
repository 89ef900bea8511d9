package check

import (
	"context"
	"iter"
	"time"

	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/ordered"
)

// A Campaign says which generated programs to check: those from index First,
// Programs in number, that fall in its shard.
type Campaign struct {
	Options         family.Options
	Seed            int64
	First, Programs int
	// The campaign takes the indices that leave Shard when divided by Shards, if that is not 0.
	Shard, Shards int
	// Until is when to start no more batches, unless it is zero.
	Until time.Time
	// Progress is told of the report after each batch. It may be nil.
	Progress func(*Report)
}

// Batches yields the indices of the campaign's programs, so many at a time.
func (c Campaign) Batches(size int) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		for next := 0; next < c.Programs; {
			if next > 0 && !c.Until.IsZero() && time.Now().After(c.Until) {
				return
			}
			var indices []int
			for ; next < c.Programs && len(indices) < size; next++ {
				if index := c.First + next; c.Shards == 0 || index%c.Shards == c.Shard {
					indices = append(indices, index)
				}
			}
			if len(indices) == 0 || !yield(indices) {
				return
			}
		}
	}
}

// batchSize is how many programs share one process of native code.
const batchSize = 125

// Run checks generated programs on every core, up to the first failure, which
// it reduces. Batches are counted in order, so the report does not depend on the
// number of cores. If ctx ends, the report covers the batches counted by then.
func (c *Checker) Run(ctx context.Context, campaign Campaign) *Report {
	report := c.newReport(campaign.Options)
	report.Seed = campaign.Seed
	c.warmUp(ctx)
	if failed := c.firstFailure(ctx, campaign, report); failed != nil {
		failure := c.reduce(ctx, failed.program, failed.verdict)
		failure.Index = failed.index
		report.Failures = append(report.Failures, failure)
	}
	return report
}

// A batch is some generated programs, and what became of them.
type batch struct {
	indices  []int
	programs []family.Program
	response
}

// A culprit is a generated program that fails.
type culprit struct {
	index   int
	program family.Program
	verdict verdict
}

func (c *Checker) firstFailure(ctx context.Context, campaign Campaign, report *Report) *culprit {
	for b := range ordered.Map(ctx, campaign.Batches(batchSize), func(ctx context.Context, indices []int) batch {
		programs, subjects := make([]family.Program, len(indices)), make([]subject, len(indices))
		for i, index := range indices {
			programs[i] = c.Dialect.Program(campaign.Options, campaign.Seed, index)
			subjects[i] = subjectOf(programs[i])
		}
		return batch{indices, programs, c.judge(ctx, subjects, manner{})}
	}) {
		for i, v := range b.Verdicts {
			if report.count(v); v.Failure != nil {
				return &culprit{b.indices[i], b.programs[i], v}
			}
		}
		if campaign.Progress != nil {
			campaign.Progress(report)
		}
	}
	return nil
}
