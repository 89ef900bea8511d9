package stepper

import (
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/internal/explain/derive"
	"github.com/unwind-lang/unwind/internal/explain/notation"
	"github.com/unwind-lang/unwind/internal/trace"
	"github.com/unwind-lang/unwind/semantics"
)

// OfRun returns the timeline of a run of a language's own evaluator.
// Such a run is kept whole, so nothing is replayed.
func OfRun(run *trace.Run, n notation.Notation) *Timeline {
	t := &Timeline{notation: n, style: n.Style(), over: true, own: &notation.Own{Run: run, Room: mostInValues}}
	t.events = make([]Event, len(run.Steps))
	for i, s := range run.Steps {
		e := Event{Span: s.Span, TailCall: s.Tail, Returns: s.Returns && !s.Of.Threw, Stores: s.Stores, Raises: s.Is(trace.Raises)}
		if s.Rule != nil {
			e.Rule, e.Calls, e.Performs = s.Name, s.Is(trace.Calls) && !s.Ends, s.Is(trace.Performs) && !s.Ends
		}
		if s.Calls != nil {
			e.Depth = s.Calls.Depth
		}
		if s.Returns {
			e.Depth--
		}
		t.events[i] = e
	}
	return t
}

// ownView is View for such a run.
func (t *Timeline) ownView(step int) View {
	run := t.own.Run
	s := run.Steps[step]
	v := View{
		Step: step, Rule: t.events[step].Rule, Values: []string{}, Handlers: t.ownHandlers(s), Processes: t.ownProcesses(step),
		Output: lastOf(run.Output[:s.Output]), Log: lastOf(run.Log[:s.Log]),
	}
	v.Marked, _ = t.Source(step, 0)
	inFlight, _ := run.InFlight.At(step)
	v.InFlight = t.ownMessages(inFlight.Messages, inFlight.More)
	v.Line, _ = s.Span.Position()
	v.Store, v.Omitted = t.ownStore(step)
	for _, variable := range s.Variables {
		v.Variables = append(v.Variables, variable.Name+" = "+t.ownWithin(callRoom).Value(variable.Value))
	}
	switch {
	case s.Rule == nil:
		v.End, v.Result = endOf(run).String(), head(strings.SplitN(run.Report.Stderr, "\n", 2)[0], mostText)
	case hasResult(s) && s.Of.Threw:
		v.Raising = t.own.Result(s.Of)
	case hasResult(s):
		v.Gives = t.own.Result(s.Of)
	}
	if s.Rule != nil {
		for _, b := range t.own.Bindings(s.Of.Span, s.Of.Premises[max(s.Known-mostListed, 0):s.Known]) {
			v.Values = append(v.Values, b.Name+" = "+b.Value)
		}
	}
	t.effort += len(v.Text()) + len(v.Output)
	return v
}

// hasResult reports whether a step finds the result of its judgement: it ends that, or chooses what needs no more steps.
func hasResult(s trace.Step) bool {
	needsSteps := func(p *trace.Judgement) bool { return !p.Trivial }
	isNote := s.Rule != nil && s.Of.Ended && s.Of.Result == nil
	return s.Ends || isNote || s.Is(trace.Chooses) && s.Of.Ended && s.Known == s.Of.Chosen && !slices.ContainsFunc(s.Of.Premises[s.Known:], needsSteps)
}

func lastOf(text []byte) string { return tail(string(text[max(len(text)-mostText-1, 0):]), mostText) }

func endOf(run *trace.Run) semantics.End {
	switch {
	case run.Limit != "":
		return semantics.Limited
	case run.Root.Threw:
		return semantics.Raised
	case !run.Root.Ended:
		return semantics.Stuck
	}
	return semantics.Normal
}

func (t *Timeline) ownWithin(room int) notation.Own {
	o := *t.own
	o.Room = room
	return o
}

// ownExplanation is Explain for such a run.
func (t *Timeline) ownExplanation(step, width int) View {
	v, s := t.ownView(step), t.own.Run.Steps[step]
	if v.style, v.width, v.Origin = t.style, width, OriginOf(s.Span); t.notation.Named {
		v.Marked = v.folded()
	}
	c := s.Calls
	for ; c != nil && len(v.Calls) < mostCalls; c = c.Caller {
		line, _ := c.Site.Position()
		v.Calls = append(v.Calls, Call{t.ownWithin(callRoom).Value(c.Call), line})
	}
	if c != nil {
		v.OuterCalls = c.Depth
	}
	if s.Rule == nil {
		return v
	}
	if v.Inference, v.ruleSaysAll = t.ownInference(s), true; t.events[step].Returns {
		v.Returns = v.Gives
	}
	t.effort += valueEffort * len(strings.Join(slices.Concat(v.CallLines(), v.Inference.Premises), ""))
	if v.Gives != "" && s.Span == s.Of.Span && s.Of.InPlace && s.Of.Result != nil {
		v.Next = &Marked{v.Before, t.ownWithin(valueRoom).Result(s.Of), v.After}
	}
	return v
}

// ownInference returns the rule of a step, with the latest premises that are known, and then those that it leads to.
func (t *Timeline) ownInference(s trace.Step) *derive.Applied {
	const mostKnown, mostToCome = 6, 6
	terms, results := t.ownWithin(premiseRoom), t.ownWithin(valueRoom)
	rule := &derive.Applied{Name: s.Name, Conditions: t.ownWithin(callRoom).Conditions(s.Use)}
	add := func(premise *trace.Judgement, result string) {
		if subject := terms.Subject(premise); subject != result && !slices.Contains(rule.Premises, derive.Evaluates(subject, result)) {
			rule.Premises = append(rule.Premises, derive.Evaluates(subject, result))
		}
	}
	all, end := s.Of.Premises, s.Known
	if s.Known > mostKnown {
		rule.Premises = []string{notation.Ellipsis}
	}
	if !s.Ends && !s.Is(trace.Performs) && s.Known == s.Of.Chosen {
		end = min(len(all), s.Known+mostToCome)
	}
	for i := max(s.Known-mostKnown, 0); i < end; i++ {
		if i < s.Known || all[i].Trivial {
			add(all[i], results.Result(all[i]))
			continue
		}
		if isLast := i == len(all)-1 || all[i+1].About != nil && all[i+1].Trivial; isLast {
			add(all[i], unknown)
		} else {
			add(all[i], unknown+"1")
			rule.Premises = append(rule.Premises, notation.Ellipsis)
		}
		break
	}
	gives := unknown
	if hasResult(s) {
		gives = results.Result(s.Of)
	}
	rule.Conclusion = derive.Evaluates(t.ownWithin(callRoom).Subject(s.Of), gives)
	return rule
}
