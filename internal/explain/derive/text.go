package derive

import (
	"strings"

	"github.com/unwind-lang/unwind/internal/explain/layout"
)

const indentWidth = 4

// A judgement that is deep in a tree still has so many characters across.
const leastRoom = 64

// In the text of a derivation, continuation starts each later line of a judgement, and whereLine comes before the definitions.
const continuation, whereLine = "| ", "where"

// Judgement returns the node's conclusion, as <e, S> ==> <r, S>.
func (n *Node) Judgement() string { return singleSpaced(n.sides().String()) }

// Text returns each judgement with its premises indented under it, and then the definitions.
func Text(root *Node) string {
	var out strings.Builder
	var write func(n *Node, depth int, last bool)
	write = func(n *Node, depth int, last bool) {
		indent := strings.Repeat(" ", indentWidth*depth)
		room := max(root.width-len(indent+continuation), min(root.width-len(continuation), leastRoom), 0)
		lines := n.sides().broken(root.style, room, n.reason(last))
		out.WriteString(indent + strings.ReplaceAll(lines, "\n", "\n"+indent+continuation) + "\n")
		for i, premise := range n.Premises {
			write(premise, depth+1, i == len(n.Premises)-1)
		}
	}
	write(root, 0, true)
	return out.String() + definitionsText(root)
}

// reason returns the words after the judgement, which may be the last premise of its conclusion.
func (n *Node) reason(last bool) (words string) {
	switch {
	case n.Failure != "":
		words = " (" + n.Failure + ")"
	case n.Rule != "":
		words = " by " + n.Rule
	}
	switch {
	case n.Cut:
		words += ", because ..."
	case len(n.Premises) > 0:
		words += ", because"
	case !last:
		words += ", and"
	}
	return words
}

// definitionsText returns the lines that follow a tree: its lists, and the definitions of its names.
func definitionsText(root *Node) string {
	var out strings.Builder
	for _, l := range root.lists {
		out.WriteString(l.text())
	}
	if len(root.Definitions) == 0 {
		return out.String()
	}
	out.WriteString("\n" + whereLine + "\n")
	for _, d := range root.Definitions {
		out.WriteString(layout.Hang(strings.Repeat(" ", indentWidth), d.Broken(root.style, root.width-indentWidth).String()) + "\n")
	}
	return out.String()
}
