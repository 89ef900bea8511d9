package api

import (
	"cmp"
	"context"
	"errors"
	"strings"

	"github.com/unwind-lang/unwind/bigstep"
	"github.com/unwind-lang/unwind/internal/explain/derive"
	"github.com/unwind-lang/unwind/internal/explain/notation"
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/semantics"
)

// A tree that is too large is cut to so many levels. Its terms get few columns, since premises stand side by side.
const shallowTree, treeColumns = 24, 44

// In a tree with names, a longer term or result loses its end.
const termLines, resultLines = 4, 2

var errEndless = errors.New("the program reaches a limit, so it has no derivation here")

// derive returns the program's derivation, which is cut if it is to be a tree and is large.
func (q *request) derive(ctx context.Context) (*derive.Node, error) {
	options := derive.Options{Notation: q.notation, MostText: longestProof, GiveUp: ctx.Done()}
	if q.Names {
		options.Width = q.Width
	}
	if q.notation.OwnRules() {
		run, err := q.record(ctx)
		if err != nil || run.Limit != "" {
			return nil, cmp.Or(err, errEndless)
		}
		if q.Tree && len(run.Steps) > mostJudgements {
			options.Depth = shallowTree
		}
		return derive.ShowOwn(run, options)
	}
	program, err := q.program()
	if err != nil {
		return nil, err
	}
	d, outcome, err := bigstep.Derive(ctx, program, semantics.Config{Input: strings.NewReader(q.Input), Limits: limits})
	if err != nil || outcome.End == semantics.Limited {
		return nil, cmp.Or(err, errEndless)
	}
	if q.Tree && isLarge(d) {
		options.Depth = shallowTree
	}
	return derive.Show(d, options)
}

func (*Service) derivation(ctx context.Context, q *request) (reply, error) {
	root, err := q.derive(ctx)
	if errors.Is(err, derive.ErrTooLarge) {
		return nil, errors.New("the derivation is too large for the page; `unwind derive --depth` cuts it short")
	} else if err != nil {
		return nil, err
	}
	if !q.Tree {
		return reply{"html": derive.Fragment(root)}, nil
	}
	style, width := q.notation.Style(), min(q.Width, treeColumns)
	var texts []string
	for nodes := []*derive.Node{root}; len(nodes) > 0; nodes = append(nodes[1:], nodes[0].Premises...) {
		n := nodes[0]
		n.Term, n.Result = style.Break(n.Term, width), style.Break(n.Result, width)
		if q.Names {
			n.Term, n.Result = firstLines(n.Term, termLines), firstLines(n.Result, resultLines)
		}
		texts = append(texts, n.Term, n.Result)
	}
	for i, definition := range root.Definitions {
		root.Definitions[i] = definition.Broken(style, q.Width)
		texts = append(texts, lineOf(root.Definitions[i]))
	}
	return reply{"tree": root, "definitions": root.Definitions, "palette": q.palette(texts)}, nil
}

func firstLines(text string, most int) string {
	lines := strings.SplitN(text, "\n", most+1)
	if len(lines) <= most {
		return text
	}
	return strings.Join(lines[:most], "\n") + " " + notation.Ellipsis
}

// mostJudgements is more than anyone would unfold.
const mostJudgements = 5000

func isLarge(d *bigstep.Derivation) bool {
	all := []*bigstep.Derivation{d}
	for i := 0; i < len(all) && len(all) <= mostJudgements; i++ {
		all = append(all, all[i].Premises...)
	}
	return len(all) > mostJudgements
}

func (*Service) rules(_ context.Context, q *request) (reply, error) {
	rules := append([]derive.Inference{}, derive.InferencesIn(q.notation)...)
	var texts []string
	for _, r := range rules {
		texts = append(append(texts, r.Conclusion), r.Premises...)
	}
	return reply{"rules": rules, "palette": q.palette(texts)}, nil
}

func (*Service) check(ctx context.Context, q *request) (reply, error) {
	verdict, err := derive.Mark(ctx, &semantics.Source{Name: "derivation", Text: q.Proof}, derive.Marking{
		Language: q.notation.Language, Options: reading, Strict: q.Strict, Input: strings.NewReader(q.Input), Fuel: mostSteps,
	})
	if err != nil {
		return nil, err
	}
	var flaws lang.Diagnostics
	if verdict.Flaw != nil {
		flaws = append(flaws, *verdict.Flaw)
	}
	return reply{"right": flaws == nil, "problems": problems(flaws), "not_shown": problems(verdict.NotShown), "notes": problems(verdict.Notes)}, nil
}
