package oracle

import (
	"context"
	"slices"
	"sync/atomic"

	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/ordered"
)

// A Catch is how a series of programs first exposes one mistake.
type Catch struct {
	Mistake *family.Mistake
	// After is the number of programs up to the first that exposes it, or 0 if none does.
	After int
	// Question is that program.
	Question *Question
	// ByProbe says that it is a probe, not a generated program.
	ByProbe bool
}

// Measure finds and reduces, for each mistake in the catalogue, the first program of the series that exposes it.
func (o *Oracle) Measure(ctx context.Context) []Catch {
	catches := o.catch(ctx, o.question)
	reduced := ordered.Map(ctx, slices.Values(catches), func(ctx context.Context, c Catch) Catch {
		if c.Question != nil {
			reduced, _ := o.examine(o.Mistaken(c.Mistake)).reduce(ctx, exchange{c.Question, o.predict(ctx, c.Mistake, c.Question).Answer, true})
			c.Question = reduced.Question
		}
		return c
	})
	return slices.Collect(reduced)
}

// MeasureGenerator is [Oracle.Measure] without the probes, and reduces nothing.
func (o *Oracle) MeasureGenerator(ctx context.Context) []Catch {
	return o.catch(ctx, func(ctx context.Context, index int) *Question { return o.generated(ctx, o.campaign.Seed, index) })
}

func (o *Oracle) catch(ctx context.Context, series func(context.Context, int) *Question) []Catch {
	catches := make([]Catch, len(o.mistakes()))
	for i := range catches {
		catches[i].Mistake = o.mistakes()[i]
	}
	// A worker may try a mistake that an earlier program is about to catch, but skips none that is still open.
	caught := make([]atomic.Bool, len(catches))
	type exposure struct {
		question *Question
		mistakes []int
	}
	left, count := len(catches), 0
	for e := range ordered.Map(ctx, o.campaign.Batches(1), func(ctx context.Context, index []int) exposure {
		e := exposure{question: series(ctx, index[0])}
		for i := range caught {
			if e.question != nil && !caught[i].Load() && o.exposes(ctx, o.mistakes()[i], e.question) {
				e.mistakes = append(e.mistakes, i)
			}
		}
		return e
	}) {
		count++
		for _, i := range e.mistakes {
			if !caught[i].Swap(true) {
				catches[i], left = Catch{catches[i].Mistake, count, e.question, e.question.tree == nil}, left-1
			}
		}
		if left == 0 {
			break
		}
	}
	return catches
}
