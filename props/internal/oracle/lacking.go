package oracle

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/props/internal/deep"
	"github.com/unwind-lang/unwind/semantics"
)

// lacksPrefix and the name of a form make the id of the finding that an implementation does not have it.
const lacksPrefix = "no-"

// lacking returns a form in q that the implementation lacks altogether, or "".
// A form that cannot be used without another is not to blame if both seem to be lacking.
func (x *examination) lacking(ctx context.Context, q *Question) string {
	lacked := slices.DeleteFunc(slices.Clone(x.formsIn(q)), func(form string) bool {
		return !remembered(ctx, &x.verdicts, form, func() bool { return x.lacks(ctx, form) })
	})
	if len(lacked) == 0 {
		return ""
	}
	return slices.MinFunc(lacked, func(a, b string) int {
		return len(x.formsIn(x.plainestUses(a)[0])) - len(x.formsIn(x.plainestUses(b)[0]))
	})
}

func (o *Oracle) formsIn(q *Question) []string {
	return remembered(context.Background(), &q.answers, "forms", func() []string {
		return slices.DeleteFunc(slices.Sorted(maps.Keys(o.forms)), func(form string) bool { return !o.forms[form].MatchString(q.Source) })
	})
}

// plainestUses returns the programs that use a form and give a value, those with the fewest other forms first.
func (o *Oracle) plainestUses(form string) []*Question {
	uses := where(o.small(), func(q *Question) bool {
		return q.program != nil && q.Expected.end == semantics.Normal && slices.Contains(o.formsIn(q), form)
	})
	slices.SortStableFunc(uses, func(a, b *Question) int {
		return cmp.Or(len(o.formsIn(a))-len(o.formsIn(b)), len(a.Source)-len(b.Source))
	})
	return uses
}

// lacks reports whether the implementation gives up on the plainest uses of a form, although it can run something.
func (x *examination) lacks(ctx context.Context, form string) bool {
	const samples = 8
	uses := x.plainestUses(form)
	if len(uses) < 2 || count(x.askAll(ctx, uses[:1]), isWrong) == 0 {
		return false
	}
	answers := x.askAll(ctx, first(uses, samples))
	givesUp := func(e exchange) bool { return e.wrong && (e.got.failed() || e.got.Stdout == answers[0].got.Stdout) }
	if len(answers) == 0 || count(answers, givesUp) < len(answers) {
		return false
	}
	simplest := x.askSimplest(ctx)
	return simplest.Question != nil && !simplest.wrong
}

// askSimplest asks about a program that any implementation can run.
func (x *examination) askSimplest(ctx context.Context) exchange {
	if q := x.simplest(); q != nil {
		e, _ := x.ask(ctx, q) // an implementation that can no longer be started is reported by the series
		return e
	}
	return exchange{}
}

// shortestProgram returns nil if there are no small programs.
func (o *Oracle) shortestProgram() *Question {
	plain := where(o.small(), func(q *Question) bool { return q.Expected.Exit == 0 && q.Expected.Stdout != "" })
	if len(plain) == 0 {
		return nil
	}
	return slices.MinFunc(plain, func(a, b *Question) int { return len(a.Source) - len(b.Source) })
}

// lacksHint names the flag that leaves a form out.
func (o *Oracle) lacksHint(form string) string {
	flag := "--ignore " + lacksPrefix + form
	if features := o.campaign.Options.Features; features[form] {
		kept := slices.DeleteFunc(slices.Clone(o.dialect.Features), func(name string) bool { return name == form || !features[name] || name == deep.Feature })
		flag = "--features=" + strings.Join(kept, ",")
	}
	hint := fmt.Sprintf("Your implementation seems not to have %q at all.", form)
	if slices.Contains(o.dialect.Oracle.Optional, form) {
		hint += " The course may not require it."
	}
	return hint + " To leave it out, add " + flag
}
