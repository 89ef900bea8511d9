package terminal

import (
	"strings"

	"charm.land/lipgloss/v2"
)

const divider = " │ "

// sideWidth is that of the pane for calls and definitions, or 0 if the window is too narrow for one.
func (m *model) sideWidth() int {
	const narrowest = 110
	if m.width < narrowest {
		return 0
	}
	return m.width * 2 / 5
}

func (m *model) mainWidth() int {
	if side := m.sideWidth(); side > 0 {
		return m.width - side - lipgloss.Width(divider)
	}
	return m.width
}

// side returns at most so many lines of calls and definitions.
func (m *model) side(height int) []string {
	width := m.sideWidth()
	var calls []string
	for _, call := range m.view.CallLines() {
		calls = append(calls, rendered(wrap(width, in(plainStyle, m.timeline.Break(call, width))))...)
	}
	lines := headed("calls, innermost first", width, first(calls, height/2))
	lines = append(lines, headed("definitions", width, m.definitions(width, height-len(lines)-1))...)
	return lines[min(len(lines), 1):]
}

// definitions returns at most so many lines, and ends with a mark if there are more.
func (m *model) definitions(width, height int) (lines []string) {
	for _, d := range m.timeline.Broken(m.view.Definitions, width) {
		lines = append(lines, rendered(wrap(width, in(ruleStyle, d.Name), in(plainStyle, strings.TrimPrefix(d.String(), d.Name))))...)
	}
	if len(lines) > height && height > 1 {
		return append(lines[:height-1], quietStyle.Render("…"))
	}
	return ifRoom(lines, height)
}

// headed puts a blank line and a heading over some lines, if there are any.
func headed(heading string, width int, lines []string) []string {
	if len(lines) == 0 {
		return nil
	}
	heading = "── " + heading + " "
	return append([]string{"", quietStyle.Render(heading + strings.Repeat("─", max(width-lipgloss.Width(heading), 0)))}, lines...)
}

func ifRoom(lines []string, height int) []string {
	if len(lines) > height {
		return nil
	}
	return lines
}

// prefixed puts a prefix as wide as the indent before the first line, and the indent before the others.
func prefixed(prefix string, lines []line) []string {
	texts := rendered(lines)
	for i := range texts {
		texts[i], prefix = prefix+texts[i], indent
	}
	return texts
}

// beside returns two panes side by side, the left of some width.
func beside(left []string, width int, right []string) []string {
	rows := make([]string, max(len(left), len(right)))
	copy(rows, left)
	for i, row := range rows {
		rows[i] += strings.Repeat(" ", max(width-lipgloss.Width(row), 0)) + quietStyle.Render(divider)
		if i < len(right) {
			rows[i] += right[i]
		}
	}
	return rows
}
