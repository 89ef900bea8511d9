package terminal

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	tea "charm.land/bubbletea/v2"
	"charm.land/lipgloss/v2"

	"github.com/unwind-lang/unwind/internal/stepper"
)

var (
	ruleStyle  = lipgloss.NewStyle().Bold(true).Foreground(lipgloss.Cyan)
	redexStyle = lipgloss.NewStyle().Reverse(true)
	quietStyle = lipgloss.NewStyle().Faint(true)
)

// visible returns the view without what has been collected.
func (m *model) visible() stepper.View {
	v := m.view
	v.Store = slices.DeleteFunc(slices.Clone(v.Store), func(p stepper.Place) bool {
		at, swept := m.swept[p.Address]
		return swept && at <= v.Step
	})
	return v
}

func (m *model) View() tea.View {
	view := tea.NewView(m.screen())
	view.AltScreen = true
	return view
}

func (m *model) screen() string {
	v := m.visible()
	title := fmt.Sprintf("Step %d  ", v.Step) + ruleStyle.Render(harmless(v.Title()))
	if v.Line > 0 {
		title += quietStyle.Render(fmt.Sprint("  line ", v.Line))
	}
	footer := quietStyle.Render("→ forward  ← back  ? help  q leave  ") + m.notice + m.number
	if m.helping {
		return title + "\n\n" + help + "\n\n" + footer
	}
	const labelWidth, frameLines = 11, 5
	var facts []string
	for _, fact := range v.Facts() {
		label := quietStyle.Width(labelWidth).Render(fact.Label)
		text := lipgloss.NewStyle().Width(m.width - labelWidth).MaxHeight(max(1, m.height/5)).Render(harmless(fact.Text))
		facts = append(facts, strings.Split(lipgloss.JoinHorizontal(lipgloss.Top, label, text), "\n")...)
	}
	facts = facts[:min(len(facts), m.height/2-1)]
	term := termLines(v, m.width, max(1, m.height-len(facts)-frameLines))
	return strings.Join(slices.Concat([]string{lipgloss.NewStyle().MaxWidth(m.width).Render(title), ""}, term, []string{""}, facts, []string{"", footer}), "\n")
}

// termLines wraps the term, and returns the lines around the start of its redex.
func termLines(v stepper.View, width, height int) []string {
	lines, column, redexLine := []string{""}, 0, 0
	for i, part := range []string{v.Before, v.Redex, v.After} {
		var run strings.Builder
		flush := func() {
			if i == 1 {
				lines[len(lines)-1] += redexStyle.Render(run.String())
			} else {
				lines[len(lines)-1] += run.String()
			}
			run.Reset()
		}
		if i == 1 {
			redexLine = len(lines) - 1
		}
		for _, r := range part {
			if r == '\n' || column >= width-1 {
				flush()
				lines, column = append(lines, ""), 0
			}
			if r != '\n' {
				run.WriteString(harmless(string(r)))
				column += lipgloss.Width(harmless(string(r)))
			}
		}
		flush()
	}
	first := max(0, min(redexLine-height/3, len(lines)-height))
	return lines[first:min(len(lines), first+height)]
}

// harmless keeps a program's text from controlling the terminal.
func harmless(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}
