package check

import (
	"context"
	"hash/crc32"

	"github.com/unwind-lang/unwind/bigstep"
	"github.com/unwind-lang/unwind/internal/explain/derive"
	"github.com/unwind-lang/unwind/internal/explain/notation"
	"github.com/unwind-lang/unwind/semantics"
)

// Each judgement prints a term, so a derivation costs the square of its run.
// A campaign checks only short ones, and one in so many of those.
const (
	mostJudgements = 600
	derivedOneIn   = 8
)

func (c *Checker) derivationIsSound(ctx context.Context, t *trial) error {
	sampled := t.thorough || crc32.ChecksumIEEE([]byte(t.Source.Text))%derivedOneIn == 0
	if !sampled || t.rules > mostJudgements || t.Outcome.End == semantics.Stuck || t.fired[semantics.RuleSpawn] > 0 || awaits(t.Program) {
		return nil
	}
	derivation, _, err := bigstep.Derive(ctx, t.Program, c.job(t).config())
	if err != nil || ctx.Err() != nil {
		return err
	}
	language := c.Dialect.Language
	shown := notation.Notation{Language: language, Core: language.PrintTerm == nil}
	root, err := derive.Show(derivation, derive.Options{Notation: shown, Values: true})
	if err != nil {
		return nil // too large to check
	}
	if flaw := derive.Check(ctx, root, t.Program.Body, shown, c.job(t).config()); flaw != nil && ctx.Err() == nil {
		return flaw
	}
	return nil
}

// awaits reports whether a program can wait for a signal, which only the scheduler can decide.
func awaits(p *semantics.Program) (found bool) {
	semantics.Walk(p.Body, func(e semantics.Term) bool {
		primitive, ok := e.(*semantics.Primitive)
		found = found || ok && primitive.Prim.Op == semantics.Await
		return !found
	})
	return found
}
