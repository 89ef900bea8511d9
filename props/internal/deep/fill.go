package deep

import (
	"regexp"
	"strings"
	"sync"

	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/tree"
)

// An instance is a template that is being filled in.
type instance struct {
	*template
	// sort is the one wanted, and subject the name that • stands for.
	sort, subject string
	size          int
	// inside, unless it is nil, makes the parts for the holes that where accepts.
	inside maker
	where  func(hole) bool

	suffix string
	turns  int
	chosen map[string]*variable
}

func (g *generator) apply(t *template, s scope, sort string, size int) *tree.Node {
	return g.fill(&instance{template: t, sort: sort, size: size}, s)
}

// about fills in a template that speaks of a variable.
func (g *generator) about(t *template, s scope, v *variable) *tree.Node {
	v.seen = true
	return g.fill(&instance{template: t, sort: v.sort.Name, subject: v.name}, s)
}

// newName matches the # that ends a name, and not one that starts a word of the language.
var newName = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\b#`) })

func (g *generator) fill(in *instance, s scope) *tree.Node {
	g.work += s.times * (1 + len(in.holes))
	text := strings.ReplaceAll(strings.Join(in.pieces, tree.Hole), "•", in.subject)
	if strings.Contains(text, "#") {
		in.suffix = g.fresh()
		text = newName().ReplaceAllLiteralString(text, in.suffix)
	}
	if in.loops() {
		in.turns = g.turns(s.effort, 5*in.size+15)
	}
	shares := 0
	for _, h := range in.holes {
		shares += h.share()
	}
	parts := make([]*tree.Node, len(in.holes))
	for i, h := range in.holes {
		size := in.size - 1
		if in.size > 0 {
			size = (in.size*h.share() + g.Below(shares+1)) / max(shares, 1)
		}
		parts[i] = g.part(in, h, s, size)
	}
	if declaration, use, hoisted := strings.Cut(text, " ⇒ "); hoisted {
		g.declarations = append(g.declarations, tree.Form("declaration", declaration, parts[:in.hoisted]...))
		text, parts = use, parts[in.hoisted:]
	}
	return g.form(text, parts...)
}

// share says how much of a template's size a hole gets.
func (h hole) share() int {
	switch {
	case h.variable || h.sort == turnsHole:
		return 0
	case h.loop:
		return 6
	case h.sort == wantedOnce || len(h.handles) > 0:
		return 2
	}
	return 1
}

func (g *generator) part(in *instance, h hole, s scope, size int) *tree.Node {
	sort := h.sort
	switch {
	case sort == turnsHole:
		return g.number(in.turns)
	case h.variable:
		if in.chosen == nil {
			in.chosen = map[string]*variable{}
		}
		if in.chosen[sort] == nil {
			in.chosen[sort] = family.Pick(g, s.variablesOf(sort)...)
		}
		return g.mention(in.chosen[sort])
	case sort == wantedToo && in.sort == again:
		sort = s.recursion.result
	case sort == wantedOnce || sort == wantedToo:
		sort = in.sort
	}
	s, bound := g.enter(in, h, s, sort)
	if in.inside != nil && in.where(h) {
		return g.observed(s, sort, in.inside, bound...)
	}
	return g.observed(s, sort, func(s scope) *tree.Node { return g.expression(s, sort, size) }, bound...)
}

// enter returns the scope of a hole, and the variables that it binds.
func (g *generator) enter(in *instance, h hole, s scope, sort string) (_ scope, bound []*variable) {
	if h.top {
		s = s.atTopLevel()
	}
	if h.fun {
		s = s.inValue(sort)
	}
	if h.often {
		s.effort, s.loops = min(s.effort, cheap), s.loops+1
	}
	if h.alone {
		s.handlers = nil
	}
	if h.loop {
		s = s.repeated(in.turns)
	}
	for _, b := range h.binds {
		v := &variable{name: strings.Replace(b.name, "#", in.suffix, 1), sort: g.sorts[b.sort]}
		if bound = append(bound, v); b.sort == Count {
			s.counter = v
		}
	}
	return s.with(bound...).handling(h.handles...), bound
}

// turns draws how often to run a body of some cost.
func (g *generator) turns(effort, cost int) int {
	most := max(effort/cost, 2)
	if g.OneIn(8) {
		return min(most, g.Below(6))
	}
	return most - g.Below(most/2+1)
}
