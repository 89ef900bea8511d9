package oracle

import (
	"context"
	"slices"

	"github.com/unwind-lang/unwind/internal/props/family"
	"github.com/unwind-lang/unwind/internal/props/ordered"
)

// mistaken returns the answer that an implementation with a mistake gives.
func (o *Oracle) mistaken(ctx context.Context, m *family.Mistake, q *Question) Expectation {
	if q.program == nil {
		return q.Expected
	}
	limits := o.limits
	limits.Fuel *= 4 // a rewrite adds steps
	if m.Respell != nil {
		program, refusal := lower(o.family.Language, m.Respell(q.Source))
		if program == nil {
			return refusal
		}
		return expect(ctx, program, q.Input, limits)
	}
	return expect(ctx, q.program.WithBody(m.Rewrite(q.program.Body)), q.Input, limits)
}

// exposes reports whether a question tells a mistake from the reference.
func (o *Oracle) exposes(ctx context.Context, m *family.Mistake, q *Question) bool {
	wrong := o.mistaken(ctx, m, q)
	return wrong.Exit != exitLimit && !q.Expected.Accepts(wrong.Answer, o.family.Oracle)
}

// Mistaken returns an implementation that makes one mistake. Where the mistake
// leaves it with no answer, it gives the right one, so that only sure differences count.
func (o *Oracle) Mistaken(m *family.Mistake) Implementation {
	return func(ctx context.Context, source string, input []byte) (Answer, error) {
		q := o.pose(ctx, 0, source, family.Program{Input: input})
		if q == nil {
			return Answer{Exit: exitLimit}, nil
		}
		if wrong := o.mistaken(ctx, m, q); wrong.Exit != exitLimit {
			return wrong.Answer, nil
		}
		return q.Expected.Answer, nil
	}
}

// To confirm a diagnosis, the oracle looks through so many programs, and asks so many more questions.
const (
	confirmAmong = 1500
	confirmWith  = 30
)

// diagnose returns the mistake that explains every answer seen, or nil.
func (x *examination) diagnose(ctx context.Context) *family.Mistake {
	var suspects []*family.Mistake
	for i := range x.family.Oracle.Mistakes {
		suspects = append(suspects, &x.family.Oracle.Mistakes[i])
	}
	clearBy := func(e exchange) {
		suspects = slices.DeleteFunc(suspects, func(m *family.Mistake) bool {
			wrong := x.mistaken(ctx, m, e.Question)
			if wrong.Exit == exitLimit { // the mistake predicts nothing, so it cannot explain a wrong value
				return e.got.Exit == 0 && e.got.Trouble == "" && !e.Expected.Accepts(e.got, x.family.Oracle)
			}
			return !wrong.Accepts(e.got, x.family.Oracle)
		})
	}
	for _, e := range slices.Backward(x.seen) { // the wrong answers come last, and clear the most
		if e.got.Trouble != "" {
			return nil
		}
		clearBy(e)
	}
	for index, asked := 0, 0; index < confirmAmong && asked < confirmWith && len(suspects) > 0; index++ {
		q := x.question(ctx, index)
		if q == nil {
			continue
		}
		exposed := 0
		for _, m := range suspects {
			if x.exposes(ctx, m, q) {
				exposed++
			}
		}
		// Keep half of the questions for those that tell the suspects apart.
		if exposed == 0 || len(suspects) > 1 && exposed == len(suspects) && asked >= confirmWith/2 {
			continue
		}
		e, _, err := x.ask(ctx, q)
		if err != nil || ctx.Err() != nil || e.got.Trouble != "" {
			return nil
		}
		clearBy(e)
		asked++
	}
	if len(suspects) == 0 || ctx.Err() != nil {
		return nil
	}
	return suspects[0]
}

// A Catch is how the series of programs exposes one mistake.
type Catch struct {
	Mistake *family.Mistake
	// After is the number of programs up to the first that exposes it, or 0 if none does.
	After int
	// Reduced is that program, reduced.
	Reduced *Question
}

// Measure finds and reduces, for each mistake in the catalogue, the first program that exposes it.
func (o *Oracle) Measure(ctx context.Context) []Catch {
	catches := make([]Catch, len(o.family.Oracle.Mistakes))
	for i := range catches {
		catches[i].Mistake = &o.family.Oracle.Mistakes[i]
	}
	left, count := len(catches), 0
	for q := range ordered.Map(ctx, o.campaign.Batches(1), func(ctx context.Context, index []int) *Question { return o.question(ctx, index[0]) }) {
		if count++; left == 0 {
			break
		}
		for i, c := range catches {
			if q == nil || c.After > 0 || !o.exposes(ctx, c.Mistake, q) {
				continue
			}
			x := &examination{Oracle: o, implementation: o.Mistaken(c.Mistake), cache: map[[2]string]Answer{}}
			catches[i].After, catches[i].Reduced = count, x.reduce(ctx, exchange{q, o.mistaken(ctx, c.Mistake, q).Answer}).Question
			left--
		}
	}
	return catches
}
