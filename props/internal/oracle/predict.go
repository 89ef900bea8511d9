package oracle

import (
	"context"
	"slices"

	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/semantics"
)

// A prediction is what an implementation with a mistake makes of a question.
type prediction struct {
	Expectation
	// body is the term that it behaves like, or nil if the mistake leaves the program alone.
	body semantics.Term
	// wrong says that the oracle would not accept the answer.
	wrong bool
}

func (o *Oracle) predict(ctx context.Context, m *family.Mistake, q *Question) prediction {
	if m.Typing != nil {
		return o.predictType(ctx, m, q)
	}
	if m.Static && q.program != nil {
		return prediction{Expectation: q.Expected}
	}
	program := q.program
	if m.Respell != nil {
		source := m.Respell(q.Source)
		if source != q.Source {
			program, _ = lower(o.dialect.Language, source)
		}
		if program == nil && q.program != nil { // the respelling does not suit this program
			return prediction{Expectation: noAnswer}
		}
	}
	if program == nil {
		return prediction{Expectation: q.Expected}
	}
	body := program.Body
	if m.Rewrite != nil {
		body = m.Rewrite(body)
	}
	if program == q.program && body == program.Body {
		return prediction{Expectation: q.Expected}
	}
	e := q.reference.expect(ctx, program.WithBody(body), q.Input)
	return prediction{e, body, e.Exit != exitLimit && !o.judge.accepts(ctx, q, e.Answer)}
}

// inSomeWay reports whether a test holds of the prediction for any of the ways of making a mistake.
func (o *Oracle) inSomeWay(ctx context.Context, m *family.Mistake, q *Question, test func(prediction) bool) bool {
	return q.strain == nil && (test(o.predict(ctx, m, q)) || slices.ContainsFunc(m.Likewise, func(rewrite func(semantics.Term) semantics.Term) bool {
		way := *m
		way.Rewrite = rewrite
		return test(o.predict(ctx, &way, q))
	}))
}

// exposes reports whether a question tells a mistake from the reference, in whichever way it is made.
func (o *Oracle) exposes(ctx context.Context, m *family.Mistake, q *Question) bool {
	return q.strain == nil && !o.inSomeWay(ctx, m, q, func(p prediction) bool { return !p.wrong })
}

// foretells reports whether an answer is the one predicted, on some side of the open points.
func (o *Oracle) foretells(ctx context.Context, p prediction, e exchange) bool {
	fits := func(predicted Expectation) bool {
		return predicted.Exit != exitLimit && o.judge.fits(e.Source, predicted, e.got)
	}
	return fits(p.Expectation) || p.body != nil && e.program != nil && slices.ContainsFunc(o.judge.otherAnswers(ctx, e.Question, p.body), fits)
}

// explains reports whether a mistake gives just this wrong answer.
func (o *Oracle) explains(ctx context.Context, m *family.Mistake, e exchange) bool {
	return e.wrong && o.inSomeWay(ctx, m, e.Question, func(p prediction) bool { return p.wrong && (m.Arbitrary || o.foretells(ctx, p, e)) })
}

// both returns the mistake of making two.
func both(a, b *family.Mistake) *family.Mistake {
	return &family.Mistake{
		Static: a.Static && b.Static, Respell: inTurn(a.Respell, b.Respell), Rewrite: inTurn(a.Rewrite, b.Rewrite), Typing: slices.Concat(a.Typing, b.Typing),
	}
}

// inTurn composes two changes, of which either may be nil.
func inTurn[T any](first, second func(T) T) func(T) T {
	switch {
	case first == nil:
		return second
	case second == nil:
		return first
	}
	return func(x T) T { return ifItCan(second, first(x)) }
}

// ifItCan makes a change that expects a program as it was written, and may not be able to take another change's result.
func ifItCan[T any](change func(T) T, x T) (changed T) {
	defer func() {
		if recover() != nil {
			changed = x
		}
	}()
	return change(x)
}

// Mistaken returns an implementation that makes one mistake. Where the mistake
// leaves it with no answer, it gives the right one, so that only sure differences count.
func (o *Oracle) Mistaken(m *family.Mistake) Func {
	return func(ctx context.Context, source string, input []byte) Answer {
		q := newQuestion(ctx, o.dialect, reference{limits: o.Limits}, source, input)
		if q.Expected.Exit == exitLimit {
			return newQuestion(ctx, o.dialect, forLongRuns, source, input).Expected.Answer
		}
		if p := o.predict(ctx, m, q); p.Exit != exitLimit {
			return p.Answer
		}
		return q.Expected.Answer
	}
}
