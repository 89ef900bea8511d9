package oracle

import (
	"context"
	"math"
	"slices"

	"github.com/unwind-lang/unwind/props/internal/family"
)

// NeedsTwin reports whether a command that ignores its program could get q right, by failing or by printing nothing.
func (o *Oracle) NeedsTwin(ctx context.Context, q *Question) bool {
	return q.Expected.Exit != 0 || o.judge.accepts(ctx, q, Answer{}) || o.judge.accepts(ctx, q, Answer{Exit: 1})
}

// Twin returns a program that is much like q but must print an answer, or nil if the language has none.
func (o *Oracle) Twin(ctx context.Context, q *Question) *Question {
	manner := o.dialect.Oracle
	// Of the longest, take that which the fewest mistakes spoil, so that one bug does not cost two points.
	var best *Question
	length, fewest := 0, math.MaxInt
	for _, text := range o.longestCuts(q.Source) {
		if manner.Lexer.Count(text) < length {
			break
		}
		tidy, err := o.dialect.Tidy(text)
		if err != nil {
			continue
		}
		twin := o.pose(ctx, tidy, q.Input)
		if twin == nil || twin.Expected.HasFunction || o.NeedsTwin(ctx, twin) {
			continue
		}
		spoilers := slices.DeleteFunc(slices.Clone(o.mistakes()), func(m *family.Mistake) bool { return !o.exposes(ctx, m, twin) })
		if len(spoilers) < fewest {
			best, length, fewest = twin, manner.Lexer.Count(text), len(spoilers)
		}
	}
	if best == nil {
		return o.simplest()
	}
	return best
}
