package deep

import (
	"slices"
	"strings"
)

// The sorts that stand for the one wanted.
const (
	wantedOnce = "*"
	wantedToo  = "="
)

const turnsHole = "turns"

// A template has one more piece of text than it has holes.
type template struct {
	pieces []string
	holes  []hole
	// hoisted counts the holes that stand before a ⇒, or is -1 if there is none.
	hoisted int
	// needs is the tag of a handler that must be in force, and escapes says that the template leaves for it.
	needs   string
	escapes bool
}

type hole struct {
	sort string
	// variable says that the hole is for a name.
	variable bool
	binds    []binder
	handles  []string

	loop, fun, often, top, alone bool
}

type binder struct{ name, sort string }

type sort struct {
	Sort
	leaves, next  []*template
	digest, whole *template
}

type rule struct {
	Rule
	*template
}

func (gr *Grammar) parse() {
	gr.sorts = map[string]*sort{}
	for _, s := range gr.Sorts {
		gr.sorts[s.Name] = &sort{s, parseAll(s.Leaves), parseAll(s.Next), parse(s.Digest), parse(s.Whole)}
	}
	for _, r := range gr.Rules {
		for _, t := range parseAll(r.Templates) {
			gr.rules = append(gr.rules, &rule{r, t})
		}
	}
}

func parseAll(texts []string) (templates []*template) {
	for _, text := range texts {
		templates = append(templates, parse(text))
	}
	return templates
}

func parse(text string) *template {
	if text == "" {
		return nil
	}
	t, piece := &template{hoisted: -1}, ""
	for {
		before, rest, found := strings.Cut(text, "‹")
		if piece += before; strings.Contains(before, "⇒") {
			t.hoisted = len(t.holes)
		}
		if !found {
			t.pieces = append(t.pieces, piece)
			return t
		}
		var inside string
		if inside, text, _ = strings.Cut(rest, "›"); inside[0] == '?' || inside[0] == '!' {
			t.needs, t.escapes = inside[1:], inside[0] == '!'
			continue
		}
		t.pieces, t.holes, piece = append(t.pieces, piece), append(t.holes, parseHole(inside)), ""
	}
}

func parseHole(text string) (h hole) {
	words := strings.Fields(text)
	h.sort, h.variable = strings.CutPrefix(words[0], "$")
	says := func(word string) bool { return slices.Contains(words[1:], word) }
	h.loop, h.fun, h.often, h.top, h.alone = says("loop"), says("fun"), says("often"), says("top"), says("alone")
	for _, word := range words[1:] {
		if name, sort, binds := strings.Cut(word, ":"); binds {
			h.binds = append(h.binds, binder{name, sort})
		} else if tag, handles := strings.CutPrefix(word, "+"); handles {
			h.handles = append(h.handles, tag)
		}
	}
	return h
}

// mentions returns the sorts whose values the template makes.
func (t *template) mentions() (sorts []string) {
	for _, h := range t.holes {
		if !h.variable && h.sort != wantedOnce && h.sort != wantedToo && h.sort != turnsHole && h.sort != Effect {
			sorts = append(sorts, h.sort)
		}
	}
	return sorts
}

func (t *template) has(test func(hole) bool) bool { return slices.ContainsFunc(t.holes, test) }

func (h hole) repeats() bool   { return h.loop }
func (h hole) isGuarded() bool { return len(h.handles) > 0 }

func (t *template) loops() bool { return t.has(hole.repeats) }

// affects reports whether a template is there to run an effect.
func (t *template) affects() bool { return len(t.holes) > 0 && t.holes[0].sort == Effect }

func (t *template) handles(tag string) bool {
	return t.has(func(h hole) bool { return slices.Contains(h.handles, tag) })
}
