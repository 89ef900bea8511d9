package coretest

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
)

// A Shape says what generated programs are to strain. The languages' own generators make small
// programs. These have loops, recursion, curried and unknown calls, and every form of control.
type Shape struct {
	// Size is about the most forms in a program, without its crowd.
	Size int
	// Crowd keeps up to 70 variables live across the program, which is more than there are registers.
	Crowd bool
	// FewNames takes names from a small pool, so that they hide one another.
	FewNames bool
	// Trusted leaves out the checks of kinds, as a typed language would.
	Trusted bool
	// IllSorted gives many terms the wrong sort, and raises anywhere. It cannot go with Trusted.
	IllSorted bool
}

// Generate returns the text of a valid program, which depends only on the shape and the seed. Nearly all end.
func Generate(shape Shape, seed int) string {
	g := generator{Shape: shape, random: rand.New(rand.NewPCG(uint64(seed), 0))}
	control := controls[seed%len(controls)]
	g.general = slices.Concat(g.usable(anySort), g.usable(control), g.usable(control))
	if shape.IllSorted {
		g.general = append(g.general, "(raise <Any>)", "(raise <Data>)")
	}
	crowd := 0
	if shape.Crowd {
		crowd = pick(&g, []int{0, 0, 3, 14, 70})
	}
	text := g.crowded(crowd)
	if g.below(2) == 0 {
		text = "((fun () " + text + "))"
	}
	if control.around != "" {
		text = fmt.Sprintf(control.around, text)
	}
	if shape.Trusted {
		text = "(trusted " + text + ")"
	}
	return text
}

type generator struct {
	Shape
	random  *rand.Rand
	general []string // the forms that give any sort
	names   int
}

type variable struct{ name, sort string }

func (g *generator) below(n int) int { return g.random.IntN(n) }

func pick[T any](g *generator, choices []T) T { return choices[g.below(len(choices))] }

func (g *generator) usable(set formSet) []string {
	if g.Trusted {
		return slices.Concat(set.always, set.trusted)
	}
	return slices.Concat(set.always, set.checked)
}

// crowded binds so many variables, and keeps them all live across a term, as the arguments of a loop or not.
func (g *generator) crowded(count int) string {
	var scope []variable
	var lets, names strings.Builder
	for i := range count {
		v := variable{fmt.Sprint("w", i), pick(g, []string{"Int", "Cell", "Fun", "Data"})}
		fmt.Fprintf(&lets, "(let %s %s ", v.name, g.term(v.sort, scope, 2))
		names.WriteString(" " + v.name)
		scope = append(scope, v)
	}
	all, least := names.String(), g.Size/10+2
	body := fmt.Sprintf("(tuple (try %s e e) %s%s)", g.term("Int", scope, least+g.below(g.Size)), g.term("Any", scope, least), all)
	if g.Crowd && g.below(3) == 0 {
		body = fmt.Sprintf("(rec go (turn out%s) (if (< turn 1) out (go (- turn 1) (B out %s)%[1]s)) (tuple go (go 2 0%[1]s)))", all, body)
	}
	return lets.String() + body + strings.Repeat(")", count)
}

func (g *generator) term(sort string, scope []variable, size int) string {
	if g.IllSorted && g.below(5) == 0 {
		sort = "Any"
	}
	switch {
	case size <= 1:
		return g.leaf(sort, scope)
	case g.below(5) < 2:
		return g.fill(strings.ReplaceAll(pick(g, g.general), "<S", "<"+sort), scope, size-1)
	default:
		return g.fill(pick(g, forms[sort]), scope, size-1)
	}
}

// leaf favours the variables that were bound last.
func (g *generator) leaf(sort string, scope []variable) string {
	var names []string
	for _, v := range scope {
		if v.sort == sort || sort == "Any" {
			names = append(names, v.name)
		}
	}
	if len(names) > 0 && g.below(6) > 0 {
		return pick(g, names[g.below(len(names)):])
	}
	return pick(g, leaves[sort])
}

var hole, placeholder = regexp.MustCompile(`<([A-Z]\w*)(?::([^>]*))?>`), regexp.MustCompile(`\$\w`)

// fill names the variables of a form, and shares a size among its holes.
func (g *generator) fill(form string, scope []variable, size int) string {
	names, holes := g.nameVariables(form), hole.FindAllStringSubmatchIndex(form, -1)
	named := func(text string) string {
		return placeholder.ReplaceAllStringFunc(text, func(p string) string { return names[p] })
	}
	var text strings.Builder
	done, share := 0, max(1, 2*size/max(2, len(holes)))
	for _, h := range holes {
		inner := unhidden(scope, form[:h[0]], names)
		_, bindings, _ := strings.Cut(form[h[0]:h[1]-1], ":")
		for binding := range strings.FieldsFuncSeq(bindings, func(r rune) bool { return r == ',' }) {
			inner = append(inner, variable{names["$"+binding[:1]], binding[2:]})
		}
		text.WriteString(named(form[done:h[0]]) + g.term(form[h[2]:h[3]], inner, 1+g.below(share)))
		done = h[1]
	}
	return text.String() + named(form[done:])
}

var pool = []string{"p", "q", "r", "s", "x"}

// nameVariables gives a different name to each placeholder. Only those that a hole sees come from the pool.
func (g *generator) nameVariables(form string) map[string]string {
	g.names++
	names, unused := map[string]string{}, g.random.Perm(len(pool))
	for _, p := range placeholder.FindAllString(form, -1) {
		switch {
		case names[p] != "":
		case g.FewNames && strings.Contains(form, p[1:]+"="):
			names[p], unused = pool[unused[0]], unused[1:]
		default:
			names[p] = fmt.Sprint(p[1:], g.names)
		}
	}
	return names
}

// unhidden returns the variables that a hole still sees, after some text of its form.
func unhidden(scope []variable, before string, names map[string]string) []variable {
	scope = slices.Clone(scope)
	for p, name := range names {
		if strings.Contains(strings.TrimSuffix(before, "(let "+p+" "), p) { // a Let does not hide its name from what it binds
			scope = slices.DeleteFunc(scope, func(v variable) bool { return v.name == name })
		}
	}
	return scope
}
