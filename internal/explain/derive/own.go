package derive

import (
	"cmp"
	"slices"

	"github.com/unwind-lang/unwind/internal/explain/notation"
	"github.com/unwind-lang/unwind/internal/trace"
)

// RulesIn returns a language's typing rules if it has some, unless the core is asked for. Otherwise it is [InferencesIn].
func RulesIn(n notation.Notation) []Inference {
	if n.Language.Types != nil && !n.Core {
		return typingRules(n.Language.Types)
	}
	return InferencesIn(n)
}

// InferencesIn returns the rules of evaluation that a reader sees in a notation.
func InferencesIn(n notation.Notation) (all []Inference) {
	if !n.OwnRules() {
		return Inferences(n.Language)
	}
	for _, r := range n.Language.OwnRules.Book() {
		in := Inference{Name: r.Name}
		for _, premise := range r.Premises {
			if subject, result, isJudgement := trace.Sides(trace.Schema(premise)); isJudgement {
				j := judgement{term: subject, result: result}
				in.judgements, in.Premises = append(in.judgements, j), append(in.Premises, j.String())
			} else {
				in.conditions = append(in.conditions, subject)
			}
		}
		in.conclusion.term, in.conclusion.result, _ = trace.Sides(trace.Schema(r.Conclusion))
		in.Premises, in.Conclusion = append(append([]string{}, in.Premises...), in.conditions...), in.conclusion.String()
		all = append(all, in)
	}
	return all
}

// ShowOwn is [Show] for a run of a language's own evaluator.
func ShowOwn(run *trace.Run, o Options) (*Node, error) {
	longestResult := 4000
	if o.Named {
		longestResult = 120
	}
	s := ownShower{shower: shower{Options: o}, run: run}
	s.terms, s.results = notation.Own{Run: run, Room: notation.LongestExpression}, notation.Own{Run: run, Room: longestResult}
	top := run.Root
	if len(top.Premises) == 1 && top.Premises[0].Ended == top.Ended {
		top = top.Premises[0]
	}
	root := s.node(top, 1)
	if s.isFull() {
		return nil, ErrTooLarge
	}
	root.style, root.width = o.Style(), o.Width
	return root, nil
}

type ownShower struct {
	shower
	run            *trace.Run
	terms, results notation.Own
}

func (s *ownShower) node(j *trace.Judgement, depth int) *Node {
	shown := slices.DeleteFunc(slices.Clone(j.Premises), func(p *trace.Judgement) bool { return p.Trivial && !s.Values })
	n := &Node{Term: s.terms.WithBindings(j), Result: s.results.Result(j)}
	// An application to constants would only repeat its call, and a minor rule may only repeat its premise.
	if len(shown) == 1 && (j.About == nil || j.By.Is(trace.Minor)) && shown[0].About != nil && s.terms.Subject(shown[0]) == n.Term &&
		s.results.Result(shown[0]) == n.Result {
		return s.node(shown[0], depth)
	}
	s.text += len(n.Term) + len(n.Result) + indentWidth*depth
	if n.Cut = depth == s.Depth && len(shown) > 0; j.Ended && j.By.Rule != nil {
		n.Rule = j.By.Name
	}
	if !j.Ended && (n.Cut || !slices.ContainsFunc(j.Premises, func(p *trace.Judgement) bool { return !p.Ended })) {
		n.Failure = cmp.Or(s.run.Limit, "the run ended while it waited for a signal")
	}
	for i := 0; i < len(shown) && !n.Cut && !s.isFull(); i++ {
		n.Premises = append(n.Premises, s.node(shown[i], depth+1))
	}
	return n
}
