package check

import (
	"context"
	"slices"
	"time"

	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/tree"
)

// reductionTime bounds a reduction, for a failure that is slow to show: a hang costs a wait each time.
const reductionTime = 20 * time.Second

const leastReductionFuel = 10_000

// mostLingering bounds the goroutines that will not stop, each of which takes a core from all that follows.
const mostLingering = 4

// reduce finds a small program and input that break the property that p breaks.
func (c *Checker) reduce(parent context.Context, p family.Program, original verdict) Failure {
	property := original.Failure.Property
	if property == Accepted { // any nonsense would be refused as well
		return *original.Failure
	}
	ctx, cancel := context.WithTimeout(parent, reductionTime)
	defer cancel()
	failureOf := func(ctx context.Context, s subject, m manner) *Failure {
		if ctx.Err() != nil || c.lingering.Load() >= mostLingering && m.Hasty {
			return nil
		}
		failure := c.onlyVerdict(s, c.ask(ctx, []subject{s}, m)).Failure
		if failure == nil || failure.Property != property || ctx.Err() != nil {
			return nil
		}
		return failure
	}
	quickly := manner{Thorough: true, Hasty: true, WithoutNative: original.SparesNative, Only: property}
	if original.Fired == nil { // trouble, which may have come in the test of any property
		quickly.Only = ""
	} else { // many candidates loop for ever, and none need run much longer than p
		quickly.Fuel = leastReductionFuel
		for _, times := range original.Fired {
			quickly.Fuel += 2 * int64(times)
		}
	}
	s := subjectOf(p)
	s.WellTyped = false
	fails := func(text string, input []byte) bool {
		return failureOf(ctx, subject{Text: text, Input: input, Options: s.Options}, quickly) != nil
	}
	if !fails(s.Text, s.Input) {
		return *original.Failure
	}
	s.Text = tree.Reduce(ctx, p.Tree, c.Dialect.Leaves, func(text string) bool { return fails(text, s.Input) }).String()
	for size := len(s.Input); size > 0; size /= 2 {
		for end := len(s.Input); end >= size; end -= size {
			if shorter := slices.Delete(slices.Clone(s.Input), end-size, end); fails(s.Text, shorter) {
				s.Input = shorter
			}
		}
	}
	// The candidates were given little time, so the last one must fail with all of it.
	tidy := s
	tidy.Text = c.tidied(s.Text)
	for _, last := range []subject{tidy, s} {
		if failure := failureOf(parent, last, manner{Thorough: true, Only: quickly.Only}); failure != nil {
			return *failure
		}
	}
	return *original.Failure
}

// tidied gives the text back as it is if it cannot be tidied. The fault that is being reported may be in the language's own code.
func (c *Checker) tidied(text string) (result string) {
	defer func() {
		if recover() != nil {
			result = text
		}
	}()
	if tidy, err := c.Dialect.Tidy(text); err == nil {
		return tidy
	}
	return text
}
