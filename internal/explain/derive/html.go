package derive

import (
	"html"
	"strings"
)

const pageStart = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Derivation</title>
<style>
:root { color-scheme: light dark; font: 15px/1.7 ui-monospace, monospace; }
body { margin: 1.5rem; }
details > details, details > p { margin: 0 0 0 .35em; padding-left: 1.2em; border-left: 1px solid #8886; }
i { font-style: normal; color: light-dark(#5d6878, #98a3b5); }
details > p { padding-left: 2.25em; }
summary, p { overflow-wrap: anywhere; white-space: pre-wrap; }
summary, details > p { padding-block: .15em; }
summary { cursor: pointer; list-style-position: outside; margin-left: 1.05em; }
span { display: inline-block; }
b { font: 600 .85em system-ui, sans-serif; color: light-dark(#1d4ed8, #93c5fd); margin-left: .8em; }
b.failure { color: light-dark(#b91c1c, #fca5a5); }
</style>
`

// HTML returns a self-contained page in which each judgement folds its premises.
func HTML(root *Node) string { return pageStart + Fragment(root) + "</html>\n" }

func side(root *Node, term, store string) string {
	if term = root.style.Break(term, root.width); store == "" {
		return html.EscapeString(term)
	}
	term = strings.ReplaceAll(term, "\n", "\n ")
	return "⟨" + html.EscapeString(term) + ", <i>" + html.EscapeString(strings.Join(splitUnquoted(store, "|->"), "↦")) + "</i>⟩"
}

// Fragment returns the derivation as nested details elements, and then its definitions.
func Fragment(root *Node) string {
	const openLevels = 6
	var out strings.Builder
	var write func(n *Node, depth int)
	write = func(n *Node, depth int) {
		relation := "⇒"
		if n.typing {
			relation = ":"
		}
		line := side(root, n.Term, n.Before) + " <span>" + relation + " " + side(root, n.Result, n.After) + " <b>" + html.EscapeString(n.Rule) + "</b></span>"
		if n.Failure != "" {
			line += `<b class="failure">` + html.EscapeString(n.Failure) + "</b>"
		}
		if n.Cut {
			line += " …"
		}
		switch {
		case len(n.Premises) == 0:
			out.WriteString("<p>" + line + "</p>\n")
			return
		case depth < openLevels:
			out.WriteString("<details open>")
		default:
			out.WriteString("<details>")
		}
		out.WriteString("<summary>" + line + "</summary>\n")
		for _, premise := range n.Premises {
			write(premise, depth+1)
		}
		out.WriteString("</details>\n")
	}
	write(root, 0)
	if len(root.Definitions) > 0 {
		where := list{title: whereLine}
		for _, d := range root.Definitions {
			where.lines = append(where.lines, d.Broken(root.style, root.width).String())
		}
		out.WriteString(where.html())
	}
	for _, l := range root.lists {
		out.WriteString(l.html())
	}
	return out.String()
}
