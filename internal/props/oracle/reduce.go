package oracle

import (
	"context"
	"slices"

	"github.com/unwind-lang/unwind/internal/props/tree"
	"github.com/unwind-lang/unwind/semantics"
)

// mostHangs bounds a reduction in which every failing candidate costs the whole time limit.
const mostHangs = 6

// reduce returns the smallest wrong exchange that it can make from the given one.
func (x *examination) reduce(ctx context.Context, wrong exchange) exchange {
	if wrong.program == nil { // a probe that must be refused is as small as it can be
		return wrong
	}
	hangs := 0
	fails := func(text string, input []byte) bool {
		if ctx.Err() != nil || hangs >= mostHangs {
			return false
		}
		p := wrong.origin
		p.Input = input
		q := x.pose(ctx, wrong.index, text, p)
		if q == nil || q.program == nil || q.Expected.HasFunction && !wrong.Expected.HasFunction {
			return false
		}
		e, right, err := x.ask(ctx, q)
		if right || err != nil {
			return false
		}
		if e.got.Trouble == Hung {
			hangs++
		}
		wrong = e
		return true
	}
	root := tree.Reduce(wrong.origin.Tree, x.family.Leaves, func(text string) bool { return fails(text, wrong.Input) })
	if len(wrong.Input) > 0 && !fails(root.String(), nil) {
		for i := len(wrong.Input) - 1; i >= 0; i-- {
			fails(root.String(), slices.Delete(slices.Clone(wrong.Input), i, i+1))
		}
	}
	// Fewer brackets read better, if the implementation answers just as it did with them.
	if format := x.family.Language.Format; format != nil && wrong.got.Trouble != Hung {
		bracketed := wrong
		if tidy, err := format(&semantics.Source{Text: wrong.Source}); err == nil && fails(tidy, wrong.Input) &&
			(wrong.got.Stdout != bracketed.got.Stdout || wrong.got.Exit != bracketed.got.Exit) {
			return bracketed
		}
	}
	return wrong
}
