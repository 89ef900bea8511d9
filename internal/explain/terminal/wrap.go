package terminal

import (
	"slices"
	"strings"
	"unicode"

	"charm.land/lipgloss/v2"
)

// A run is text in one style.
type run struct {
	text  string
	style lipgloss.Style
	// inFocus asks that its start stay in view.
	inFocus bool
	// unbroken asks that it be kept on one line.
	unbroken bool
}

func in(style lipgloss.Style, text string) run { return run{text: text, style: style} }

// A line is a row of the screen.
type line struct {
	text string
	// number counts the line breaks in the text before it, and continues says that it follows none.
	number    int
	continues bool
	inFocus   bool
}

// wrap breaks runs into lines of some width, between words where it can.
func wrap(width int, runs ...run) []line {
	lines, column := []line{{}}, 0
	for _, r := range runs {
		var pending strings.Builder
		flush := func() {
			if last := &lines[len(lines)-1]; pending.Len() > 0 {
				last.text, last.inFocus = last.text+r.style.Render(pending.String()), last.inFocus || r.inFocus
				pending.Reset()
			}
		}
		next := func(breaks int) {
			flush()
			lines, column = append(lines, line{number: lines[len(lines)-1].number + breaks, continues: breaks == 0}), 0
		}
		for i, text := range strings.Split(r.text, "\n") {
			if i > 0 {
				next(1)
			}
			words := strings.SplitAfter(harmless(text), " ")
			if r.unbroken {
				words = []string{harmless(text)}
			}
			for _, word := range words {
				if size := lipgloss.Width(word); column+size > width && size <= width {
					next(0)
				}
				for _, c := range word {
					size := lipgloss.Width(string(c))
					if column+size > width {
						next(0)
					}
					pending.WriteRune(c)
					column += size
				}
			}
		}
		flush()
	}
	return lines
}

// window returns at most so many of the lines, with the first that is in focus among them.
func window(lines []line, height int) []line {
	focus := slices.IndexFunc(lines, func(l line) bool { return l.inFocus })
	start := max(0, min(focus-height/3, len(lines)-height))
	return lines[start:min(len(lines), start+height)]
}

func rendered(lines []line) []string {
	texts := make([]string, len(lines))
	for i, l := range lines {
		texts[i] = l.text
	}
	return texts
}

// harmless keeps a program's text from controlling the terminal.
func harmless(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, strings.ReplaceAll(text, "\t", "    "))
}
