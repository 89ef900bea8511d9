// Package terminal is the interactive stepper.
package terminal

import (
	"cmp"
	"fmt"
	"strconv"

	tea "charm.land/bubbletea/v2"

	"github.com/unwind-lang/unwind/internal/explain/notation"
	"github.com/unwind-lang/unwind/internal/explain/stepper"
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

var jumps = map[string]stepper.Jump{
	"o": stepper.Over, "u": stepper.Out, "r": stepper.ToRaise, "e": stepper.ToPerform, "s": stepper.ToStore, "c": stepper.ToBreakpoint,
}

func (m *model) press(key string) {
	const longestNumber = 9
	if len(key) == 1 && "0" <= key && key <= "9" {
		m.number, m.notice = (m.number + key)[:min(len(m.number)+1, longestNumber)], ""
		return
	}
	number, _ := strconv.Atoi(m.number) // 0 if there is none
	step := m.view.Step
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
	case "o", "u", "r", "e", "s", "c":
		step, m.notice = m.timeline.Jump(step, jumps[key], m.breakpoints)
		m.goTo(step)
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
