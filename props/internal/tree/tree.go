// Package tree holds a generated program as a tree of source text, in any
// language, and reduces it without knowing that language.
package tree

import "strings"

// Hole marks the place of a part in the text of a [Form].
const Hole = "□"

// A Node is a piece of source text with parts. It is immutable.
type Node struct {
	// Sort is the node's place in the grammar. The reducer puts a node only where one of its sort was.
	Sort string
	// Text has a Hole for each part or, in a list, stands between the parts.
	Text   string
	Parts  []*Node
	IsList bool
	// Binds is the name that a [Binding] binds.
	Binds string
}

// Form returns a node whose text has a Hole for each part. With no parts it is a leaf.
// The text must bracket itself enough to stand wherever its sort can.
func Form(sort, text string, parts ...*Node) *Node {
	return &Node{Sort: sort, Text: text, Parts: parts}
}

// List returns a node whose items the reducer may drop.
func List(separator string, items ...*Node) *Node {
	return &Node{Text: separator, Parts: items, IsList: true}
}

// Binding is a Form with two holes that binds name to value in body. The
// reducer may put the value in place of the leaves that are that name.
func Binding(sort, text, name string, value, body *Node) *Node {
	return &Node{Sort: sort, Text: text, Parts: []*Node{value, body}, Binds: name}
}

// String returns the source text.
func (n *Node) String() string {
	var text strings.Builder
	n.write(&text)
	return text.String()
}

func (n *Node) write(out *strings.Builder) {
	rest := n.Text
	for i, part := range n.Parts {
		switch {
		case !n.IsList:
			var before string
			before, rest, _ = strings.Cut(rest, Hole)
			out.WriteString(before)
		case i > 0:
			out.WriteString(n.Text)
		}
		part.write(out)
	}
	if !n.IsList {
		out.WriteString(rest)
	}
}

// Size returns the number of nodes.
func (n *Node) Size() int {
	size := 1
	for _, part := range n.Parts {
		size += part.Size()
	}
	return size
}
