package derive

import "strings"

const indentWidth = 4

// Judgement returns the node's conclusion, as <e, S> ==> <r, S>.
func (n *Node) Judgement() string {
	return judgement{n.Term, n.Before, n.Result, n.After}.String()
}

// Text returns a judgement on each line, with its premises indented under it.
func Text(root *Node) string {
	var out strings.Builder
	var write func(n *Node, depth int, last bool)
	write = func(n *Node, depth int, last bool) {
		out.WriteString(strings.Repeat(" ", indentWidth*depth) + n.Judgement())
		switch {
		case n.Failure != "":
			out.WriteString(" (" + n.Failure + ")")
		case n.Rule != "":
			out.WriteString(" by " + n.Rule)
		}
		switch {
		case n.Cut:
			out.WriteString(", because ...")
		case len(n.Premises) > 0:
			out.WriteString(", because")
		case !last:
			out.WriteString(", and")
		}
		out.WriteByte('\n')
		for i, premise := range n.Premises {
			write(premise, depth+1, i == len(n.Premises)-1)
		}
	}
	write(root, 0, true)
	return out.String()
}
