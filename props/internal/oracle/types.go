package oracle

import (
	"context"

	"github.com/unwind-lang/unwind/internal/typing"
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/semantics"
)

// This file has what differs where the implementation is a type checker. The right answer is then the
// program's type. An ill-typed program counts as stuck, and not as refused, so it is reduced like any other.

// askType completes a question. A top loop runs what it has checked, so a well-typed program must also end.
func (q *Question) askType(ctx context.Context, language *lang.Language, r reference) {
	q.AsksType = true
	if q.program, q.Expected = lowerWith(language, q.Source, lang.Options{Typing: typing.Unchecked}); q.program == nil {
		return
	}
	if q.Expected = expectType(language, q.program, nil); q.Expected.Exit == 0 && r.expect(ctx, q.program, nil).Exit == exitLimit {
		q.Expected = noAnswer
	}
}

func expectType(language *lang.Language, p *semantics.Program, variations []typing.Variation) (e Expectation) {
	result := language.Types.Check(p.Body, typing.Setting{Variations: variations})
	e.Answer = answerOf(result.Report())
	if e.fired, e.rules = result.Fired(); result.Error != nil {
		e.end, e.stuck, e.refusedBy = semantics.Stuck, &result.Error.Span, result.Error.Rule
	}
	return e
}

func (o *Oracle) predictType(ctx context.Context, m *family.Mistake, q *Question) prediction {
	if q.program == nil {
		return prediction{Expectation: q.Expected}
	}
	e := ifItCan(func(Expectation) Expectation { return expectType(o.dialect.Language, q.program, m.Typing) }, noAnswer)
	return prediction{e, q.program.Body, e.Exit != exitLimit && !o.judge.accepts(ctx, q, e.Answer)}
}

// barsTypingOf reports whether it takes a feature that is off to give q's program its verdict.
func (o *Oracle) barsTypingOf(q *Question) bool {
	if !q.AsksType || q.program == nil {
		return false
	}
	feature := o.dialect.Oracle.Checker.FeatureOf(q.program.Body)
	return feature != "" && !o.campaign.Options.Features[feature]
}

// Understood returns a checker's answer as that of a command which prints just the type, or fails. Any other is as it was.
func Understood(d *family.Dialect, got Answer) Answer {
	if d.Oracle.Checker == nil || got.Trouble != "" {
		return got
	}
	return answerOf(d.Oracle.Checker.Understand(got.report()))
}

func answerOf(r semantics.Report) Answer {
	return Answer{Stdout: r.Stdout, Stderr: r.Stderr, Exit: r.Exit}
}
