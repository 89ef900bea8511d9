package check

import (
	"context"
	"slices"

	"github.com/unwind-lang/unwind/internal/engines"
	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/tree"
)

// reduce finds a small program and input that break the property that original breaks.
func (c *Checker) reduce(ctx context.Context, p family.Program, original *trial) Failure {
	if original.broken.property == Accepted { // any nonsense would be refused as well
		return c.describe(ctx, p.Tree.String(), original)
	}
	text, suspects := p.Tree.String(), c.suspects(original)
	p.WellTyped = false
	try := func(on *Checker, text string, p family.Program) (*trial, bool) {
		t := on.prepare(text, p)
		t.thorough = true
		on.examine(ctx, []*trial{t})
		return t, t.broken != nil && t.broken.property == original.broken.property
	}
	fails := func(text string, p family.Program) bool {
		if ctx.Err() != nil {
			return false
		}
		_, failed := try(suspects, text, p)
		return failed
	}
	if !fails(text, p) {
		return c.describe(ctx, text, original)
	}
	reduced := tree.Reduce(p.Tree, c.Dialect.Leaves, func(text string) bool { return fails(text, p) }).String()
	for i := len(p.Input) - 1; i >= 0; i-- {
		shorter := p
		if shorter.Input = slices.Delete(slices.Clone(p.Input), i, i+1); fails(reduced, shorter) {
			p = shorter
		}
	}
	if format := c.Dialect.Language.Format; format != nil {
		if tidy, err := format(c.prepare(reduced, p).Source); err == nil && fails(tidy, p) {
			reduced = tidy
		}
	}
	if t, failed := try(c, reduced, p); failed {
		return c.describe(ctx, reduced, t)
	}
	return c.describe(ctx, text, original)
}

// suspects leaves out native code, which costs a run of the linker for each
// candidate, unless it is the first to differ.
func (c *Checker) suspects(t *trial) *Checker {
	if a := t.firstToDiffer(); a != nil && isNative(a.engine) {
		return c
	}
	narrowed := *c
	narrowed.Engines = slices.DeleteFunc(slices.Clone(c.Engines), func(e Engine) bool { return e.Name == engines.Native })
	return &narrowed
}
