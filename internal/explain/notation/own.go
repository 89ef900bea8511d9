package notation

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/internal/trace"
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/semantics"
)

// OwnRules reports whether a reader sees the rules of the language's own evaluator, and not those of the core.
func (n Notation) OwnRules() bool { return !n.Core && n.Language.Trace != nil }

// Record runs a file by the language's own rules, and keeps the run.
func (n Notation) Record(ctx context.Context, name string, data []byte, o lang.Options, c semantics.Config) (*trace.Run, error) {
	src, err := n.Language.Read(name, data, o)
	if err != nil {
		return nil, err
	}
	run, err := trace.Record(ctx, c, func(t *trace.Tracer, fuel int64) (semantics.Report, error) {
		return n.Language.Trace(src, o, nil, fuel, t)
	})
	if err == nil {
		run.Source = src
	}
	return run, err
}

// Own shows the judgements and values of a run of a language's own evaluator.
type Own struct {
	Run *trace.Run
	// Room is the most characters in each expression, and in each value.
	Room int
}

// Value shows one of the evaluator's values, a word, a clause, or the source at a place.
func (o Own) Value(v any) string {
	switch v := v.(type) {
	case trace.Word:
		return Abridge(string(v), o.Room)
	case *semantics.Span:
		return o.Source(*v)
	case semantics.Span:
		return o.Source(v)
	case trace.Clause:
		line, _ := v.Heading.Position()
		place := fmt.Sprint("line ", line)
		if src := v.Heading.Source; src != o.Run.Source {
			place += " of " + filepath.Base(src.Name)
		}
		return strings.TrimSpace(v.Keyword+" "+o.Source(v.Heading)) + " (" + place + ")"
	}
	return Abridge(o.Run.Show(v, o.Room), o.Room)
}

// Source shows the text at a place on one line.
func (o Own) Source(at semantics.Span) string {
	const reach = 1000 // bytes at each end, which is more than any room
	text := at.Source.Text[at.Start:at.End]
	if len(text) > 2*reach {
		text = strings.ToValidUTF8(text[:reach]+" ... "+text[len(text)-reach:], "")
	}
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		lines[i] = strings.TrimSpace(line)
	}
	return Abridge(strings.Join(slices.DeleteFunc(lines, func(line string) bool { return line == "" }), " "), o.Room)
}

// Subject shows what j is about.
func (o Own) Subject(j *trace.Judgement) string {
	switch {
	case j.About != nil:
		subject, _, _ := trace.Sides(j.About.Conclusion)
		return j.About.Fill(subject, o.Value)
	case j.Span.Source == nil:
		return "the program"
	}
	return o.Source(j.Span)
}

// Result shows what j has come to.
func (o Own) Result(j *trace.Judgement) string {
	switch {
	case !j.Ended:
		return "unfinished"
	case j.Result == nil:
		_, result, _ := trace.Sides(j.About.Conclusion)
		return j.About.Fill(result, o.Value)
	}
	return o.Value(j.Result)
}

// Conditions returns the side conditions of a rule, with the values of one use in them.
func (o Own) Conditions(u trace.Use) (conditions []string) {
	for _, premise := range u.Premises {
		if _, _, isJudgement := trace.Sides(premise); !isJudgement {
			conditions = append(conditions, u.Fill(premise, o.Value))
		}
	}
	return conditions
}

// Contains reports whether one place is inside another.
func Contains(outer, inner semantics.Span) bool {
	return outer.Source == inner.Source && outer.Start <= inner.Start && inner.End <= outer.End
}

// Bindings returns the variables among some premises that are written at a place.
func (o Own) Bindings(at semantics.Span, premises []*trace.Judgement) (all []Binding) {
	const most = 8
	for _, p := range premises {
		if !p.By.Is(trace.Reads) || !p.Ended || !Contains(at, p.Span) || len(all) == most {
			continue
		}
		if name := o.Source(p.Span); !slices.ContainsFunc(all, func(b Binding) bool { return b.Name == name }) {
			all = append(all, Binding{name, o.Result(p)})
		}
	}
	return all
}

// WithBindings is Subject, and after an expression its variables, as [7/n].
func (o Own) WithBindings(j *trace.Judgement) string {
	if j.About != nil || j.Span.Source == nil {
		return o.Subject(j)
	}
	subject := o.Subject(j)
	o.Room = o.Room * 2 / 3
	return substituted(subject, o.Bindings(j.Span, j.Premises))
}
