// Package terminal is the interactive stepper.
package terminal

import (
	"cmp"
	"fmt"
	"strconv"

	tea "charm.land/bubbletea/v2"

	"github.com/unwind-lang/unwind/internal/explain/notation"
	"github.com/unwind-lang/unwind/internal/explain/stepper"
	"github.com/unwind-lang/unwind/semantics"
)

// Run steps through a timeline until the user leaves. It may start by stepping from call to call.
func Run(timeline *stepper.Timeline, byCalls bool) error {
	m := newModel(timeline)
	m.byCalls = byCalls
	_, err := tea.NewProgram(m).Run()
	return err
}

type model struct {
	timeline      *stepper.Timeline
	view          stepper.View
	width, height int
	// number holds the digits typed before a key.
	number      string
	breakpoints map[int]bool
	notice      string
	helping     bool
	// byCalls makes the arrows go from call to call, and defining gives the screen to the definitions.
	byCalls, defining bool
}

func newModel(timeline *stepper.Timeline) *model {
	m := &model{timeline: timeline, width: 80, height: 24, breakpoints: map[int]bool{}}
	m.goTo(0)
	return m
}

func (m *model) Init() tea.Cmd { return nil }

func (m *model) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		m.width, m.height = max(msg.Width, 20), max(msg.Height, 10)
		m.goTo(m.view.Step)
	case tea.KeyPressMsg:
		if key := msg.String(); key == "q" || key == "ctrl+c" {
			return m, tea.Quit
		}
		m.press(msg.String())
	}
	return m, nil
}

const help = `→ n space   forward; N → goes N steps
← p         back
f           make → and ← go by calls alone, or by steps again
d           show only the definitions, or the step again
o           over a call
u           out of this call
N g         to step N
home end    to the first or the last step
r           to the next raise
e           to the next perform of an effect
s           to the next change to the store
N b         set or clear a breakpoint on line N, or on this line
c           continue to a breakpoint
x           collect garbage
?           this help
q           leave`

func (m *model) press(key string) {
	const longestNumber = 9
	if len(key) == 1 && "0" <= key && key <= "9" {
		m.number, m.notice = (m.number + key)[:min(len(m.number)+1, longestNumber)], ""
		return
	}
	number, _ := strconv.Atoi(m.number) // 0 if there is none
	step, here := m.view.Step, m.timeline.Event(m.view.Step)
	m.number, m.notice, m.helping = "", "", key == "?" && !m.helping
	switch key {
	case "right", "n", "space", "down":
		m.move(max(number, 1), 1)
	case "left", "p", "up":
		m.move(max(number, 1), -1)
	case "f":
		m.byCalls = !m.byCalls
	case "d":
		m.defining = !m.defining
	case "g", "home":
		m.goTo(number)
	case "end", "G":
		m.goTo(m.timeline.Last())
	case "o":
		m.runTo(func(e stepper.Event) bool { return e.Depth < here.Depth || e.Depth == here.Depth && !here.TailCall })
	case "u":
		m.runTo(func(e stepper.Event) bool { return e.Depth < here.Depth })
	case "r":
		m.seek("raise", func(e stepper.Event) bool { return e.Raises })
	case "e":
		m.seek("perform", func(e stepper.Event) bool { return e.Performs })
	case "s":
		m.seek("change to the store", func(e stepper.Event) bool { return e.Stores })
	case "c":
		m.runTo(m.arrivesAtBreakpoint(here))
	case "b":
		m.toggleBreakpoint(cmp.Or(number, m.view.Line))
	case "x":
		m.notice = fmt.Sprintf("collected %d", m.timeline.Collect(step))
		m.goTo(step)
	}
}

// move goes so many steps or calls in a direction, which is 1 or -1.
func (m *model) move(count, direction int) {
	step := m.view.Step
	for count > 0 && m.timeline.Has(step+direction) {
		if step += direction; !m.byCalls || m.timeline.Event(step).AtCall() {
			count--
		}
	}
	m.goTo(step)
}

// runTo goes to the next step that is wanted, or else to the end.
func (m *model) runTo(wanted func(stepper.Event) bool) {
	step, _ := m.timeline.Find(m.view.Step, wanted)
	m.goTo(step)
}

// seek goes to the next step that is wanted, or else says that there is none.
func (m *model) seek(what string, wanted func(stepper.Event) bool) {
	if step, found := m.timeline.Find(m.view.Step, wanted); found {
		m.goTo(step)
	} else {
		m.notice = "there is no later " + what
	}
}

// arrivesAtBreakpoint returns a test for the steps after last, in order. A run
// arrives at a line from another line, by a call, or by going round a loop.
func (m *model) arrivesAtBreakpoint(last stepper.Event) func(stepper.Event) bool {
	lines := map[semantics.Span]int{}
	lineOf := func(e stepper.Event) int {
		if _, known := lines[e.Span]; !known {
			lines[e.Span], _ = e.Span.Position()
		}
		return lines[e.Span]
	}
	return func(e stepper.Event) bool {
		arrives := lineOf(e) != lineOf(last) || last.Calls || last.Rule == semantics.RuleWhileTrue
		last = e
		return arrives && m.breakpoints[lineOf(e)]
	}
}

func (m *model) goTo(step int) {
	if step = max(step, 0); !m.timeline.Has(step) {
		step = m.timeline.Last()
	}
	const mostDefinitions = 40
	m.view = m.timeline.Explain(step, m.mainWidth()-len(indent))
	m.view.Definitions = m.timeline.Define(m.view, notation.Glossary{}, mostDefinitions)
}

func (m *model) toggleBreakpoint(line int) {
	switch {
	case line == 0:
		m.notice = "type the number of a line, and then b"
	case m.breakpoints[line]:
		delete(m.breakpoints, line)
		m.notice = fmt.Sprint("cleared the breakpoint on line ", line)
	default:
		m.breakpoints[line] = true
		m.notice = fmt.Sprintf("set a breakpoint on line %d; c continues to it", line)
	}
}
