package lower

import (
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/lang/letlang/internal/parse"
)

// areClassesQuiet reports whether no class has an effect but to throw. A value that has passed
// a test would then pass it again, and no program can tell whether it was tested twice.
func areClassesQuiet(modules []*module) bool {
	heard := listener{}
	for _, m := range modules {
		for _, d := range m.declared {
			if d.Keyword == "class" && !heard.isQuiet(d) {
				return false
			}
		}
	}
	return true
}

// A listener holds the declarations that it has looked at. One that is not quiet ends the whole search.
type listener map[*declaration]bool

func (heard listener) isQuiet(d *declaration) bool {
	if d.standard {
		calls := slices.Contains([]string{"map", "filter", "fold"}, d.Name)
		return !calls && slices.Contains([]string{"std::math", "std::string", "std::list"}, d.module.Source.Name)
	}
	if heard[d] || d.Body == nil {
		return true
	}
	heard[d] = true
	var isQuiet func(n *parse.Node) bool
	isQuiet = func(n *parse.Node) bool {
		switch n.Kind {
		case parse.Perform, parse.Spawn, parse.Receive:
			return false
		case parse.Call:
			if callee := calleeOf(d, n.Parts[0]); callee == nil || !heard.isQuiet(callee) {
				return false
			}
		}
		return all(n.Parts, isQuiet)
	}
	return isQuiet(d.Body)
}

// calleeOf returns the function that n, a callee in d, surely names, or nil.
func calleeOf(d *declaration, n *parse.Node) *declaration {
	if n.Kind != parse.Name {
		return nil
	}
	name, owner := bareName(n.Text), d.module
	if prefix, qualified := strings.CutSuffix(n.Text, "::"+name); qualified {
		if owner = d.module.imported[prefix]; owner == nil {
			owner = standardModules()[prefix]
		}
	} else if !onlyCalls(d.Body, name) || slices.ContainsFunc(d.Params, func(p *parse.Node) bool { return p.Text == name }) {
		return nil
	}
	if owner == nil {
		return nil
	}
	return owner.declared[name]
}

// onlyCalls reports whether n has a name only as a callee, and so binds no variable that hides it.
func onlyCalls(n *parse.Node, name string) bool {
	parts := n.Parts
	if n.Kind == parse.Call && parts[0].Kind == parse.Name {
		parts = parts[1:]
	}
	return n.Text != name && all(parts, func(part *parse.Node) bool { return onlyCalls(part, name) })
}
