package derive

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"
)

// premiseGap is the number of columns between premises that stand side by side.
const premiseGap = 3

// Bars returns a tree with the conclusion at the bottom, and each judgement under a bar with its premises
// over it. What does not fit in so many columns goes first, as parts with names.
func Bars(root *Node, columns int) string {
	d := barDrawer{columns: columns}
	whole := d.figure(root)
	var out strings.Builder
	for i, part := range d.parts {
		fmt.Fprintf(&out, "Part %d:\n%s\n", i+1, part)
	}
	if d.parts != nil {
		out.WriteString("Proof:\n")
	}
	return out.String() + whole.String() + definitionsText(root)
}

// A figure is a judgement with its bar and all that is over it, or else a few words in place of one.
type figure struct {
	text, label string
	premises    []*figure
	// These are columns, from the left of the figure. A bar of no length is not drawn.
	textAt, barAt, barLength, premisesAt, width int
}

func wordsFigure(text string) *figure {
	return &figure{text: text, width: utf8.RuneCountInString(text)}
}

type barDrawer struct {
	columns int
	parts   []*figure
}

func (d *barDrawer) figure(n *Node) *figure {
	f := &figure{text: n.Judgement()}
	if label := n.Failure + n.Rule; label != "" {
		f.label = " (" + label + ")"
	}
	f.arrange()
	room := max(d.columns, f.width)
	if n.Cut {
		f.premises = append(f.premises, wordsFigure("..."))
	}
	for _, premise := range n.Premises {
		f.premises = append(f.premises, d.figure(premise))
	}
	widestFirst := make([]int, len(f.premises))
	for i := range widestFirst {
		widestFirst[i] = i
	}
	slices.SortStableFunc(widestFirst, func(i, j int) int { return f.premises[j].width - f.premises[i].width })
	f.arrange()
	for _, i := range widestFirst {
		citation := wordsFigure(fmt.Sprintf("(by part %d)", len(d.parts)+1))
		if f.width <= room || f.premises[i].width <= citation.width {
			break
		}
		d.parts, f.premises[i] = append(d.parts, f.premises[i]), citation
		f.arrange()
	}
	return f
}

// arrange centres the judgement and its premises on a bar that reaches over both.
func (f *figure) arrange() {
	var from, to, end int
	for i, p := range f.premises {
		if i == 0 {
			from = p.textAt
		} else {
			end += premiseGap
		}
		to, end = end+p.textAt+utf8.RuneCountInString(p.text), end+p.width
	}
	length := utf8.RuneCountInString(f.text)
	f.barLength = max(length, to-from)
	f.barAt = from - (f.barLength-(to-from))/2
	f.premisesAt = max(0, -f.barAt)
	f.barAt += f.premisesAt
	f.textAt = f.barAt + (f.barLength-length)/2
	f.width = max(f.premisesAt+end, f.barAt+f.barLength+utf8.RuneCountInString(f.label))
}

func (f *figure) String() string {
	type drawnLine struct {
		text  []byte
		width int
	}
	var lines []drawnLine // from the bottom
	put := func(level, column int, text string) {
		if level == len(lines) {
			lines = append(lines, drawnLine{})
		}
		l := &lines[level]
		l.text = append(append(l.text, strings.Repeat(" ", column-l.width)...), text...)
		l.width = column + utf8.RuneCountInString(text)
	}
	var draw func(f *figure, level, column int)
	draw = func(f *figure, level, column int) {
		if put(level, column+f.textAt, f.text); f.barLength > 0 {
			put(level+1, column+f.barAt, strings.Repeat("-", f.barLength)+f.label)
		}
		column += f.premisesAt
		for _, p := range f.premises {
			draw(p, level+2, column)
			column += p.width + premiseGap
		}
	}
	draw(f, 0, 0)
	var out strings.Builder
	for _, l := range slices.Backward(lines) {
		out.Write(append(l.text, '\n'))
	}
	return out.String()
}
