package oracle

import (
	"context"
	"slices"
)

// ofStrictness returns the cause of an answer that is wrong only because a point is not left open, or nil.
func (x *examination) ofStrictness(ctx context.Context, e exchange) *cause {
	lenient := x.judge // an answer may take the other side of several points
	for _, c := range x.causes {
		lenient = lenient.yielding(c.OpenPoint)
	}
	for _, point := range lenient.strict {
		judge := lenient.yielding(point.ID)
		excused := func(ctx context.Context, e exchange) bool {
			if point.Respell == nil {
				return e.touches(ctx, point) || e.wrong && judge.accepts(ctx, e.Question, e.got)
			}
			respelt := x.pose(ctx, point.Respell(e.Source), e.Input)
			return respelt != nil && respelt.Source != e.Source && count(x.askAll(ctx, []*Question{respelt}), isWrong) == 0
		}
		if excused(ctx, e) {
			c := newCause(point.ID, e, excused)
			c.OpenPoint, c.Hint = point.ID, "The course leaves this open, and only --strict demands unwind's side. "+point.Ours+" "+point.Theirs
			if m := x.diagnose(ctx, e); m != nil && slices.Contains(point.Excuses, m.ID) {
				c.Mistake = m
			}
			return c
		}
	}
	return nil
}
