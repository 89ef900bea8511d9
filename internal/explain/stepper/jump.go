package stepper

import "github.com/unwind-lang/unwind/semantics"

// A Jump is a way to go from one step to another that may be far away.
type Jump string

// The jumps, by the names that the page has for them.
const (
	Over         Jump = "over"
	Out          Jump = "out"
	ToRaise      Jump = "raise"
	ToPerform    Jump = "perform"
	ToStore      Jump = "store"
	ToBreakpoint Jump = "continue"
	ToCall       Jump = "call"
	BackToCall   Jump = "call-back"
)

// Jump returns the step that a jump leads to. If there is none, it returns from, and a notice that says why.
// The breakpoints are lines of the source.
func (t *Timeline) Jump(from int, jump Jump, breakpoints map[int]bool) (step int, notice string) {
	here := t.events[from]
	runTo := func(wanted func(Event) bool) (int, string) {
		step, _ := t.Find(from, wanted)
		return step, ""
	}
	seek := func(what string, wanted func(Event) bool) (int, string) {
		if step, found := t.Find(from, wanted); found {
			return step, ""
		}
		return from, "there is no later " + what
	}
	switch jump {
	case Over:
		return runTo(func(e Event) bool { return e.Depth < here.Depth || e.Depth == here.Depth && !here.TailCall })
	case Out:
		return runTo(func(e Event) bool { return e.Depth < here.Depth })
	case ToRaise:
		return seek("raise", func(e Event) bool { return e.Raises })
	case ToPerform:
		return seek("perform", func(e Event) bool { return e.Performs })
	case ToStore:
		return seek("change to the store", func(e Event) bool { return e.Stores })
	case ToBreakpoint:
		return runTo(arrivesAtBreakpoint(here, breakpoints))
	case ToCall:
		return runTo(Event.AtCall)
	case BackToCall:
		step = max(from-1, 0)
		for step > 0 && !t.events[step].AtCall() {
			step--
		}
		return step, ""
	}
	return from, "there is no jump called " + string(jump)
}

// arrivesAtBreakpoint returns a test for the steps after last, in order. A run
// arrives at a line from another line, by a call, or by going round a loop.
func arrivesAtBreakpoint(last Event, breakpoints map[int]bool) func(Event) bool {
	lines := map[semantics.Span]int{}
	lineOf := func(e Event) int {
		if _, known := lines[e.Span]; !known {
			lines[e.Span], _ = e.Span.Position()
		}
		return lines[e.Span]
	}
	return func(e Event) bool {
		arrives := lineOf(e) != lineOf(last) || last.Calls || last.Rule == semantics.RuleWhileTrue
		last = e
		return arrives && breakpoints[lineOf(e)]
	}
}
