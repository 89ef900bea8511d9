package derive

import (
	"fmt"
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/internal/explain/layout"
	"github.com/unwind-lang/unwind/internal/explain/notation"
)

// The page of a Document holds PageColumns characters across. No tree can be set in fewer than FewestColumns.
const PageColumns, FewestColumns = 175, 70

const (
	pageLines         = 36
	wrapColumns       = 120 // of one judgement
	longestText       = 500 // of a term or a store
	longestDefinition = 4000
)

// Document wraps LaTeX from this package in a whole document.
func Document(body string) string {
	return `\documentclass{article}
\usepackage[a4paper,landscape,margin=15mm]{geometry}
\pagestyle{empty}
\begin{document}
` + body + "\\end{document}\n"
}

// LaTeX returns a derivation as displays that need no package, for a page of so many
// characters across. Premises that would not fit are named, and follow in displays of their own.
func LaTeX(root *Node, columns int) string {
	const prefixColumns, longestLabel = 10, 26 // of "D12 =" and of the name of a rule
	var out strings.Builder
	l := sheet{parts: []*Node{root}, style: root.style, laysOut: root.width > 0, widest: min(wrapColumns, columns-longestLabel-prefixColumns)}
	for i := 0; i < len(l.parts); i++ {
		name, room := "", columns
		if i > 0 {
			name, room = partName(i)+` \;=\; `, columns-prefixColumns
		}
		b := l.tree(l.parts[i], room, pageLines)
		// The document's own size of type is a quarter larger.
		out.WriteString(display(name+b.latex, len(l.parts) == 1 && b.width <= columns*4/5 && b.height <= pageLines*4/5))
	}
	where := list{title: whereLine}
	for _, d := range root.Definitions {
		d.Term = notation.Abridge(d.Term, longestDefinition)
		where.lines = append(where.lines, d.Broken(l.style, l.widest).String())
	}
	for _, after := range append([]list{where}, root.lists...) {
		out.WriteString(l.list(after))
	}
	return out.String()
}

// list sets each line on its own, so that a page may end after any.
func (l *sheet) list(all list) string {
	if len(all.lines) == 0 {
		return ""
	}
	var out strings.Builder
	out.WriteString("\\par\\bigskip{\\footnotesize\\noindent " + all.title + "\\par\\nobreak\n")
	for _, line := range all.lines {
		if all.title != whereLine {
			line = notation.Abridge(line, longestDefinition)
		}
		for _, r := range rowsOf(line, verbatimRow, l.widest) {
			out.WriteString(`\noindent\qquad` + r.typewriter() + "\\par\n")
		}
	}
	return out.String() + "}\n"
}

// laidOut sets a judgement in rows of some width, all as wide as the widest, so that they line up on the left.
func (l *sheet) laidOut(j judgement, width int) []row {
	const spare = 4 // for symbols that are wider than their text
	left, right := j.brokenSides(l.style, width-spare)
	rows := append(sideRows(left, j.before != "", nil, width), sideRows(right, j.before != "", j.relationRow(), width)...)
	widest := slices.MaxFunc(rows, func(a, b row) int { return a.width() - b.width() }).width()
	for i, r := range rows {
		rows[i] = append(slices.Clip(r), slices.Repeat(row{space}, widest-r.width())...)
	}
	return rows
}

func display(math string, large bool) string {
	size := `\footnotesize`
	if large {
		size = `\normalsize`
	}
	return `\par\bigskip{` + size + "\\renewcommand{\\arraystretch}{1.25}\\hbox to\\linewidth{\\hfil$\n" + math + "\n$\\hfil}}\n"
}

func partName(i int) string { return fmt.Sprintf(`\mathcal{D}_{%d}`, i) }

// A sheet holds the parts that have been given a name, and the width at which a judgement is broken.
type sheet struct {
	parts  []*Node
	widest int
	// laysOut says that long terms are broken in a style, and not just at spaces.
	laysOut bool
	style   layout.Style
}

// A box is LaTeX with its size, in characters and lines.
type box struct {
	latex         string
	width, height int
}

// The widths of the gap between premises and of a part's name, and the most names in a row.
const gapColumns, nameColumns, mostInARow = 4, 6, 4

// tree sets n within a width and a height. Its last premise, where a long
// derivation goes on, may itself be split further up; others go whole or not at all.
func (l *sheet) tree(n *Node, columns, lines int) box {
	own := l.conclusionOf(n, columns)
	columns, lines = columns-own.label.width, lines-own.height
	if n.Cut {
		return own.under([][]box{{{`\vdots`, 1, 2}}})
	}
	if len(n.Premises) > mostInARow {
		return own.under(l.named(n.Premises, columns, lines))
	}
	var premises []box
	for i, premise := range n.Premises {
		room := columns - (len(n.Premises)-1-i)*(gapColumns+nameColumns)
		if i == len(n.Premises)-1 && l.fitsWithNames(premise, room, lines) || l.wholeWidth(premise, room, lines) <= room {
			premises = append(premises, l.tree(premise, room, lines))
		} else {
			premises = append(premises, l.name(premise))
		}
		columns -= premises[i].width + gapColumns
	}
	return own.under(slices.Collect(slices.Chunk(premises, mostInARow)))
}

func (l *sheet) name(n *Node) box {
	l.parts = append(l.parts, n)
	return box{partName(len(l.parts) - 1), nameColumns, 1}
}

// named gives each of many premises a name, and lists the names, or else the first and the last.
func (l *sheet) named(premises []*Node, columns, lines int) [][]box {
	var names []box
	for _, premise := range premises {
		names = append(names, l.name(premise))
	}
	if perRow := columns / (gapColumns + nameColumns); len(names) <= perRow*lines {
		return slices.Collect(slices.Chunk(names, perRow))
	}
	return [][]box{{names[0], {`\cdots`, nameColumns, 1}, names[len(names)-1]}}
}

