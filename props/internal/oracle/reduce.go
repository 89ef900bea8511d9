package oracle

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"time"

	"github.com/unwind-lang/unwind/props/internal/tree"
)

// reductionTime bounds the reduction of one program, for an implementation that is slow or hangs.
const reductionTime = 45 * time.Second

// A reduction holds the smallest wrong exchange so far.
type reduction struct {
	*examination
	wrong exchange
}

// reduce returns the smallest wrong exchange that it can make from the given one. It cuts
// the generator's tree, which is cheap, then the words that are left, and then the input.
// If anyFault is set, a long program may give way to a probe that shows some other fault.
func (x *examination) reduce(parent context.Context, wrong exchange, anyFault bool) exchange {
	if wrong.program == nil { // a probe that must be refused is small already
		return wrong
	}
	ctx, cancel := context.WithTimeout(parent, reductionTime)
	defer cancel()
	r := reduction{x, wrong}
	if wrong.tree != nil {
		tree.Reduce(ctx, wrong.tree, x.dialect.Leaves, func(text string) bool { return r.try(ctx, text, r.wrong.Input, nil) })
	}
	r.cutWords(ctx)
	if anyFault && r.tryProbes(ctx) {
		r.cutWords(ctx)
	}
	r.cutInput(ctx)
	if r.wrong.got.Trouble != Hung {
		return r.wrong
	}
	// The candidates were given little time, so the last one must show that it needs more than all of it.
	if confirmed, right, _ := x.ask(parent, r.wrong.Question); !right {
		return confirmed
	}
	return wrong
}

// try takes a candidate if its answer is wrong, and alike, unless that is nil, holds of it.
func (r *reduction) try(ctx context.Context, text string, input []byte, alike func(Answer) bool) bool {
	if ctx.Err() != nil {
		return false
	}
	q := r.pose(ctx, text, input)
	if q == nil || q.program == nil || q.Expected.HasFunction && !r.wrong.Expected.HasFunction {
		return false
	}
	patience := r.patience()
	if r.wrong.got.Trouble != Hung { // few candidates will hang, so waiting costs little
		patience *= 6
	}
	hasty, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	e, right, _ := r.ask(hasty, q)
	if e.Question == nil && hasty.Err() != nil && ctx.Err() == nil && r.wrong.got.Trouble == Hung {
		e, right = exchange{q, Answer{Trouble: Hung}}, false
	}
	if right || alike != nil && !alike(e.got) {
		return false
	}
	r.wrong = e
	return true
}

// format returns a program with no more brackets than it needs, if it parses and can be written in ASCII.
func (r *reduction) format(text string) (string, bool) {
	tidy, err := r.dialect.Tidy(text)
	return r.dialect.Oracle.Complete(tidy), err == nil && !strings.ContainsFunc(tidy, func(c rune) bool { return c != '\n' && (c < ' ' || c > '~') })
}

// tidy drops needless brackets, if the implementation answers just as it did with them.
func (r *reduction) tidy(ctx context.Context) {
	if text, ok := r.format(r.wrong.Source); ok {
		was := r.wrong.got
		r.try(ctx, text, r.wrong.Input, func(got Answer) bool { return got.Stdout == was.Stdout && got.Exit == was.Exit })
	}
}

// cutWords sweeps over the text until a whole sweep cuts nothing.
func (r *reduction) cutWords(ctx context.Context) {
	r.tidy(ctx)
	tried := map[string]bool{}
	for from := 0; ; {
		at, cut := r.cutOnce(ctx, from, tried)
		if !cut && from == 0 {
			return
		}
		from = at
	}
}

func (r *reduction) cutOnce(ctx context.Context, from int, tried map[string]bool) (at int, cut bool) {
	manner, source := r.dialect.Oracle, r.wrong.Source
	parses := func(text string) bool {
		_, ok := r.format(text)
		return ok
	}
	// A cut may give a shape that an implementation's parser refuses. That would be another fault than a wrong value.
	alike := func(got Answer) bool { return got.Exit == 0 || r.wrong.got.Exit != 0 }
	tokens := manner.Lexer.Count(source)
	for at, candidate := range manner.Lexer.Cuts(source, from, manner.Leaves, parses) {
		if ctx.Err() != nil {
			break
		}
		text, ok := r.format(candidate)
		if !ok || tried[text] || cmp.Or(manner.Lexer.Count(text)-tokens, len(text)-len(source), strings.Compare(text, source)) >= 0 {
			continue
		}
		if tried[text] = true; r.try(ctx, text, r.wrong.Input, alike) {
			return at, true
		}
	}
	return 0, false
}

// tryProbes looks for a shorter probe that is answered wrongly, if the program is still long.
func (r *reduction) tryProbes(ctx context.Context) bool {
	const short = 30
	lexer := r.dialect.Oracle.Lexer
	tokens := lexer.Count(r.wrong.Source)
	return tokens > short && slices.ContainsFunc(r.probes(), func(q *Question) bool {
		return lexer.Count(q.Source) < tokens && r.try(ctx, q.Source, q.Input, nil)
	})
}

func (r *reduction) cutInput(ctx context.Context) {
	for size := len(r.wrong.Input); size > 0; size /= 2 {
		for end := len(r.wrong.Input); end >= size; end -= size {
			r.try(ctx, r.wrong.Source, slices.Delete(slices.Clone(r.wrong.Input), end-size, end), nil)
		}
	}
}
