package eval

import "github.com/unwind-lang/unwind/lang/letlang/internal/parse"

// tightness is higher for the operators on types that bind tighter, and 0 for other types.
var tightness = map[parse.Kind]int{parse.Union: 1, parse.Intersection: 2, parse.Complement: 3}

// appendType adds the text by which a failed check names the type t.
func (w *world) appendType(text []byte, t *parse.Node, n names) []byte {
	w.Enter()
	defer w.Leave()
	add := func(opener string, parts []*parse.Node, separator, closer string) []byte {
		text = w.Append(text, opener)
		for i, part := range parts {
			if i > 0 {
				text = w.Append(text, separator)
			}
			if inner := tightness[part.Kind]; inner > 0 && inner < tightness[t.Kind] {
				text = w.Append(w.appendType(w.Append(text, "("), part, n), ")")
			} else {
				text = w.appendType(text, part, n)
			}
		}
		text = w.Append(text, closer)
		return text
	}
	switch t.Kind {
	case parse.Literal:
		return w.appendValue(text, literal(t))
	case parse.Union:
		return add("", t.Parts, " | ", "")
	case parse.Intersection:
		return add("", t.Parts, " & ", "")
	case parse.Complement:
		return add("!", t.Parts, "", "")
	case parse.Field:
		return add(t.Text+": ", t.Parts, "", "")
	case parse.Struct:
		return add("{", t.Parts, ", ", "}")
	case parse.Tuple:
		if len(t.Parts) == 1 {
			return add("(", t.Parts, "", ",)")
		}
		return add("(", t.Parts, ", ", ")")
	case parse.FuncType:
		params, result := t.SplitLast()
		add("func[(", params, ", ", ")")
		return add(" -> ", []*parse.Node{result}, "", "]")
	}
	switch builtIn := n.typeParam(t.Text) < 0; {
	case builtIn && t.Text == "list":
		return add("list<", t.Parts, "", ">")
	case builtIn && t.Text == "boolean":
		return w.Append(text, "bool")
	}
	_, name := splitPath(t.Text)
	return w.Append(text, name)
}
