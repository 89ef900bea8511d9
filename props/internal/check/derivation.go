package check

import (
	"context"
	"fmt"

	"github.com/unwind-lang/unwind/bigstep"
	"github.com/unwind-lang/unwind/internal/explain/derive"
	"github.com/unwind-lang/unwind/internal/explain/notation"
	"github.com/unwind-lang/unwind/semantics"
)

// Each judgement prints a term, so a derivation costs the square of its run.
// A campaign checks only short ones, and one in so many of those.
const (
	mostJudgements = 600
	derivedOneIn   = 11
)

func (x *examination) derivationIsSound(ctx context.Context, t *trial) error {
	if !x.samples(t, derivedOneIn) || t.rules > mostJudgements || t.Outcome.End == semantics.Stuck || t.fired[semantics.RuleSpawn] > 0 || awaits(t.Program) {
		return nil
	}
	derivation, _, err := bigstep.Derive(ctx, t.Program, x.job(t).config())
	if err != nil || ctx.Err() != nil {
		return err
	}
	language := x.Dialect.Language
	shown := notation.Notation{Language: language, Core: language.PrintTerm == nil}
	root, err := derive.Show(derivation, derive.Options{Notation: shown, Values: true})
	if err != nil {
		return fmt.Errorf("a derivation of only %d rules cannot be shown: %w", t.rules, err)
	}
	if flaw := derive.Check(ctx, root, t.Program.Body, shown, x.job(t).config()); flaw != nil && ctx.Err() == nil {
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
