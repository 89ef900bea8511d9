package api

import (
	"context"
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/internal/explain/derive"
	"github.com/unwind-lang/unwind/internal/explain/notation"
	"github.com/unwind-lang/unwind/internal/explain/stepper"
	"github.com/unwind-lang/unwind/semantics"
)

const mostDefinitions = 20

func (s *Service) step(ctx context.Context, q *request) (reply, error) {
	timeline, err := s.timeline(ctx, q)
	if err != nil {
		return nil, err
	}
	last := timeline.Last()
	at, body := max(0, min(q.Step, last)), reply{"last": last}
	if q.Jump != "" {
		breakpoints := map[int]bool{}
		for _, line := range q.Breakpoints {
			breakpoints[line] = true
		}
		at, body["notice"] = timeline.Jump(at, q.Jump, breakpoints)
	}
	var view stepper.View
	if q.Names || q.Explain {
		view = timeline.Explain(at, q.Width)
		view.Definitions = timeline.Broken(timeline.Define(view, notation.Glossary{}, mostDefinitions), q.Width)
		view = timeline.InContext(view)
		body["palette"] = q.palette(textsOf(view))
	} else {
		view = timeline.InContext(timeline.View(at))
	}
	if view.End == semantics.Limited.String() { // the reason names a flag that the page does not have
		view.Result = "the page's limit was reached; `unwind step` can go further"
	}
	if q.Practice && view.End == "" {
		body["practice"] = reply{"redexes": timeline.Candidates(at, q.Width), "rules": q.ruleCandidates(view)}
	}
	body["view"] = view
	return body, nil
}

func (s *Service) timeline(ctx context.Context, q *request) (*stepper.Timeline, error) {
	if s.Remember {
		if s.lastTimeline != nil && s.lastRun == q.run {
			return s.lastTimeline, nil
		}
		s.lastTimeline = nil // or its memory would count against the new run
	}
	timeline, err := q.timeline(ctx)
	if err != nil {
		return nil, err
	}
	if s.Remember {
		s.lastRun, s.lastTimeline = q.run, timeline
	}
	return timeline, nil
}

func (q *request) timeline(ctx context.Context) (*stepper.Timeline, error) {
	if q.notation.OwnRules() {
		run, err := q.record(ctx)
		if err != nil {
			return nil, err
		}
		return stepper.OfRun(run, q.notation), nil
	}
	program, err := q.program()
	if err != nil {
		return nil, err
	}
	return stepper.New(ctx, program, q.notation, strings.NewReader(q.Input), limits), nil
}

// textsOf returns the pieces of program that the page shows for a view.
func textsOf(v stepper.View) []string {
	texts := []string{v.Before + v.Redex + v.After}
	if v.Next != nil {
		texts = append(texts, v.Next.Before+v.Next.Redex+v.Next.After)
	}
	if v.Inference != nil {
		texts = append(append(texts, v.Inference.Conclusion), v.Inference.Premises...)
	}
	for _, d := range v.Definitions {
		texts = append(texts, lineOf(d))
	}
	return slices.Concat(texts, v.CallLines(), v.Variables)
}

// lineOf returns a definition as the page writes it.
func lineOf(d notation.Definition) string { return d.Name + " = " + d.Term }

type ruleCandidate struct {
	Name string `json:"name"`
	// WhyNot is empty for the rule that the step uses.
	WhyNot string `json:"why_not,omitempty"`
}

// ruleCandidates returns all the rules of the language, in the order of their names.
func (q *request) ruleCandidates(v stepper.View) []ruleCandidate {
	rules, all, form := derive.InferencesIn(q.notation), []ruleCandidate{{Name: v.Rule}}, ""
	if i := slices.IndexFunc(rules, func(r derive.Inference) bool { return r.Name == v.Rule }); i >= 0 {
		form = formOf(rules[i])
	}
	for _, r := range rules {
		whyNot := "The rule " + r.Name + " is about `" + formOf(r) + "`, and this redex has another form."
		if formOf(r) == form {
			whyNot = "The rule " + r.Name + " is about this form, but it needs `" + strings.Join(r.Premises, "` and `") + "`. That does not hold here."
		}
		if !slices.ContainsFunc(all, func(c ruleCandidate) bool { return c.Name == r.Name }) {
			all = append(all, ruleCandidate{r.Name, whyNot})
		}
	}
	slices.SortFunc(all, func(a, b ruleCandidate) int { return strings.Compare(a.Name, b.Name) })
	return all
}

// formOf returns the term in the conclusion of a rule, without its store.
func formOf(r derive.Inference) string {
	form, _, _ := strings.Cut(strings.TrimPrefix(r.Conclusion, "ρ ⊢ "), " ==> ")
	if store := strings.LastIndex(form, ", S"); store > 0 && strings.HasPrefix(form, "<") {
		return form[1:store]
	}
	return form
}
