package derive

import (
	"regexp"
	"strings"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/semantics"
)

const indentWidth = 4

// Judgement returns the node's conclusion, as <e, S> ==> <r, S>.
func (n *Node) Judgement() string {
	return "<" + n.Term + ", " + n.Before + "> ==> <" + n.Result + ", " + n.After + ">"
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

// A store begins with "{}" or has "|->" in it, which tells it from a record in the term before it.
var judgement = regexp.MustCompile(`^<\s*(.*?)\s*,\s*(\{\s*\}|\{[^{}]*\|->.*?\})\s*>\s*==>\s*<\s*(.*?)\s*,\s*(\{\s*\}|\{[^{}]*\|->.*\})\s*>` +
	`\s*(?:by\s+(.*?))?\s*(?:,\s*(?:because|and)\s*(\.\.\.)?)?\s*$`)

var plainSymbols = strings.NewReplacer("⟨", "<", "⟩", ">", "⇒", "==>", "⟹", "==>", "↦", "|->", "→", "->", "−", "-", "…", "...", "\u00a0", " ", "\u200b", "", "\t", "        ")

// Parse reads the text form of a derivation. A line that ends with "==>" goes on in the next.
func Parse(src *semantics.Source) (*Node, error) {
	type level struct {
		indent int
		node   *Node
	}
	var open []level
	var root *Node
	lines := strings.Split(plainSymbols.Replace(src.Text), "\n")
	for i := 0; i < len(lines); i++ {
		number, text := i+1, strings.TrimSpace(lines[i])
		indent := len(lines[i]) - len(strings.TrimLeft(lines[i], " "))
		if text == "" {
			continue
		}
		if strings.HasSuffix(text, "==>") && i+1 < len(lines) {
			i++
			text += strings.TrimSpace(lines[i])
		}
		m := judgement.FindStringSubmatch(text)
		if m == nil {
			return nil, atLine(src, number, "a line of a derivation is <term, {store}> ==> <result, {store}>, and then perhaps `by Rule` and `, because` or `, and`")
		}
		n := &Node{Term: m[1], Before: m[2], Result: m[3], After: m[4], Rule: m[5], Cut: m[6] != "", line: number}
		for len(open) > 0 && open[len(open)-1].indent >= indent {
			open = open[:len(open)-1]
		}
		switch {
		case root == nil:
			root = n
		case len(open) == 0:
			return nil, atLine(src, number, "a derivation has one conclusion; indent a premise under its conclusion")
		default:
			parent := open[len(open)-1].node
			parent.Premises = append(parent.Premises, n)
		}
		open = append(open, level{indent, n})
	}
	if root == nil {
		return nil, atLine(src, 1, "there is no derivation here")
	}
	return root, nil
}

// atLine returns a diagnostic at the first character of a line that is no space.
func atLine(src *semantics.Source, number int, message string) lang.Diagnostics {
	rest := src.Text
	for range number - 1 {
		_, rest, _ = strings.Cut(rest, "\n")
	}
	start := len(src.Text) - len(strings.TrimLeft(rest, " \t\u00a0"))
	return lang.Diagnostics{{Span: src.Span(start, start), Message: message}}
}
