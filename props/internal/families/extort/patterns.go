package extort

import (
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/tree"
)

func (g *builder) match(s scope, want string, size int) *tree.Node {
	t := family.Pick(g, g.someType(2), g.someType(2), "pair "+g.someType(1)+" "+g.someType(1))
	subject := g.expression(s, t, size/3)
	if g.has("vector vector-patterns") && g.OneIn(4) { // most other vectors have one value throughout
		t, subject = "row int", list("vector", g.value(s, intType, 1), g.expression(s, intType, size/4), g.value(s, intType, 1))
	}
	if v := g.pickVariable(s, func(v *variable) bool { return !v.defined && !v.used }); v != nil && g.OneIn(2) {
		t, subject = v.typ, leaf(v.name)
	}
	clauses := make([]*tree.Node, 1+g.Below(4))
	for i := range clauses {
		p, depth := patternMaker{builder: g}, 3
		if i == len(clauses)-1 && !g.slips() {
			depth = 0
		}
		pattern := p.pattern(t, depth)
		clauses[i] = tree.Form("clause", "[□ □]", pattern, g.body(s, want, g.share(size*2/3, len(clauses)), p.bound...))
	}
	return form("(match □ □)", subject, spaced(clauses))
}

// A patternMaker makes one pattern.
type patternMaker struct {
	*builder
	bound []*variable
}

func patternOf(head string, parts ...*tree.Node) *tree.Node {
	return tree.Form("pattern", "("+head+" □)", spaced(parts))
}

// pattern is likely to fit a value of type t, or to fail late. With no depth it fits anything.
func (p *patternMaker) pattern(t string, depth int) *tree.Node {
	switch choice := p.Below(12); {
	case depth == 0 || choice < 6 && depth < 3 && !strings.Contains(t, " ") || choice < 2 && depth < 3:
		return p.binder(t)
	case choice < 6 && strings.HasPrefix(t, "row") && p.has("predicate-patterns") && !p.Portable: // a change comes too late for what is bound
		return patternOf("and", p.shaped(t, depth-1), tree.Form("pattern", "(? wiping?)"))
	case choice == 6:
		return patternOf("and", p.pattern(t, depth-1), p.pattern(t, depth-1))
	case choice == 7 && p.has("predicate-patterns"):
		predicates := []string{"truthy?", "linked?", "one?", "noisy?", "wiping?"}
		if p.Portable {
			predicates = predicates[:3]
		}
		return tree.Form("pattern", "(? "+family.Pick(p, predicates...)+")")
	case choice == 8 || t == anyType:
		t = family.Pick(p, "pair any any", "box any", "list any", "vector any", "small", intType, "bool", "char", "string")
		defer p.forgetTypes(len(p.bound))
	}
	return p.shaped(t, depth-1)
}

// forgetTypes is for the variables of a pattern that was made for another type than the value's.
func (p *patternMaker) forgetTypes(from int) {
	for _, v := range p.bound[from:] {
		v.typ = anyType
	}
}

func (p *patternMaker) binder(t string) *tree.Node {
	v := p.newVariables(t)[0]
	if p.OneIn(5) || p.Portable && slices.ContainsFunc(p.bound, func(other *variable) bool { return other.name == v.name }) {
		return tree.Form("pattern", "_")
	}
	p.bound = append(p.bound, v)
	return tree.Form("pattern", v.name)
}

// shaped makes a pattern that only a value of type t can fit, if there is such a pattern.
func (p *patternMaker) shaped(t string, depth int) *tree.Node {
	head, parts := split(t)
	several := func(count int) (patterns []*tree.Node) {
		for range count {
			patterns = append(patterns, p.pattern(parts[0], depth))
		}
		return patterns
	}
	switch {
	case head == "pair":
		return patternOf("cons", p.pattern(parts[0], depth), p.pattern(parts[1], depth))
	case head == "box":
		return patternOf("box", several(1)...)
	case head == "list" && p.has("list-patterns") && p.OneIn(2):
		return patternOf("list", several(p.Below(4))...)
	case head == "list" && p.OneIn(3):
		return tree.Form("pattern", "'()")
	case head == "list":
		return patternOf("cons", p.pattern(parts[0], depth), p.pattern(t, depth))
	case head == "row" && p.has("vector-patterns"):
		return patternOf("vector", several(family.Pick(p, 2, 3, 3, 4))...)
	case head == "vector" && p.has("vector-patterns"):
		return patternOf("vector", several(p.Below(3))...)
	case head == "string" && p.Portable:
		return tree.Form("pattern", `""`)
	case within(t, intType) || head == "bool" || head == "char" || head == "string":
		return tree.Form("pattern", p.value(scope{}, t, 1).Text)
	}
	return p.binder(t)
}
