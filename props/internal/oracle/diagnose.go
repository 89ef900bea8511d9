package oracle

import (
	"context"
	"slices"

	"github.com/unwind-lang/unwind/props/internal/family"
)

// mistaken returns the answer that an implementation with a mistake gives.
func (o *Oracle) mistaken(ctx context.Context, m *family.Mistake, q *Question) Expectation {
	if m.Static && q.program != nil {
		return q.Expected
	}
	limits := o.limits
	limits.Fuel *= 8 // a rewrite adds steps
	if m.Respell != nil {
		source := m.Respell(q.Source)
		if source == q.Source {
			return q.Expected
		}
		program, refusal := lower(o.dialect.Language, source)
		switch {
		case program == nil && q.program == nil:
			return refusal
		case program == nil: // the respelling does not suit this program
			return Expectation{Answer: Answer{Exit: exitLimit}}
		}
		return expect(ctx, program, q.Input, limits)
	}
	if q.program != nil {
		if body := m.Rewrite(q.program.Body); body != q.program.Body {
			return expect(ctx, q.program.WithBody(body), q.Input, limits)
		}
	}
	return q.Expected
}

// exposes reports whether a question tells a mistake from the reference.
func (o *Oracle) exposes(ctx context.Context, m *family.Mistake, q *Question) bool {
	wrong := o.mistaken(ctx, m, q)
	return wrong.Exit != exitLimit && !q.Expected.Accepts(wrong.Answer, o.dialect.Oracle)
}

// Mistaken returns an implementation that makes one mistake. Where the mistake
// leaves it with no answer, it gives the right one, so that only sure differences count.
func (o *Oracle) Mistaken(m *family.Mistake) Implementation {
	return func(ctx context.Context, source string, input []byte) (Answer, error) {
		q := o.pose(ctx, source, input)
		if q == nil {
			return Answer{Exit: exitLimit}, nil
		}
		if wrong := o.mistaken(ctx, m, q); wrong.Exit != exitLimit {
			return wrong.Answer, nil
		}
		return q.Expected.Answer, nil
	}
}

// explains reports whether an implementation with a mistake might have given an answer.
func (o *Oracle) explains(ctx context.Context, m *family.Mistake, e exchange) bool {
	manner := o.dialect.Oracle
	predicted, right := o.mistaken(ctx, m, e.Question), e.Expected.Accepts(e.got, manner)
	switch {
	case predicted.Exit == exitLimit: // the mistake predicts nothing, so only a missing check explains a wrong value
		return right || m.Arbitrary || e.got.Exit != 0 || e.got.Trouble != ""
	case m.Arbitrary && !e.Expected.Accepts(predicted.Answer, manner):
		// A stray value may make a generated program fail later, as if it had been checked. A probe does nothing more with it.
		return !right || e.tree != nil
	}
	return predicted.Accepts(e.got, manner)
}

// To confirm a diagnosis, the oracle looks through so many programs, and asks so many more questions.
const (
	confirmAmong = 1500
	confirmWith  = 40
)

// diagnose returns the mistake that gives the findings' answers and agrees with every other answer seen, or nil.
func (x *examination) diagnose(ctx context.Context, findings []Finding) *family.Mistake {
	var suspects []*family.Mistake
	for i := range x.mistakes() {
		m := &x.mistakes()[i]
		if !slices.ContainsFunc(findings, func(f Finding) bool { return !x.exposes(ctx, m, &f.Question) }) {
			suspects = append(suspects, m)
		}
	}
	clearBy := func(e exchange) {
		suspects = slices.DeleteFunc(suspects, func(m *family.Mistake) bool { return !x.explains(ctx, m, e) })
	}
	for _, e := range slices.Backward(x.seen) { // the wrong answers come last, and clear the most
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
		e, _, _ := x.ask(ctx, q)
		if e.Question == nil {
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
