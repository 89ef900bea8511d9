// Package terminal is the interactive stepper.
package terminal

import (
	"fmt"
	"strconv"

	tea "charm.land/bubbletea/v2"

	"github.com/unwind-lang/unwind/internal/stepper"
)

// Run steps through a timeline until the user leaves.
func Run(timeline *stepper.Timeline) error {
	_, err := tea.NewProgram(newModel(timeline)).Run()
	return err
}

type model struct {
	timeline      *stepper.Timeline
	view          stepper.View
	width, height int
	// number holds the digits typed before a key.
	number      string
	breakpoints map[int]bool
	// swept gives the step at which each address was collected.
	swept   map[int]int
	notice  string
	helping bool
}

func newModel(timeline *stepper.Timeline) *model {
	m := &model{timeline: timeline, width: 80, height: 24, breakpoints: map[int]bool{}, swept: map[int]int{}}
	m.goTo(0)
	return m
}

func (m *model) Init() tea.Cmd { return nil }

func (m *model) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		m.width, m.height = max(msg.Width, 20), max(msg.Height, 8)
	case tea.KeyPressMsg:
		if key := msg.String(); key == "q" || key == "ctrl+c" {
			return m, tea.Quit
		}
		m.press(msg.String())
	}
	return m, nil
}

const help = `→ n space   forward          ← p         back
o           over a call      u           out of this call
N g         to step N        home, end   to the first or the last step
r           next raise       e           next perform
s           next change to the store
N b         set or clear a breakpoint on line N, or on this line
c           continue to a breakpoint
x           collect garbage
?           this help        q           leave`

func (m *model) press(key string) {
	const longestNumber = 9
	if len(key) == 1 && "0" <= key && key <= "9" && len(m.number) < longestNumber {
		m.number += key
		return
	}
	number, _ := strconv.Atoi(m.number) // 0 if there is none
	step, here := m.view.Step, m.timeline.Event(m.view.Step)
	seek := func(wanted func(stepper.Event) bool) { m.goTo(m.timeline.Find(step, wanted)) }
	m.number, m.notice, m.helping = "", "", key == "?" && !m.helping
	switch key {
	case "right", "n", "space", "down":
		m.goTo(step + max(number, 1))
	case "left", "p", "up":
		m.goTo(step - max(number, 1))
	case "g", "home":
		m.goTo(number)
	case "end", "G":
		m.goTo(m.timeline.Last())
	case "o":
		seek(func(e stepper.Event) bool { return e.Depth <= here.Depth })
	case "u":
		seek(func(e stepper.Event) bool { return e.Depth < here.Depth })
	case "r":
		seek(func(e stepper.Event) bool { return e.Raises })
	case "e":
		seek(func(e stepper.Event) bool { return e.Performs })
	case "s":
		seek(func(e stepper.Event) bool { return e.Stores })
	case "c":
		seek(func(e stepper.Event) bool { line, _ := e.Span.Position(); return m.breakpoints[line] })
	case "b":
		m.toggleBreakpoint(number)
	case "x":
		m.collect()
	}
}

func (m *model) goTo(step int) {
	if step = max(step, 0); !m.timeline.Has(step) {
		step = m.timeline.Last()
	}
	m.view = m.timeline.View(step)
}

func (m *model) toggleBreakpoint(line int) {
	if line == 0 {
		line = m.view.Line
	}
	m.breakpoints[line] = !m.breakpoints[line]
	m.notice = fmt.Sprintf("breakpoint on line %d: %s", line, map[bool]string{true: "set", false: "cleared"}[m.breakpoints[line]])
}

// collect hides the garbage from this step on. The machine keeps it, so that cells keep the numbers of their allocation.
func (m *model) collect() {
	collected := 0
	for _, p := range m.visible().Store {
		if p.Garbage {
			m.swept[p.Address], collected = m.view.Step, collected+1
		}
	}
	m.notice = fmt.Sprintf("collected %d", collected)
}
