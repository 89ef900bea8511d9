package derive

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

// The page holds so many characters across, and so many lines down, with room to spare.
const (
	pageColumns = 155
	pageLines   = 26
	wrapColumns = 108 // of one judgement
	longestText = 600
)

// Document wraps LaTeX from this package in a whole document.
func Document(body string) string {
	return `\documentclass{article}
\usepackage[a4paper,landscape,margin=15mm]{geometry}
\usepackage{amsmath}
\pagestyle{empty}
\begin{document}
` + body + "\\end{document}\n"
}

// LaTeX returns a derivation as displays that need only amsmath. Premises that
// would not fit the page are named, and follow in displays of their own.
func LaTeX(root *Node) string {
	var out strings.Builder
	l := layout{parts: []*Node{root}}
	for i := 0; i < len(l.parts); i++ {
		name := ""
		if i > 0 {
			name = partName(i) + ` \;=\; `
		}
		out.WriteString(display(name + l.tree(l.parts[i], pageColumns, pageLines)))
	}
	return out.String()
}

func display(math string) string {
	return "{\\footnotesize\\renewcommand{\\arraystretch}{1.25}\\[\n" + math + "\n\\]}\n"
}

func partName(i int) string { return fmt.Sprintf(`\mathcal{D}_{%d}`, i) }

type layout struct{ parts []*Node }

// The widths, in characters, of the gap between premises and of a part's name.
const gapColumns, nameColumns = 4, 5

// tree sets n within a width and a height, if its own judgement allows.
func (l *layout) tree(n *Node, columns, lines int) string {
	_, ownLines := extent(n)
	columns, lines = columns-labelColumns(n)-len(n.Premises)*(gapColumns+nameColumns), lines-ownLines
	var premises []string
	for _, premise := range n.Premises {
		// An only premise may itself be split further up; others go whole or not at all.
		width, height := extent(premise)
		if len(n.Premises) > 1 {
			width, height = wholeExtent(premise, lines)
		} else {
			width = max(width, len(premise.Premises)*(gapColumns+nameColumns)) + labelColumns(premise)
		}
		if width <= columns && height < lines {
			premises = append(premises, l.tree(premise, columns+2*len(premise.Premises)*nameColumns*min(len(n.Premises)-1, 1), lines))
			columns -= width
			continue
		}
		premises = append(premises, partName(len(l.parts)))
		l.parts = append(l.parts, premise)
	}
	if n.Cut {
		premises = []string{`\vdots`}
	}
	return inference(premises, n.Judgement(), label(n))
}

func label(n *Node) string {
	if n.Failure != "" {
		return "no rule"
	}
	return n.Rule
}

func labelColumns(n *Node) int { return len(label(n)) + 1 }

// extent returns the size of n's own judgement.
func extent(n *Node) (columns, lines int) {
	length := min(utf8.RuneCountInString(n.Judgement()), longestText)
	return min(length, wrapColumns), 2 + length/wrapColumns
}

// wholeExtent returns the size of all of n, or some size past a number of lines.
func wholeExtent(n *Node, mostLines int) (columns, lines int) {
	columns, lines = extent(n)
	across, above := 0, 0
	for _, premise := range n.Premises {
		if lines <= mostLines {
			width, height := wholeExtent(premise, mostLines-lines)
			across, above = across+width+gapColumns, max(above, height)
		}
	}
	return max(columns, across) + labelColumns(n), lines + above
}

// inference sets premises, which are LaTeX, over a conclusion, on the conclusion's baseline.
func inference(premises []string, conclusion, name string) string {
	const perRow = 12
	var rows []string
	for len(premises) > 0 {
		n := min(len(premises), perRow)
		rows, premises = append(rows, strings.Join(premises[:n], "\n\\qquad ")), premises[n:]
	}
	below := typewriter(conclusion)
	toTheLine := fmt.Sprintf("%.1fpt", 6.5+11.9*float64(strings.Count(below, ` \\ `)))
	return `\begin{array}[b]{@{}c@{}}` + strings.Join(rows, ` \\ `) + " \\\\ \\hline\n" + below +
		`\end{array}\,\raisebox{` + toTheLine + `}{\scriptsize\sffamily ` + escape(name, false) + `}`
}

var symbols = strings.NewReplacer("> ==> <", "\ue000", "|->", "\ue001")

// typewriter sets a judgement as text, over several lines if it is long.
func typewriter(text string) string {
	if left, ok := strings.CutPrefix(text, "<"); ok && strings.HasSuffix(left, ">") {
		text = "\ue002" + symbols.Replace(strings.TrimSuffix(left, ">")) + "\ue003"
	}
	runes := []rune(text)
	if len(runes) > longestText {
		runes = []rune(string(runes[:longestText/2]) + " ... " + string(runes[len(runes)-longestText/2:]))
	}
	var lines []string
	for len(runes) > 0 {
		n := min(len(runes), wrapColumns)
		for space := n; n < len(runes) && space > n-20; space-- {
			if runes[space] == ' ' {
				n = space
				break
			}
		}
		lines, runes = append(lines, `\texttt{`+escape(string(runes[:n]), true)+`}`), runes[n:]
	}
	return strings.Join(lines, ` \\ `)
}

// escape keeps text from being read as LaTeX. What pdflatex has no glyph for is shown as its code point.
func escape(text string, typewriter bool) string {
	var out strings.Builder
	for _, r := range text {
		switch {
		case '\ue000' <= r && r <= '\ue003':
			out.WriteString([]string{`$\rangle\Rightarrow\langle$`, `$\mapsto$`, `$\langle$`, `$\rangle$`}[r-'\ue000'])
		case r == ' ':
			out.WriteString(`\ `)
		case r < ' ' || r > '~':
			fmt.Fprintf(&out, `{\tiny\textsf{U+%04X}}`, r)
		case !strings.ContainsRune("\\{}$&#^_%~<>|\"`'!?", r):
			out.WriteRune(r)
		case typewriter:
			fmt.Fprintf(&out, `{\char%d}`, r)
		default:
			fmt.Fprintf(&out, `\texttt{\char%d}`, r)
		}
	}
	return out.String()
}
