package trace

import (
	"slices"

	"github.com/unwind-lang/unwind/semantics"
)

// A Tracer follows one run of an evaluator. Nil is the one that nobody watches, and costs almost nothing.
//
// Judgements nest: each begins as a premise of the current one, is named a rule, and ends with a result.
// Values are the evaluator's own. They are shown long after, so they must never change.
type Tracer struct {
	counting bool
	counts   map[*Rule]int
	// fired has the rules in the order in which they were first named.
	fired []*Rule
	// recorder is nil unless the run is being recorded.
	recorder *recorder
}

// Count returns a tracer that counts the uses of each rule.
func Count() *Tracer { return &Tracer{counting: true, counts: map[*Rule]int{}} }

// Fired returns the rules that a counting tracer has seen, the first first.
func (t *Tracer) Fired() []*Rule { return t.fired }

// Counts returns how often a counting tracer has seen each rule, by name.
func (t *Tracer) Counts() map[string]int {
	counts := map[string]int{}
	for rule, times := range t.counts {
		counts[rule.Name] = times
	}
	return counts
}

// Recording reports whether anything but the names of rules is wanted.
func (t *Tracer) Recording() bool { return t != nil && t.recorder != nil }

// Uses says that a rule decides a side condition, which has no judgement of its own.
func (t *Tracer) Uses(rule *Rule) {
	if t != nil && t.counting {
		t.count(rule)
	}
}

func (t *Tracer) count(rule *Rule) {
	if t.counts[rule]++; t.counts[rule] == 1 {
		t.fired = append(t.fired, rule)
	}
}

// A Mark is a depth of nesting, at which judgements can be ended.
type Mark int

// Mark returns the depth at which the next judgement will begin.
func (t *Tracer) Mark() Mark {
	if !t.Recording() {
		return 0
	}
	return Mark(len(t.recorder.frames))
}

// A Scope lists the variables that an expression sees, the innermost first. It must be comparable.
type Scope interface {
	Variables(yield func(name string, value any) bool)
}

// Begin starts the judgement on an expression. One with no place is hidden, and its premises become those
// of the judgement around it. One with the place of the current judgement continues that.
func (t *Tracer) Begin(at semantics.Span, scope Scope) {
	if t.Recording() {
		t.recorder.begin(at, scope)
	}
}

// Continue is Begin for a part of the current judgement, which the program's author did not write as an expression.
func (t *Tracer) Continue() {
	if t.Recording() {
		t.recorder.share()
	}
}

// Here returns the place of the innermost judgement that has one.
func (t *Tracer) Here() semantics.Span {
	if !t.Recording() {
		return semantics.Span{}
	}
	return t.recorder.visible().judgement.Span
}

// By names the rule of the current judgement, in place of any earlier one.
func (t *Tracer) By(rule *Rule, values ...any) {
	if t != nil {
		t.ByAt(semantics.Span{}, rule, values...)
	}
}

// ByAt is By for a choice whose step is at a part of the expression, such as the clause that is taken.
func (t *Tracer) ByAt(at semantics.Span, rule *Rule, values ...any) {
	if t.Uses(rule); t.Recording() {
		t.recorder.by(at, Use{rule, slices.Clone(values)})
	}
}

// Open starts a judgement that is about no expression, but about what the conclusion of its rule says.
func (t *Tracer) Open(at semantics.Span, rule *Rule, values ...any) {
	if t.Uses(rule); t.Recording() {
		t.recorder.open(at, Use{rule, slices.Clone(values)})
	}
}

// Note is Open for a judgement with no premises, whose rule says its result too. It ends at once.
func (t *Tracer) Note(at semantics.Span, rule *Rule, values ...any) {
	mark := t.Mark()
	t.Open(at, rule, values...)
	t.End(mark, nil)
}

// Call is Open for a call, which is in progress until the judgement ends. A tail call takes the place of its caller.
func (t *Tracer) Call(at semantics.Span, rule *Rule, call any, isTail bool) {
	if t.Uses(rule); t.Recording() {
		t.recorder.call(at, Use{rule, []any{call}}, isTail)
	}
}

// Recur is Note for a rule by which the call in progress starts again, as another call.
func (t *Tracer) Recur(at semantics.Span, rule *Rule, call any) {
	if t.Uses(rule); t.Recording() {
		t.recorder.recur(at, Use{rule, []any{call}})
	}
}

// End gives one result to all the judgements from a mark on.
func (t *Tracer) End(mark Mark, result any) {
	if t.Recording() {
		t.recorder.end(mark, result, nil)
	}
}

// Throw is End for an exception, which must be comparable. The current judgement throws it by one rule, and the others pass it on by another.
// It returns the rule for the next judgement that the exception ends.
func (t *Tracer) Throw(mark Mark, exception any, rule, passes *Rule) *Rule {
	if t.Uses(rule); t.Recording() {
		if t.Mark() == mark {
			return rule
		}
		t.recorder.end(t.Mark()-1, exception, rule)
		t.recorder.end(mark, exception, passes)
	}
	return passes
}

// Reopen gives the current judgement a result, and starts another on the same expression, with that one as its first premise.
func (t *Tracer) Reopen(result any) {
	if t.Recording() {
		t.recorder.reopen(result)
	}
}

// Conclude gives the judgement on the whole program its rule, and its result or its exception.
func (t *Tracer) Conclude(rule *Rule, result any, threw bool) {
	if t.Uses(rule); t.Recording() {
		root := t.recorder.Root
		root.By, root.Result, root.Ended, root.Threw = Use{Rule: rule}, result, true, threw
	}
}
