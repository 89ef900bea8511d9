package props

import (
	"github.com/unwind-lang/unwind/props/internal/tree"
)

// A Text is a piece of generated source, with its parts kept apart so that a failing
// program can be reduced without knowing its language. The zero Text is empty.
//
// Each has a sort, which is its place in the grammar, such as "expression". The reducer
// puts a text only where one of its sort was, so it must bracket itself enough to stand there.
type Text struct{ node *tree.Node }

// Form returns a text with each □ in its template filled by a part.
func Form(sort, template string, parts ...Text) Text {
	return Text{tree.Form(sort, template, trees(parts)...)}
}

// List returns some items with a separator between them. The reducer may drop any of them.
func List(separator string, items ...Text) Text { return Text{tree.List(separator, trees(items)...)} }

// Binding is a [Form] with two holes that binds name to value in body. The
// reducer may put the value in place of the parts that are just that name.
func Binding(sort, template, name string, value, body Text) Text {
	return Text{tree.Binding(sort, template, name, value.tree(), body.tree())}
}

// String returns the source.
func (t Text) String() string { return t.tree().String() }

func (t Text) tree() *tree.Node {
	if t.node == nil {
		return tree.Form("", "")
	}
	return t.node
}

func trees(texts []Text) []*tree.Node {
	nodes := make([]*tree.Node, len(texts))
	for i, text := range texts {
		nodes[i] = text.tree()
	}
	return nodes
}
