package oracle

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/props/internal/tree"
)

// A reduction holds the smallest wrong exchange so far.
type reduction struct {
	*examination
	wrong   exchange
	symptom symptom
}

// reduce returns the smallest exchange with the same symptom that it can make from a wrong one, and whether
// it had time to finish. It cuts the generator's tree, which is cheap, then the words that are left, and then the input.
func (x *examination) reduce(parent context.Context, wrong exchange) (_ exchange, finished bool) {
	if wrong.program == nil { // a probe that must be refused is small already
		return wrong, true
	}
	ctx, cancel := context.WithTimeout(parent, x.ReductionTime)
	defer cancel()
	r := reduction{x, wrong, wrong.symptom()}
	if wrong.tree != nil {
		tree.Reduce(ctx, wrong.tree, x.dialect.Leaves, func(text string) bool { return r.try(ctx, text, r.wrong.Input, nil) })
	}
	r.cutWords(ctx)
	r.cutInput(ctx)
	finished = ctx.Err() == nil
	if r.symptom.kind != hang || r.wrong.Question == wrong.Question {
		return r.wrong, finished
	}
	// The candidates were given little time, so the last one must show that it needs more than all of it.
	if confirmed, _ := x.askAlone(parent, r.wrong.Question); confirmed.wrong {
		return confirmed, finished
	}
	return wrong, finished
}

// beforeItsError returns a part of a reduced program that must not fail as the whole must, and yet is answered wrongly.
// The error was then only downstream of the fault, and each other error would seem to be another cause.
func (x *examination) beforeItsError(ctx context.Context, e exchange) (_ exchange, found bool) {
	const mostAsked = 24
	if e.program == nil || e.Expected.Exit == 0 || e.got.Trouble != "" {
		return exchange{}, false
	}
	var parts []*Question
	for _, text := range x.longestCuts(e.Source) {
		if q := x.pose(ctx, text, e.Input); q != nil && q.Expected.Exit == 0 && !q.Expected.HasFunction {
			if parts = append(parts, q); len(parts) == mostAsked {
				break
			}
		}
	}
	answers := x.askAll(ctx, parts)
	if at := slices.IndexFunc(answers, isWrong); at >= 0 {
		return answers[at], true
	}
	return exchange{}, false
}

// longestCuts returns the programs that one cut makes of a source, the longest first.
func (o *Oracle) longestCuts(source string) (cuts []string) {
	manner := o.dialect.Oracle
	for _, text := range manner.Lexer.Cuts(source, 0, manner.Leaves, o.parses) {
		cuts = append(cuts, text)
	}
	slices.SortStableFunc(cuts, func(a, b string) int { return manner.Lexer.Count(b) - manner.Lexer.Count(a) })
	return cuts
}

func (o *Oracle) parses(text string) bool {
	_, err := o.dialect.Tidy(text)
	return err == nil
}

// try takes a candidate if its answer has the symptom, and alike, unless that is nil, holds of it.
func (r *reduction) try(ctx context.Context, text string, input []byte, alike func(Answer) bool) bool {
	if ctx.Err() != nil {
		return false
	}
	q := r.pose(ctx, text, input)
	if q == nil || q.program == nil || q.Expected.HasFunction && !r.wrong.Expected.HasFunction || r.meetsNamedMistake(ctx, q) {
		return false
	}
	patience := muchPatience
	if r.symptom.kind == hang {
		patience = littlePatience
	}
	e := r.askHastily(ctx, q, patience)
	if !e.wrong || !e.symptom().isLike(r.symptom) || alike != nil && !alike(e.got) {
		return false
	}
	r.wrong = e
	return true
}

// meetsNamedMistake keeps a reduction from sliding into a fault that the program did not have at first.
func (r *reduction) meetsNamedMistake(ctx context.Context, q *Question) bool {
	return slices.ContainsFunc(r.namedCauses(), func(c *cause) bool {
		return r.exposes(ctx, c.Mistake, q) && !r.exposes(ctx, c.Mistake, r.wrong.Question)
	})
}

// format returns a program with no more brackets than it needs, if it parses and can be written in ASCII.
func (r *reduction) format(text string) (string, bool) {
	tidy, err := r.dialect.Tidy(text)
	return r.spell(tidy), err == nil && !strings.ContainsFunc(tidy, func(c rune) bool { return c != '\n' && (c < ' ' || c > '~') })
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
	tokens := manner.Lexer.Count(source)
	for at, candidate := range manner.Lexer.Cuts(source, from, manner.Leaves, r.parses) {
		if ctx.Err() != nil {
			break
		}
		text, ok := r.format(candidate)
		if !ok || tried[text] || cmp.Or(manner.Lexer.Count(text)-tokens, len(text)-len(source), strings.Compare(text, source)) >= 0 {
			continue
		}
		if tried[text] = true; r.try(ctx, text, r.wrong.Input, nil) {
			return at, true
		}
	}
	return 0, false
}

func (r *reduction) cutInput(ctx context.Context) {
	for size := len(r.wrong.Input); size > 0; size /= 2 {
		for end := len(r.wrong.Input); end >= size; end -= size {
			r.try(ctx, r.wrong.Source, slices.Delete(slices.Clone(r.wrong.Input), end-size, end), nil)
		}
	}
}
