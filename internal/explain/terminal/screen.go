package terminal

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"
	"charm.land/lipgloss/v2"

	"github.com/unwind-lang/unwind/internal/explain/stepper"
)

// The colours are the terminal's own, so they suit a light one and a dark one.
var (
	plainStyle   = lipgloss.NewStyle()
	stepStyle    = lipgloss.NewStyle().Bold(true)
	ruleStyle    = lipgloss.NewStyle().Bold(true).Foreground(lipgloss.Cyan)
	redexStyle   = lipgloss.NewStyle().Reverse(true).Foreground(lipgloss.Yellow)
	resultStyle  = lipgloss.NewStyle().Reverse(true).Foreground(lipgloss.Green)
	originStyle  = lipgloss.NewStyle().Bold(true).Underline(true)
	changedStyle = lipgloss.NewStyle().Bold(true).Foreground(lipgloss.Green)
	breakStyle   = lipgloss.NewStyle().Foreground(lipgloss.Red)
	quietStyle   = lipgloss.NewStyle().Faint(true)
)

const (
	labelWidth  = 11
	gutterWidth = 6
	indent      = "  "
)

func (m *model) View() tea.View {
	view := tea.NewView(m.screen())
	view.AltScreen = true
	return view
}

// screen has the title, the step, and the footer. The calls and definitions are beside the step in a wide window, and else under it.
func (m *model) screen() string {
	v := m.view
	title := []run{in(stepStyle, fmt.Sprintf("Step %d  ", v.Step)), in(ruleStyle, v.Title())}
	if v.Line > 0 && v.End == "" {
		title = append(title, in(quietStyle, fmt.Sprint("  line ", v.Line)))
	}
	lines := append(first(rendered(wrap(m.width, title...)), 3), "")
	room := m.height - len(lines) - 1
	switch {
	case m.helping:
		lines = append(lines, rendered(wrap(m.width, in(plainStyle, help)))...)
	case m.defining:
		lines = append(lines, m.definitions(m.width, room)...)
	case m.sideWidth() > 0:
		lines = append(lines, beside(m.step(room), m.mainWidth(), m.side(room))...)
	default:
		lines = append(lines, m.step(room)...)
	}
	lines = first(lines, m.height-1)
	return strings.Join(lines, "\n") + strings.Repeat("\n", m.height-len(lines)) + m.footer()
}

// step returns at most so many lines. The terms and the facts come first, and then what there is room for.
func (m *model) step(height int) []string {
	const fewestSourceLines = 3
	v, width := m.view, m.mainWidth()
	facts := m.facts(height / 3)
	room := height - len(facts)
	var rule []string
	if v.Inference != nil {
		rule = append([]string{""}, prefixed(indent, wrap(width-len(indent), in(plainStyle, v.RuleText(width-len(indent), "─"))))...)
	}
	if m.timeline.InSource() {
		rule = ifRoom(rule, room/2)
		return slices.Concat(m.source(room-len(rule), redexStyle), rule, facts)
	}
	before := wrap(width-len(indent), marked(v.Marked, redexStyle)...)
	terms := prefixed(indent, window(before, room))
	if v.Next != nil {
		after := wrap(width-len(indent), marked(*v.Next, resultStyle)...)
		terms = prefixed(indent, window(before, max(room/2, room-len(after))))
		terms = append(terms, prefixed("→ ", window(after, room-len(terms)))...)
	}
	lines := slices.Concat(terms, ifRoom(rule, room-len(terms)), facts)
	if m.sideWidth() == 0 && len(v.Definitions) > 0 {
		lines = append(lines, headed("definitions", width, m.definitions(width, height-len(lines)-fewestSourceLines-4))...)
	}
	return append(lines, headed("source", width, m.source(height-len(lines)-2, originStyle))...)
}

func (m *model) footer() string {
	text := in(quietStyle, "→ forward  ← back  f by calls  o over  u out  d definitions  ? help  q leave")
	if m.byCalls {
		text.text = "→ next call  ← last call  f by steps  d definitions  ? help  q leave"
	}
	if lines := slices.Sorted(maps.Keys(m.breakpoints)); len(lines) > 0 {
		text.text = fmt.Sprint("c continue to ", lines, "  ", text.text)
	}
	if m.notice+m.number != "" {
		text = in(stepStyle, m.notice+m.number)
	}
	return wrap(m.width, text)[0].text
}

// facts returns at most so many lines, the first of them blank, with a share for each fact.
func (m *model) facts(height int) (lines []string) {
	facts := slices.DeleteFunc(m.view.Facts(), func(f stepper.Fact) bool { return f.Label == "calls" && m.sideWidth() > 0 })
	for i, fact := range facts {
		share := max(1, height-1-len(lines)-(len(facts)-1-i))
		body := wrap(m.mainWidth()-labelWidth, in(plainStyle, fact.Text))
		if fact.Label == "store" {
			body = m.store(share)
		}
		for _, line := range window(body, share) {
			lines, fact.Label = append(lines, quietStyle.Render(fmt.Sprintf("%-*s", labelWidth, fact.Label))+line.text), ""
		}
	}
	if lines == nil {
		return nil
	}
	return first(slices.Insert(lines, 0, ""), height)
}

// store gives each place a line of its own, if there are enough.
func (m *model) store(height int) []line {
	places, separator := m.view.Store, "\n"
	if len(places) > height || m.view.Omitted > 0 {
		separator = ",  "
	}
	var runs []run
	for i, p := range places {
		// The window starts at what has changed, or else at what is newest.
		r := run{text: p.Text() + separator, inFocus: p.Changed || i == len(places)-1, unbroken: true}
		if p.Changed {
			r.style = changedStyle
		} else if p.Garbage {
			r.style = quietStyle
		}
		runs = append(runs, r)
	}
	if m.view.Omitted > 0 {
		runs = append(runs, in(quietStyle, fmt.Sprintf("and %d more", m.view.Omitted)))
	}
	last := &runs[len(runs)-1]
	last.text = strings.TrimSuffix(last.text, separator)
	return wrap(m.mainWidth()-labelWidth, runs...)
}

// source returns at most so many numbered lines around the place of the redex.
func (m *model) source(height int, style lipgloss.Style) (lines []string) {
	text, number := m.timeline.Source(m.view.Step, max(height, 0))
	if number == 0 || height < 1 {
		return nil
	}
	for _, line := range window(wrap(m.mainWidth()-gutterWidth, marked(text, style)...), height) {
		gutter := strings.Repeat(" ", gutterWidth)
		if n := number + line.number; !line.continues && m.breakpoints[n] {
			gutter = breakStyle.Render(fmt.Sprintf("%4d● ", n))
		} else if !line.continues {
			gutter = quietStyle.Render(fmt.Sprintf("%4d  ", n))
		}
		lines = append(lines, gutter+line.text)
	}
	return lines
}

func marked(text stepper.Marked, style lipgloss.Style) []run {
	return []run{in(plainStyle, text.Before), {text: text.Redex, style: style, inFocus: true}, in(plainStyle, text.After)}
}

func first(lines []string, most int) []string { return lines[:max(min(len(lines), most), 0)] }
