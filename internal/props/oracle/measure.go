package oracle

import (
	"context"
	"slices"

	"github.com/unwind-lang/unwind/internal/props/family"
	"github.com/unwind-lang/unwind/internal/props/ordered"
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
			wrong := exchange{c.Question, o.mistaken(ctx, c.Mistake, c.Question).Answer}
			c.Question = o.examine(o.Mistaken(c.Mistake)).reduce(ctx, wrong, true).Question
		}
		return c
	})
	return slices.Collect(reduced)
}

// MeasureGenerator is [Oracle.Measure] without the probes, and reduces nothing.
func (o *Oracle) MeasureGenerator(ctx context.Context) []Catch { return o.catch(ctx, o.generated) }

func (o *Oracle) catch(ctx context.Context, series func(context.Context, int) *Question) []Catch {
	catches := make([]Catch, len(o.family.Oracle.Mistakes))
	for i := range catches {
		catches[i].Mistake = &o.family.Oracle.Mistakes[i]
	}
	left, count := len(catches), 0
	for q := range ordered.Map(ctx, o.campaign.Batches(1), func(ctx context.Context, index []int) *Question { return series(ctx, index[0]) }) {
		if count++; left == 0 {
			break
		}
		for i, c := range catches {
			if q != nil && c.After == 0 && o.exposes(ctx, c.Mistake, q) {
				catches[i] = Catch{c.Mistake, count, q, q.tree == nil}
				left--
			}
		}
	}
	return catches
}
