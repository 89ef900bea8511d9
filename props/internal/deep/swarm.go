package deep

import (
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/tree"
)

// A swarm is the part of a grammar that one program uses.
type swarm struct {
	inUse map[string]bool
	// storable lists the sorts that a new variable may have, the likelier ones several times.
	storable, mutable []string
	// choices gives the rules for each sort, each as often as its weight says.
	choices map[string][]*rule
	// tags lists the handlers that some rule puts in force, and that some other needs.
	tags []string
}

func (g *generator) chooseSwarm(features map[string]bool) {
	allowed := func(needs string) bool {
		return !slices.ContainsFunc(strings.Fields(needs), func(feature string) bool { return !features[feature] })
	}
	g.swarm = swarm{inUse: map[string]bool{}, choices: map[string][]*rule{}, storable: []string{Int, Int}}
	g.use(Int)
	g.use(Bool)
	sortOdds, ruleOdds := family.Pick(g, 2, 3, 5), family.Pick(g, 1, 2, 2, 3)
	for _, s := range g.Sorts {
		if len(s.Leaves) > 0 && allowed(s.Needs) && g.OneIn(sortOdds) {
			g.use(s.Name)
			g.storable = append(g.storable, s.Name, s.Name)
		}
	}
	for _, s := range g.Sorts {
		if g.inUse[s.Name] {
			g.storable = append(g.storable, s.Name)
		}
		if g.inUse[s.Name] && s.Mutable {
			g.mutable = append(g.mutable, s.Name)
		}
	}
	bindsRefused := func(h hole) bool {
		return slices.ContainsFunc(h.binds, func(b binder) bool { return !allowed(g.sorts[b.sort].Needs) })
	}
	// What needs a handler or a variable comes and goes with that.
	kept := filter(g.rules, func(r *rule) bool {
		dependent := r.needs != "" && r.needs != InCall || r.Sort == Effect && r.has(func(h hole) bool { return h.variable })
		usable := allowed(r.Needs) && !r.has(bindsRefused) && !slices.ContainsFunc(r.mentions(), func(sort string) bool { return !g.inUse[sort] })
		return usable && (dependent || g.OneIn(ruleOdds))
	})
	for _, r := range kept {
		g.choices[r.Sort] = append(g.choices[r.Sort], slices.Repeat([]*rule{r}, r.Weight)...)
		if r.needs != "" && slices.ContainsFunc(kept, func(other *rule) bool { return other.Sort == wantedOnce && other.handles(r.needs) }) {
			g.tags = append(g.tags, r.needs)
		}
	}
}

// use puts a sort in the swarm, with all that its values are made of.
func (g *generator) use(name string) {
	if g.inUse[name] || name == Effect {
		return
	}
	g.inUse[name] = true
	s := g.sorts[name]
	for _, t := range slices.Concat(s.leaves, s.next, []*template{s.digest, s.whole}) {
		if t != nil {
			for _, part := range t.mentions() {
				g.use(part)
			}
		}
	}
}

// effort draws about how many forms a program may evaluate. Each row takes about the same share of a campaign's time.
func (g *generator) effort() int {
	for _, row := range []struct{ oneIn, effort int }{{1000, 300_000}, {200, 50_000}, {20, 8000}, {4, 1500}} {
		if g.OneIn(row.oneIn) {
			return row.effort
		}
	}
	return 350
}

// withLibrary returns the program's declarations, after those of the library that it needs.
func (g *generator) withLibrary(main *tree.Node) (needed []*tree.Node) {
	text := tree.List(" ", append(slices.Clip(g.declarations), main)...).String()
	for _, d := range g.Library {
		if strings.Contains(text, d.Name) {
			needed, text = append(needed, tree.Form("declaration", d.Text)), text+d.Text
		}
	}
	slices.Reverse(needed)
	return append(needed, g.declarations...)
}