// fitsWithNames reports whether n fits a width and a height if all of its premises are named.
func (l *sheet) fitsWithNames(n *Node, columns, lines int) bool {
	own := l.conclusionOf(n, columns)
	names := min(len(n.Premises), mostInARow) * (gapColumns + nameColumns)
	return max(own.width, names)+own.label.width <= columns && own.height+2 <= lines
}

// wholeWidth returns the room that tree needs to set all of n, or some width past columns if it does not fit.
func (l *sheet) wholeWidth(n *Node, columns, lines int) int {
	if len(n.Premises) > mostInARow || !l.fitsWithNames(n, columns, lines) {
		return columns + 1
	}
	own := l.conclusionOf(n, columns)
	across := own.label.width - gapColumns
	for _, premise := range n.Premises {
		if across <= columns {
			across += gapColumns + max(nameColumns, l.wholeWidth(premise, columns-across-gapColumns, lines-own.height))
		}
	}
	return max(own.width+own.label.width, across)
}

// A conclusion is what stands under the line of an inference, and beside it.
type conclusion struct {
	box
	label box
}

// conclusionOf breaks the judgement at its arrow if that makes it fit a width.
func (l *sheet) conclusionOf(n *Node, columns int) conclusion {
	short := func(text string) string { return notation.Abridge(text, longestText) }
	j := judgement{short(l.opening(n.Term)), short(n.Before), short(n.Result), short(n.After), n.typing}
	left, right := j.sides(verbatimRow, storeRow)
	name := n.Rule
	if n.Failure != "" {
		name = "no rule"
	}
	width := min(l.widest, max(columns-len(name)-1, left.width(), right.width()))
	rows := typewritten(wrapped(left, right, width))
	if l.laysOut && len(rows) > 1 {
		rows = typewritten(l.laidOut(j, min(l.widest, max(columns-len(name)-1, leastRoom))))
	}
	if n.Failure != "" {
		rows = append(rows, italic(prose(strings.ReplaceAll(short(n.Failure), "`", "")).broken(l.widest))...)
	}
	return concluding(rows, name)
}

// opening keeps of a long term only its first part, such as one definition of a
// chain, since the premises come to the rest. Otherwise each would repeat the whole program.
func (l *sheet) opening(term string) string {
	const mostLines = 8
	if !l.laysOut || len(term) <= longestText/2 {
		return term
	}
	lines := strings.Split(l.style.Break(term, l.widest), "\n")
	kept := 1
	for kept < min(len(lines), mostLines) && strings.HasPrefix(lines[kept], " ") {
		lines[kept] = strings.TrimSpace(lines[kept])
		kept++
	}
	if kept == len(lines) {
		return term
	}
	return strings.Join(lines[:kept], " ") + " ..."
}

func typewritten(rows []row) (boxes []box) {
	for _, r := range rows {
		boxes = append(boxes, box{r.typewriter(), r.width(), 1})
	}
	return boxes
}

func italic(rows []row) (boxes []box) {
	for _, r := range rows {
		boxes = append(boxes, box{`\textit{` + r.String() + `}`, r.width(), 1})
	}
	return boxes
}

func concluding(rows []box, name string) (c conclusion) {
	var texts []string
	for _, r := range rows {
		texts, c.width = append(texts, r.latex), max(c.width, r.width)
	}
	c.latex, c.height = strings.Join(texts, ` \\ `), len(rows)
	// The label is raised from the last baseline to the line, which is 0.7 of a row above the first.
	raised := fmt.Sprintf(`\,\raisebox{\dimexpr%.3f\normalbaselineskip-.5ex\relax}`, 1.25*(float64(len(rows))-0.3))
	c.label = box{latex: raised + `{\scriptsize\sffamily ` + prose(name).String() + `}`, width: len(name) + 1}
	return c
}

// under sets c under rows of premises, and keeps its last baseline.
func (c conclusion) under(rows [][]box) box {
	whole := box{latex: `\begin{array}[b]{@{}c@{}}`, width: c.width, height: c.height}
	for _, premises := range rows {
		var texts []string
		width, height := -gapColumns, 0
		for _, p := range premises {
			texts, width, height = append(texts, p.latex), width+gapColumns+p.width, max(height, p.height)
		}
		whole.latex += strings.Join(texts, "\n\\qquad ") + ` \\ `
		whole.width, whole.height = max(whole.width, width), whole.height+height
	}
	whole.latex += "\\hline\n" + c.latex + `\end{array}` + c.label.latex
	whole.width += c.label.width
	return whole
}

// RulesLaTeX returns a display for each rule, with its side conditions under it.
func RulesLaTeX(rules []Inference) string {
	var out strings.Builder
	code, words := withMetavariables(verbatimRow), withMetavariables(prose)
	set := func(j judgement) []box {
		left, right := j.sides(code, code)
		return typewritten(wrapped(left, right, wrapColumns))
	}
	for _, r := range rules {
		var premises [][]box
		width := wrapColumns
		for _, j := range r.judgements {
			b := set(j)[0]
			if width += b.width; width > wrapColumns-len(r.Name) {
				premises, width = append(premises, nil), b.width
			}
			premises[len(premises)-1] = append(premises[len(premises)-1], b)
		}
		rule := concluding(set(r.conclusion), r.Name).under(premises).latex
		if r.conditions != nil {
			for _, line := range words("where " + strings.Join(r.conditions, ", and ")).broken(wrapColumns) {
				rule += ` \\ \textrm{\small ` + line.String() + `}`
			}
		}
		out.WriteString(display(`\begin{array}{c}`+rule+`\end{array}`, true) + "\\medskip\n")
	}
	return out.String()
}
